// A bracket that is missing or extra often shows only much later, when the grammar runs out of others to pair with.
// With the text mended there, this weighs every other place that would mend it too, and moves the repair to the best.
import { Kind, type Table } from "../../codemap/index.js";
import { MARGIN } from "./costs.js";
import { closerPenalty, depthPenalty, isLineEnd, type Opening, startsLine, WrittenOpening } from "./layout.js";
import { type Placement, placements } from "./placements.js";
import { asGuess, editsOf, likeliestFix, type Rival, type Slip } from "./slip.js";

/** Weighing walks the table and a move scans the text, so the number of slips that get either is bounded. */
const MOST_RECORDS_WALKED = 4_000_000;
const LEAST_WEIGHED = 12;
const MOST_RIVALS = 3;
const MOST_CHECKED = 64;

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

/**
 * Slips that cancel out, such as one bracket lost and another mistyped, can be mended in a way that is well-formed but
 * wrong. So the repair of a bracket is a guess if a container around it still contradicts the indentation. Where it is
 * the only slip of structure, one crooked bracket is put down to sloppiness, and the members must contradict it too.
 */
export function demoteMisaligned(slips: Slip[], table: Table): void {
  const text = table.source.text as string;
  const structural = slips.filter(
    ({ code }) => /-(?:bracket|comma|colon|quote)$/.test(code) && code !== "trailing-comma",
  );
  for (const [index, slip] of slips.entries()) {
    if (slip.fix === undefined || !concernsBracket(text, slip) || index > MOST_CHECKED) continue;
    for (const container of containersAround(table, slip.start)) {
      const [start, closer] = [table.start(container), table.end(container) - 1];
      const opening = new WrittenOpening(text, start);
      const isWritten = "{[".includes(text[start]) && "}]".includes(text[closer]);
      if (!isWritten || !opening.isBlock || closerPenalty(text, closer, opening) === 0) continue;
      if ((structural.length > 1 && startsLine(text, closer)) || hasOutdent(table, container, opening))
        slips[index] = asGuess(slip);
    }
  }
}

/** A comma that is missing after a bracket in mid-line may be a comma that was typed as that bracket. */
export function concernsBracket(text: string, { code, start }: Slip): boolean {
  return (
    code.endsWith("-bracket") ||
    (code === "missing-comma" &&
      /[\]}]/.test(text[start - 1]) &&
      isLineEnd(text, start) &&
      !startsLine(text, start - 1))
  );
}

/** The containers that hold an offset or end at it, outermost first. */
function containersAround(table: Table, offset: number): number[] {
  const containers: number[] = [];
  for (let record = 0; record < table.count && table.start(record) <= offset; ) {
    const isAround = table.kind(record) >= Kind.Array && offset <= table.end(record);
    if (isAround) containers.push(record);
    record = isAround ? record + 1 : table.next(record);
  }
  return containers;
}

/** Whether a container's first member is indented, but a later one is not. */
function hasOutdent(table: Table, container: number, opening: Opening): boolean {
  const text = table.source.text as string;
  const keys = table.kind(container) === Kind.Object ? 1 : 0;
  for (let member = container + 1; member < table.next(container); member = table.next(member + keys)) {
    if (depthPenalty(text, table.start(member), opening) > 0) return member > container + 1;
  }
  return false;
}

/** The other places, and the readings that the search found, that are nearly as good as `best`. */
function rivalsOf(best: Placement, others: readonly Placement[], found: readonly Rival[]): Rival[] {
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
