// The table of a malformed text is that of the mended one, moved back to the offsets of the original.
import { Flag, Kind, Layout, Table } from "../../codemap/index.js";
import { countColumns, lastWhere, Source, type TextEdit } from "../../source/index.js";
import type { ReadSettings } from "../options.js";
import { startScanner, takeTable } from "../read.js";
import { EditedText } from "./edited-text.js";

/** The table of `source` with ordered edits made, or nothing if they leave it malformed. `text` stands in for its own. */
export function mend(
  source: Source,
  edits: readonly TextEdit[],
  settings: ReadSettings,
  text = source.text,
): Table | undefined {
  const mended = new EditedText(text, edits);
  const dialect = settings.dialect === "json" ? "jsonc" : settings.dialect;
  const scanner = startScanner(new Source(text), {
    ...settings,
    dialect,
    limits: { ...settings.limits, maxDepth: Infinity },
  });
  scanner.position = source.first;
  if (!mended.scanWith(scanner)) return undefined;
  const table = takeTable(scanner, source, settings);
  const { words, count } = table;
  const shift = new Shift(edits, typeof text === "string");
  const respelled = new Map<number, string>();
  for (let record = 0; record < count; record++) {
    const at = record * Layout.Words;
    const start = words[at + Layout.Start];
    const end = words[at + Layout.End];
    if (end < shift.first) continue;
    if (start > shift.last) {
      words[at + Layout.Start] -= shift.growth;
      words[at + Layout.End] -= shift.growth;
      continue;
    }
    if ((words[at + Layout.Tag] & Layout.KindMask) < Kind.Array && shift.touches(start, end)) {
      const alone = Int32Array.of(0, end - start, words[at + Layout.Tag]);
      respelled.set(record, new Table(new Source(mended.slice(start, end)), alone, 1).token(0));
      words[at + Layout.Tag] |= Flag.Respelled;
    }
    words[at + Layout.Start] = shift.start(start);
    words[at + Layout.End] = shift.end(end);
  }
  table.comments = table.comments.map((offset, index) => (index % 2 === 0 ? shift.start(offset) : shift.end(offset)));
  table.respelled = respelled;
  table.strict = false;

  return table;
}

/** Takes offsets in an edited text back to the original. */
class Shift {
  /** Where the edits start and end in the edited text, and how much longer they made it. */
  readonly first: number;
  readonly last: number;
  readonly growth: number;
  /** Where the text of each edit starts and ends in the edited text. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  constructor(
    private readonly edits: readonly TextEdit[],
    isString: boolean,
  ) {
    let growth = 0;
    for (const { start, end, text } of edits) {
      const length = isString ? text.length : countColumns(text, 0, text.length, "byte");
      this.starts.push(start + growth);
      this.ends.push(start + growth + length);
      growth += length - (end - start);
    }
    this.first = this.starts[0] ?? 0;
    this.last = this.ends.at(-1) ?? 0;
    this.growth = growth;
  }

  /** Whether an edit changed the stretch from `start` to `end`. */
  touches(start: number, end: number): boolean {
    const index = this.latest(end - 1);
    return index >= 0 && this.ends[index] > start;
  }

  start(offset: number): number {
    const index = this.latest(offset);
    if (index < 0) return offset;
    const { start, end } = this.edits[index];
    return offset < this.ends[index] ? start : end + offset - this.ends[index];
  }

  end(offset: number): number {
    const index = this.latest(offset - 1);
    return index < 0 ? offset : this.edits[index].end + Math.max(0, offset - this.ends[index]);
  }

  /** The last edit that starts at or before an offset, or -1. */
  private latest(offset: number): number {
    const { starts } = this;

    return lastWhere(starts.length, (index) => starts[index] <= offset);
  }
}
