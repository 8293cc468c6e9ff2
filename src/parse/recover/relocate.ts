// A bracket that is missing or extra often shows only much later, when the grammar runs out of others to pair with.
// With the text mended there, this weighs every other place that would mend it too, and moves the repair to the best.
import type { Table } from "../../codemap/index.js";
import { MARGIN } from "./costs.js";
import { type BracketPlacement, placements } from "./placements.js";
import { asGuess, editsOf, likeliestFix, type Rival, type Slip } from "./slip.js";

/** Weighing walks the table and a move scans the text, so the number of slips that get either is bounded. */
const MOST_RECORDS_WALKED = 4_000_000;
const LEAST_WEIGHED = 12;
const MOST_RIVALS = 3;

/** Gives the table of the text with some slips mended, if it is then well-formed. */
type Mender = (slips: readonly Slip[]) => Table | undefined;

/**
 * Moves each repair of a closing bracket in `slips` to its best place, and lists its rivals. The last `unconfirmed` of
 * them are moved only to a place with no rival. Gives the table of the result, if one was made along the way.
 */
export function relocate(slips: Slip[], unconfirmed: number, mend: Mender): Table | undefined {
  let table: Table | undefined;
  let weighed = 0;
  for (const [index, slip] of slips.entries()) {
    if (slip.closer === undefined) continue;
    table ??= mend(slips);
    if (table === undefined) return undefined;
    if (++weighed > LEAST_WEIGHED && weighed * (table.count + slips.length * 16) > MOST_RECORDS_WALKED) {
      slips[index] = asGuess(slip);
      continue;
    }
    const ranked = placements(table, slip);
    for (const [rank, best] of ranked.entries()) {
      const rivals = rivalsOf(best, ranked.slice(rank + 1), slip.rivals ?? []);
      if (best.isOriginal) {
        slips[index] = { ...slip, rivals };
        break;
      }
      if (rank >= MOST_RIVALS || (index >= slips.length - unconfirmed && rivals.length > 0)) continue;
      const moved = { ...(slip.fix === undefined ? asGuess(best.slip()) : best.slip()), rivals };
      const mended = overlap(slips.with(index, moved)) ? undefined : mend(slips.with(index, moved));
      if (mended === undefined) continue;
      [slips[index], table] = [rank === 0 ? moved : asGuess(moved), mended];
      break;
    }
  }
  return table;
}

/** The other places, and the readings that the search found, that are nearly as good as `best`. */
function rivalsOf(best: BracketPlacement, others: readonly BracketPlacement[], found: readonly Rival[]): Rival[] {
  const values = new Set([best.value]);
  const places = others
    .filter(({ cost, value }) => cost < best.cost + MARGIN && !values.has(value) && values.add(value))
    .slice(0, MOST_RIVALS)
    .map((other) => ({ cost: other.cost, fix: likeliestFix(other.slip()) }));
  return [...places, ...found.filter(({ cost }) => cost < best.cost + MARGIN)].sort((a, b) => a.cost - b.cost);
}

function overlap(slips: readonly Slip[]): boolean {
  return editsOf(slips).some((edit, at, edits) => at > 0 && edit.start < edits[at - 1].end);
}
