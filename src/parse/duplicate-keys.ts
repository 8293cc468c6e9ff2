import { Flag, Kind, Layout, sizeOf, type Table } from "../codemap/index.js";
import { KeyMap, unitAt } from "../source/index.js";

/** Up to this many keys, even a hash that collides on all of them is cheap. */
const FEW_KEYS = 64;

/** Each key that repeats an earlier one of its object, with the first: pairs of records, in document order. */
export function findDuplicateKeys(table: Table): [repeat: number, first: number][] {
  const { words, count } = table;
  const found: [number, number][] = [];
  const seen = new Int32Array(256);
  for (let record = 0; record < count; record++) {
    const tag = words[record * Layout.Words + Layout.Tag];
    if ((tag & Layout.KindMask) !== Kind.Object || sizeOf(tag) <= 3) continue;
    if (!hasDistinctKeys(table, record, seen)) collectRepeats(table, record, found);
  }
  return found.sort((a, b) => a[0] - b[0]);
}

/**
 * A quick proof that a small object's keys differ, from their lengths and a few of their units; false if it finds none.
 * `seen` is a hash table of pairs: the object that filled the slot, so that none needs clearing, and a key record.
 */
function hasDistinctKeys(table: Table, object: number, seen: Int32Array): boolean {
  const { words } = table;
  const { text } = table.source;
  const end = table.next(object);
  let keys = 0;
  for (let key = object + 1; key < end; key = table.next(key + 1)) {
    if (++keys > FEW_KEYS || (table.tag(key) & Flag.NeedsDecoding) !== 0 || table.replacesSurrogates) return false;
    const start = words[key * Layout.Words + Layout.Start];
    const length = words[key * Layout.Words + Layout.End] - start;
    const sample =
      unitAt(text, start + 1) ^ (unitAt(text, start + (length >> 1)) << 7) ^ (unitAt(text, start + length - 2) << 14);
    let slot = (Math.imul(sample ^ (length << 21), 0x9e3779b1) >>> 25) * 2;
    for (; seen[slot] === object + 1; slot = (slot + 2) & 0xff) {
      if (isSameText(table, seen[slot + 1], start, length)) return false;
    }
    seen[slot] = object + 1;
    seen[slot + 1] = key;
  }
  return true;
}

function isSameText(table: Table, record: number, start: number, length: number): boolean {
  const other = table.start(record);
  if (table.end(record) - other !== length) return false;
  const { text } = table.source;
  for (let at = length - 2; at > 0; at--) if (unitAt(text, start + at) !== unitAt(text, other + at)) return false;
  return true;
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
