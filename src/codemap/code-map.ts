import { lastWhere } from "../source/index.js";
import type { Navigator } from "./navigator.js";
import { Kind } from "./record.js";
import type { Table } from "./table.js";

/** The kinds of JSON value. */
export type ValueKind = "null" | "boolean" | "number" | "string" | "array" | "object";

/** A value, an object's entry, or an entry's key. */
export interface Fragment {
  /** A value's kind, or `"entry"` or `"key"`. */
  readonly kind: ValueKind | "entry" | "key";
  /** The offset of its first character. */
  readonly start: number;
  /** The offset after its last character. */
  readonly end: number;
  /** The fragments in its subtree, itself included. The next sibling is at `index + volume`. */
  readonly volume: number;
}

/** By a record's `Kind`. A key's value is a string, and a `Close` record has none. */
export const VALUE_KINDS = ["null", "boolean", "number", "string", "string", "null", "array", "object"] as const;

/** A running count of keys is kept for every block of this many records. */
const BLOCK = 16;

/** Every fragment of a document, in pre-order. */
export class CodeMap implements Iterable<Fragment> {
  private keyCounts: Int32Array | undefined;

  /** @internal */
  constructor(
    /** @internal */ private readonly table: Table,
    /** @internal */ private readonly navigator: Navigator,
  ) {}

  /** The number of fragments. */
  get length(): number {
    return this.firstIndex(this.table.count);
  }

  /** The fragment at an index. A negative one counts from the end. */
  at(index: number): Fragment | undefined {
    const wanted = index < 0 ? index + this.length : index;
    const record = this.recordOf(wanted);
    if (record < 0) return undefined;
    return wanted === this.indexOf(record) ? this.fragment(record) : this.entry(record);
  }

  /** The index of the innermost fragment around an offset. There is none outside the root. */
  indexAt(offset: number): number | undefined {
    const local = offset - this.table.source.origin.offset;
    const record = this.navigator.recordAt(local);
    if (record < 0) return undefined;
    return local < this.table.end(record) ? this.indexOf(record) : this.firstIndex(record);
  }

  /** The index of a fragment's parent: an entry for a key or a member's value. The root has none. */
  parent(index: number): number | undefined {
    const record = this.recordOf(index);
    if (record <= 0) return undefined;
    if (index > this.firstIndex(record)) return index - 1;
    if (this.table.kind(record - 1) === Kind.Key) return index - 2;
    return this.indexOf(this.navigator.parentOf(record));
  }

  /** The indexes of a fragment's children: an array's items, an object's entries, an entry's key and value. */
  children(index: number): number[] {
    const record = this.recordOf(index);
    if (record < 0) return [];
    if (index < this.indexOf(record)) return [index + 1, index + 2];
    return this.navigator.children(record).map((child) => this.firstIndex(child));
  }

  /** The pointer of a fragment. An entry and its key have their value's. */
  pointer(index: number): string | undefined {
    const record = this.recordOf(index);
    return record < 0 ? undefined : this.navigator.pointerOf(record);
  }

  /** Every fragment, in the order of their indexes. */
  *[Symbol.iterator](): IterableIterator<Fragment> {
    for (let record = 0; record < this.table.count; record++) {
      if (this.table.kind(record) === Kind.Key) yield this.entry(record);
      yield this.fragment(record);
    }
  }

  private fragment(record: number): Fragment {
    const { table } = this;
    const kind = table.kind(record);
    const volume = kind < Kind.Array ? 1 : this.firstIndex(table.next(record)) - this.firstIndex(record);
    return { kind: kind === Kind.Key ? "key" : VALUE_KINDS[kind], ...table.span(record), volume };
  }

  private entry(key: number): Fragment {
    const { end, volume } = this.fragment(key + 1);
    return { kind: "entry", start: this.table.source.origin.offset + this.table.start(key), end, volume: volume + 2 };
  }

  /** The index of a record's own fragment. */
  private indexOf(record: number): number {
    return this.firstIndex(record + 1) - 1;
  }

  /** The index of a record's first fragment. A key makes two, its entry and then itself. */
  private firstIndex(record: number): number {
    this.keyCounts ??= countKeys(this.table);
    let keys = this.keyCounts[Math.floor(record / BLOCK)];
    for (let before = record - (record % BLOCK); before < record; before++) {
      if (this.table.kind(before) === Kind.Key) keys++;
    }
    return record + keys;
  }

  /** The record behind a fragment, or -1. */
  private recordOf(index: number): number {
    if (!Number.isInteger(index) || index < 0 || index >= this.length) return -1;
    const keyCounts = this.keyCounts as Int32Array;
    const block = lastWhere(keyCounts.length, (at) => at * BLOCK + keyCounts[at] <= index);
    let remaining = index - block * BLOCK - keyCounts[block];
    for (let record = block * BLOCK; ; record++) {
      remaining -= this.table.kind(record) === Kind.Key ? 2 : 1;
      if (remaining < 0) return record;
    }
  }
}

function countKeys(table: Table): Int32Array {
  const counts = new Int32Array(Math.floor(table.count / BLOCK) + 1);
  for (let record = 0, keys = 0; record < table.count; record++) {
    if (table.kind(record) === Kind.Key) keys++;
    if ((record + 1) % BLOCK === 0) counts[(record + 1) / BLOCK] = keys;
  }
  return counts;
}
