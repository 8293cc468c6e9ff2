// Comparisons in filters (RFC 9535, section 2.3.5.2.2).
import { Flag, Kind } from "../../codemap/index.js";
import { compareNumberTexts, equals } from "../../value/index.js";
import type { Evaluation } from "./evaluation.js";
import { NameMatcher } from "./name-matcher.js";

/** A scalar that is not in the document. `text` is a string's value, or the spelling of anything else. */
interface Literal {
  readonly kind: Kind;
  readonly text: string;
  readonly double: number;
  readonly name: NameMatcher | undefined;
}

/** One side of a comparison: the record of a value, a literal, or `NOTHING`. */
export type Operand = number | Literal;

/** What a query gives where it finds no value. */
export const NOTHING = -1;

const KINDS = { null: Kind.Null, boolean: Kind.Boolean, number: Kind.Number, string: Kind.String };
/** Comparing two containers costs about this many steps for each of their records. */
const STEPS_PER_RECORD = 4;
/** Reading this many units of a token costs about one step. */
const UNITS_PER_STEP = 16;

export function literal(type: keyof typeof KINDS, text: string): Literal {
  return {
    kind: KINDS[type],
    text,
    double: Number(text),
    name: type === "string" ? new NameMatcher(text, false) : undefined,
  };
}

export function kindOf(evaluation: Evaluation, operand: Operand): Kind | undefined {
  if (typeof operand !== "number") return operand.kind;
  return operand === NOTHING ? undefined : evaluation.table.kind(operand);
}

/** A string's value, or a number's strict spelling. */
export function textOf(evaluation: Evaluation, operand: Operand): string {
  if (typeof operand !== "number") return operand.text;
  const { table } = evaluation;
  const text = table.kind(operand) === Kind.String ? table.string(operand) : table.token(operand);
  if (text.length > UNITS_PER_STEP) evaluation.countSteps(Math.floor(text.length / UNITS_PER_STEP));
  return text;
}

export function areEqual(evaluation: Evaluation, left: Operand, right: Operand): boolean {
  const kind = kindOf(evaluation, left);
  if (kind !== kindOf(evaluation, right)) return false;
  switch (kind) {
    case Kind.Number:
      return compareNumbers(evaluation, left, right) === 0;
    case Kind.String:
      if (typeof left === "number" && typeof right !== "number")
        return (right.name as NameMatcher).isAt(evaluation.table, left);
      return textOf(evaluation, left) === textOf(evaluation, right);
    case Kind.Boolean:
      return isTrue(evaluation, left) === isTrue(evaluation, right);
    case Kind.Array:
    case Kind.Object:
      return areEqualContainers(evaluation, left as number, right as number);
    default:
      return true;
  }
}

export function isLess(evaluation: Evaluation, left: Operand, right: Operand): boolean {
  const kind = kindOf(evaluation, left);
  if (kind !== kindOf(evaluation, right)) return false;
  if (kind === Kind.Number) return compareNumbers(evaluation, left, right) < 0;
  return kind === Kind.String && precedes(textOf(evaluation, left), textOf(evaluation, right));
}

function isTrue({ table }: Evaluation, operand: Operand): boolean {
  return typeof operand === "number" ? (table.tag(operand) & Flag.True) !== 0 : operand.text === "true";
}

/** Negative, zero or positive by exact value. JSON5's `NaN` gives `NaN`, as it is in no order. */
function compareNumbers(evaluation: Evaluation, left: Operand, right: Operand): number {
  const gap = doubleOf(evaluation, left) - doubleOf(evaluation, right);
  // Rounding to a double keeps order, so different doubles settle it.
  if (gap < 0 || gap > 0) return gap;
  const a = textOf(evaluation, left);
  const b = textOf(evaluation, right);
  return a === "NaN" || b === "NaN" ? Number.NaN : compareNumberTexts(a, b);
}

function doubleOf(evaluation: Evaluation, operand: Operand): number {
  return typeof operand === "number" ? Number(textOf(evaluation, operand)) : operand.double;
}

/** Strings are ordered by code point. JavaScript's own order, by UTF-16 unit, differs above U+D7FF. */
function precedes(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) < (b.codePointAt(at) ?? -1);
}

function areEqualContainers(evaluation: Evaluation, left: number, right: number): boolean {
  const { table, tree } = evaluation;
  const size = table.next(left) - left;
  if (left === right || size !== table.next(right) - right) return left === right;
  evaluation.countSteps(size * STEPS_PER_RECORD + Math.floor((table.end(left) - table.start(left)) / UNITS_PER_STEP));
  return equals(tree.node(left), tree.node(right));
}
