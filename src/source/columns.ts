import { isHighSurrogate, isLowSurrogate } from "./characters.js";
import type { ColumnUnit } from "./position.js";
import type { Input } from "./text.js";

/** The columns that the units from `start` to `end` take. A character counts at its first unit. */
export function countColumns(text: Input, start: number, end: number, unit: ColumnUnit): number {
  if (unit === (typeof text === "string" ? "utf-16" : "byte")) return end - start;
  let columns = 0;
  if (typeof text === "string") {
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (isLowSurrogate(code) && isHighSurrogate(text.charCodeAt(at - 1))) continue;
      if (unit === "code-point" || code < 0x80) columns += 1;
      else if (code < 0x800) columns += 2;
      else columns += isHighSurrogate(code) && isLowSurrogate(text.charCodeAt(at + 1)) ? 4 : 3;
    }
    return columns;
  }
  const astral = unit === "utf-16" ? 2 : 1;
  for (let at = start; at < end; at++) {
    const byte = text[at];
    if ((byte & 0xc0) !== 0x80) columns += byte >= 0xf0 ? astral : 1;
  }
  return columns;
}

const BLOCK = 256;

/** Counts columns in constant time, however long the line, from running totals kept for every block of the text. */
export class ColumnCounter {
  private readonly totals: number[] = [0];

  constructor(
    private readonly text: Input,
    private readonly unit: ColumnUnit,
  ) {}

  between(start: number, end: number): number {
    if (end - start <= BLOCK) return countColumns(this.text, start, end, this.unit);
    return this.before(end) - this.before(start);
  }

  private before(offset: number): number {
    const { totals, text, unit } = this;
    const block = Math.floor(offset / BLOCK);
    for (let known = totals.length - 1; known < block; known++) {
      totals.push(totals[known] + countColumns(text, known * BLOCK, (known + 1) * BLOCK, unit));
    }
    return totals[block] + countColumns(text, block * BLOCK, offset, unit);
  }
}
