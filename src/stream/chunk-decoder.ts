import { windowSize } from "../kernel/index.js";
import {
  Char,
  concatBytes,
  createDecoder,
  DETECTION_BYTES,
  detectEncoding,
  type Encoding,
  type EncodingDecoder,
  type Input,
  type InputLike,
  isHighSurrogate,
  openSource,
  sliceInput,
  toInput,
  unitAt,
} from "../source/index.js";
import { copyInput, NO_BYTES, TextBuffer } from "./text-buffer.js";

/** No byte order mark starts with a byte from 1 to this. */
const LAST_UNMARKED = 0xee;

/**
 * Turns chunks into the text that the scanner reads, strings or UTF-8 bytes, a window at a time. It detects the encoding
 * and drops a BOM. No window ends inside a CRLF or a surrogate pair.
 */
export class ChunkDecoder {
  /** Known once `take` has given a text. */
  encoding: Encoding | undefined = undefined;
  /** The offset of the first text: the units of a BOM that offsets count. */
  first = 0;
  /** Whether the text last taken was the end of the input. */
  final = false;
  /** Whether the text last taken was followed by bytes that are not valid in the encoding. */
  undecodable = false;
  /** Whether the chunks are bytes. */
  fromBytes: boolean | undefined = undefined;

  private isClosed = false;
  private chunk: Input = "";
  private at = 0;
  private textDecoder: EncodingDecoder | undefined = undefined;
  /** The next text starts with these: the units that were `unread`, and a CR or high surrogate that ended the last. */
  private rest: Input = "";
  private withheld: Input = "";
  private readonly joined = new TextBuffer();

  /** `label` is the `encoding` option. No more than `longest` units of a chunk are taken at a time. */
  constructor(
    private readonly label: string,
    private readonly longest = Infinity,
  ) {
    // An unknown label is refused now, not at the first chunk.
    if (label !== "auto") detectEncoding(NO_BYTES, label);
  }

  /** Takes the next chunk, which must stay as it is until `take` gives `undefined`. */
  push(given: InputLike): void {
    const chunk = toInput(given, "a chunk");
    if (this.isClosed) throw new TypeError("Found a chunk after the end of the input");
    if (chunk.length === 0) return;
    const isBytes = typeof chunk !== "string";
    this.fromBytes ??= isBytes;
    if (isBytes !== this.fromBytes) throw new TypeError("Expected a stream's chunks to be all strings or all bytes");
    const isWaiting = isBytes && this.at < this.chunk.length;
    this.chunk = isWaiting ? concatBytes([this.chunk as Uint8Array, chunk]) : chunk;
    this.at = 0;
  }

  /** Says that no chunk follows. */
  close(): void {
    this.isClosed = true;
  }

  /** The next text, good until the next call; or `undefined` if that needs another chunk, or there is no more. */
  take(): Input | undefined {
    if (this.final || this.undecodable) return undefined;
    if (this.at === this.chunk.length && !this.isClosed) return undefined;
    if (this.encoding === undefined && !this.detect()) return undefined;
    let text = this.nextPiece();
    if (this.rest.length + this.withheld.length > 0) {
      for (const part of [this.rest, this.withheld, text]) this.joined.add(part);
      text = this.joined.lend();
      this.rest = this.withheld = "";
    }
    if (this.final || this.undecodable || text.length === 0) return text;
    const last = unitAt(text, text.length - 1);
    if (last !== Char.CarriageReturn && !isHighSurrogate(last)) return text;
    this.withheld = copyInput(text, text.length - 1, text.length);
    return sliceInput(text, 0, text.length - 1);
  }

  /** Puts back the end of the last text, from `start` on, so that the next text begins with it. */
  unread(text: Input, start: number): void {
    if (start < text.length) this.rest = copyInput(text, start, text.length);
  }

  private nextPiece(): Input {
    const { chunk, at, textDecoder } = this;
    const end = Math.min(chunk.length, at + Math.max(1, Math.min(windowSize(), this.longest)));
    const piece = end - at === chunk.length ? chunk : sliceInput(chunk, at, end);
    this.at = end;
    const isLast = this.isClosed && end === chunk.length;
    if (end === chunk.length) this.dropChunk();
    const text = textDecoder === undefined ? piece : textDecoder.decode(piece as Uint8Array, isLast);
    this.undecodable = textDecoder?.failed ?? false;
    this.final = isLast && !this.undecodable;
    return text;
  }

  /** The caller may now transfer its buffer, after which even an empty view of it throws. */
  private dropChunk(): void {
    this.chunk = this.fromBytes ? NO_BYTES : "";
    this.at = 0;
  }

  /** False if it needs more bytes to tell. */
  private detect(): boolean {
    const { chunk } = this;
    if (typeof chunk === "string") {
      const source = openSource(chunk, this.label);
      this.encoding = source.encoding;
      this.at = this.first = source.first;
      return true;
    }
    // A live stream may pause after a document of two bytes, so this waits only when it must.
    const isPlain = chunk[0] > 0 && chunk[0] <= LAST_UNMARKED && chunk[1] > 0;
    if (chunk.length < DETECTION_BYTES && !isPlain && !this.isClosed) {
      this.chunk = copyInput(chunk, 0, chunk.length);
      return false;
    }
    this.encoding = detectEncoding(chunk, this.label);
    this.at = this.encoding.bomLength;
    if (this.encoding.name === "utf-8") this.first = this.at;
    else this.textDecoder = createDecoder(this.encoding.name);
    return true;
  }
}
