import { checkIndex } from "./errors.js";
import type { JsonArray, JsonValue, NodeTree } from "./json-value.js";
import { JsonNode } from "./node.js";

export class ArrayNode extends JsonNode implements JsonArray {
  readonly kind = "array";

  constructor(
    readonly tree: NodeTree | undefined,
    readonly record: number,
    /** The items, once they have been read. */ public list: JsonValue[] | undefined,
  ) {
    super();
  }

  get items(): readonly JsonValue[] {
    this.list ??= (this.tree as NodeTree).readItems(this.record);
    return this.list;
  }

  get length(): number {
    return this.items.length;
  }

  [Symbol.iterator](): IterableIterator<JsonValue> {
    return this.items.values();
  }

  at(index: number): JsonValue | undefined {
    return this.items.at(index);
  }

  set(index: number, value: unknown): this {
    const node = this.adopt(value);
    checkIndex(this, index, this.length - 1);
    this.change()[index] = node;
    return this;
  }

  insert(index: number, value: unknown): this {
    checkIndex(this, index, this.length);
    this.splice(index, 0, value);
    return this;
  }

  removeAt(index: number): JsonValue {
    checkIndex(this, index, this.length - 1);
    return this.change().splice(index, 1)[0];
  }

  push(...values: unknown[]): number {
    for (const node of values.map((value) => this.adopt(value))) this.change().push(node);
    return this.length;
  }

  pop(): JsonValue | undefined {
    return this.length === 0 ? undefined : this.change().pop();
  }

  unshift(...values: unknown[]): number {
    this.replace(0, 0, values);
    return this.length;
  }

  shift(): JsonValue | undefined {
    return this.length === 0 ? undefined : this.change().shift();
  }

  splice(start: number, count: number = Infinity, ...values: unknown[]): JsonValue[] {
    return this.replace(start, count, values);
  }

  sort(order: (a: JsonValue, b: JsonValue) => number): this {
    if (typeof order !== "function") throw new TypeError("Expected a function that orders two values, such as compare");
    const sorted = this.items.toSorted(order);
    this.change();
    this.list = sorted;
    return this;
  }

  reverse(): this {
    this.change().reverse();
    return this;
  }

  /** Converts what a caller adds, and checks that it makes no cycle. */
  adopt(value: unknown): JsonValue {
    return (this.tree as NodeTree).adopt(this, value);
  }

  private replace(start: number, count: number, values: readonly unknown[]): JsonValue[] {
    const nodes = values.map((value) => this.adopt(value));
    const list = this.change();
    if (nodes.length <= 1) return nodes.length === 0 ? list.splice(start, count) : list.splice(start, count, nodes[0]);
    const tail = list.splice(start);
    const removed = tail.splice(0, count);
    for (const node of nodes.concat(tail)) list.push(node);
    return removed;
  }

  /** The items, about to be changed. */
  private change(): JsonValue[] {
    if (this.tree !== undefined) this.tree.changed = true;
    return this.items as JsonValue[];
  }
}
