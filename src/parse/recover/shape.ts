// Without indentation, the clue to a bracket's place is that a document repeats itself: an array's items are alike,
// and keys come in the same order each time.
import { Kind, type Table } from "../../codemap/index.js";
import type { Fault } from "./fault.js";
import { endsLine } from "./layout.js";
import { extraBracket, missingCloser, missingOpener } from "./wording.js";

/** Ranks are told apart up to here. */
const HIGHEST_RANK = 8;

/** Faults that could stand in for one where the brackets did not add up, earliest first. */
export function shapeSuspects(table: Table, fault: Fault): Fault[] {
  const suspects: Fault[] = [];
  const order = new KeyOrder(table);
  // The cause is in the container that the fault closes, or the text is as likely to be right as it is mended.
  const from = fault.imbalance === "opener" ? (fault.opener as number) : 0;
  for (let record = 0; record < table.count && table.start(record) <= fault.start; record++) {
    const kind = table.kind(record);
    if (kind < Kind.Array || table.start(record) < from || endsLine(table.source.text as string, table.start(record)))
      continue;
    const suspect = kind === Kind.Array ? oddItem(table, record, fault) : oddKey(table, record, fault, order);
    if (suspect !== undefined && suspect.start <= fault.end) suspects.push(suspect);
  }
  return suspects.sort((a, b) => a.start - b.start);
}

/** How many arrays deep a value's first scalar or object is; or -1 if an empty array hides that. */
function rankOf(table: Table, record: number): number {
  let rank = 0;
  for (; rank < HIGHEST_RANK && table.kind(record + rank) === Kind.Array; rank++) {
    if (table.next(record + rank) === record + rank + 1) return -1;
  }
  return rank;
}

/** The first item of an array that is nested more or less deeply than the one before it. */
function oddItem(table: Table, array: number, { imbalance }: Fault): Fault | undefined {
  const text = table.source.text as string;
  const end = table.next(array);
  for (let previous = array + 1; previous < end && table.next(previous) < end; previous = table.next(previous)) {
    const item = table.next(previous);
    const [before, rank] = [rankOf(table, previous), rankOf(table, item)];
    if (before < 0 || rank < 0 || Math.abs(rank - before) !== 1) continue;

    if (imbalance === "closer") {
      if (rank > before) return missingOpener(table.start(array + 1), "[");
      // Bare values lack their bracket; arrays were shut out of the one before.
      return rank === 0 ? missingOpener(table.start(item), "[") : extraBracket(text, table.end(previous) - 1);
    }
    if (rank > before) {
      const isDoubled = before > 0 && text[table.start(item) + 1] === "[" && table.end(item) >= table.end(array) - 1;
      return isDoubled
        ? extraBracket(text, table.start(item))
        : missingCloser(table.source, { start: table.start(array), isObject: false }, table.end(previous));
    }
  }
  return undefined;
}

/** The first key of an object that the rest of the document has at another level. */
function oddKey(table: Table, object: number, { imbalance }: Fault, order: KeyOrder): Fault | undefined {
  const end = table.next(object);
  const owner = object > 0 && table.kind(object - 1) === Kind.Key ? object - 1 : -1;
  for (
    let previous = object + 1;
    previous < end && table.next(previous + 1) < end;
    previous = table.next(previous + 1)
  ) {
    const key = table.next(previous + 1);
    if (order.count(previous, key) > 1) continue;
    const value = previous + 1;
    if (imbalance === "opener") {
      // The key follows the object's own elsewhere, or its value is built like the object.
      const isSibling = owner >= 0 && (order.count(owner, key) > 0 || startAlike(table, object, key + 1));
      if (isSibling)
        return missingCloser(table.source, { start: table.start(object), isObject: true }, table.end(value));
    } else if (table.kind(value) === Kind.Object) {
      const last = lastKey(table, value);
      const isChild = last >= 0 && (order.count(last, key) > 0 || startAlike(table, last + 1, key + 1));
      if (isChild) return extraBracket(table.source.text as string, table.end(value) - 1);
    }
  }
  return undefined;
}

function lastKey(table: Table, object: number): number {
  let last = -1;
  for (let key = object + 1; key < table.next(object); key = table.next(key + 1)) last = key;
  return last;
}

/** Whether two values are objects with the same first key. */
function startAlike(table: Table, one: number, other: number): boolean {
  const hasKey = (record: number): boolean => table.kind(record) === Kind.Object && table.next(record) > record + 1;
  return hasKey(one) && hasKey(other) && table.raw(one + 1) === table.raw(other + 1);
}

/** How often each key comes straight after another in an object. It counts hashes, which is near enough for a clue. */
class KeyOrder {
  private counts: Map<number, number> | undefined;

  constructor(private readonly table: Table) {}

  count(key: number, next: number): number {
    this.counts ??= this.countAll();
    return this.counts.get(pairHash(this.hash(key), this.hash(next))) ?? 0;
  }

  private countAll(): Map<number, number> {
    const { table } = this;
    const counts = new Map<number, number>();
    for (let object = 0; object < table.count; object++) {
      if (table.kind(object) !== Kind.Object) continue;
      let previous: number | undefined;
      for (let key = object + 1, end = table.next(object); key < end; key = table.next(key + 1)) {
        const hash = this.hash(key);
        if (previous !== undefined) {
          const pair = pairHash(previous, hash);
          counts.set(pair, (counts.get(pair) ?? 0) + 1);
        }
        previous = hash;
      }
    }
    return counts;
  }

  private hash(key: number): number {
    const text = this.table.source.text as string;
    let hash = 0;
    for (let at = this.table.start(key), end = this.table.end(key); at < end; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    }
    return hash;
  }
}

/** 23 bits, so that a `Map` can hold every one. */
function pairHash(first: number, second: number): number {
  return Math.imul(Math.imul(first, 31) ^ second, 0x9e3779b1) >>> 9;
}
