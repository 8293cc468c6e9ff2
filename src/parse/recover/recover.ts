/**
 * Recovery finds edits that make a text well-formed, and the scanner then reads the edited text. So the tree of a
 * malformed text is a tree like any other, and a set of fixes is known to work before it is offered.
 *
 * 1. find-faults.ts reads lexemes, and lets the scanner leap over what is well-formed.
 * 2. Where the grammar fails, choose.ts tries guesses about the last few lexemes, and keeps the one that reads on best.
 * 3. relocate.ts moves a bracket that was missed late back to where indentation or shape says that it belongs.
 * 4. mend.ts scans the edited text, and takes its records back to the original's offsets.
 */
import { Table } from "../../codemap/index.js";
import { Char, Source, type TextEdit, unitAt } from "../../source/index.js";
import type { ReadSettings } from "../options.js";
import { releaseScanner, stopOf } from "../read.js";
import { notDecodable, type Scanner } from "../scanner/index.js";
import { type Decoded, decodeLeniently, inBytes, respellInvalid } from "./bytes.js";
import { edit, editsOf, type Fault, point } from "./fault.js";
import { findFaults } from "./find-faults.js";
import { foreignFault } from "./foreign.js";
import { mend } from "./mend.js";
import { Reader } from "./reader.js";
import { relocate } from "./relocate.js";

export interface Recovery {
  readonly table: Table;
  /** The faults to report, in the order of the text. There is at least one. */
  readonly faults: readonly Fault[];
}

/** Reads a source in which a scanner has failed, up to `most` faults. Throws a `JsonLimitError` past `maxDepth`. */
export function recover(source: Source, settings: ReadSettings, failed: Scanner, most: number): Recovery {
  const failure: Fault = { ...stopOf(failed, source), edits: [] };
  const decoded = typeof source.text === "string" ? undefined : decodeLeniently(source.text);
  const view = decoded === undefined ? source : new Source(decoded.text);
  view.first = Math.min(source.first, 1);
  const place = (faults: readonly Fault[]): readonly Fault[] => (decoded ? inBytes(faults, decoded) : faults);
  const giveUp = (fault: Fault): Recovery => ({
    table: mend(source, [edit(source.first, source.text.length, "null")], settings) as Table,
    faults: [fault],
  });

  const foreign = foreignFault(view.text as string, view.first);
  if (foreign !== undefined) return giveUp(place([foreign])[0]);
  const found = findFaults(new Reader(view, settings, failed), most);
  releaseScanner(failed);
  const relocated = relocate(found, (faults) => mend(view, treeEdits(view, faults), settings));
  const faults = place(relocated.faults);
  const table = reuse(relocated.table, source) ?? mend(source, treeEdits(source, faults), settings, decoded?.bytes);
  if (table === undefined) return giveUp(failure);
  if (decoded?.fault !== undefined) respellInvalid(table);
  const reported = withEncodingFault(
    source,
    faults.filter(({ isEcho }) => !isEcho),
    decoded,
  );
  return { table, faults: reported.length > 0 ? reported.sort((a, b) => a.start - b.start) : [failure] };
}

/** The table of the decoded text serves for its bytes too, if each character is one byte. */
function reuse(table: Table | undefined, source: Source): Table | undefined {
  if (table === undefined || table.source.text.length !== source.text.length) return undefined;
  const { words, count, comments, respelled, strict, replacesSurrogates } = table;
  return Object.assign(new Table(source, words, count), { comments, respelled, strict, replacesSurrogates });
}

/** A comment stays in the tree, although its fix removes it. */
function treeEdits({ text }: Source, faults: readonly Fault[]): TextEdit[] {
  return editsOf(faults.filter(({ code, start }) => code !== "comment" || unitAt(text, start) !== Char.Slash));
}

function withEncodingFault({ text, encoding, undecodable }: Source, faults: Fault[], decoded?: Decoded): Fault[] {
  if (decoded?.fault !== undefined) return [...faults, decoded.fault];
  if (!undecodable) return faults;
  // The text stops where decoding did, which is no fault of its own.
  const end = (text as string).trimEnd().length;
  const fault = { code: "invalid-encoding", message: notDecodable(encoding.name), ...point(text.length), edits: [] };
  return [...faults.filter((one) => one.end < end), fault];
}
