// Filters (RFC 9535, sections 2.3.5 and 2.4), compiled to closures. The parser has checked their types.
import { Kind } from "../../codemap/index.js";
import { countColumns } from "../../source/index.js";
import { type Expression, type FilterQuery, type Operator, queriesIn, type SelectorSegment } from "../model.js";
import { areEqual, isLess, kindOf, literal, NOTHING, type Operand, textOf } from "./compare.js";
import { Name } from "./name.js";
import { RegexpCache } from "./regexp.js";
import type { Run } from "./run.js";
import { compileSegments, type Evaluator, itemAt, memberAt } from "./select.js";

const COMPARISONS: Readonly<Record<Operator, (run: Run, left: Operand, right: Operand) => boolean>> = {
  "==": areEqual,
  "!=": (run, left, right) => !areEqual(run, left, right),
  "<": isLess,
  ">": (run, left, right) => isLess(run, right, left),
  "<=": (run, left, right) => isLess(run, left, right) || areEqual(run, left, right),
  ">=": (run, left, right) => isLess(run, right, left) || areEqual(run, left, right),
};

/** Gives the records that some segments select from a record, in the RFC's order. */
export function compilePath(segments: readonly SelectorSegment[], ignoreCase: boolean): Evaluator<number[]> {
  return compileSegments(segments, ignoreCase, compileTest);
}

export function compileTest(test: Expression, ignoreCase: boolean): Evaluator<boolean> {
  return hoisted(test, buildTest(test, ignoreCase));
}

function compileValue(value: Expression, ignoreCase: boolean): Evaluator<Operand> {
  return hoisted(value, buildValue(value, ignoreCase));
}

/**
 * What looks only at `$` is the same for every candidate, and is worked out once, from the root.
 * That is also what makes a query that starts with `$` start there.
 */
function hoisted<T>(expression: Expression, evaluate: Evaluator<T>): Evaluator<T> {
  const queries = queriesIn(expression);
  const isConstant = queries.length > 0 && queries.every(({ from }) => from === "$");
  return isConstant ? (run) => run.constant(evaluate) : evaluate;
}

function buildTest(test: Expression, ignoreCase: boolean): Evaluator<boolean> {
  switch (test.kind) {
    case "or":
    case "and": {
      const operands = test.operands.map((operand) => compileTest(operand, ignoreCase));
      const settles = test.kind === "or";
      return (run, record) => {
        run.spend(operands.length);
        for (const operand of operands) if (operand(run, record) === settles) return settles;
        return !settles;
      };
    }
    case "not": {
      const operand = compileTest(test.operand, ignoreCase);
      return (run, record) => !operand(run, record);
    }
    case "comparison": {
      const [left, right] = [test.left, test.right].map((side) => compileValue(side, ignoreCase));
      const compare = COMPARISONS[test.operator];
      return (run, record) => compare(run, left(run, record), right(run, record));
    }
    case "call": {
      const [subject, pattern] = test.operands.map((operand) => compileValue(operand, ignoreCase));
      return compileSearch(subject, pattern, new RegexpCache(test.name === "match"));
    }
    default: {
      const nodes = compilePath((test as FilterQuery).segments, ignoreCase);
      return (run, record) => nodes(run, record).length > 0;
    }
  }
}

function compileSearch(
  subject: Evaluator<Operand>,
  pattern: Evaluator<Operand>,
  cache: RegexpCache,
): Evaluator<boolean> {
  return (run, record) => {
    const text = subject(run, record);
    const source = pattern(run, record);
    if (kindOf(run, text) !== Kind.String || kindOf(run, source) !== Kind.String) return false;
    return cache.test(run, textOf(run, source), textOf(run, text));
  };
}

function buildValue(value: Expression, ignoreCase: boolean): Evaluator<Operand> {
  if (value.kind === "literal") {
    const constant = literal(value.type, value.text);
    return () => constant;
  }
  if (value.kind !== "call") return compileSingular(value as FilterQuery, ignoreCase);
  if (value.name === "length") {
    const operand = compileValue(value.operands[0], ignoreCase);
    return (run, record) => lengthOf(run, operand(run, record));
  }
  const nodes = compilePath((value.operands[0] as FilterQuery).segments, ignoreCase);
  if (value.name === "count") return (run, record) => literal("number", String(nodes(run, record).length));
  return (run, record) => {
    const records = nodes(run, record);
    return records.length === 1 ? records[0] : NOTHING;
  };
}

function lengthOf(run: Run, operand: Operand): Operand {
  const kind = kindOf(run, operand);
  if (kind === Kind.Array || kind === Kind.Object) return literal("number", String(run.lengthOf(operand as number)));
  if (kind !== Kind.String) return NOTHING;
  const text = textOf(run, operand);
  return literal("number", String(countColumns(text, 0, text.length, "code-point")));
}

/** A query that stands for one value takes the last of duplicate keys, as `JSON.parse` does. */
function compileSingular(query: FilterQuery, ignoreCase: boolean): Evaluator<number> {
  const steps = query.segments.map(({ selectors: [selector] }) =>
    selector.kind === "index" ? selector.index : new Name((selector as { name: string }).name, ignoreCase),
  );
  return (run, start) => {
    let record = start;
    for (let at = 0; at < steps.length && record !== NOTHING; at++) {
      const step = steps[at];
      record = typeof step === "number" ? itemAt(run, record, step) : memberAt(run, record, step);
    }
    return record;
  };
}
