// The types of the lossless tree. They refer to one another, so they are declared together here, and the classes that
// implement them (node.ts, scalars.ts, number.ts, array.ts, object.ts, tree.ts) need not import one another.
import type { Navigator, Table, ValueKind } from "../codemap/index.js";
import type { Diagnostic } from "../diagnostic/index.js";
import type { Step } from "../path/index.js";
import type { Range, Span } from "../source/index.js";

/** A JSON value as it was written, told apart by `kind`. */
export type JsonValue = JsonNull | JsonBoolean | JsonNumber | JsonString | JsonArray | JsonObject;

/** The values of some kinds: `ValueOfKind<"string" | "null">` is `JsonString | JsonNull`. */
export type ValueOfKind<Kind extends ValueKind> = {
  null: JsonNull;
  boolean: JsonBoolean;
  number: JsonNumber;
  string: JsonString;
  array: JsonArray;
  object: JsonObject;
}[Kind];

/** A value, or a `Document` standing for its root. */
export type ValueOrDocument = JsonValue | { readonly root: JsonValue };

/** What every value has. Values come from `parse`, `fromJS` and the `json` literal. */
export interface JsonValueBase {
  /** Tells the values apart. */
  readonly kind: ValueKind;
  /** @internal The tree it was parsed in. A built value has none. */
  readonly tree: NodeTree | undefined;
  /** @internal Its record in the tree's table. */
  readonly record: number;
  /** Where it was in the text that it was parsed from. A built value has none. */
  readonly span: Span | undefined;
  /** `span` with lines and columns. */
  readonly range: Range | undefined;
  /** Whether it is of one of these kinds. */
  is<Kind extends ValueKind>(...kinds: readonly Kind[]): this is ValueOfKind<Kind>;
  /**
   * The value itself, checked to be of one of these kinds.
   *
   * @throws {JsonDataError} `wrong-kind`, with the value's range.
   */
  as<Kind extends ValueKind>(...kinds: readonly Kind[]): ValueOfKind<Kind>;
  /** An array's items, or any other value as the one item of an array. */
  asItems(): readonly JsonValue[];
  /** The value as plain JavaScript. With no options it is what `JSON.parse` gives. */
  toJS(options?: ToJSOptions): unknown;
  /**
   * Lets `JSON.stringify` take a value. A number that a double would change is written exactly, through `JSON.rawJSON`.
   * Among duplicate keys the last counts.
   *
   * @throws {JsonDataError} `inexact-number` for such a number if the host has no `JSON.rawJSON`, as in Node 20;
   * `non-finite-number` for JSON5's `NaN` and `Infinity`.
   */
  toJSON(): unknown;
  /** The value's tokens as they were written, with no whitespace or comments between them. */
  toString(): string;
}

/** `null`. */
export interface JsonNull extends JsonValueBase {
  /** Tells the values apart. */
  readonly kind: "null";
}

/** `true` or `false`. */
export interface JsonBoolean extends JsonValueBase {
  /** Tells the values apart. */
  readonly kind: "boolean";
  /** The boolean itself. */
  readonly value: boolean;
}

/** A string, with its spelling. */
export interface JsonString extends JsonValueBase {
  /** Tells the values apart. */
  readonly kind: "string";
  /** The string, unescaped. */
  readonly value: string;
  /** The token as it was written, with its quotes and escapes. */
  readonly raw: string;
}

/** A number of any size and precision, with its spelling. */
export interface JsonNumber extends JsonValueBase {
  /** Tells the values apart. */
  readonly kind: "number";
  /** @internal The number as strict JSON, or `NaN`, `Infinity` or `-Infinity`. */
  readonly token: string;
  /** The token as it was written. For a malformed one it is what recovery took it to mean. */
  readonly raw: string;
  /** The nearest double, as `JSON.parse` gives it. */
  toNumber(): number;
  /**
   * The exact integer, however it is spelled: `100`, `100.0` or `1e2`.
   *
   * @throws {JsonDataError} `not-an-integer`.
   * @throws {JsonLimitError} `max-digits`, for a number such as `1e999999999`.
   */
  toBigInt(options?: BigIntOptions): bigint;
  /** Whether its value is an integer. `1.0` and `1e2` are. */
  isInteger(): boolean;
  /** Whether it is exactly zero. `-0` is, and `1e-999` is not. */
  isZero(): boolean;
  /** Whether it is below zero. `-0` is not. */
  isNegative(): boolean;
  /** Whether it is above zero. */
  isPositive(): boolean;
  /** -1, 0 or 1; `NaN` for JSON5's `NaN`. */
  sign(): number;
  /** False only for JSON5's `NaN` and `Infinity`. `1e999` is finite. */
  isFinite(): boolean;
  /** Whether a double holds it: the nearest one prints as the same value, as for `0.1`, or is exactly this integer. */
  fitsDouble(): boolean;
  /** Orders it against another number by exact decimal value: -1, 0 or 1. A double counts as the decimal it prints as. */
  compare(other: JsonNumber | number | bigint): number;
}

/**
 * An array. Methods that share a name with JavaScript's behave as those do.
 * A method that adds a value takes a `JsonValue`, or anything that `fromJS` takes. One that throws has changed nothing.
 */
export interface JsonArray extends JsonValueBase, Iterable<JsonValue> {
  /** Tells the values apart. */
  readonly kind: "array";
  /** @internal The items, once they have been read from the table. */
  list: JsonValue[] | undefined;
  /** The items, in order. Change them only through this array's methods. */
  readonly items: readonly JsonValue[];
  /** The number of items. */
  readonly length: number;
  /** The items, in order. */
  [Symbol.iterator](): IterableIterator<JsonValue>;
  /** The item at an index. A negative one counts from the end. */
  at(index: number): JsonValue | undefined;
  /**
   * Replaces the item at an index.
   *
   * @throws {JsonDataError} `no-such-index`.
   */
  set(index: number, value: unknown): this;
  /**
   * Adds an item before an index, or at the end if the index is `length`.
   *
   * @throws {JsonDataError} `no-such-index`.
   */
  insert(index: number, value: unknown): this;
  /**
   * Removes the item at an index, and returns it.
   *
   * @throws {JsonDataError} `no-such-index`.
   */
  removeAt(index: number): JsonValue;
  /** Adds items at the end, and returns the new length. */
  push(...values: unknown[]): number;
  /** Removes the last item and returns it, if there is one. */
  pop(): JsonValue | undefined;
  /** Adds items at the start, and returns the new length. */
  unshift(...values: unknown[]): number;
  /** Removes the first item and returns it, if there is one. */
  shift(): JsonValue | undefined;
  /** Removes `count` items from `start`, or all the rest, puts `values` there, and returns what it removed. */
  splice(start: number, count?: number, ...values: unknown[]): JsonValue[];
  /** A stable sort. `compare` is an order for any values. */
  sort(order: (a: JsonValue, b: JsonValue) => number): this;
  /** Reverses the items in place. */
  reverse(): this;
}

/**
 * An ordered multimap: it keeps every entry, in order, duplicates included.
 * A method that adds a value takes a `JsonValue`, or anything that `fromJS` takes. One that throws has changed nothing.
 */
export interface JsonObject extends JsonValueBase, Iterable<JsonEntry> {
  /** Tells the values apart. */
  readonly kind: "object";
  /** @internal The entries as they were read from the table, once they have been. */
  list: JsonEntry[] | undefined;
  /** The entries, in order. Change them only through this object's methods. */
  readonly entries: readonly JsonEntry[];
  /** The number of entries. */
  readonly size: number;
  /** The entries, in order. */
  [Symbol.iterator](): IterableIterator<JsonEntry>;
  /** The key of each entry, in order. */
  keys(): string[];
  /** The value of each entry, in order. */
  values(): JsonValue[];
  /** Whether any entry has this key. */
  has(key: string): boolean;
  /** The last value of a key, as `JSON.parse` would keep. */
  get(key: string): JsonValue | undefined;
  /** Every value of a key, in order. */
  getAll(key: string): JsonValue[];
  /**
   * The only value of a key, or `undefined` if it has none.
   *
   * @throws {JsonDataError} `duplicate-key`, naming both places.
   */
  getUnique(key: string): JsonValue | undefined;
  /** The last entry of a key. */
  getEntry(key: string): JsonEntry | undefined;
  /** Every entry of a key, in order. */
  getEntries(key: string): JsonEntry[];
  /** Where a key is in `entries`. */
  indexesOf(key: string): number[];
  /** Each key that occurs more than once, with all its entries, in the order that the keys first occur. */
  duplicates(): Map<string, JsonEntry[]>;
  /** Adds an entry at the end, even if the key is there already. */
  append(key: string, value: unknown): this;
  /** Adds an entry at the start, even if the key is there already. */
  prepend(key: string, value: unknown): this;
  /** Replaces the key's first value in place and removes its other entries. A new key goes at the end. */
  set(key: string, value: unknown): this;
  /** The last value of a key. If it has none, `value` is appended and returned. */
  getOrInsert(key: string, value: unknown): JsonValue;
  /** Removes every entry of a key, and returns them. */
  remove(key: string): JsonEntry[];
  /**
   * Removes the entry at an index, and returns it.
   *
   * @throws {JsonDataError} `no-such-index`.
   */
  removeAt(index: number): JsonEntry;
  /** Sorts this object's own entries, by UTF-16 units unless `order` is given. Equal keys stay in their order. */
  sortKeys(order?: (a: string, b: string) => number): this;
}

/** An object's member. */
export interface JsonEntry {
  /** The key, unescaped. */
  readonly key: string;
  /** The value after the colon. */
  readonly value: JsonValue;
  /** The key's token as it was written, with its quotes and escapes. */
  readonly rawKey: string;
  /** Where the key was in the text, quotes included. A key added by a program has none. */
  readonly keySpan: Span | undefined;
  /** `keySpan` with lines and columns. */
  readonly keyRange: Range | undefined;
}

/** How values become plain JavaScript. */
export interface ToJSOptions {
  /**
   * `"number"` gives the nearest double, `"bigint"` gives a `bigint` for each integer beyond the safe range, `"exact"`
   * throws where a double would change the value, and `"raw"` keeps the `JsonNumber`. The default is what `parse` was
   * given, or else `"number"`.
   */
  readonly numbers?: "number" | "bigint" | "exact" | "raw" | ((number: JsonNumber) => unknown);
  /** Which of a key's values is kept. Default `"last"`, as in `JSON.parse`. */
  readonly duplicateKeys?: "last" | "first" | "error";
}

export type NumberMode = Required<ToJSOptions>["numbers"];

/** How large a `bigint` may be made. */
export interface BigIntOptions {
  /** The most digits that an exponent may expand a number to. Default 10,000. Digits written out are not limited. */
  readonly maxDigits?: number;
}

/** The values of one table. Each is made when first asked for, and keeps its identity. */
export interface NodeTree {
  readonly table: Table;
  readonly navigator: Navigator;
  /** Whether any of its arrays or objects has been changed, so that the table no longer describes the values. */
  changed: boolean;
  /** The default for `toJS`. */
  numbers: NumberMode;
  /** The value at a record. */
  node(record: number): JsonValue;
  /** A new value for a record, which is not the one that `node` gives. */
  create(record: number): JsonValue;
  /** The value that some steps lead to from the root, as the tree is now. */
  find(steps: readonly Step[]): JsonValue | undefined;
  /** A diagnostic at a value or key. */
  diagnose(record: number, code: string, message: string, severity?: Diagnostic["severity"]): Diagnostic;
  /** Converts what a caller adds to one of this tree's containers, and checks that it makes no cycle. */
  adopt(parent: Container, value: unknown): JsonValue;
  readItems(array: number): JsonValue[];
  readEntries(object: number): JsonEntry[];
}

export type Container = JsonArray | JsonObject;

export function isContainer(value: JsonValue): value is Container {
  return value.kind === "array" || value.kind === "object";
}

/** An array's items, or the values of an object's entries. */
export function childrenOf(container: Container): readonly JsonValue[] {
  return container.kind === "array" ? container.items : container.entries.map((entry) => entry.value);
}
