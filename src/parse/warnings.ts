// What a well-formed text may hold that other JSON tools would lose or change.
import { decodeString, Flag, Kind, Layout, type Table } from "../codemap/index.js";
import { type Diagnostic, excerpt, JsonDataError } from "../diagnostic/index.js";
import type { Source } from "../source/index.js";
import { fitsDouble, isIntegerText, type Tree } from "../value/index.js";
import { duplicateKeyDiagnostic, findDuplicateKeys } from "./duplicate-keys.js";
import type { ReadSettings } from "./options.js";

type Severity = Diagnostic["severity"];

/** A number this short, with no exponent, is within a double's range. */
const LONGEST_FINITE = 308;

export function duplicateKeys({ table, navigator }: Tree, severity: Severity, limit: number): Diagnostic[] {
  return findDuplicateKeys(table)
    .slice(0, limit)
    .map((pair) => duplicateKeyDiagnostic(table, navigator, pair, severity));
}

export function loneSurrogates(tree: Tree, severity: Severity, limit: number): Diagnostic[] {
  const { table } = tree;
  const { text } = table.source;
  const hasRaw = typeof text === "string" && !text.isWellFormed();
  const suspect = Flag.Surrogate | Flag.Respelled;
  const found: Diagnostic[] = [];
  for (let record = 0; record < table.count && found.length < limit; record++) {
    const tag = table.tag(record);
    const kind = tag & Layout.KindMask;
    if ((kind !== Kind.String && kind !== Kind.Key) || !(hasRaw || tag & suspect)) continue;
    const value = decodeString(table.token(record), Flag.Escaped);
    if (!value.isWellFormed()) found.push(tree.diagnose(record, "lone-surrogate", halfPair(value), severity));
  }
  return found;
}

export function halfPair(value: string): string {
  return `Found the lone surrogate ${excerpt(/\p{Cs}/u.exec(value)?.[0] ?? "")}, expected it to be half of a pair`;
}

/** Numbers that overflow a double, and integers that a double would change. */
export function lossyNumbers(tree: Tree, limit: number, isWanted: (code: string) => boolean): Diagnostic[] {
  const { table } = tree;
  const found: Diagnostic[] = [];
  for (let record = nextWide(table, 0); record >= 0 && found.length < limit; record = nextWide(table, record + 1)) {
    const token = table.token(record);
    const value = Number(token);
    if (Math.abs(value) === Infinity && (token.length > LONGEST_FINITE || /\d[eE]/.test(token))) {
      if (isWanted("number-overflow"))
        found.push(tree.diagnose(record, "number-overflow", overflows(token), "warning"));
    } else if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !fitsDouble(token) && isIntegerText(token)) {
      if (isWanted("unsafe-integer")) found.push(tree.diagnose(record, "unsafe-integer", wouldRound(token), "warning"));
    }
  }
  return found;
}

export function overflows(token: string): string {
  return `Found ${excerpt(token)}, expected a number that a double can hold (at most about 1.8e308)`;
}

function wouldRound(token: string): string {
  return `Found ${excerpt(token)}, which a double would change to ${Number(token)}`;
}

function nextWide({ words, count }: Table, from: number): number {
  for (let record = from; record < count; record++) {
    const tag = words[record * Layout.Words + Layout.Tag];
    if ((tag & Layout.KindMask) === Kind.Number && tag & (Flag.Wide | Flag.Respelled)) return record;
  }
  return -1;
}

/** RFC 8259, section 8.1, asks for UTF-8 with no byte order mark. */
export function encodingWarnings(source: Source): Diagnostic[] {
  const { name } = source.encoding;
  if (name === "utf-8" && source.first === 0) return [];
  const [code, message] =
    name === "utf-8"
      ? ["byte-order-mark", "Found a byte order mark, expected none; many JSON parsers refuse it"]
      : ["not-utf8", `Found text in ${name}, expected UTF-8; many JSON parsers read nothing else`];
  return [{ code, severity: "warning", message, range: source.range(0, source.first), pointer: "" }];
}

/** Throws for the first duplicate key or lone surrogate, if the options refuse them. */
export function enforceOptions(tree: Tree, settings: ReadSettings): void {
  const refused = [
    ...(settings.duplicateKeys === "error" ? duplicateKeys(tree, "error", 1) : []),
    ...(settings.loneSurrogates === "error" ? loneSurrogates(tree, "error", 1) : []),
  ];
  if (refused.length > 0) throw new JsonDataError(refused.sort(byPlace)[0]);
}

/** Orders diagnostics by where they start. */
export function byPlace(a: Diagnostic, b: Diagnostic): number {
  return a.range.start.offset - b.range.start.offset;
}
