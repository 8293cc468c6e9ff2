import { checkIndex } from "./faults.js";
import type { JsonValue } from "./json-value.js";
import { JsonNode } from "./node.js";
import type { Tree } from "./tree.js";

/**
 * An array. Methods that share a name with JavaScript's behave as those do.
 * A method that adds a value takes a `JsonValue`, or anything that `fromJS` takes. One that throws has changed nothing.
 */
export class JsonArray extends JsonNode implements Iterable<JsonValue> {
  readonly kind = "array";

  /** @internal */
  constructor(
    /** @internal */ readonly tree: Tree | undefined,
    /** @internal */ readonly record: number,
    /** @internal The items, once they have been read. */ public list: JsonValue[] | undefined,
  ) {
    super();
  }

  /** The items, in order. Change them only through this array's methods. */
  get items(): readonly JsonValue[] {
    this.list ??= (this.tree as Tree).readItems(this.record);
    return this.list;
  }

  get length(): number {
    return this.items.length;
  }

  [Symbol.iterator](): IterableIterator<JsonValue> {
    return this.items.values();
  }

  /** The item at an index. A negative one counts from the end. */
  at(index: number): JsonValue | undefined {
    return this.items.at(index);
  }

  /**
   * Replaces the item at an index.
   *
   * @throws {JsonDataError} `no-such-index`.
   */
  set(index: number, value: unknown): this {
    const node = this.adopt(value);
    checkIndex(this, index, this.length - 1);
    this.change()[index] = node;
    return this;
  }

  /**
   * Adds an item before an index, or at the end if the index is `length`.
   *
   * @throws {JsonDataError} `no-such-index`.
   */
  insert(index: number, value: unknown): this {
    checkIndex(this, index, this.length);
    this.splice(index, 0, value);
    return this;
  }

  /**
   * Removes the item at an index, and returns it.
   *
   * @throws {JsonDataError} `no-such-index`.
   */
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

  /** A stable sort. `compare` is an order for any values. */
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

  /** @internal A value as a node that this array may hold. */
  adopt(value: unknown): JsonValue {
    return (this.tree as Tree).adopt(this, value);
  }

  /** @internal */
  private replace(start: number, count: number, values: readonly unknown[]): JsonValue[] {
    const nodes = values.map((value) => this.adopt(value));
    const list = this.change();
    if (nodes.length <= 1) return nodes.length === 0 ? list.splice(start, count) : list.splice(start, count, nodes[0]);
    const tail = list.splice(start);
    const removed = tail.splice(0, count);
    for (const node of nodes.concat(tail)) list.push(node);
    return removed;
  }

  /** @internal The items, about to be changed. */
  private change(): JsonValue[] {
    if (this.tree !== undefined) this.tree.changed = true;
    return this.items as JsonValue[];
  }
}
