// Everything that is wrong with a source, with the best tree that it has.
import type { Diagnostic, Fix } from "../diagnostic/index.js";
import { lastWhere, type Source, unitAt } from "../source/index.js";
import { Tree } from "../value/index.js";
import { Document } from "./document.js";
import type { ReadSettings } from "./options.js";
import { errorFor, scanDiagnostic, startScanner, takeTable } from "./read.js";
import { type Recovery, recover, type Slip } from "./recover/index.js";
import { Outcome, scan } from "./scanner/index.js";
import { byPlace, duplicateKeys, encodingWarnings, loneSurrogates, lossyNumbers } from "./warnings.js";

/** Each slip takes some hundreds of bytes, so recovery follows this many at most, or `maxDiagnostics` if that is more. */
const MOST_SLIPS = 1_000_000;

/** A source's tree, and its syntax errors if it has any. Throws a `JsonLimitError` past `maxDepth`. */
export function readLeniently(source: Source, settings: ReadSettings, mostSlips = MOST_SLIPS): Recovery {
  const scanner = startScanner(source, settings);
  if (scan(scanner) === Outcome.Done) return { tree: new Tree(takeTable(scanner, source, settings)), slips: [] };
  if (scanner.diagnostic?.code === "max-depth") throw errorFor(scanDiagnostic(scanner, source, settings));
  return recover(source, settings, scanner, Math.max(mostSlips, settings.limits.maxDiagnostics));
}

/** A document with its diagnostics. */
export function examine(
  source: Source,
  settings: ReadSettings,
  ignore: readonly string[] = [],
  mostSlips?: number,
): Document {
  if (!Array.isArray(ignore)) throw new TypeError("The option ignore must be an array of codes");
  const { tree, slips } = readLeniently(source, settings, mostSlips);
  const { maxDiagnostics } = settings.limits;
  // Whatever the limit, a document with an error must not look free of them.
  const limit = Math.max(1, maxDiagnostics);
  const isWanted = (code: string): boolean => code === "max-diagnostics" || !ignore.includes(code);
  const severityOf = (option: string): Diagnostic["severity"] => (option === "error" ? "error" : "warning");
  const found = [
    ...slips
      .filter(({ code }) => isWanted(code))
      .slice(0, limit)
      .map((slip) => diagnose(tree, slip)),
    ...encodingWarnings(source).filter(({ code }) => isWanted(code)),
    ...(isWanted("duplicate-key") ? duplicateKeys(tree, severityOf(settings.duplicateKeys), limit) : []),
    ...(isWanted("lone-surrogate") ? loneSurrogates(tree, severityOf(settings.loneSurrogates), limit) : []),
    ...lossyNumbers(tree, limit, isWanted),
  ].sort(byPlace);
  const errors = found.filter(({ severity }) => severity === "error").slice(0, limit);
  const warnings = found.filter(({ severity }) => severity === "warning");
  return new Document(
    tree,
    [...errors, ...warnings.slice(0, Math.max(0, maxDiagnostics - errors.length))].sort(byPlace),
  );
}

/** A slip as users see it. */
export function diagnose(tree: Tree, { code, message, start, end, opener, fix, edits, suggestions }: Slip): Diagnostic {
  const { source } = tree.table;
  const mark = opener === undefined ? "" : String.fromCharCode(unitAt(source.text, opener));
  const opened = `The ${mark === "{" ? "object" : mark === "[" || mark === "(" ? "array" : "string"} starts here`;
  const placed = ({ title, edits }: Fix): Fix => ({
    title,
    edits: edits.map((edit) => ({ ...source.span(edit.start, edit.end), text: edit.text })),
  });
  return {
    code,
    severity: "error",
    message,
    range: source.range(start, end),
    pointer: pointerOf(tree, opener ?? (code === "missing-value" ? (edits[0]?.start ?? start) : start), code),
    ...(opener !== undefined && { related: [{ message: opened, range: source.range(opener, opener + 1) }] }),
    ...(fix !== undefined && { fix: placed({ title: fix, edits }) }),
    ...(suggestions?.length && { suggestions: suggestions.map(placed) }),
  };
}

/** The pointer of the value at an offset, or else of the container around it. */
function pointerOf({ table, navigator }: Tree, offset: number, code: string): string {
  // Of records that start at one offset, all but the last were inserted by recovery.
  const next = lastWhere(table.count, (record) => table.start(record) < offset) + 1;
  const startsHere = next < table.count && table.start(next) === offset;
  const record = startsHere ? next : navigator.recordAt(offset);
  if (record <= 0) return "";
  return navigator.pointerOf(startsHere && code.endsWith("-comma") ? navigator.parentOf(record) : record);
}
