// What `JSON.stringify` gets for a value, so that it never writes a changed number.

import { excerpt, JsonDataError } from "../diagnostic/index.js";
import { survivesPrinting } from "./decimal.js";
import { causeAt } from "./errors.js";
import type { JsonNumber } from "./json-value.js";

/** `JSON.rawJSON` and its test, which came with Node 21. */
interface RawJsonHost {
  rawJSON?(text: string): object;
  isRawJSON?(value: unknown): boolean;
}

/** The token that a result of `JSON.rawJSON` stands for, or `undefined` for any other value. */
export function rawJsonText(value: unknown): string | undefined {
  return (JSON as RawJsonHost).isRawJSON?.(value) ? (value as { rawJSON: string }).rawJSON : undefined;
}

/** A double if `JSON.stringify` writes it with the number's value, and otherwise the number's own digits. */
export function stringifiable(number: JsonNumber): unknown {
  const { token } = number;
  const double = Number(token);
  const isKept = survivesPrinting(token);
  if (isKept && !Object.is(double, -0)) return double;
  if (!number.isFinite()) {
    const message = `expected a finite number, found ${number.raw}, which JSON.stringify would write as null`;
    throw new JsonDataError(causeAt(number, "non-finite-number", message));
  }
  const raw = (JSON as RawJsonHost).rawJSON?.(token);
  if (raw !== undefined || isKept) return raw ?? double;
  const message = `expected a number that JSON.stringify can write without JSON.rawJSON, found ${excerpt(number.raw)}, which would become ${JSON.stringify(double)}; use format or minify, or toJS() to allow that`;
  throw new JsonDataError(causeAt(number, "inexact-number", message));
}
