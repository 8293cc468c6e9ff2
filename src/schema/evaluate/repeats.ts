// `uniqueItems` in linear time. Each value is hashed once, however many arrays it lies in.
import { Flag, Kind, type Table } from "../../codemap/index.js";
import { unitAt } from "../../source/index.js";
import { mix, mixText, normalizedNumber, type Tree } from "../../value/index.js";
import { isSameValue } from "../compile/equality.js";

/** Up to this many plain strings, comparing each pair is quicker than hashing. */
const FEW_ITEMS = 8;

export class RepeatFinder {
  /** By record; 0 where there is none yet. */
  private hashes: Int32Array | undefined = undefined;
  /** A document cannot be made to collide on a seed that it does not know. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  constructor(
    private readonly tree: Tree,
    private readonly isShadowed: (key: number) => boolean,
  ) {}

  /** The first item that equals an earlier one, and that one. */
  find(array: number, isSkipped: (item: number) => boolean): [repeat: number, first: number] | undefined {
    const { table } = this.tree;
    const end = table.next(array);
    if (end - array <= FEW_ITEMS + 1 && areDistinctStrings(table, array + 1, end)) return undefined;
    const count = table.countChildren(array);
    if (count < 2) return undefined;
    const shift = Math.clz32(count * 2);
    const slots = new Int32Array(2 ** (32 - shift));
    for (let item = array + 1; item < end; item = table.next(item)) {
      if (isSkipped(item)) continue;
      const hash = this.hashOf(item);
      let slot = hash >>> shift;
      for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
        const other = slots[slot];
        if (this.hashOf(other) === hash && isSameValue(this.tree.node(other), this.tree.node(item)))
          return [item, other];
      }
      slots[slot] = item;
    }
    return undefined;
  }

  private hashOf(value: number): number {
    const { table } = this.tree;
    this.hashes ??= new Int32Array(table.count);
    const { hashes } = this;
    if (hashes[value] !== 0) return hashes[value];
    // A container's members come after it, so they are hashed from the last to the first.
    const pending: number[] = [];
    for (let record = value, end = table.next(value); record < end; ) {
      if (hashes[record] !== 0) record = table.next(record);
      else pending.push(record++);
    }
    for (let at = pending.length - 1; at >= 0; at--) hashes[pending[at]] = this.compute(pending[at], hashes) | 1;
    return hashes[value];
  }

  private compute(record: number, hashes: Int32Array): number {
    const { table } = this.tree;
    const kind = table.kind(record);
    const end = table.next(record);
    let hash = mix(this.seed, kind);
    switch (kind) {
      case Kind.Array:
        for (let item = record + 1; item < end; item = table.next(item)) hash = mix(hash, hashes[item]);
        return hash;
      case Kind.Object:
        // A sum does not depend on the order of the entries.
        for (let key = record + 1; key < end; key = table.next(key + 1)) {
          if (!this.isShadowed(key)) hash = (hash + mix(hashes[key], hashes[key + 1])) | 0;
        }
        return mix(hash, kind);
      case Kind.Number:
        return mixText(hash, normalizedNumber(table.token(record)));
      case Kind.String:
      case Kind.Key:
        return mixText(hash, table.string(record));
      default:
        return mix(hash, table.tag(record) & Flag.True);
    }
  }
}

/** A quick proof that some records are different strings; false if it finds none. */
function areDistinctStrings(table: Table, first: number, end: number): boolean {
  const { text } = table.source;
  for (let item = first; item < end; item++) {
    if (table.kind(item) !== Kind.String || table.tag(item) & Flag.NeedsDecoding || table.replacesSurrogates)
      return false;
    const start = table.start(item);
    const length = table.end(item) - start;
    for (let other = first; other < item; other++) {
      const otherStart = table.start(other);
      if (table.end(other) - otherStart !== length) continue;
      let same = 1;
      while (same < length && unitAt(text, start + same) === unitAt(text, otherStart + same)) same++;
      if (same === length) return false;
    }
  }
  return true;
}
