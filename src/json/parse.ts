import { Flag, Navigator, type Table } from "../codemap/index.js";
import { choice, JsonDataError, quoted } from "../diagnostic/index.js";
import { compareKeys, duplicateKeyDiagnostic, recycle } from "../parse/index.js";
import { type InputLike, isDigit, isInput } from "../source/index.js";
import { replaceNumbers, textOf } from "../value/index.js";
import { readStrictly } from "./read.js";
import { type Reviver, revive } from "./revive.js";

/** How `parse` from `jsonspan/json` reads. An integer is a number that is written with no fraction and no exponent. */
export interface JsonParseOptions {
  /**
   * Default `"bigint"`, which gives a `bigint` for each integer beyond the safe range. `"all-bigint"` gives one for every
   * integer, and `"number"` for none. A function is given each number's text and its key, and returns its value.
   */
  readonly numbers?: "bigint" | "all-bigint" | "number" | ((source: string, key: string) => unknown);
  /** Default `"last"`, which keeps a repeated key's last value. `"error"` throws a `JsonDataError`. */
  readonly duplicateKeys?: "last" | "error";
}

type JsonParseSettings = Required<JsonParseOptions>;

const DEFAULTS: JsonParseSettings = { numbers: "bigint", duplicateKeys: "last" };
/** The digits of 2^53, the least integer that is not safe. */
const UNSAFE_DIGITS = 16;

/**
 * `JSON.parse`, except that an integer beyond the safe range is read as a `bigint`, and that the text may be bytes.
 *
 * @throws {JsonSyntaxError} A `SyntaxError` with the line and column of the first place where the grammar fails.
 */
export function parse(text: InputLike, reviver?: Reviver | null, options?: JsonParseOptions): unknown;
/** The same, with options and no reviver. */
export function parse(text: InputLike, options: JsonParseOptions): unknown;
export function parse(text: InputLike, second?: Reviver | JsonParseOptions | null, third?: JsonParseOptions): unknown {
  const input = isInput(text) ? text : `${text}`;
  const reviver = typeof second === "function" ? second : undefined;
  const { numbers, duplicateKeys } = resolveOptions(isOptions(second) ? second : third);
  if (typeof input === "string" && reviver === undefined && duplicateKeys === "last") {
    if (numbers === "number" || (numbers === "bigint" && !mayHaveUnsafeInteger(input))) return parseByHost(input);
  }
  const table = readStrictly(input);
  if (duplicateKeys === "error") refuseDuplicateKeys(table);
  const value = withNumbers(table, JSON.parse(textOf(table, 0)), numbers);
  const result = reviver === undefined ? value : revive(table, value, reviver);
  recycle(table);
  return result;
}

/** Other arguments are ignored, as the host ignores them: `texts.map(parse)` passes an index and an array. */
function isOptions(argument: unknown): argument is JsonParseOptions {
  return typeof argument === "object" && argument !== null && !Array.isArray(argument);
}

function resolveOptions(options: unknown): JsonParseSettings {
  if (!isOptions(options)) return DEFAULTS;
  // Stricter than `checkOptions`, and much smaller: another library's option, such as `strict`, must not go unnoticed.
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(DEFAULTS, name));
  if (unknown !== undefined)
    throw new TypeError(`There is no option ${quoted(unknown)}; there are numbers and duplicateKeys`);
  const { numbers } = options;
  return {
    numbers: typeof numbers === "function" ? numbers : choice("numbers", numbers, ["bigint", "all-bigint", "number"]),
    duplicateKeys: choice("duplicateKeys", options.duplicateKeys, ["last", "error"]),
  };
}

/** Whether the text has sixteen digits in a row. Such a run must cross one of every sixteenth unit. */
function mayHaveUnsafeInteger(text: string): boolean {
  for (let last = UNSAFE_DIGITS - 1; last < text.length; last += UNSAFE_DIGITS) {
    const first = last - UNSAFE_DIGITS + 1;
    while (isDigit(text.charCodeAt(last))) if (last-- === first) return true;
  }
  return false;
}

function parseByHost(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The scanner throws the same syntax error in our words.
    readStrictly(text);
    throw error;
  }
}

function refuseDuplicateKeys(table: Table): void {
  // The kernel's search would double the size of a bundle.
  const [pair] = compareKeys(table);
  if (pair !== undefined) throw new JsonDataError(duplicateKeyDiagnostic(table, new Navigator(table), pair, "error"));
}

function withNumbers(table: Table, value: unknown, numbers: JsonParseSettings["numbers"]): unknown {
  if (numbers === "number") return value;
  if (typeof numbers === "function") {
    return replaceNumbers(table, 0, value, "all", (record, key) => numbers(table.raw(record), String(key)));
  }
  return replaceNumbers(table, 0, value, numbers === "bigint" ? "unsafe" : "all", (record) =>
    table.tag(record) & Flag.Decimal ? Number(textOf(table, record)) : BigInt(textOf(table, record)),
  );
}
