// Without indentation, the clue to a bracket's place is that a document repeats itself: an array's items are alike,
// keys come in the same order each time, and no object has a key twice.
import { Kind, type Table } from "../../codemap/index.js";
import { Penalty } from "./costs.js";
import { indentOf } from "./layout.js";

/** Arrays are told apart by how deeply they nest, up to here. */
const DEEPEST_RANK = 8;

/** Says how much a member is like its neighbours. Keys are compared by hash, which is near enough for a clue. */
export class Likeness {
  /** How often each key comes straight after another, by the hash of the pair. */
  private pairs: Map<number, number> | undefined;
  /** For some objects, the first record of each key. */
  private readonly firstKeys = new Map<number, Map<number, number>>();
  private readonly previousItems = new Map<number, Map<number, number>>();

  constructor(private readonly table: Table) {}

  /** How odd it would be for an item or key to come straight after `previous` in a container. */
  penalty(member: number, previous: number, container: number): number {
    const { table } = this;
    if (table.kind(container) === Kind.Array) return unlike(this.rank(member), this.rank(previous));
    const hash = this.hash(member);
    const first = this.keysOf(container).get(hash) ?? member;
    if (first !== member) return Penalty.Implausible;
    // Indentation is the better clue, where there is any.
    if (indentOf(table.source.text as string, table.start(member))) return 0;
    // A pair that stands so in the mended text has counted itself.
    const own = table.next(previous + 1) === member && member < table.next(container) && previous > container ? 1 : 0;
    this.pairs ??= this.countPairs();
    const isUsual = (this.pairs.get(pairHash(this.hash(previous), hash)) ?? 0) > own;
    return (isUsual ? 0 : Penalty.Unusual) + (this.startAlike(previous + 1, member + 1) ? 0 : Penalty.Slight);
  }

  /** How odd it would be for an array that starts with `item` to stand next to `neighbour`. */
  ifWrapped(item: number, neighbour: number): number {
    const rank = this.rank(item);
    return unlike(rank === undefined ? undefined : rank + 2, this.rank(neighbour));
  }

  /** The item before another in an array. */
  itemBefore(array: number, item: number): number | undefined {
    const { table } = this;
    let previous = this.previousItems.get(array);
    if (previous === undefined) {
      previous = new Map();
      for (let at = array + 1; at < table.next(array); at = table.next(at)) previous.set(table.next(at), at);
      this.previousItems.set(array, previous);
    }
    return previous.get(item);
  }

  /** Twice the number of arrays around a value's first scalar or object, plus 1 for an object. An empty array hides it. */
  private rank(record: number): number | undefined {
    const { table } = this;
    let depth = 0;
    for (; depth < DEEPEST_RANK && table.kind(record + depth) === Kind.Array; depth++) {
      if (table.next(record + depth) === record + depth + 1) return undefined;
    }
    return 2 * depth + (table.kind(record + depth) === Kind.Object ? 1 : 0);
  }

  /** Whether two values are objects with the same first key. */
  private startAlike(one: number, other: number): boolean {
    const { table } = this;
    const hasKey = (record: number): boolean => table.kind(record) === Kind.Object && table.next(record) > record + 1;
    return hasKey(one) && hasKey(other) && this.hash(one + 1) === this.hash(other + 1);
  }

  private keysOf(object: number): Map<number, number> {
    const { table } = this;
    let keys = this.firstKeys.get(object);
    if (keys === undefined) {
      keys = new Map();
      for (
        let key = object + 1, end = table.next(object);
        key < end && keys.size < 0x100000;
        key = table.next(key + 1)
      ) {
        const hash = this.hash(key);
        if (!keys.has(hash)) keys.set(hash, key);
      }
      this.firstKeys.set(object, keys);
    }
    return keys;
  }

  private countPairs(): Map<number, number> {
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

function unlike(rank: number | undefined, other: number | undefined): number {
  return rank === undefined || other === undefined || rank === other ? 0 : Penalty.Unlike;
}

/** 23 bits, so that a `Map` can hold every one. */
function pairHash(first: number, second: number): number {
  return Math.imul(Math.imul(first, 31) ^ second, 0x9e3779b1) >>> 9;
}
