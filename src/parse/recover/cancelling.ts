// Slips can cancel out: with one bracket lost and another mistyped, a text may be mended in a way that is well-formed
// but wrong. This demotes the repairs that show signs of it, once all of them are known.
import { Kind, type Table } from "../../codemap/index.js";
import { Cost } from "./costs.js";
import { closerPenalty, depthPenalty, isLineEnd, type Opening, startsLine, WrittenOpening } from "./layout.js";
import { asGuess, type Slip } from "./slip.js";

/** Two slips this few characters apart may be one that was misread. */
const NEAR = 8;
/** Checking the indentation around a slip walks the table, so only this many slips get it. */
const MOST_CHECKED = 64;

/** `mended` gives the table of the text with all of the slips mended. It is called only if a bracket is concerned. */
export function demoteCancelling(text: string, slips: Slip[], mended: () => Table | undefined): void {
  const structural = slips.filter(({ code }) => /^(?:missing|wrong|extra)-|^unexpected-character$/.test(code));
  // A bracket that is inserted with its comma stands for two slips.
  const hasSeveral = structural.length > 1 || structural.some(({ edits }) => /[\]}],$/.test(edits[0]?.text));
  const doubtful = new Set(hasSeveral ? unlikelyTogether(text, structural) : []);
  for (const slip of structural.filter((one) => concernsBracket(text, one)).slice(0, MOST_CHECKED)) {
    const table = slip.fix === undefined ? undefined : mended();
    if (table !== undefined && contradictsIndentation(table, slip, hasSeveral)) doubtful.add(slip);
  }
  if (doubtful.size === 0) return;
  for (const [at, slip] of slips.entries()) if (doubtful.has(slip)) slips[at] = asGuess(slip);
}

/** The rare slips, the keystrokes next to another slip, and those that retype both brackets of one container. */
function unlikelyTogether(text: string, slips: readonly Slip[]): Slip[] {
  const closed = new Set(slips.flatMap(({ code, opener }) => (code.endsWith("-bracket") ? (opener ?? []) : [])));
  const openers = new Set(slips.flatMap(({ code, start }) => (code.endsWith("-bracket") ? start : [])));
  const isPair = (at: number): boolean => "{[]},:".includes(text[at]) && closed.has(at) && openers.has(at);
  return slips.filter(({ code, start, opener, cost = 0 }, at) => {
    const isNear = [slips[at - 1], slips[at + 1]].some((other) => other && Math.abs(other.start - start) <= NEAR);
    return cost >= (isNear ? Cost.Keystroke : Cost.Rare) || (code.endsWith("-bracket") && isPair(opener ?? start));
  });
}

/** A comma that is missing after a bracket in mid-line may be a comma that was typed as that bracket. */
function concernsBracket(text: string, { code, start }: Slip): boolean {
  if (code !== "missing-comma") return code.endsWith("-bracket");
  return /[\]}]/.test(text[start - 1]) && isLineEnd(text, start) && !startsLine(text, start - 1);
}

/**
 * Whether a container around a repair still contradicts the indentation. One crooked line is put down to sloppiness.
 * It takes two, or a crooked closing bracket where there are several slips.
 */
function contradictsIndentation(table: Table, slip: Slip, hasSeveral: boolean): boolean {
  const text = table.source.text as string;
  const containers = containersAround(table, slip.start);
  const isBlock = (record = 0): boolean =>
    "{[".includes(text[table.start(record)]) && isLineEnd(text, table.start(record) + 1);
  // A bracket that closes what opened on its own line, as in `"a": [1]`, was not typed for the comma.
  if (slip.code === "missing-comma" && !isBlock(containers.at(-1))) return false;
  return containers.filter(isBlock).some((container) => {
    const opening = new WrittenOpening(text, table.start(container));
    const closer = table.end(container) - 1;
    const isCrooked = "}]".includes(text[closer]) && closerPenalty(text, closer, opening) > 0;
    if (isCrooked && hasSeveral && startsLine(text, closer)) return true;
    return countOutdents(table, container, opening) >= (isCrooked ? 1 : 2);
  });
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

/** How many of a container's members are not indented, if its first one is. */
function countOutdents(table: Table, container: number, opening: Opening): number {
  const text = table.source.text as string;
  const keys = table.kind(container) === Kind.Object ? 1 : 0;
  let count = 0;
  for (let member = container + 1; member < table.next(container); member = table.next(member + keys)) {
    if (depthPenalty(text, table.start(member), opening) === 0) continue;
    if (member === container + 1) return 0;
    count++;
  }
  return count;
}
