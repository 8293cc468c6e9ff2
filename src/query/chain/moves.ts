// The steps of a chained selector. Each turns a set of records into another; a set is a rising list.
import { Kind } from "../../codemap/index.js";
import type { Evaluator, Run } from "../evaluate/index.js";

/** `start` is the node that the whole selector is run from. */
export type Move = (run: Run, records: readonly number[], start: number) => readonly number[];

function toSet(records: Iterable<number>): number[] {
  return Array.from(Int32Array.from(new Set(records)).sort());
}

export function follow(run: Run, moves: readonly Move[], start: number): readonly number[] {
  return moves.reduce<readonly number[]>((records, move) => move(run, records, start), [start]);
}

/** Gathers what each record leads to. */
export function fromEach(evaluate: Evaluator<readonly number[]>): Move {
  return (run, records) => {
    const found = new Set<number>();
    for (const record of records) for (const next of evaluate(run, record)) found.add(next);
    return toSet(found);
  };
}

export function keeping(test: Evaluator<boolean>): Move {
  return (run, records) => {
    run.spend(records.length);
    return records.filter((record) => test(run, record));
  };
}

export function descendants(run: Run, records: readonly number[]): number[] {
  const { table } = run;
  const found: number[] = [];
  let at = 0;
  for (const record of records) {
    at = Math.max(at, record + 1);
    for (const end = table.next(record); at < end; at++) if (table.kind(at) !== Kind.Key) found.push(at);
  }
  run.spend(found.length);
  return found;
}

/** The containers around some records, up to the root that is being searched; or only the nearest. */
export function ancestors(run: Run, records: readonly number[], isNearestOnly: boolean): number[] {
  const parents = run.constant(parentsOf);
  const found = new Set<number>();
  for (let record of records) {
    while (record !== run.root) {
      record = parents[record - run.root];
      if (found.has(record)) break;
      found.add(record);
      if (isNearestOnly) break;
    }
  }
  run.spend(found.size);
  return toSet(found);
}

/** The container of each record below a root, by its distance from the root. */
function parentsOf({ table }: Run, root: number): Int32Array {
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
export function sift(left: readonly number[], right: readonly number[], keepsShared: boolean): number[] {
  const others = new Set(right);
  return left.filter((record) => others.has(record) === keepsShared);
}
