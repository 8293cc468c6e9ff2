import { MAX_STRING_LENGTH, tooLarge, tooLongForString } from "../diagnostic/index.js";
import type { Sink } from "./emitter.js";

/** An engine holds joined strings as a tree, many times the size of their text. One of this length is copied flat. */
const PIECE = 0x8000;
/** The greatest depth whose indent is kept for the next line that needs it. */
const KEPT_DEPTH = 32;

/** Collects output as a string, within a limit. */
export class StringSink implements Sink {
  private flat = "";
  private piece = "";
  /** The length that `piece` may reach before it is copied or the limit is looked at. */
  private room: number;
  /** For each depth, a line ending with the indent after it. */
  private readonly lineStarts: string[] = [];

  /** `pieceLength` may be `Infinity` where the data written takes more memory than that tree would. */
  constructor(
    private readonly maxBytes: number = Infinity,
    private readonly pieceLength: number = PIECE,
  ) {
    this.room = this.nextRoom();
  }

  /** The units that it holds. */
  get length(): number {
    return this.flat.length + this.piece.length;
  }

  write(text: string): void {
    if (this.piece.length + text.length <= this.room) this.piece += text;
    else this.endPiece(text);
  }

  newLine(ending: string, indent: string, depth: number): void {
    const { lineStarts } = this;
    while (lineStarts.length <= Math.min(depth, KEPT_DEPTH)) lineStarts.push(ending + indent.repeat(lineStarts.length));
    this.write(depth <= KEPT_DEPTH ? lineStarts[depth] : ending + indent.repeat(depth));
  }

  /** Empties it, and gives its text. */
  take(): string {
    const { flat, piece } = this;
    this.piece = "";
    if (flat === "") return piece;
    this.flat = "";
    this.room = this.nextRoom();
    return flat + piece;
  }

  private endPiece(text: string): void {
    const length = this.length + text.length;
    if (length > this.maxBytes) throw tooLarge("output", this.maxBytes);
    if (length > MAX_STRING_LENGTH) throw tooLongForString();
    // A long text is not copied, because edits write one again and again.
    this.flat += text.length < PIECE ? [this.piece, text].join("") : this.piece + text;
    this.piece = "";
    this.room = this.nextRoom();
  }

  private nextRoom(): number {
    return Math.floor(Math.min(this.pieceLength, Math.min(this.maxBytes, MAX_STRING_LENGTH) - this.flat.length));
  }
}
