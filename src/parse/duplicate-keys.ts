import { Kind, type Table } from "../codemap/index.js";
import { type Diagnostic, quoted } from "../diagnostic/index.js";
import { findSuspectObjects } from "../kernel/index.js";
import { KeyMap } from "../source/index.js";

/** In a table this small, the search costs less than a call to the kernel. */
const FEW_RECORDS = 16;

/** Each key that repeats an earlier one of its object, with the first: pairs of records, in document order. */
export function findDuplicateKeys(table: Table): [repeat: number, first: number][] {
  // The kernel compares spellings, and two that differ may become one key once their lone surrogates are replaced.
  const isForKernel = table.count > FEW_RECORDS && !table.replacesSurrogates;
  return compareKeys(table, isForKernel ? findSuspectObjects(table) : undefined);
}

/** `findDuplicateKeys` without the kernel, in some objects or in all. */
export function compareKeys(table: Table, objects: Iterable<number> = allObjects(table)): [number, number][] {
  const found: [number, number][] = [];
  for (const object of objects) collectRepeats(table, object, found);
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

/** The diagnostic for one result of `findDuplicateKeys`, with the pointer of its key. */
export function duplicateKeyDiagnostic(
  table: Table,
  pointer: string,
  [repeat, first]: readonly [number, number],
  severity: Diagnostic["severity"],
): Diagnostic {
  return {
    code: "duplicate-key",
    severity,
    message: repeatedKey(table.string(repeat)),
    range: table.range(repeat),
    pointer,
    related: [{ message: "The key is first used here", range: table.range(first) }],
  };
}

export function repeatedKey(key: string): string {
  return `Found the key ${quoted(key)} again, expected each key once in an object`;
}
