import { KeyMap } from "../source/index.js";
import type { JsonEntry } from "./json-value.js";

/** A list this short is searched from end to end. */
const WIDE = 16;
/** A longer one gets a hash index, but only after this many searches: inserting or sorting discards the index. */
const SEARCHES_BEFORE_INDEX = 4;

/**
 * An ordered multimap. Searching, appending, replacing and removing by key take constant time on average.
 * A slot is a place in `list`. A removed entry keeps its slot until someone asks for `entries`, which is when slots
 * become indexes again.
 */
export class EntryMap {
  private index: KeyMap<number | number[]> | undefined = undefined;
  private removed: Set<number> | undefined = undefined;
  private searches = 0;

  constructor(private list: JsonEntry[]) {}

  get size(): number {
    return this.list.length - (this.removed?.size ?? 0);
  }

  get entries(): readonly JsonEntry[] {
    const { removed } = this;
    if (removed !== undefined) this.reset(this.list.filter((_, slot) => !removed.has(slot)));
    return this.list;
  }

  at(slot: number): JsonEntry {
    return this.list[slot];
  }

  /** The slots of a key, in order. */
  slotsOf(key: string): readonly number[] {
    const { list } = this;
    if (this.index === undefined && list.length > WIDE && ++this.searches > SEARCHES_BEFORE_INDEX) {
      this.index = new KeyMap();
      for (let slot = 0; slot < list.length; slot++) if (!this.removed?.has(slot)) this.addToIndex(slot);
    }
    if (this.index !== undefined) {
      const found = this.index.get(key) ?? [];
      return typeof found === "number" ? [found] : found;
    }
    const slots: number[] = [];
    for (let slot = 0; slot < list.length; slot++) {
      if (list[slot].key === key && !this.removed?.has(slot)) slots.push(slot);
    }
    return slots;
  }

  /** The indexes in `entries` of a key. */
  indexesOf(key: string): number[] {
    return this.entries.length === 0 ? [] : [...this.slotsOf(key)];
  }

  append(entry: JsonEntry): void {
    this.addToIndex(this.list.push(entry) - 1);
  }

  /** Removes `count` entries at an index in `entries`, and puts `added` there. */
  splice(index: number, count: number, ...added: JsonEntry[]): JsonEntry[] {
    const list = this.entries as JsonEntry[];
    this.reset(list);
    return list.splice(index, count, ...added);
  }

  /** Puts an entry in the first of its key's slots, and empties the rest. */
  replace(slots: readonly number[], entry: JsonEntry): void {
    this.list[slots[0]] = entry;
    if (slots.length === 1) return;
    this.remove(entry.key, slots.slice(1));
    this.addToIndex(slots[0]);
  }

  /** Empties some slots, and forgets their key. */
  remove(key: string, slots: readonly number[]): void {
    this.removed ??= new Set();
    for (const slot of slots) this.removed.add(slot);
    this.index?.delete(key);
    if (this.removed.size > this.size) this.reset(this.entries as JsonEntry[]);
  }

  reset(list: JsonEntry[]): void {
    this.list = list;
    this.index = undefined;
    this.removed = undefined;
    this.searches = 0;
  }

  private addToIndex(slot: number): void {
    if (this.index === undefined) return;
    const { key } = this.list[slot];
    const known = this.index.get(key);
    if (typeof known === "object") known.push(slot);
    else this.index.set(key, known === undefined ? slot : [known, slot]);
  }
}
