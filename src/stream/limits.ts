// The limits on what a stream holds.
import { JsonLimitError, MAX_HELD_BYTES, tooLarge } from "../diagnostic/index.js";
import type { ReadSettings } from "../parse/index.js";
import type { Position } from "../source/index.js";

/** Throws if something that must be held has grown past `maxBytes`. */
export function checkHeld(length: number, { limits }: ReadSettings, start: Position, subject = "value"): void {
  const maxBytes = Math.min(limits.maxBytes, MAX_HELD_BYTES);
  if (length > maxBytes) throw limitError(tooLarge(subject, maxBytes), start, "");
}

export function tokenTooLong(maxTokenBytes: number, start: Position, pointer: string): JsonLimitError {
  const message = `Found a token longer than ${maxTokenBytes} bytes; raise limits.maxTokenBytes to allow it`;
  return limitError({ code: "max-token-bytes", message }, start, pointer);
}

function limitError(cause: { code: string; message: string }, start: Position, pointer: string): JsonLimitError {
  const { code, message } = cause;
  return new JsonLimitError({ code, severity: "error", message, range: { start, end: start }, pointer });
}
