import type { ValueKind } from "../codemap/index.js";
import { JsonDataError } from "../diagnostic/index.js";
import type { Range, Span } from "../source/index.js";
import { causeAt, wrongKind } from "./errors.js";
import { Inspectable } from "./inspect.js";
import type { JsonValue, JsonValueBase, NodeTree, ToJSOptions, ValueOfKind, ValueOrDocument } from "./json-value.js";
import { serialize } from "./serialize.js";
import { toJS } from "./to-js.js";
import { stringifiable } from "./to-json.js";

/**
 * The base class of every value. Each kind sets the fields in its own constructor: one constructor for all six shapes
 * would make every store in it megamorphic.
 */
export abstract class JsonNode extends Inspectable implements JsonValueBase {
  abstract readonly kind: ValueKind;
  abstract readonly tree: NodeTree | undefined;
  abstract readonly record: number;

  get span(): Span | undefined {
    return this.tree?.table.span(this.record);
  }

  get range(): Range | undefined {
    return this.tree?.table.range(this.record);
  }

  is<Kind extends ValueKind>(...kinds: readonly Kind[]): this is ValueOfKind<Kind> {
    return kinds.includes(this.kind as Kind);
  }

  as<Kind extends ValueKind>(...kinds: readonly Kind[]): ValueOfKind<Kind> {
    if (this.is(...kinds)) return this;
    throw new JsonDataError(causeAt(this, "wrong-kind", wrongKind(kinds, this.kind)));
  }

  asItems(): readonly JsonValue[] {
    return this.is("array") ? this.items : [this as JsonValueBase as JsonValue];
  }

  toJS(options?: ToJSOptions): unknown {
    return toJS(this as JsonValueBase as JsonValue, options);
  }

  toJSON(): unknown {
    return this.toJS({ numbers: stringifiable });
  }

  override toString(): string {
    return serialize(this as JsonValueBase as JsonValue);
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
