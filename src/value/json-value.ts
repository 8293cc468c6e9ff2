import type { ValueKind } from "../codemap/index.js";
import type { JsonArray } from "./array.js";
import type { JsonNumber } from "./number.js";
import type { JsonObject } from "./object.js";
import type { JsonBoolean, JsonNull, JsonString } from "./scalars.js";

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

export type Container = JsonArray | JsonObject;

export function isContainer(value: JsonValue): value is Container {
  return value.kind === "array" || value.kind === "object";
}

/** An array's items, or the values of an object's entries. */
export function childrenOf(container: Container): readonly JsonValue[] {
  return container.kind === "array" ? container.items : container.entries.map((entry) => entry.value);
}
