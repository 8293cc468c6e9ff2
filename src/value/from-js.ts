import { JsonDataError } from "../diagnostic/index.js";
import type { Step } from "../path/index.js";
import { JsonArray } from "./array.js";
import { refuseCycle } from "./cycles.js";
import { BuiltEntry, type JsonEntry } from "./entry.js";
import { faultAlong } from "./faults.js";
import { type Container, isContainer, type JsonValue } from "./json-value.js";
import { nodeIn } from "./node.js";
import { JsonNumber } from "./number.js";
import { JsonObject } from "./object.js";
import { JsonBoolean, JsonNull, JsonString } from "./scalars.js";
import { rawJsonText } from "./to-json.js";

const NO_RECORD = -1;

/** A parsed number reads its token from the source, and is a field smaller for it. */
class BuiltNumber extends JsonNumber {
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

/** A parsed container converts new members through its tree. One with no tree does so itself. */
export class BuiltArray extends JsonArray {
  /** Whether it has ever been put in a container. Until then, nothing added to it can lead back to it. */
  isHeld = false;

  constructor(items: JsonValue[]) {
    super(undefined, NO_RECORD, items);
  }

  override adopt(value: unknown): JsonValue {
    return adopt(this, value);
  }
}

/** See `BuiltArray`. */
export class BuiltObject extends JsonObject {
  isHeld = false;

  constructor(entries: JsonEntry[]) {
    super(undefined, NO_RECORD, entries);
  }

  override adopt(value: unknown): JsonValue {
    return adopt(this, value);
  }
}

/** A value as a node that `parent` may hold. */
export function adopt(parent: Container, value: unknown): JsonValue {
  const node = fromJS(value);
  if (!isContainer(node)) return node;
  hold(node);
  if (!isBuilt(parent) || parent.isHeld) refuseCycle(parent, node);
  return node;
}

/** Notes that a node is being put in a container. */
export function hold(node: JsonValue): JsonValue {
  if (isBuilt(node)) node.isHeld = true;
  return node;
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
  return nodeIn(value) ?? new Conversion().run(value);
}

/** A JavaScript container whose members are being converted. */
interface Frame {
  /** What the caller gave, and what its `toJSON` made of it. A cycle can pass through either. */
  readonly given: unknown;
  readonly source: object;
  /** Undefined for an array. */
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  readonly members: (JsonValue | JsonEntry)[];
  at: number;
}

class Conversion {
  private readonly frames: Frame[] = [];
  private open: Set<unknown> | undefined = undefined;

  run(value: unknown): JsonValue {
    const { frames } = this;
    const root = this.convert(value, "");
    if (root === undefined) throw this.refusal("unsupported-value", `expected a JSON value, found ${typeof value}`);
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (++frame.at < frame.length) this.convertMember(frame);
      else this.leave(frame);
    }
    return root;
  }

  private convertMember({ source, keys, members, at }: Frame): void {
    if (keys === undefined) {
      members.push(hold(this.convert((source as unknown[])[at], at) ?? new JsonNull(undefined, NO_RECORD)));
      return;
    }
    const key = keys[at];
    const node = this.convert(source instanceof Map ? source.get(key) : (source as Record<string, unknown>)[key], key);
    if (node !== undefined) members.push(new BuiltEntry(key, hold(node)));
  }

  /** A scalar, an empty container that a new frame will fill, or nothing for what `JSON.stringify` leaves out. */
  private convert(given: unknown, step: Step): JsonValue | undefined {
    const value = typeof given === "object" && given !== null ? unwrap(given, step) : given;
    switch (typeof value) {
      case "string":
        return new JsonString(undefined, NO_RECORD, value);
      case "boolean":
        return new JsonBoolean(undefined, NO_RECORD, value);
      case "bigint":
        return new BuiltNumber(String(value));
      case "number":
        if (Number.isFinite(value)) return new BuiltNumber(Object.is(value, -0) ? "-0" : `${value}`);
        throw this.refusal("non-finite-number", `expected a finite number, found ${value}`);
      case "object":
        return value === null
          ? new JsonNull(undefined, NO_RECORD)
          : (nodeIn(value) ?? rawScalar(value) ?? this.enter(given, value));
      default:
        return undefined;
    }
  }

  private enter(given: unknown, source: object): Container {
    this.open ??= new Set();
    if (this.open.has(source) || this.open.has(given)) {
      throw this.refusal("circular-value", "expected a tree, found a value that contains itself");
    }
    const keys = Array.isArray(source) ? undefined : this.keysOf(source);
    const members: never[] = [];
    this.open.add(given).add(source);
    this.frames.push({ given, source, keys, length: (keys ?? (source as unknown[])).length, members, at: -1 });
    return keys === undefined ? new BuiltArray(members) : new BuiltObject(members);
  }

  private leave({ given, source }: Frame): void {
    this.open?.delete(given);
    this.open?.delete(source);
    this.frames.pop();
  }

  private keysOf(source: object): string[] {
    if (source instanceof Set || source instanceof Promise) {
      const name = source[Symbol.toStringTag];
      throw this.refusal("unsupported-value", `expected a JSON value, found a ${name}, whose contents would be lost`);
    }
    if (!(source instanceof Map)) return Object.keys(source);
    return Array.from(source.keys(), (key: unknown) => {
      if (typeof key === "string") return key;
      throw this.refusal("unsupported-value", `expected a Map with string keys, found a key of type ${typeof key}`);
    });
  }

  private refusal(code: string, message: string): JsonDataError {
    const steps = this.frames.map(({ keys, at }) => keys?.[at] ?? at);
    return new JsonDataError(faultAlong(steps, code, message));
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
