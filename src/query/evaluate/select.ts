// Segments as RFC 9535 defines them: each turns a list of records into the next, in the RFC's order and with its repeats.
import { Kind, Layout } from "../../codemap/index.js";
import { lastWhere } from "../../source/index.js";
import { boundsOf, type Expression, type Selector, type SelectorSegment, type Slice } from "../model.js";
import type { Evaluation } from "./evaluation.js";
import { NameMatcher } from "./name-matcher.js";

/** Gives something about the value at a record. */
export type RecordEvaluator<T> = (evaluation: Evaluation, record: number) => T;

/** Adds the chosen children of an array or object to a list. */
type Picker = (evaluation: Evaluation, container: number, found: number[]) => void;

/** Filters contain segments, so their compiler is handed in. */
type TestCompiler = (test: Expression, ignoreCase: boolean) => RecordEvaluator<boolean>;

export function compileSegments(
  segments: readonly SelectorSegment[],
  ignoreCase: boolean,
  compileTest: TestCompiler,
): RecordEvaluator<number[]> {
  const stages = segments.map(({ kind, selectors }) => ({
    apply: kind === "child" ? amongChildren : amongDescendants,
    pick: inTurn(selectors.map((selector) => compileSelector(selector, ignoreCase, compileTest))),
  }));
  return (evaluation, record) => {
    let records = [record];
    for (let at = 0; at < stages.length && records.length > 0; at++) {
      records = stages[at].apply(evaluation, records, stages[at].pick);
    }
    return records;
  };
}

function amongChildren(evaluation: Evaluation, records: readonly number[], pick: Picker): number[] {
  const found: number[] = [];
  for (const record of records) if (evaluation.table.kind(record) >= Kind.Array) pick(evaluation, record, found);
  return found;
}

/**
 * Every container is searched once, however many of `records` it lies below. Containers are searched in document order,
 * so the matches below any one record are side by side in the result.
 */
function amongDescendants(evaluation: Evaluation, records: readonly number[], pick: Picker): number[] {
  const { table } = evaluation;
  const { words } = table;
  const found: number[] = [];
  const owners: number[] = [];
  const isNested = records.length > 1;
  let at = 0;
  for (const record of isNested ? Int32Array.from(records).sort() : records) {
    const end = table.next(record);
    at = Math.max(at, record);
    evaluation.countSteps(Math.max(1, end - at));
    for (; at < end; at++) {
      if ((words[at * Layout.Words + Layout.Tag] & Layout.KindMask) < Kind.Array) continue;
      pick(evaluation, at, found);
      while (isNested && owners.length < found.length) owners.push(at);
    }
  }
  return isNested ? matchesBelowEach(evaluation, records, found, owners) : found;
}

function matchesBelowEach(
  evaluation: Evaluation,
  records: readonly number[],
  found: number[],
  owners: number[],
): number[] {
  const firstFrom = (record: number): number => lastWhere(owners.length, (at) => owners[at] < record) + 1;
  const starts = records.map(firstFrom);
  const ends = records.map((record) => firstFrom(evaluation.table.next(record)));
  const total = ends.reduce((sum, end, index) => sum + end - starts[index], 0);
  evaluation.checkNodes(total);
  evaluation.countSteps(total);
  const matches: number[] = [];
  starts.forEach((start, index) => {
    for (let at = start; at < ends[index]; at++) matches.push(found[at]);
  });
  return matches;
}

function inTurn(pickers: readonly Picker[]): Picker {
  return (evaluation, container, found) => {
    for (let at = 0; at < pickers.length; at++) {
      pickers[at](evaluation, container, found);
      evaluation.checkNodes(found.length);
    }
  };
}

function compileSelector(selector: Selector, ignoreCase: boolean, compileTest: TestCompiler): Picker {
  switch (selector.kind) {
    case "name":
    case "first-name":
      return pickNamed(new NameMatcher(selector.name, ignoreCase), selector.kind === "first-name");
    case "index":
      return (evaluation, container, found) => {
        const item = itemAt(evaluation, container, selector.index);
        if (item >= 0) found.push(item);
      };
    case "slice":
      return (evaluation, container, found) => pickSlice(evaluation, container, selector, found);
    case "filter":
      return pickWhere(compileTest(selector.test, ignoreCase));
    case "members":
      return pickWhere((evaluation, value) => evaluation.table.kind(value - 1) === Kind.Key);
    case "wildcard":
      return pickWhere(undefined);
  }
}

function pickNamed(name: NameMatcher, stopsAtFirst: boolean): Picker {
  return (evaluation, container, found) => {
    const { table } = evaluation;
    let steps = 1;
    const end = table.kind(container) === Kind.Object ? table.next(container) : container;
    for (let key = container + 1; key < end; key = table.next(key + 1), steps++) {
      if (!name.isAt(table, key)) continue;
      found.push(key + 1);
      if (stopsAtFirst) break;
    }
    evaluation.countSteps(steps);
  };
}

function pickWhere(test: RecordEvaluator<boolean> | undefined): Picker {
  return (evaluation, container, found) => {
    const { table } = evaluation;
    const keys = table.kind(container) === Kind.Object ? 1 : 0;
    let steps = 1;
    for (let at = container + 1 + keys, end = table.next(container); at < end; at = table.next(at) + keys, steps++) {
      if (test === undefined || test(evaluation, at)) found.push(at);
    }
    evaluation.countSteps(steps);
  };
}

function pickSlice(evaluation: Evaluation, container: number, slice: Slice, found: number[]): void {
  const { step } = slice;
  evaluation.countSteps(1);
  if (evaluation.table.kind(container) !== Kind.Array || step === 0) return;
  const items = evaluation.tree.navigator.children(container);
  const [from, to] = boundsOf(slice, items.length);
  for (let index = from; step > 0 ? index < to : index > to; index += step) found.push(items[index]);
  evaluation.countSteps(Math.max(0, (to - from) / step));
}

/** An item this near the start is walked to. Any other is found in the navigator's index of the array. */
const NEAR = 16;

/** The record of an array's item, or -1. */
export function itemAt(evaluation: Evaluation, array: number, index: number): number {
  const { table } = evaluation;
  evaluation.countSteps(1);
  if (table.kind(array) !== Kind.Array) return -1;
  if (index < 0 || index > NEAR) return evaluation.tree.navigator.children(array).at(index) ?? -1;
  const end = table.next(array);
  let item = array + 1;
  for (let left = index; left > 0 && item < end; left--) item = table.next(item);
  return item < end ? item : -1;
}

/** The record of an object's last value under a name, or -1. */
export function memberAt(evaluation: Evaluation, object: number, name: NameMatcher): number {
  const { table } = evaluation;
  if (table.kind(object) !== Kind.Object) return -1;
  let value = -1;
  let steps = 1;
  for (let key = object + 1, end = table.next(object); key < end; key = table.next(key + 1), steps++) {
    if (name.isAt(table, key)) value = key + 1;
  }
  evaluation.countSteps(steps);
  return value;
}
