import { lastWhere } from "./bisect.js";
import { Char, isLineBreak } from "./characters.js";
import { ColumnCounter } from "./columns.js";
import type { ColumnUnit } from "./position.js";
import { type Input, unitAt } from "./text.js";

/** Lines are found at least this many units at a time. */
const STRIDE = 0x4000;

/** Lines and columns of one text, both counted from 0. It reads no further into the text than it is asked about. */
export class LineIndex {
  /** The search for line breaks. A caller that has a faster one may put it here. */
  findStarts = findLineStarts;
  private readonly starts: number[];
  /** Every line that starts at or before this offset is in `starts`. */
  private known = 0;
  private readonly counters: Partial<Record<ColumnUnit, ColumnCounter>> = {};

  /** `first` is where the first line starts: after any BOM. */
  constructor(
    private readonly text: Input,
    first: number,
  ) {
    this.starts = [first];
  }

  has(line: number): boolean {
    while (line >= this.starts.length && this.known < this.text.length) this.readTo(this.known + 1);
    return line < this.starts.length;
  }

  lineOf(offset: number): number {
    const { starts } = this;
    this.readTo(offset);
    return Math.max(
      0,
      lastWhere(starts.length, (line) => starts[line] <= offset),
    );
  }

  /** This and the methods below take a line that `has` or `lineOf` has given. */
  start(line: number): number {
    return this.starts[line];
  }

  /** Where a line's text ends, before its line break. */
  end(line: number): number {
    let end = this.has(line + 1) ? this.starts[line + 1] : this.text.length;
    while (end > this.starts[line] && isLineBreak(unitAt(this.text, end - 1))) end--;
    return end;
  }

  columnOf(line: number, offset: number, unit: ColumnUnit): number {
    this.counters[unit] ??= new ColumnCounter(this.text, unit);
    return this.counters[unit].between(Math.min(this.starts[line], offset), offset);
  }

  /** The offset of a column, or of the line's end if the line is shorter. */
  offsetOf(line: number, column: number, unit: ColumnUnit): number {
    const start = this.starts[line];
    const isWithin = (step: number): boolean => this.columnOf(line, start + step, unit) <= column;
    return start + Math.max(0, lastWhere(this.end(line) - start + 1, isWithin));
  }

  private readTo(offset: number): void {
    const { text, known, starts } = this;
    if (offset <= known || known === text.length) return;
    this.known = Math.min(text.length, Math.max(Math.ceil(offset), known + STRIDE));
    this.findStarts(text, known, this.known, starts);
  }
}

/** Adds to `starts` the offset after each line break that ends between two offsets. */
export function findLineStarts(text: Input, from: number, to: number, starts: number[]): void {
  if (typeof text === "string") findStringLines(text, from, to, starts);
  else findByteLines(text, from, to, starts);
}

function findStringLines(text: string, from: number, to: number, starts: number[]): void {
  const stretch = text.slice(from, to);
  let feed = stretch.indexOf("\n");
  let carriage = stretch.indexOf("\r");
  while (feed >= 0 || carriage >= 0) {
    if (carriage >= 0 && (feed < 0 || carriage < feed)) {
      if (text.charCodeAt(from + carriage + 1) !== Char.LineFeed) starts.push(from + carriage + 1);
      carriage = stretch.indexOf("\r", carriage + 1);
    } else {
      starts.push(from + feed + 1);
      feed = stretch.indexOf("\n", feed + 1);
    }
  }
}

function findByteLines(bytes: Uint8Array, from: number, to: number, starts: number[]): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = from; at < to; at++) {
    // Crosses four bytes at a time while none of them is below 0x0E.
    for (; at + 4 < to; at += 4) {
      const word = view.getInt32(at, true);
      const low = ((word - 0x0e0e0e0e) | 0) & ~word & 0x80808080;
      if (low === 0) continue;
      at += (31 - Math.clz32(low & -low)) >> 3;
      break;
    }
    const byte = bytes[at];
    if (byte === Char.LineFeed || (byte === Char.CarriageReturn && bytes[at + 1] !== Char.LineFeed)) {
      starts.push(at + 1);
    }
  }
}
