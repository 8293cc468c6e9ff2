// Filters (RFC 9535, sections 2.3.5 and 2.4), compiled to closures. The parser has checked their types.
import { Kind } from "../../codemap/index.js";
import { countColumns } from "../../source/index.js";
import { type Expression, type FilterQuery, type Operator, queriesIn, type SelectorSegment } from "../model.js";
import { areEqual, isLess, kindOf, literal, NOTHING, type Operand, textOf } from "./compare.js";
import type { Evaluation } from "./evaluation.js";
import { NameMatcher } from "./name-matcher.js";
import { RegexpCache } from "./regexp.js";
import { compileSegments, itemAt, memberAt, type RecordEvaluator } from "./select.js";

const COMPARISONS: Readonly<Record<Operator, (evaluation: Evaluation, left: Operand, right: Operand) => boolean>> = {
  "==": areEqual,
  "!=": (evaluation, left, right) => !areEqual(evaluation, left, right),
  "<": isLess,
  ">": (evaluation, left, right) => isLess(evaluation, right, left),
  "<=": (evaluation, left, right) => isLess(evaluation, left, right) || areEqual(evaluation, left, right),
  ">=": (evaluation, left, right) => isLess(evaluation, right, left) || areEqual(evaluation, left, right),
};

/** Gives the records that some segments select from a record, in the RFC's order. */
export function compilePath(segments: readonly SelectorSegment[], ignoreCase: boolean): RecordEvaluator<number[]> {
  return compileSegments(segments, ignoreCase, compileTest);
}

export function compileTest(test: Expression, ignoreCase: boolean): RecordEvaluator<boolean> {
  return hoisted(test, buildTest(test, ignoreCase));
}

function compileValue(value: Expression, ignoreCase: boolean): RecordEvaluator<Operand> {
  return hoisted(value, buildValue(value, ignoreCase));
}

/**
 * An expression whose queries all start at `$`, such as `$.limit`, is the same for every candidate, so it is evaluated
 * once. It is evaluated at the root, which is also how a `$` query comes to start there.
 */
function hoisted<T>(expression: Expression, evaluate: RecordEvaluator<T>): RecordEvaluator<T> {
  const queries = queriesIn(expression);
  const isConstant = queries.length > 0 && queries.every(({ from }) => from === "$");
  return isConstant ? (evaluation) => evaluation.constant(evaluate) : evaluate;
}

function buildTest(test: Expression, ignoreCase: boolean): RecordEvaluator<boolean> {
  switch (test.kind) {
    case "or":
    case "and": {
      const operands = test.operands.map((operand) => compileTest(operand, ignoreCase));
      const decisive = test.kind === "or";
      return (evaluation, record) => {
        evaluation.countSteps(operands.length);
        for (const operand of operands) if (operand(evaluation, record) === decisive) return decisive;
        return !decisive;
      };
    }
    case "not": {
      const operand = compileTest(test.operand, ignoreCase);
      return (evaluation, record) => !operand(evaluation, record);
    }
    case "comparison": {
      const [left, right] = [test.left, test.right].map((side) => compileValue(side, ignoreCase));
      const compare = COMPARISONS[test.operator];
      return (evaluation, record) => compare(evaluation, left(evaluation, record), right(evaluation, record));
    }
    case "call": {
      const [subject, pattern] = test.operands.map((operand) => compileValue(operand, ignoreCase));
      return compileSearch(subject, pattern, new RegexpCache(test.name === "match"));
    }
    default: {
      const nodes = compilePath((test as FilterQuery).segments, ignoreCase);
      return (evaluation, record) => nodes(evaluation, record).length > 0;
    }
  }
}

function compileSearch(
  subject: RecordEvaluator<Operand>,
  pattern: RecordEvaluator<Operand>,
  cache: RegexpCache,
): RecordEvaluator<boolean> {
  return (evaluation, record) => {
    const text = subject(evaluation, record);
    const source = pattern(evaluation, record);
    if (kindOf(evaluation, text) !== Kind.String || kindOf(evaluation, source) !== Kind.String) return false;
    return cache.test(evaluation, textOf(evaluation, source), textOf(evaluation, text));
  };
}

function buildValue(value: Expression, ignoreCase: boolean): RecordEvaluator<Operand> {
  if (value.kind === "literal") {
    const constant = literal(value.type, value.text);
    return () => constant;
  }
  if (value.kind !== "call") return compileSingular(value as FilterQuery, ignoreCase);
  if (value.name === "length") {
    const operand = compileValue(value.operands[0], ignoreCase);
    return (evaluation, record) => lengthOf(evaluation, operand(evaluation, record));
  }
  const nodes = compilePath((value.operands[0] as FilterQuery).segments, ignoreCase);
  if (value.name === "count")
    return (evaluation, record) => literal("number", String(nodes(evaluation, record).length));
  return (evaluation, record) => {
    const records = nodes(evaluation, record);
    return records.length === 1 ? records[0] : NOTHING;
  };
}

function lengthOf(evaluation: Evaluation, operand: Operand): Operand {
  const kind = kindOf(evaluation, operand);
  if (kind === Kind.Array || kind === Kind.Object)
    return literal("number", String(evaluation.lengthOf(operand as number)));
  if (kind !== Kind.String) return NOTHING;
  const text = textOf(evaluation, operand);
  return literal("number", String(countColumns(text, 0, text.length, "code-point")));
}

/** A query that stands for one value takes the last of duplicate keys, as `JSON.parse` does. */
function compileSingular(query: FilterQuery, ignoreCase: boolean): RecordEvaluator<number> {
  const steps = query.segments.map(({ selectors: [selector] }) =>
    selector.kind === "index" ? selector.index : new NameMatcher((selector as { name: string }).name, ignoreCase),
  );
  return (evaluation, start) => {
    let record = start;
    for (let at = 0; at < steps.length && record !== NOTHING; at++) {
      const step = steps[at];
      record = typeof step === "number" ? itemAt(evaluation, record, step) : memberAt(evaluation, record, step);
    }
    return record;
  };
}
