import { MAX_STRING_LENGTH, tooLarge, tooLongForString } from "../diagnostic/index.js";
import type { Sink } from "./emitter.js";

/** An engine holds joined strings as a tree, many times the size of their text. One of this length is copied flat. */
const PIECE = 0x8000;

/** Collects output as a string, within a limit. */
export class StringSink implements Sink {
  /** The units that it holds. */
  length = 0;
  private readonly limit: number;
  private flat = "";
  private piece = "";

  constructor(private readonly maxBytes: number = Infinity) {
    this.limit = Math.min(maxBytes, MAX_STRING_LENGTH);
  }

  write(text: string): void {
    this.reserve(text.length);
    if (this.piece.length + text.length < PIECE) this.piece += text;
    else {
      // A long text is not copied, because edits write one again and again.
      this.flat += text.length < PIECE ? [this.piece, text].join("") : this.piece + text;
      this.piece = "";
    }
  }

  indent(unit: string, depth: number): void {
    if (depth > 0) this.write(unit.repeat(depth));
  }

  /** Empties it, and gives its text. */
  take(): string {
    const text = this.flat + this.piece;
    this.flat = this.piece = "";
    this.length = 0;
    return text;
  }

  private reserve(units: number): void {
    const length = this.length + units;
    if (length > this.limit) throw length > this.maxBytes ? tooLarge("output", this.maxBytes) : tooLongForString();
    this.length = length;
  }
}
