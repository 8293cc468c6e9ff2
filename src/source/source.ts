import { Char } from "./characters.js";
import { createDecoder, createWideDecoder, type EncodingDecoder } from "./decode.js";
import { detectEncoding, type Encoding, isLegacy } from "./encoding.js";
import { type HostBuffer, hostBuffer } from "./host-buffer.js";
import { type InputLike, toInput } from "./input.js";
import { LineIndex } from "./lines.js";
import type { ColumnUnit, Position, Range, Span } from "./position.js";
import { Slicer } from "./slicer.js";
import { type Input, SHORTEST_VIEW, sliceText } from "./text.js";

const TEXT_START: Position = { offset: 0, line: 1, column: 1 };
const UNMARKED: Encoding = { name: "utf-8", bomLength: 0 };

/**
 * A text ready to be scanned: a string or UTF-8 bytes, with its lines.
 * Methods take offsets into `text`. Spans and positions come back moved by `origin`, which places a piece of a stream
 * in the whole stream.
 */
export class Source {
  /** How the input was encoded. If not as UTF-8, `text` is the decoded string, without its BOM. */
  encoding: Encoding = UNMARKED;
  /** Whether the caller gave bytes, and so expects bytes back. */
  fromBytes: boolean;
  /** Where the JSON starts in `text`: after a BOM, if there is one to skip. */
  first = 0;
  /** Whether decoding stopped at bytes that are not valid in `encoding`. `text` is then what came before them. */
  undecodable = false;
  /** The caller's bytes, if they are in a legacy encoding. Edits copy from them, as `text` does not tell how it was spelled. */
  legacyBytes: Uint8Array | undefined = undefined;
  private lineIndex: LineIndex | undefined = undefined;
  private buffer: HostBuffer | undefined | null = null;
  private slicer: Slicer | undefined = undefined;

  constructor(
    readonly text: Input,
    readonly origin: Position = TEXT_START,
  ) {
    this.fromBytes = typeof text !== "string";
  }

  get lines(): LineIndex {
    this.lineIndex ??= new LineIndex(this.text, this.first);
    return this.lineIndex;
  }

  /** A stretch as a string that does not keep a large text alive. */
  slice(start: number, end: number): string {
    if (typeof this.text === "string") return this.sliceAscii(start, end);
    return this.host(this.text)?.utf8Slice(start, end) ?? sliceText(this.text, start, end);
  }

  /** A faster `slice` for a stretch that needs no decoding: any part of a string, or bytes known to be ASCII. */
  sliceAscii(start: number, end: number): string {
    const { text } = this;
    if (typeof text === "string" && end - start < SHORTEST_VIEW) return text.slice(start, end);
    this.slicer ??= new Slicer(text);
    return this.slicer.slice(start, end);
  }

  span(start: number, end: number): Span {
    return { start: this.origin.offset + start, end: this.origin.offset + end };
  }

  position(offset: number, unit: ColumnUnit = "utf-16"): Position {
    const { lines, origin } = this;
    const line = lines.lineOf(offset);
    const column = lines.columnOf(line, offset, unit) + (line === 0 ? origin.column : 1);
    return { offset: origin.offset + offset, line: origin.line + line, column };
  }

  range(start: number, end: number): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  /** The inverse of `position`. A column past the line's end gives that end, and a line past the text's gives its. */
  offset(line: number, column: number, unit: ColumnUnit = "utf-16"): number {
    const { lines, origin } = this;
    const index = line - origin.line;
    if (index < 0) return origin.offset + this.first;
    if (!lines.has(index)) return origin.offset + this.text.length;
    return origin.offset + lines.offsetOf(index, column - (index === 0 ? origin.column : 1), unit);
  }

  private host(bytes: Uint8Array): HostBuffer | undefined {
    if (this.buffer === null) this.buffer = hostBuffer(bytes);
    return this.buffer;
  }
}

/** The one place where a caller's whole input is decoded. `label` is the `encoding` option. */
export function openSource(given: InputLike, label = "auto"): Source {
  return decodeSource(toInput(given), label, createDecoder);
}

/** `openSource` for a caller that takes no label of a legacy encoding, and so need not bundle their decoders. */
export function openUnicodeSource(given: InputLike, label: "auto" | "utf-8"): Source {
  return decodeSource(toInput(given), label, createWideDecoder);
}

function decodeSource(input: Input, label: string, decoderFor: (name: string) => EncodingDecoder): Source {
  if (typeof input === "string") {
    const source = new Source(input);
    if (input.charCodeAt(0) === Char.ByteOrderMark && !/^utf-?8$/i.test(label)) source.first = 1;
    return source;
  }
  const encoding = detectEncoding(input, label);
  let source: Source;
  if (encoding.name === "utf-8") {
    source = new Source(input);
    source.first = encoding.bomLength;
  } else {
    const decoder = decoderFor(encoding.name);
    source = new Source(decoder.decode(input.subarray(encoding.bomLength), true));
    source.undecodable = decoder.failed;
    if (isLegacy(encoding.name)) source.legacyBytes = input;
    source.fromBytes = true;
  }
  source.encoding = encoding;
  return source;
}
