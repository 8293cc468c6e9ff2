import { Flag, Kind, type Table } from "../../codemap/index.js";
import { lastWhere } from "../../source/index.js";
import type { EditBuilder } from "./edit-builder.js";
import type { GapPiece } from "./gap-pieces.js";

/** A change of indentation, for text that has moved. */
export interface IndentShift {
  readonly from: string;
  readonly to: string;
}

export const NO_SHIFT: IndentShift = { from: "", to: "" };

/** Moves every line of a text but the first. Blank lines stay blank. */
export function reindent(text: string, shift: IndentShift): string {
  if (shift.from === shift.to) return text;
  return text.replace(/(?<=[\r\n])(?![\r\n])[ \t]*/g, (indent) => shiftIndent(indent, shift));
}

function shiftIndent(indent: string, { from, to }: IndentShift): string {
  return to + indent.slice(from.length);
}

/** Writes one value. With no shift the value is still in its place, and its text is kept rather than written again. */
export class IndentingCopier {
  constructor(
    private readonly edits: EditBuilder,
    private readonly table: Table,
    private readonly shift?: IndentShift,
  ) {}

  /** A copier for a value that is written somewhere new. */
  moved(shift: IndentShift): IndentingCopier {
    return new IndentingCopier(this.edits, this.table, shift);
  }

  /** What an indent of the source becomes. */
  indent(indent: string): string {
    return shiftIndent(indent, this.shift ?? NO_SHIFT);
  }

  token(text: string): void {
    this.edits.insert(text);
  }

  put({ text, start, end }: GapPiece): void {
    if (text === "") return;
    if (this.shift === undefined && start >= this.edits.cursor) this.edits.keep(start, end);
    else this.edits.insert(reindent(text, this.shift ?? NO_SHIFT));
  }

  /** Writes a stretch of the source that cuts no token. */
  copy(start: number, end: number): void {
    const { shift, table, edits } = this;
    if (start === end) return;
    if (shift === undefined) {
      edits.keep(start, end);
      return;
    }
    let at = start;
    // A JSON5 string can go on after a line break, and its indentation is then part of its value.
    for (const record of table.strict ? [] : looseTokens(table, start, end)) {
      edits.insert(reindent(table.source.slice(at, table.start(record)), shift) + table.raw(record));
      at = table.end(record);
    }
    edits.insert(reindent(table.source.slice(at, end), shift));
  }
}

function looseTokens(table: Table, start: number, end: number): number[] {
  const records: number[] = [];
  let record = Math.max(
    0,
    lastWhere(table.count, (at) => table.start(at) < start),
  );
  for (; record < table.count && table.start(record) < end; record++) {
    const isLoose = table.kind(record) < Kind.Array && table.tag(record) & Flag.Loose;
    if (isLoose && table.start(record) >= start) records.push(record);
  }
  return records;
}
