import type { ValueKind } from "../codemap/index.js";
import { JsonDataError } from "../diagnostic/index.js";
import type { Range, Span } from "../source/index.js";
import { faultAt, wrongKind } from "./faults.js";
import { Inspectable } from "./inspect.js";
import type { JsonValue, ValueOfKind, ValueOrDocument } from "./json-value.js";
import { serialize } from "./serialize.js";
import { type ToJSOptions, toJS } from "./to-js.js";
import { stringifiable } from "./to-json.js";
import type { Tree } from "./tree.js";

/**
 * What every value has. Each kind sets the fields in its own constructor: one constructor for all six shapes would make
 * every store in it megamorphic.
 */
export abstract class JsonNode extends Inspectable {
  abstract readonly kind: ValueKind;
  /** @internal The tree it was parsed in. A built node has none. */
  abstract readonly tree: Tree | undefined;
  /** @internal */
  abstract readonly record: number;

  /** Values come from `parse`, `fromJS` and the `json` literal. */
  protected constructor() {
    super();
  }

  /** Where it was in the text that it was parsed from. A built value has none. */
  get span(): Span | undefined {
    return this.tree?.table.span(this.record);
  }

  /** `span` with lines and columns. */
  get range(): Range | undefined {
    return this.tree?.table.range(this.record);
  }

  /** Whether it is of one of these kinds. */
  is<Kind extends ValueKind>(...kinds: readonly Kind[]): this is ValueOfKind<Kind> {
    return kinds.includes(this.kind as Kind);
  }

  /**
   * The value itself, checked to be of one of these kinds.
   *
   * @throws {JsonDataError} `wrong-kind`, with the value's range.
   */
  as<Kind extends ValueKind>(...kinds: readonly Kind[]): ValueOfKind<Kind> {
    if (this.is(...kinds)) return this;
    throw new JsonDataError(faultAt(this, "wrong-kind", wrongKind(kinds, this.kind)));
  }

  /** An array's items, or any other value as the one item of an array. */
  asItems(): readonly JsonValue[] {
    return this.is("array") ? this.items : [this as JsonNode as JsonValue];
  }

  /** The value as plain JavaScript. With no options it is what `JSON.parse` gives. */
  toJS(options?: ToJSOptions): unknown {
    return toJS(this as JsonNode as JsonValue, options);
  }

  /**
   * Lets `JSON.stringify` take a value. A number that a double would change is written exactly, through `JSON.rawJSON`.
   * Among duplicate keys the last counts.
   *
   * @throws {JsonDataError} `inexact-number` for such a number if the host has no `JSON.rawJSON`, as in Node 20;
   * `non-finite-number` for JSON5's `NaN` and `Infinity`.
   */
  toJSON(): unknown {
    return this.toJS({ numbers: stringifiable });
  }

  /** The value's tokens as they were written, with no whitespace or comments between them. */
  override toString(): string {
    return serialize(this as JsonNode as JsonValue);
  }
}

/** Whether something is a `JsonValue`, as opposed to a plain JavaScript value. */
export function isJsonValue(value: unknown): value is JsonValue {
  return value instanceof JsonNode;
}

/** A value itself, or a document's root. `Document` is built on this folder, so it is known here by its shape. */
export function nodeIn(holder: unknown): JsonValue | undefined {
  if (isJsonValue(holder)) return holder;
  if (typeof holder !== "object" || holder === null || !("tree" in holder && "root" in holder)) return undefined;
  const { tree, root } = holder;
  return isJsonValue(root) && tree !== undefined && root.tree === tree ? root : undefined;
}

export function rootOf(holder: ValueOrDocument): JsonValue {
  const node = nodeIn(holder);
  if (node !== undefined) return node;
  throw new TypeError("Expected a JsonValue or a Document; use parse for text, and fromJS for a JavaScript value");
}
