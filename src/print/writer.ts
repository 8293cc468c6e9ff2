import { tooLarge } from "../diagnostic/index.js";
import { Char, encodeUtf8, type Input } from "../source/index.js";
import type { PrintSettings } from "./settings.js";
import { Form, fromUnits } from "./units.js";

/** The stretch of text that a writer copies from. */
export interface Original {
  readonly bytes: Uint8Array;
  readonly form: Form;
  /** The offset, in the whole text, of its first unit. */
  readonly start: number;
}

/** How many units a writer may take. */
export interface Allowance {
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

/** Collects output in the form of its original. */
export class Writer {
  /** The units written so far. */
  length = 0;
  private capacity: number;
  /** Turns a count of units into one of bytes. */
  private readonly shift: number;
  /** Four bytes of indent. */
  private readonly indentWord: number;
  private readonly source: DataView;
  private bytes: Uint8Array;
  private view: DataView;

  constructor(
    private readonly original: Original,
    private readonly settings: PrintSettings,
    private readonly allowance: Allowance,
  ) {
    const { bytes, form } = original;
    this.capacity = Math.min(allowance.expected, allowance.budget);
    this.shift = form === Form.Utf16 ? 1 : 0;
    this.indentWord = (settings.indent[0] === "\t" ? Char.Tab : Char.Space) * (this.shift ? 0x00010001 : 0x01010101);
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
    if (units < Char.FirstNonAscii || this.original.form !== Form.Utf8) return;
    const encoded = encodeUtf8(text);
    if (this.admit(encoded.length - text.length)) this.bytes.set(encoded, length);
  }

  /** Ends the line, and indents the next. */
  newLine(depth: number): void {
    const { settings, shift, indentWord } = this;
    this.write(settings.lineEnding);
    const start = this.length << shift;
    if (!this.admit(settings.indent.length * depth)) return;
    const { view } = this;
    for (let at = start, end = this.length << shift; at < end; at += WORD) view.setInt32(at, indentWord, true);
  }

  /** The output, or `undefined` if it passed the budget. */
  finish(): Input | undefined {
    const { length, bytes, original } = this;
    if (length > this.allowance.budget) return undefined;
    return original.form === Form.Utf8
      ? bytes.slice(0, length)
      : fromUnits(bytes.subarray(0, length << this.shift), original.form);
  }

  /** Counts some more units, and tells whether they are to be stored. */
  private admit(units: number): boolean {
    this.length += units;
    return this.length <= this.capacity || this.grow();
  }

  private grow(): boolean {
    const { budget, maxBytes } = this.allowance;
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
