import { JsonSyntaxError } from "../diagnostic/index.js";
import { notDecodable, type ReadSettings } from "../parse/index.js";
import { Char, hostBuffer, type Input, type Position, Source, sliceInput, unitAt, unshared } from "../source/index.js";
import { ChunkDecoder } from "./chunk-decoder.js";
import { checkHeld } from "./limits.js";
import { PositionTracker } from "./position-tracker.js";
import { copyInput, TextBuffer } from "./text-buffer.js";

/** Cuts a stream at a separator that no JSON text holds, into sources that know their place in it. */
export class FrameSplitter {
  readonly decoder: ChunkDecoder;
  private readonly tracker = new PositionTracker();
  /** The start of a frame that began in an earlier window. */
  private readonly held = new TextBuffer();
  private origin: Position | undefined = undefined;
  private text: Input = "";
  /** `text` with one character for each unit: a string is searched much faster than bytes. */
  private units = "";
  /** Where the next frame starts in `text`; past its end once all of it has been taken. */
  private at = 1;
  /** Whether each separator in `text` ends a line, and nothing else does. */
  private isLineEach = false;

  constructor(
    private readonly separator: string,
    private readonly settings: ReadSettings,
  ) {
    this.decoder = new ChunkDecoder(settings.encoding);
  }

  /** The next frame, without its separator; or `undefined` if that needs another chunk, or there is no more. */
  next(): Source | undefined {
    const { tracker, decoder } = this;
    while (this.at <= this.text.length || this.load()) {
      const { text, at } = this;
      const found = this.units.indexOf(this.separator, at);
      const end = found < 0 ? text.length : found;
      const origin = this.origin ?? tracker.position;
      checkHeld(this.held.length + end - at, this.settings, origin, "document");
      this.at = end + 1;
      if (found >= 0 && this.isLineEach) tracker.nextLine(this.at - at);
      else tracker.advance(text, at, found < 0 ? end : end + 1);
      if (found >= 0 || decoder.final) return this.cut(at, end, origin, found >= 0);
      this.origin = origin;
      this.held.add(text, at, end);
    }
    if (decoder.undecodable) throw this.notDecodable();
    return undefined;
  }

  private load(): boolean {
    const text = this.decoder.take();
    if (text === undefined) return false;
    this.tracker.offset ||= this.decoder.first;
    this.text = text;
    this.units = typeof text === "string" ? text : unitsOf(text);
    this.at = 0;
    this.isLineEach = this.separator === "\n" && !(this.units.includes("\r") && /\r(?!\n)/.test(this.units));
    return true;
  }

  private cut(start: number, end: number, origin: Position, hasSeparator: boolean): Source {
    const { held } = this;
    if (held.length > 0) held.add(this.text, start, end);
    let text = held.length > 0 ? held.take() : copyInput(this.text, start, end);
    const isCrLf =
      hasSeparator &&
      this.separator === "\n" &&
      text.length > 0 &&
      unitAt(text, text.length - 1) === Char.CarriageReturn;
    if (isCrLf) text = sliceInput(text, 0, text.length - 1);
    this.origin = undefined;
    const source = new Source(text, origin);
    source.fromBytes = this.decoder.fromBytes === true;
    return source;
  }

  private notDecodable(): JsonSyntaxError {
    const message = notDecodable(this.decoder.encoding?.name ?? "");
    const range = { start: this.tracker.position, end: this.tracker.position };
    return new JsonSyntaxError({ code: "invalid-encoding", severity: "error", message, range, pointer: "" });
  }
}

function unitsOf(bytes: Uint8Array): string {
  return hostBuffer(bytes)?.latin1Slice(0, bytes.length) ?? new TextDecoder("latin1").decode(unshared(bytes));
}
