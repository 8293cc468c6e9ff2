// The steps of a chained selector. Each turns a set of records into another; a set is a rising list.
import { Kind } from "../../codemap/index.js";
import type { Evaluation, RecordEvaluator } from "../evaluate/index.js";

/** `start` is the node that the whole selector is run from. */
export type ChainStep = (evaluation: Evaluation, records: readonly number[], start: number) => readonly number[];

function toSet(records: Iterable<number>): number[] {
  return Array.from(Int32Array.from(new Set(records)).sort());
}

export function applySteps(evaluation: Evaluation, steps: readonly ChainStep[], start: number): readonly number[] {
  return steps.reduce<readonly number[]>((records, step) => step(evaluation, records, start), [start]);
}

/** Gathers what each record leads to. */
export function flatMapStep(evaluate: RecordEvaluator<readonly number[]>): ChainStep {
  return (evaluation, records) => {
    const found = new Set<number>();
    for (const record of records) for (const next of evaluate(evaluation, record)) found.add(next);
    return toSet(found);
  };
}

export function filterStep(test: RecordEvaluator<boolean>): ChainStep {
  return (evaluation, records) => {
    evaluation.countSteps(records.length);
    return records.filter((record) => test(evaluation, record));
  };
}

export function descendants(evaluation: Evaluation, records: readonly number[]): number[] {
  const { table } = evaluation;
  const found: number[] = [];
  let at = 0;
  for (const record of records) {
    at = Math.max(at, record + 1);
    for (const end = table.next(record); at < end; at++) if (table.kind(at) !== Kind.Key) found.push(at);
  }
  evaluation.countSteps(found.length);
  return found;
}

/** The containers around some records, up to the root that is being searched; or only the nearest. */
export function ancestors(evaluation: Evaluation, records: readonly number[], isNearestOnly: boolean): number[] {
  const parents = evaluation.constant(parentsOf);
  const found = new Set<number>();
  for (let record of records) {
    while (record !== evaluation.root) {
      record = parents[record - evaluation.root];
      if (found.has(record)) break;
      found.add(record);
      if (isNearestOnly) break;
    }
  }
  evaluation.countSteps(found.size);
  return toSet(found);
}

/** The container of each record below a root, by its distance from the root. */
function parentsOf({ table }: Evaluation, root: number): Int32Array {
  const parents = new Int32Array(table.next(root) - root);
  for (let record = root; record < table.next(root); record++) {
    for (let child = record + 1; child < table.next(record); child = table.next(child)) parents[child - root] = record;
  }
  return parents;
}

export function union(left: readonly number[], right: readonly number[]): number[] {
  return toSet(left.concat(right));
}

/** Those of `left` that are in `right`, or those that are not. */
export function filterByMembership(left: readonly number[], right: readonly number[], keepsShared: boolean): number[] {
  const others = new Set(right);
  return left.filter((record) => others.has(record) === keepsShared);
}
