import { JsonLimitError } from "./errors.js";
import type { OptionTable } from "./options.js";

/** How much work an input may cause. */
export interface Limits {
  /** Arrays and objects open at once. Default 1,000,000. */
  readonly maxDepth?: number;
  /** Input or output held in memory; a string counts its UTF-16 units. Default 1 GiB. */
  readonly maxBytes?: number;
  /** One token held by a stream. Default 256 MiB. */
  readonly maxTokenBytes?: number;
  /** Diagnostics reported for one document. Default 1,000. */
  readonly maxDiagnostics?: number;
}

export const LIMIT_OPTIONS: OptionTable<Limits> = {
  maxDepth: "any",
  maxBytes: "any",
  maxTokenBytes: "any",
  maxDiagnostics: "any",
};

const DEFAULT_LIMITS: Required<Limits> = {
  maxDepth: 1_000_000,
  maxBytes: 1_073_741_824,
  maxTokenBytes: 268_435_456,
  maxDiagnostics: 1000,
};

/** The most bytes that one text can have, whatever `maxBytes` is: offsets are 32-bit. */
export const MAX_HELD_BYTES = 0x7fffffff;

/** The longest string that V8 can make, and the least among today's engines. */
export const MAX_STRING_LENGTH = 536_870_888;

export function resolveLimits(limits: Limits | undefined): Required<Limits> {
  if (limits === undefined) return DEFAULT_LIMITS;
  return {
    maxDepth: limit("maxDepth", limits.maxDepth),
    maxBytes: limit("maxBytes", limits.maxBytes),
    maxTokenBytes: limit("maxTokenBytes", limits.maxTokenBytes),
    maxDiagnostics: limit("maxDiagnostics", limits.maxDiagnostics),
  };
}

function limit(name: keyof Limits, given: number | undefined): number {
  const value = given ?? DEFAULT_LIMITS[name];
  if (typeof value === "number" && value >= 0) return Math.floor(value);
  throw new TypeError(`The option limits.${name} must be a number, 0 or more; found ${String(value)}`);
}

/** The error for text that is too large to hold. `subject` is "input" or "output". */
export function tooLarge(subject: string, maxBytes: number): JsonLimitError {
  const advice =
    maxBytes < MAX_HELD_BYTES
      ? "raise limits.maxBytes to allow it"
      : "no more can be held, whatever limits.maxBytes is";
  return new JsonLimitError({
    code: "max-bytes",
    message: `The ${subject} is larger than ${maxBytes} bytes; ${advice}`,
  });
}

/** The error for a result that `maxBytes` allows but a string cannot hold. */
export function tooLongForString(): JsonLimitError {
  const message = `The text is longer than a string can be (${MAX_STRING_LENGTH} units), whatever limits.maxBytes is; use UTF-8 bytes`;
  return new JsonLimitError({ code: "max-bytes", message });
}
