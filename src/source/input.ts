// What a caller may pass as JSON text, and its conversion to the two forms that the rest of the code reads.
import type { Input } from "./text.js";

/** JSON text in any form that is accepted: a string, or bytes in a `Uint8Array`, an `ArrayBuffer` or a `DataView`. */
export type InputLike = Input | ArrayBufferLike | DataView;

/** Bytes for bytes, and a string for anything else. */
export type Output<T> = T extends Exclude<InputLike, string> ? Uint8Array : string;

/** Whether `toInput` takes a value. A `Buffer`, a `SharedArrayBuffer` and bytes from another realm all count. */
export function isInput(value: unknown): value is InputLike {
  if (typeof value === "string" || value instanceof Uint8Array) return true;
  const name = classOf(value);
  if (ArrayBuffer.isView(value)) return name === "Uint8Array" || name === "DataView";
  return name === "ArrayBuffer" || name === "SharedArrayBuffer";
}

/**
 * A string as it is, and bytes as a `Uint8Array` over the same memory.
 *
 * @throws {TypeError} For anything else. `role` is what the message calls the value.
 */
export function toInput(value: unknown, role = "JSON text"): Input {
  if (typeof value === "string" || value instanceof Uint8Array) return value;
  if (!isInput(value)) {
    throw wrongArgument(`${role} as a string, a Uint8Array or an ArrayBuffer`, value);
  }
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return new Uint8Array(value as ArrayBufferLike);
}

/** The error for an argument of the wrong type. `expected` is a phrase such as "a function". */
export function wrongArgument(expected: string, value: unknown): TypeError {
  return new TypeError(`Expected ${expected}, found ${describeType(value)}`);
}

/** A value's type for a message about a wrong argument: `null`, `a number`, `an array`, `a Promise`. */
export function describeType(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  const name = Array.isArray(value) ? "array" : (classOf(value) ?? typeof value);
  return `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;
}

/** The name of a built-in class. Unlike `instanceof`, it is the same in every realm. */
export function classOf(value: unknown): string | undefined {
  const tag = typeof value === "object" && (value as { [Symbol.toStringTag]?: unknown } | null)?.[Symbol.toStringTag];
  return typeof tag === "string" ? tag : undefined;
}
