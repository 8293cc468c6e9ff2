import { Kind, type Table } from "../codemap/index.js";
import { findSuspectObjects } from "../kernel/index.js";
import { KeyMap } from "../source/index.js";

/** Each key that repeats an earlier one of its object, with the first: pairs of records, in document order. */
export function findDuplicateKeys(table: Table): [repeat: number, first: number][] {
  const found: [number, number][] = [];
  // The kernel compares spellings, and two that differ may become one key once their lone surrogates are replaced.
  const suspects = table.replacesSurrogates ? undefined : findSuspectObjects(table);
  for (const object of suspects ?? allObjects(table)) collectRepeats(table, object, found);
  return found.sort((a, b) => a[0] - b[0]);
}

function* allObjects(table: Table): Generator<number> {
  for (let record = 0; record < table.count; record++) if (table.kind(record) === Kind.Object) yield record;
}

function collectRepeats(table: Table, object: number, found: [number, number][]): void {
  const firsts = new KeyMap<number>();
  for (let key = object + 1, end = table.next(object); key < end; key = table.next(key + 1)) {
    const name = table.string(key);
    const first = firsts.get(name);
    if (first === undefined) firsts.set(name, key);
    else found.push([key, first]);
  }
}
