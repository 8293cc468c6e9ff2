import { compareTexts } from "./decimal.js";
import { BuiltEntry } from "./entry.js";
import { EntryMap } from "./entry-map.js";
import { checkIndex, duplicateKey } from "./errors.js";
import type { JsonEntry, JsonObject, JsonValue, NodeTree } from "./json-value.js";
import { JsonNode } from "./node.js";

export class ObjectNode extends JsonNode implements JsonObject {
  readonly kind = "object";
  /** Made at the first search or change, and from then on the owner of the entries. */
  private keyed: EntryMap | undefined = undefined;

  constructor(
    readonly tree: NodeTree | undefined,
    readonly record: number,
    /** The first entries, once they have been read. */ public list: JsonEntry[] | undefined,
  ) {
    super();
  }

  get entries(): readonly JsonEntry[] {
    if (this.keyed !== undefined) return this.keyed.entries;
    this.list ??= (this.tree as NodeTree).readEntries(this.record);
    return this.list;
  }

  get size(): number {
    return this.keyed?.size ?? this.entries.length;
  }

  [Symbol.iterator](): IterableIterator<JsonEntry> {
    return this.entries.values();
  }

  keys(): string[] {
    return this.entries.map((entry) => entry.key);
  }

  values(): JsonValue[] {
    return this.entries.map((entry) => entry.value);
  }

  has(key: string): boolean {
    return this.map.slotsOf(key).length > 0;
  }

  get(key: string): JsonValue | undefined {
    return this.getEntry(key)?.value;
  }

  getAll(key: string): JsonValue[] {
    return this.getEntries(key).map((entry) => entry.value);
  }

  getUnique(key: string): JsonValue | undefined {
    const [first, repeat] = this.getEntries(key);
    if (repeat !== undefined) throw duplicateKey(first, repeat);
    return first?.value;
  }

  getEntry(key: string): JsonEntry | undefined {
    const slot = this.map.slotsOf(key).at(-1);
    return slot === undefined ? undefined : this.map.at(slot);
  }

  getEntries(key: string): JsonEntry[] {
    return this.map.slotsOf(key).map((slot) => this.map.at(slot));
  }

  indexesOf(key: string): number[] {
    return this.map.indexesOf(key);
  }

  duplicates(): Map<string, JsonEntry[]> {
    const found = new Map<string, JsonEntry[]>();
    for (const { key } of this.entries) {
      if (!found.has(key) && this.map.slotsOf(key).length > 1) found.set(key, this.getEntries(key));
    }
    return found;
  }

  append(key: string, value: unknown): this {
    const entry = new BuiltEntry(key, this.adoptAt(key, value));
    this.change().append(entry);
    return this;
  }

  prepend(key: string, value: unknown): this {
    const entry = new BuiltEntry(key, this.adoptAt(key, value));
    this.change().splice(0, 0, entry);
    return this;
  }

  set(key: string, value: unknown): this {
    const node = this.adoptAt(key, value);
    const map = this.change();
    const slots = map.slotsOf(key);
    if (slots.length === 0) map.append(new BuiltEntry(key, node));
    else map.replace(slots, new BuiltEntry(key, node, map.at(slots[0])));
    return this;
  }

  getOrInsert(key: string, value: unknown): JsonValue {
    return this.get(key) ?? (this.append(key, value).get(key) as JsonValue);
  }

  remove(key: string): JsonEntry[] {
    const removed = this.getEntries(key);
    if (removed.length > 0) this.change().remove(key, this.map.slotsOf(key));
    return removed;
  }

  removeAt(index: number): JsonEntry {
    checkIndex(this, index, this.size - 1);
    return this.change().splice(index, 1)[0];
  }

  sortKeys(order: (a: string, b: string) => number = compareTexts): this {
    const sorted = this.entries.toSorted((a, b) => order(a.key, b.key));
    this.change().reset(sorted);
    return this;
  }

  /** Converts what a caller adds, and checks that it makes no cycle. */
  adopt(value: unknown): JsonValue {
    return (this.tree as NodeTree).adopt(this, value);
  }

  private adoptAt(key: string, value: unknown): JsonValue {
    if (typeof key !== "string") throw new TypeError(`Expected a string as a key, found ${typeof key}`);
    return this.adopt(value);
  }

  private get map(): EntryMap {
    this.keyed ??= new EntryMap(this.entries as JsonEntry[]);
    return this.keyed;
  }

  /** The entries, about to be changed. */
  private change(): EntryMap {
    if (this.tree !== undefined) this.tree.changed = true;
    return this.map;
  }
}
