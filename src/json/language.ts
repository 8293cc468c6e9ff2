// The operations of ECMA-262 that its JSON functions rest on, and that JavaScript code cannot call by name.
import { JsonLimitError } from "../diagnostic/index.js";
import type { Holder } from "../value/index.js";

/** A callback can make new levels for ever. The host would run out of stack; we would run out of memory. */
const DEEPEST = 5_000_000;

/** Whether a value is an Object in the language's sense, which a function is too. */
export function isObject(value: unknown): value is Holder {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

/** LengthOfArrayLike. Only a proxy of an array can have a length that needs it. */
export function lengthOf({ length }: { readonly length?: unknown }): number {
  return Math.max(0, Math.trunc(length as number) || 0);
}

const BOXES = [Number, String, Boolean, BigInt];

/** The type of the primitive in a boxed number, string, boolean or bigint; `"object"` for any other object. */
export function primitiveTypeOf(value: object): string {
  // The exact test throws to say no, which is slow. The built-in class name will do, unless the object hides it.
  const name = Symbol.toStringTag in value ? undefined : Object.prototype.toString.call(value);
  if (name === "[object Object]") return "object";
  const box = BOXES.find((type) =>
    name ? name === `[object ${type.name}]` : isReceiver(type.prototype.valueOf, value),
  );
  return box?.name.toLowerCase() ?? "object";
}

/** The primitive that a boxed value stands for. Any other object is given back. */
export function unbox(value: object): unknown {
  const type = primitiveTypeOf(value);
  if (type === "number") return +value;
  if (type === "string") return `${value}`;
  if (type === "boolean") return Boolean.prototype.valueOf.call(value);
  return type === "bigint" ? BigInt.prototype.valueOf.call(value) : value;
}

function isReceiver(method: () => unknown, value: object): boolean {
  try {
    method.call(value);
    return true;
  } catch {
    return false;
  }
}

/** Throws a `RangeError`, as the host does, where a value seems to have no bottom. */
export function checkDepth(depth: number): void {
  if (depth <= DEEPEST) return;
  const message = `Found a value nested deeper than ${DEEPEST}; a callback or getter may be making new levels without end`;
  throw new JsonLimitError({ code: "max-depth", message });
}
