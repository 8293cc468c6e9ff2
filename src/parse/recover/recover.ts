/**
 * Recovery finds edits that make a text well-formed, and the scanner then reads the edited text. So the tree of a
 * malformed text is a tree like any other, and a set of fixes is known to work before it is offered.
 * docs/architecture.md explains the algorithm.
 *
 * 1. find-slips.ts steps through tokens, and lets the scanner fast-forward over what is well-formed.
 * 2. Where the grammar fails, search.ts compares the readings that candidates/ proposes, by costs.ts and penalties.ts.
 * 3. relocate.ts moves a bracket that was missed late back to where it fits best.
 * 4. mend.ts scans the edited text, and takes its records back to the original's offsets.
 * 5. grade.ts and cancelling.ts decide which repairs are fixes, and which only suggestions.
 */
import { Table } from "../../codemap/index.js";
import { Char, Source, type TextEdit, unitAt } from "../../source/index.js";
import { Tree } from "../../value/index.js";
import type { ReadSettings } from "../options.js";
import { releaseScanner, stopOf } from "../read.js";
import { notDecodable, type Scanner } from "../scanner/index.js";
import { decodeLeniently, type LenientText, moveToBytes, PLACEHOLDER, respellInvalid } from "./bytes.js";
import { demoteCancelling } from "./cancelling.js";
import { findSlips, type Slips } from "./find-slips.js";
import { escapedSlip, foreignSlip } from "./foreign.js";
import { demoteDuplicating, guessedRecords, withRivals } from "./grade.js";
import { mend } from "./mend.js";
import { TokenReader } from "./reader.js";
import { relocate } from "./relocate.js";
import { edit, editsOf, point, type Slip } from "./slip.js";

export interface Recovery {
  readonly tree: Tree;
  /** The slips to report, in the order of the text. */
  readonly slips: readonly Slip[];
}

/** Reads a source in which a scanner has stopped, up to `most` slips. Throws a `JsonLimitError` past `maxDepth`. */
export function recover(source: Source, settings: ReadSettings, stopped: Scanner, most: number): Recovery {
  const first: Slip = { ...stopOf(stopped, source), edits: [] };
  const decoded = typeof source.text === "string" ? undefined : decodeLeniently(source.text);
  const view = decoded === undefined ? source : new Source(decoded.text, source.origin);
  view.first = Math.min(source.first, 1);
  const text = view.text as string;

  const foreign = foreignSlip(text, view.first);
  const whole = foreign ?? escapedSlip(text, view.first);
  const found = whole === undefined ? findSlips(new TokenReader(view, settings, stopped), most) : { slips: [whole] };
  releaseScanner(stopped);
  const { slips, table: mended } = placeBrackets(text, found, (some) => mend(view, treeEdits(view, some), settings));
  const isAtInvalid = slips.map(
    ({ start, end }) => decoded?.invalid !== undefined && text.slice(start, end + 1).includes(PLACEHOLDER),
  );
  if (decoded !== undefined) moveToBytes(slips, decoded);

  const table = foreign
    ? undefined
    : (reuse(mended, source) ?? mend(source, treeEdits(source, slips), settings, decoded?.bytes));
  if (table === undefined) {
    const nothing = mend(source, [edit(source.first, source.text.length, "null")], settings) as Table;
    nothing.guessed = new Set([0]);
    return { tree: new Tree(nothing), slips: whole === undefined ? [first] : slips };
  }
  if (decoded?.invalid !== undefined) respellInvalid(table);
  const tree = new Tree(table);
  const reported = withEncodingSlip(
    source,
    slips.filter((_, at) => !isAtInvalid[at]),
    decoded,
  ).sort((a, b) => a.start - b.start);
  demoteDuplicating(reported, tree);
  table.guessed = guessedRecords(reported, tree);
  return { tree, slips: reported.length > 0 ? reported : [first] };
}

/**
 * The slips with each bracket in its best place, and with their rivals as suggestions. A text that ends with several
 * brackets open was cut off, unless all but one of them surely belong further back.
 */
function placeBrackets(
  text: string,
  { slips: found, ending }: Slips,
  mendWith: (slips: readonly Slip[]) => Table | undefined,
): { slips: Slip[]; table?: Table } {
  const closers = ending?.closers ?? [];
  const slips = found.concat(closers.length > 0 ? closers : (ending?.cutOff ?? []));
  let table = relocate(slips, closers.length > 1 ? closers.length : 0, mendWith);
  const left = closers.filter(({ edits }, at) => slips[found.length + at].edits === edits);
  if (ending !== undefined && left.length > 1)
    return { slips: [...slips.slice(0, found.length).map(withRivals), ending.cutOff] };
  demoteCancelling(text, slips, () => {
    table ??= mendWith(slips);
    return table;
  });
  return { slips: slips.map(withRivals), table };
}

/** The table of the decoded text serves for its bytes too, if each character is one byte. */
function reuse(table: Table | undefined, source: Source): Table | undefined {
  if (table === undefined || table.source.text.length !== source.text.length) return undefined;
  const { words, count, comments, respelled, strict, replacesSurrogates } = table;
  return Object.assign(new Table(source, words, count), { comments, respelled, strict, replacesSurrogates });
}

/** A comment stays in the tree, although its fix removes it. */
function treeEdits({ text }: Source, slips: readonly Slip[]): TextEdit[] {
  return editsOf(slips.filter(({ code, start }) => code !== "comment" || unitAt(text, start) !== Char.Slash));
}

function withEncodingSlip({ text, encoding, undecodable }: Source, slips: Slip[], decoded?: LenientText): Slip[] {
  if (decoded?.invalid !== undefined) return [...slips, decoded.invalid];
  if (!undecodable) return slips;
  // The text stops where decoding did, which is no slip of its own.
  const end = (text as string).trimEnd().length;
  const slip: Slip = {
    code: "invalid-encoding",
    message: notDecodable(encoding.name),
    ...point(text.length),
    edits: [],
  };
  return [...slips.filter((one) => one.end < end), slip];
}
