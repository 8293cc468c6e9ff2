import { Char, isHighSurrogate, isLowSurrogate } from "./characters.js";
import { allocateBytes } from "./host-buffer.js";
import { decodeUtf8, Malformed, sequenceLength } from "./utf8.js";

/** JSON text: a string, or its bytes. */
export type Input = string | Uint8Array;

/** The UTF-16 unit or byte at `at`, or `Char.End`. */
export function unitAt(text: Input, at: number): number {
  if (at >= text.length) return Char.End;
  return typeof text === "string" ? text.charCodeAt(at) : text[at];
}

/** How many units the character at `at` takes, or how it is malformed. A lone surrogate counts as a character. */
export function characterLength(text: Input, at: number): number | Malformed {
  if (typeof text !== "string") return text[at] < Char.FirstNonAscii ? 1 : sequenceLength(text, at);
  if (!isHighSurrogate(text.charCodeAt(at))) return 1;
  if (at + 1 === text.length) return Malformed.Truncated;
  return isLowSurrogate(text.charCodeAt(at + 1)) ? 2 : 1;
}

/** A stretch of a string or of UTF-8 bytes, as a string. */
export function sliceText(text: Input, start: number, end: number): string {
  return typeof text === "string" ? text.slice(start, end) : decodeUtf8(text.subarray(start, end));
}

/** A stretch of a text in the text's own form. Bytes are not copied. */
export function sliceInput(text: Input, start: number, end: number = text.length): Input {
  return typeof text === "string" ? text.slice(start, end) : text.subarray(start, end);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = allocateBytes(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** V8 copies a slice shorter than this. A longer one is a view, which keeps the whole of its parent alive. */
export const SHORTEST_VIEW = 13;

/** An equal string that does not keep alive the string it was cut from. */
export function detach(text: string): string {
  // Unlike `+` and `slice`, `join` always writes a new string.
  return text.length < SHORTEST_VIEW ? text : [text[0], text.slice(1)].join("");
}
