/**
 * Recovery finds edits that make a text well-formed, and the scanner then reads the edited text. So the tree of a
 * malformed text is a tree like any other, and a set of fixes is known to work before it is offered.
 *
 * 1. find-faults.ts reads lexemes, and lets the scanner leap over what is well-formed.
 * 2. Where the grammar fails, choose.ts tries guesses about the last few lexemes, and keeps the one that reads on best.
 * 3. relocate.ts moves a bracket that was missed late back to where indentation or shape says that it belongs.
 * 4. mend.ts scans the edited text, and takes its records back to the original's offsets.
 */
import type { Table } from "../../codemap/index.js";
import { Char, Source, type TextEdit, unitAt } from "../../source/index.js";
import type { ReadSettings } from "../options.js";
import { notDecodable } from "../scanner/index.js";
import { decodeLeniently, inBytes, respellInvalid } from "./bytes.js";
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

/** Reads a malformed source. `failure` is where the scanner stopped. Throws a `JsonLimitError` past `maxDepth`. */
export function recover(source: Source, settings: ReadSettings, failure: Fault): Recovery {
  const decoded = typeof source.text === "string" ? undefined : decodeLeniently(source.text);
  const view = decoded === undefined ? source : new Source(decoded.text);
  if (decoded !== undefined && source.first > 0) view.first = 1;
  const text = view.text as string;

  const foreign = foreignFault(text, view.first);
  let faults = foreign
    ? [foreign]
    : relocate(findFaults(new Reader(view, settings)), (edits) => mend(view, edits, settings));
  if (decoded !== undefined) faults = inBytes(faults, decoded);
  // A comment stays in the tree, although its fix removes it.
  const isKept = ({ code, start }: Fault): boolean => code === "comment" && unitAt(source.text, start) === Char.Slash;
  const tableOf = (edits: readonly TextEdit[]): Table | undefined => mend(source, edits, settings, decoded?.bytes);
  const table = tableOf(editsOf(faults.filter((fault) => !isKept(fault))));
  if (table === undefined)
    return { table: tableOf([edit(source.first, source.text.length, "null")]) as Table, faults: [failure] };
  if (foreign) return { table, faults };

  faults = faults.filter((fault) => !fault.isEcho);
  if (decoded?.fault !== undefined) {
    faults.push(decoded.fault);
    respellInvalid(table);
  }
  if (source.undecodable) {
    faults = faults.filter((fault) => fault.end < text.trimEnd().length);
    faults.push({
      code: "invalid-encoding",
      message: notDecodable(source.encoding.name),
      ...point(text.length),
      edits: [],
    });
  }
  return { table, faults: faults.length > 0 ? faults.sort((a, b) => a.start - b.start) : [failure] };
}
