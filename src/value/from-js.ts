import { JsonDataError } from "../diagnostic/index.js";
import type { Step } from "../path/index.js";
import { classOf, describeType } from "../source/index.js";
import { ArrayNode } from "./array.js";
import { BuiltEntry } from "./entry.js";
import { causeAt, causeAtPath } from "./errors.js";
import { type Container, childrenOf, isContainer, type JsonEntry, type JsonValue } from "./json-value.js";
import { nodeIn } from "./node.js";
import { NumberNode } from "./number.js";
import { ObjectNode } from "./object.js";
import { BooleanNode, NullNode, StringNode } from "./scalars.js";
import { rawJsonText } from "./to-json.js";

const NO_RECORD = -1;
/** Objects whose contents are not properties, so that `JSON.stringify` writes each as `{}`. */
const OPAQUE_CLASSES = [
  "Set",
  "WeakSet",
  "WeakMap",
  "Promise",
  "ArrayBuffer",
  "SharedArrayBuffer",
  "DataView",
  "Blob",
  "File",
  "ReadableStream",
  "Response",
];

/** A number that a program made. It stores its token, for which a parsed number needs no field. */
class BuiltNumber extends NumberNode {
  constructor(private readonly text: string) {
    super(undefined, NO_RECORD);
  }

  override get raw(): string {
    return this.text;
  }

  override get token(): string {
    return this.text;
  }
}

/** An array that a program made. It has no tree to convert new items for it, so it calls `adopt` itself. */
export class BuiltArray extends ArrayNode {
  /** Whether it has ever been put in a container. Until then, nothing added to it can lead back to it. */
  isNested = false;

  constructor(items: JsonValue[]) {
    super(undefined, NO_RECORD, items);
  }

  override adopt(value: unknown): JsonValue {
    return adopt(this, value);
  }
}

/** See `BuiltArray`. */
export class BuiltObject extends ObjectNode {
  isNested = false;

  constructor(entries: JsonEntry[]) {
    super(undefined, NO_RECORD, entries);
  }

  override adopt(value: unknown): JsonValue {
    return adopt(this, value);
  }
}

/** Converts what a caller adds to `parent`, and checks that it makes no cycle. */
export function adopt(parent: Container, value: unknown): JsonValue {
  const node = fromJS(value);
  if (!isContainer(node)) return node;
  markNested(node);
  if (!isBuilt(parent) || parent.isNested) checkNoCycle(parent, node);
  return node;
}

/** Notes that a node is being put in a container, after which adding to it needs a check for cycles. */
export function markNested(node: JsonValue): JsonValue {
  if (isBuilt(node)) node.isNested = true;
  return node;
}

/** Throws if putting `child` in `parent` would make a value contain itself. */
function checkNoCycle(parent: Container, child: Container): void {
  if (!leadsTo(child, parent)) return;
  const message = `expected a value to put in this ${parent.kind}, found one that contains it; add a clone instead`;
  throw new JsonDataError(causeAt(parent, "circular-value", message));
}

function leadsTo(start: Container, target: Container): boolean {
  // A set's iterator also visits what is added on the way, and a container held twice is visited once.
  const reached = new Set([start]);
  for (const node of reached) {
    if (node === target) return true;
    const { tree, record } = node;
    if (tree === undefined || tree.changed) {
      for (const child of childrenOf(node)) if (isContainer(child)) reached.add(child);
    } else if (tree === target.tree && target.record > record && target.record < tree.table.next(record)) return true;
  }
  return false;
}

function isBuilt(node: JsonValue): node is BuiltArray | BuiltObject {
  return node instanceof BuiltArray || node instanceof BuiltObject;
}

/**
 * A JavaScript value as a `JsonValue`. It follows `JSON.stringify` on `toJSON`, boxed values and `undefined`, and also
 * takes a `bigint`, a result of `JSON.rawJSON`, a `Map` with string keys and `-0`. A `JsonValue` inside it is used as it is, not copied.
 *
 * @throws {JsonDataError} With a pointer, for a cycle, a number that is not finite, or a value that JSON has no form for.
 */
export function fromJS(value: unknown): JsonValue {
  return nodeIn(value) ?? new TreeBuilder().run(value);
}

/** A JavaScript container whose members are being converted. */
interface OpenJsContainer {
  /** What the caller gave, and what its `toJSON` made of it. A cycle can pass through either. */
  readonly given: unknown;
  readonly source: object;
  /** Undefined for an array. */
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  readonly members: (JsonValue | JsonEntry)[];
  at: number;
}

class TreeBuilder {
  private readonly frames: OpenJsContainer[] = [];
  private open: Set<unknown> | undefined = undefined;

  run(value: unknown): JsonValue {
    const { frames } = this;
    const root = this.convert(value, "");
    if (root === undefined) throw this.error("unsupported-value", `expected a JSON value, found ${typeof value}`);
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (++frame.at < frame.length) this.convertMember(frame);
      else this.leave(frame);
    }
    return root;
  }

  private convertMember({ source, keys, members, at }: OpenJsContainer): void {
    if (keys === undefined) {
      members.push(markNested(this.convert((source as unknown[])[at], at) ?? new NullNode(undefined, NO_RECORD)));
      return;
    }
    const key = keys[at];
    const node = this.convert(source instanceof Map ? source.get(key) : (source as Record<string, unknown>)[key], key);
    if (node !== undefined) members.push(new BuiltEntry(key, markNested(node)));
  }

  /** A scalar, an empty container that a new frame will fill, or nothing for what `JSON.stringify` leaves out. */
  private convert(given: unknown, step: Step): JsonValue | undefined {
    const value = typeof given === "object" && given !== null ? unwrap(given, step) : given;
    switch (typeof value) {
      case "string":
        return new StringNode(undefined, NO_RECORD, value);
      case "boolean":
        return new BooleanNode(undefined, NO_RECORD, value);
      case "bigint":
        return new BuiltNumber(String(value));
      case "number":
        if (Number.isFinite(value)) return new BuiltNumber(Object.is(value, -0) ? "-0" : `${value}`);
        throw this.error("non-finite-number", `expected a finite number, found ${value}`);
      case "object":
        return value === null
          ? new NullNode(undefined, NO_RECORD)
          : (nodeIn(value) ?? rawScalar(value) ?? this.enter(given, value));
      default:
        return undefined;
    }
  }

  private enter(given: unknown, source: object): Container {
    this.open ??= new Set();
    if (this.open.has(source) || this.open.has(given)) {
      throw this.error("circular-value", "expected a tree, found a value that contains itself");
    }
    const keys = Array.isArray(source) ? undefined : this.keysOf(source);
    const members: never[] = [];
    this.open.add(given).add(source);
    this.frames.push({ given, source, keys, length: (keys ?? (source as unknown[])).length, members, at: -1 });
    return keys === undefined ? new BuiltArray(members) : new BuiltObject(members);
  }

  private leave({ given, source }: OpenJsContainer): void {
    this.open?.delete(given);
    this.open?.delete(source);
    this.frames.pop();
  }

  private keysOf(source: object): string[] {
    if (OPAQUE_CLASSES.includes(classOf(source) ?? "")) {
      const name = describeType(source);
      throw this.error("unsupported-value", `expected a JSON value, found ${name}, whose contents would be lost`);
    }
    if (!(source instanceof Map)) return Object.keys(source);
    return Array.from(source.keys(), (key: unknown) => {
      if (typeof key === "string") return key;
      throw this.error("unsupported-value", `expected a Map with string keys, found a key of type ${typeof key}`);
    });
  }

  private error(code: string, message: string): JsonDataError {
    const steps = this.frames.map(({ keys, at }) => keys?.[at] ?? at);
    return new JsonDataError(causeAtPath(steps, code, message));
  }
}

/** The node for a result of `JSON.rawJSON`. A number keeps its digits. */
function rawScalar(value: object): JsonValue | undefined {
  const text = rawJsonText(value);
  if (text === undefined) return undefined;
  return /^[-\d]/.test(text) ? new BuiltNumber(text) : fromJS(JSON.parse(text));
}

/** What an object stands for: a node, the result of its `toJSON`, or the primitive in its box. */
function unwrap(given: { toJSON?: unknown }, step: Step): unknown {
  const value = nodeIn(given) ?? (typeof given.toJSON === "function" ? given.toJSON(String(step)) : given);
  const isBoxed =
    value instanceof Number || value instanceof String || value instanceof Boolean || value instanceof BigInt;
  return isBoxed ? value.valueOf() : value;
}
