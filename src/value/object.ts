import { compareTexts } from "./decimal.js";
import { BuiltEntry, type JsonEntry } from "./entry.js";
import { EntryMap } from "./entry-map.js";
import { checkIndex, duplicateKey } from "./faults.js";
import type { JsonValue } from "./json-value.js";
import { JsonNode } from "./node.js";
import type { Tree } from "./tree.js";

/**
 * An ordered multimap: it keeps every entry, in order, duplicates included.
 * A method that adds a value takes a `JsonValue`, or anything that `fromJS` takes. One that throws has changed nothing.
 */
export class JsonObject extends JsonNode implements Iterable<JsonEntry> {
  readonly kind = "object";
  /** @internal Made at the first search or change, and from then on the owner of the entries. */
  private keyed: EntryMap | undefined = undefined;

  /** @internal */
  constructor(
    /** @internal */ readonly tree: Tree | undefined,
    /** @internal */ readonly record: number,
    /** @internal The first entries, once they have been read. */ public list: JsonEntry[] | undefined,
  ) {
    super();
  }

  /** The entries, in order. Change them only through this object's methods. */
  get entries(): readonly JsonEntry[] {
    if (this.keyed !== undefined) return this.keyed.entries;
    this.list ??= (this.tree as Tree).readEntries(this.record);
    return this.list;
  }

  /** The number of entries. */
  get size(): number {
    return this.keyed?.size ?? this.entries.length;
  }

  [Symbol.iterator](): IterableIterator<JsonEntry> {
    return this.entries.values();
  }

  /** The key of each entry, in order. */
  keys(): string[] {
    return this.entries.map((entry) => entry.key);
  }

  /** The value of each entry, in order. */
  values(): JsonValue[] {
    return this.entries.map((entry) => entry.value);
  }

  has(key: string): boolean {
    return this.map.slotsOf(key).length > 0;
  }

  /** The last value of a key, as `JSON.parse` would keep. */
  get(key: string): JsonValue | undefined {
    return this.getEntry(key)?.value;
  }

  /** Every value of a key, in order. */
  getAll(key: string): JsonValue[] {
    return this.getEntries(key).map((entry) => entry.value);
  }

  /**
   * The only value of a key, or `undefined` if it has none.
   *
   * @throws {JsonDataError} `duplicate-key`, naming both places.
   */
  getUnique(key: string): JsonValue | undefined {
    const [first, repeat] = this.getEntries(key);
    if (repeat !== undefined) throw duplicateKey(first, repeat);
    return first?.value;
  }

  /** The last entry of a key. */
  getEntry(key: string): JsonEntry | undefined {
    const slot = this.map.slotsOf(key).at(-1);
    return slot === undefined ? undefined : this.map.at(slot);
  }

  /** Every entry of a key, in order. */
  getEntries(key: string): JsonEntry[] {
    return this.map.slotsOf(key).map((slot) => this.map.at(slot));
  }

  /** Where a key is in `entries`. */
  indexesOf(key: string): number[] {
    return this.map.indexesOf(key);
  }

  /** Each key that occurs more than once, with all its entries, in the order that the keys first occur. */
  duplicates(): Map<string, JsonEntry[]> {
    const found = new Map<string, JsonEntry[]>();
    for (const { key } of this.entries) {
      if (!found.has(key) && this.map.slotsOf(key).length > 1) found.set(key, this.getEntries(key));
    }
    return found;
  }

  /** Adds an entry at the end, even if the key is there already. */
  append(key: string, value: unknown): this {
    const entry = new BuiltEntry(key, this.adoptAt(key, value));
    this.change().append(entry);
    return this;
  }

  /** Adds an entry at the start, even if the key is there already. */
  prepend(key: string, value: unknown): this {
    const entry = new BuiltEntry(key, this.adoptAt(key, value));
    this.change().splice(0, 0, entry);
    return this;
  }

  /** Replaces the key's first value in place and removes its other entries. A new key goes at the end. */
  set(key: string, value: unknown): this {
    const node = this.adoptAt(key, value);
    const map = this.change();
    const slots = map.slotsOf(key);
    if (slots.length === 0) map.append(new BuiltEntry(key, node));
    else map.replace(slots, new BuiltEntry(key, node, map.at(slots[0])));
    return this;
  }

  /** The last value of a key. If it has none, `value` is appended and returned. */
  getOrInsert(key: string, value: unknown): JsonValue {
    return this.get(key) ?? (this.append(key, value).get(key) as JsonValue);
  }

  /** Removes every entry of a key, and returns them. */
  remove(key: string): JsonEntry[] {
    const removed = this.getEntries(key);
    if (removed.length > 0) this.change().remove(key, this.map.slotsOf(key));
    return removed;
  }

  /**
   * Removes the entry at an index, and returns it.
   *
   * @throws {JsonDataError} `no-such-index`.
   */
  removeAt(index: number): JsonEntry {
    checkIndex(this, index, this.size - 1);
    return this.change().splice(index, 1)[0];
  }

  /** Sorts this object's own entries, by UTF-16 units unless `order` is given. Equal keys stay in their order. */
  sortKeys(order: (a: string, b: string) => number = compareTexts): this {
    const sorted = this.entries.toSorted((a, b) => order(a.key, b.key));
    this.change().reset(sorted);
    return this;
  }

  /** @internal A value as a node that this object may hold. */
  adopt(value: unknown): JsonValue {
    return (this.tree as Tree).adopt(this, value);
  }

  /** @internal */
  private adoptAt(key: string, value: unknown): JsonValue {
    if (typeof key !== "string") throw new TypeError(`Expected a string as a key, found ${typeof key}`);
    return this.adopt(value);
  }

  /** @internal */
  private get map(): EntryMap {
    this.keyed ??= new EntryMap(this.entries as JsonEntry[]);
    return this.keyed;
  }

  /** @internal The entries, about to be changed. */
  private change(): EntryMap {
    if (this.tree !== undefined) this.tree.changed = true;
    return this.map;
  }
}
