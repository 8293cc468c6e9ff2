import { lastWhere } from "./bisect.js";
import { Char, isLineBreak } from "./characters.js";
import { ColumnCounter } from "./columns.js";
import type { ColumnUnit } from "./position.js";
import { type Input, unitAt } from "./text.js";

/** Lines and columns of one text, both counted from 0. */
export class LineIndex {
  private readonly starts: number[];
  private readonly counters: Partial<Record<ColumnUnit, ColumnCounter>> = {};

  /** `first` is where the first line starts: after any BOM. */
  constructor(
    private readonly text: Input,
    first: number,
  ) {
    this.starts = [first];
    if (typeof text === "string") findStringLines(text, this.starts);
    else findByteLines(text, this.starts);
  }

  get count(): number {
    return this.starts.length;
  }

  lineOf(offset: number): number {
    const { starts } = this;
    return Math.max(
      0,
      lastWhere(starts.length, (line) => starts[line] <= offset),
    );
  }

  start(line: number): number {
    return this.starts[line];
  }

  /** Where a line's text ends, before its line break. */
  end(line: number): number {
    let end = this.starts[line + 1] ?? this.text.length;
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
}

function findStringLines(text: string, starts: number[]): void {
  let feed = text.indexOf("\n");
  let carriage = text.indexOf("\r");
  while (feed >= 0 || carriage >= 0) {
    if (carriage >= 0 && (feed < 0 || carriage < feed)) {
      if (feed !== carriage + 1) starts.push(carriage + 1);
      carriage = text.indexOf("\r", carriage + 1);
    } else {
      starts.push(feed + 1);
      feed = text.indexOf("\n", feed + 1);
    }
  }
}

function findByteLines(bytes: Uint8Array, starts: number[]): void {
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  for (let at = 0; at < length; at++) {
    // Crosses four bytes at a time while none of them is below 0x0E.
    for (; at + 4 < length; at += 4) {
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
