// A bracket that is missing or extra often shows only much later, when the grammar runs out of others to pair with.
// With the text mended there, this looks back for a likelier place, and takes it if the text is then well-formed too.
import type { Table } from "../../codemap/index.js";
import { editsOf, type Fault } from "./fault.js";
import { indentationSuspects } from "./indentation.js";
import { shapeSuspects } from "./shape.js";

/** Each costs a scan of the whole text, so there is a fixed number for the text and for one fault. */
const TRIES = 32;
const TRIES_EACH = 4;

export interface Relocation {
  readonly faults: readonly Fault[];
  /** The table that goes with them, if it was made along the way. */
  readonly table?: Table;
}

/** `tableOf` gives the table of the text with some faults mended, if it is then well-formed. */
export function relocate(
  found: readonly Fault[],
  tableOf: (faults: readonly Fault[]) => Table | undefined,
): Relocation {
  let faults = [...found];
  let table: Table | undefined;
  let tries = TRIES;
  for (const [index, fault] of found.entries()) {
    if (fault.imbalance === undefined || fault.fix === undefined || tries-- <= 0) continue;
    if (fault.otherwise !== undefined && index > 0 && faults[index - 1].otherwise !== undefined) break;
    table ??= tableOf(faults);
    if (table === undefined) break;
    let suspects = indentationSuspects(table, fault);
    if (suspects.length === 0 && fault.otherwise === undefined) suspects = shapeSuspects(table, fault);
    for (const suspect of suspects.slice(0, TRIES_EACH)) {
      tries--;
      const moved = faults.with(index, suspect);
      const edits = editsOf(moved);
      const mended = edits.some((edit, at) => at > 0 && edit.start < edits[at - 1].end) ? undefined : tableOf(moved);
      if (mended === undefined) continue;
      [faults, table] = [moved, mended];
      break;
    }
  }
  const cutOff = faults.find((fault) => fault.otherwise)?.otherwise;
  return cutOff === undefined ? { faults, table } : { faults: [...found.filter((fault) => !fault.otherwise), cutOff] };
}
