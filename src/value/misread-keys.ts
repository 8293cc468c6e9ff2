// The `JSON.parse` of Node 24 compares a key's spelling, cut to the length of its value, with the keys that it has met
// in the same place before. So once it has read `{"x":1,"\\":2}`, it reads `{"x":1,"\n":2}` as that too.
// See https://github.com/nodejs/node/issues/63785.
import { Flag, Kind, type Table } from "../codemap/index.js";
import { SlotCursor } from "./host-slots.js";

/** Whether `value`, which `JSON.parse` made from the record `root`, has a key that such a mistake would give it. */
export function mayHaveMisreadKey(table: Table, root: number, value: unknown): boolean {
  if ((table.rareFlags & Flag.Escaped) === 0) return false;
  const cursor = new SlotCursor(table, root, { "": value });
  for (let record = root, end = table.next(root); record < end; record++) {
    if ((table.tag(record) & Flag.Escaped) === 0 || table.kind(record) !== Kind.Key) continue;
    cursor.moveTo(record + 1);
    const misread = table.raw(record).slice(1, 1 + table.string(record).length);
    if (cursor.holder !== undefined && Object.hasOwn(cursor.holder, misread)) return true;
  }
  return false;
}
