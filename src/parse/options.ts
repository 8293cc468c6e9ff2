import {
  type AnyOptionTable,
  checkOptions,
  choice,
  LIMIT_OPTIONS,
  type Limits,
  type OptionTable,
  resolveLimits,
} from "../diagnostic/index.js";
import type { Dialect } from "./scanner/index.js";

/** How a text is read. Every function that takes text takes these. */
export interface ReadOptions {
  /** Default `"json"`, strict RFC 8259. */
  readonly dialect?: Dialect;
  /** Default `"keep"`. `"error"` refuses an object with the same key twice. */
  readonly duplicateKeys?: "keep" | "error";
  /** Default `"keep"`. `"error"` refuses half a surrogate pair, and `"replace"` gives the value U+FFFD for it. */
  readonly loneSurrogates?: "keep" | "error" | "replace";
  /**
   * Default `"auto"`: UTF-8, or UTF-16 or UTF-32 by BOM or NUL pattern.
   * `"utf-8"` refuses a BOM too. Any other WHATWG label names the encoding of bytes.
   */
  readonly encoding?: string;
  /** How much work and memory the input may cost. */
  readonly limits?: Limits;
}

/** `ReadOptions`, checked and with every default filled in. */
export interface ReadSettings extends Required<ReadOptions> {
  readonly limits: Required<Limits>;
}

const READ_OPTIONS: OptionTable<ReadOptions> = {
  dialect: "any",
  duplicateKeys: "any",
  loneSurrogates: "any",
  encoding: "string",
  limits: LIMIT_OPTIONS,
};

let defaults: ReadSettings | undefined;

/** Checks a function's options, and gives those for reading. `others` are the tables of its other options. */
export function resolveReadOptions(
  options: ReadOptions | undefined,
  ...others: readonly AnyOptionTable[]
): ReadSettings {
  if (options === undefined) {
    defaults ??= resolveReadOptions({});
    return defaults;
  }
  checkOptions(options, READ_OPTIONS, ...others);
  return {
    dialect: choice("dialect", options.dialect, ["json", "jsonc", "json5"]),
    duplicateKeys: choice("duplicateKeys", options.duplicateKeys, ["keep", "error"]),
    loneSurrogates: choice("loneSurrogates", options.loneSurrogates, ["keep", "error", "replace"]),
    encoding: options.encoding ?? "auto",
    limits: resolveLimits(options.limits ?? undefined),
  };
}
