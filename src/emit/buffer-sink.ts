// Printing a table is mostly copying tokens, which is quickest between buffers. A string goes in and comes out as its
// units, because encoding it as UTF-8 would cost more than the printing does.
import { tooLarge } from "../diagnostic/index.js";
import { allocateBytes, Char, encodeUtf8, hostBuffer, type Input } from "../source/index.js";
import type { Sink } from "./emitter.js";

/** How bytes hold a text. UTF-16 is little-endian, and may have lone surrogates. */
const enum UnitEncoding {
  Utf8,
  Latin1,
  Utf16,
}

/** The stretch of text that a sink copies from. */
export interface SourceBytes {
  readonly bytes: Uint8Array;
  readonly form: UnitEncoding;
  /** The offset, in the whole text, of its first unit. */
  readonly start: number;
}

/** `isLatin1` says that neither a string nor anything written beside it has a unit above 0xFF. */
export function sourceBytesOf(text: Input, start: number, isLatin1: boolean): SourceBytes {
  if (typeof text !== "string") return { bytes: text, form: UnitEncoding.Utf8, start };
  const form = isLatin1 ? UnitEncoding.Latin1 : UnitEncoding.Utf16;
  return { bytes: toUnits(text, form), form, start };
}

/** How many units a sink may take. */
export interface SinkLimits {
  /** It starts with room for this many. */
  readonly expected: number;
  /** Past this it stores no more and only counts, so that an output can be sized without being built. */
  readonly budget: number;
  /** Past this it throws. */
  readonly maxBytes: number;
}

/** Up to this many bytes, a loop is faster than a call to the host. */
const SHORT_RUN = 96;
/** The loops move four bytes at a time, and so may write up to three too many. */
const WORD = 4;

/** Collects output in a buffer, in the form of its original. */
export class BufferSink implements Sink {
  /** The units written so far. */
  length = 0;
  private capacity: number;
  /** Turns a count of units into one of bytes. */
  private readonly shift: number;
  private readonly source: DataView;
  private bytes: Uint8Array;
  private view: DataView;

  constructor(
    private readonly original: SourceBytes,
    private readonly limits: SinkLimits,
  ) {
    const { bytes, form } = original;
    this.capacity = Math.min(limits.expected, limits.budget);
    this.shift = form === UnitEncoding.Utf16 ? 1 : 0;
    this.source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.bytes = new Uint8Array((this.capacity << this.shift) + WORD);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Adds a stretch of the original. */
  copy(start: number, end: number): void {
    const { original, shift, source } = this;
    let at = this.length << shift;
    if (!this.admit(end - start)) return;
    const { view } = this;
    let from = (start - original.start) << shift;
    const to = (end - original.start) << shift;
    if (to - from > SHORT_RUN || to + WORD > original.bytes.length)
      this.bytes.set(original.bytes.subarray(from, to), at);
    else for (; from < to; from += WORD, at += WORD) view.setInt32(at, source.getInt32(from, true), true);
  }

  write(text: string): void {
    const { length, shift } = this;
    const isStored = this.admit(text.length);
    const { view } = this;
    let units = 0;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      // In a narrow form the next write covers the second byte.
      if (isStored) view.setUint16((length + index) << shift, unit, true);
      units |= unit;
    }
    if (units < Char.FirstNonAscii || this.original.form !== UnitEncoding.Utf8) return;
    const encoded = encodeUtf8(text);
    if (this.admit(encoded.length - text.length)) this.bytes.set(encoded, length);
  }

  newLine(ending: string, indent: string, depth: number): void {
    this.write(ending);
    const { shift } = this;
    const start = this.length << shift;
    if (!this.admit(indent.length * depth) || indent === "") return;
    const { view } = this;
    const word = indent.charCodeAt(0) * (shift ? 0x00010001 : 0x01010101);
    for (let at = start, end = this.length << shift; at < end; at += WORD) view.setInt32(at, word, true);
  }

  /** The output, or `undefined` if it passed the budget. */
  finish(): Input | undefined {
    const { length, bytes, original } = this;
    if (length > this.limits.budget) return undefined;
    return original.form === UnitEncoding.Utf8
      ? bytes.slice(0, length)
      : fromUnits(bytes.subarray(0, length << this.shift), original.form);
  }

  /** Counts some more units, and tells whether they are to be stored. */
  private admit(units: number): boolean {
    this.length += units;
    return this.length <= this.capacity || this.grow();
  }

  private grow(): boolean {
    const { budget, maxBytes } = this.limits;
    if (this.length > maxBytes) throw tooLarge("output", maxBytes);
    if (this.length > budget) return false;
    this.capacity = Math.min(budget, this.length * 2);
    const bytes = new Uint8Array((this.capacity << this.shift) + WORD);
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    return true;
  }
}

/** How many units `String.fromCharCode` is given at a time. */
const BATCH = 8192;

function toUnits(text: string, form: UnitEncoding): Uint8Array {
  const isWide = form === UnitEncoding.Utf16;
  const bytes = allocateBytes(text.length * (isWide ? 2 : 1));
  const buffer = hostBuffer(bytes);
  if (buffer === undefined) {
    const units = isWide ? new Uint16Array(bytes.buffer) : bytes;
    for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  } else if (isWide) buffer.ucs2Write(text, 0, bytes.length);
  else buffer.latin1Write(text, 0, bytes.length);
  return bytes;
}

function fromUnits(bytes: Uint8Array, form: UnitEncoding): string {
  const isWide = form === UnitEncoding.Utf16;
  const buffer = hostBuffer(bytes);
  if (buffer !== undefined) return isWide ? buffer.ucs2Slice(0, bytes.length) : buffer.latin1Slice(0, bytes.length);
  const units = isWide ? new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2) : bytes;
  const parts: string[] = [];
  for (let at = 0; at < units.length; at += BATCH) {
    parts.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + BATCH)));
  }
  return parts.join("");
}
