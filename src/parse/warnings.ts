// What a well-formed text may hold that other JSON tools would lose or change.
import { decodeString, Flag, Kind, Layout, type Table } from "../codemap/index.js";
import { type Diagnostic, excerpt, JsonDataError } from "../diagnostic/index.js";
import { isWellFormed } from "../kernel/index.js";
import { Char, type Input, isDigit, lowerCase, type Source, unitAt } from "../source/index.js";
import { fitsDouble, isIntegerText, type Tree } from "../value/index.js";
import { duplicateKeyDiagnostic, findDuplicateKeys } from "./duplicate-keys.js";
import type { ReadSettings } from "./options.js";

type Severity = Diagnostic["severity"];

/** A number this short, with no exponent, is within a double's range. */
const LONGEST_FINITE = 308;
const SHORT_MANTISSA = 4;
const FIRST_SURROGATE = 0xd800;

export function duplicateKeys({ table, navigator }: Tree, severity: Severity, limit: number): Diagnostic[] {
  return findDuplicateKeys(table)
    .slice(0, limit)
    .map((pair) => duplicateKeyDiagnostic(table, navigator.pointerOf(pair[0]), pair, severity));
}

export function loneSurrogates(tree: Tree, severity: Severity, limit: number): Diagnostic[] {
  const { table } = tree;
  const { text } = table.source;
  const hasRaw = typeof text === "string" && table.highestUnit >= FIRST_SURROGATE && !isWellFormed(text);
  if (!hasRaw && table.strict && (table.rareFlags & Flag.Surrogate) === 0) return [];
  const suspect = Flag.Surrogate | Flag.Respelled;
  const found: Diagnostic[] = [];
  const next = (from: number): number => nextString(table, from, hasRaw ? Layout.KindMask : suspect);
  for (let record = next(0); record < table.count && found.length < limit; record = next(record + 1)) {
    const value = decodeString(table.token(record), Flag.Escaped);
    if (!value.isWellFormed()) found.push(tree.diagnose(record, "lone-surrogate", halfPair(value), severity));
  }
  return found;
}

/** The first string or key from a record on whose tag has one of some bits; `count` if there is none. */
function nextString({ words, count }: Table, from: number, bits: number): number {
  for (let record = from; record < count; record++) {
    const tag = words[record * Layout.Words + Layout.Tag];
    const kind = tag & Layout.KindMask;
    if ((tag & bits) !== 0 && (kind === Kind.String || kind === Kind.Key)) return record;
  }
  return count;
}

export function halfPair(value: string): string {
  return `Found the lone surrogate ${excerpt(/\p{Cs}/u.exec(value)?.[0] ?? "")}, expected it to be half of a pair`;
}

/** Numbers that overflow a double, and integers that a double would change. */
export function lossyNumbers(tree: Tree, limit: number, isWanted: (code: string) => boolean): Diagnostic[] {
  const { table } = tree;
  const found: Diagnostic[] = [];
  for (let record = nextLarge(table, 0); record >= 0 && found.length < limit; record = nextLarge(table, record + 1)) {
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

/** The first number from a record on that may be past 2^53, or -1. */
function nextLarge(table: Table, from: number): number {
  const { count, strict } = table;
  // Recovery's numbers may be large without being flagged so.
  const flag = strict ? Flag.Wide : Flag.None;
  for (
    let record = table.findNumber(from, count, flag);
    record < count;
    record = table.findNumber(record + 1, count, flag)
  ) {
    const tag = table.tag(record);
    if (tag & Flag.Respelled || (tag & Flag.Wide && tag & Flag.Loose)) return record;
    if (tag & Flag.Wide && !isSmallScientific(table.source.text, table.start(record), table.end(record))) return record;
  }
  return -1;
}

/** Whether a number such as `1.25e-7` or `-3e+04` is below 10^13, by its spelling. Some files hold nothing else. */
function isSmallScientific(text: Input, start: number, end: number): boolean {
  let at = start + 1;
  while (at < end && isDigit(unitAt(text, at))) at++;
  if (at - start > SHORT_MANTISSA) return false;
  let exponent = 0;
  for (let scale = 1; isDigit(unitAt(text, --end)); scale *= 10) exponent += (unitAt(text, end) - Char.Zero) * scale;
  const before = unitAt(text, end);
  return before === Char.Minus || (exponent < 10 && (before === Char.Plus || lowerCase(before) === Char.LowerE));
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
