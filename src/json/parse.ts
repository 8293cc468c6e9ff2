import { Flag, type Table } from "../codemap/index.js";
import { choice, JsonDataError, quoted } from "../diagnostic/index.js";
import { compareKeys, duplicateKeyDiagnostic, recycle } from "../parse/index.js";
import { formatPointer } from "../path/index.js";
import { type InputLike, isInput } from "../source/index.js";
import { replaceNumbers, SlotCursor, textOf } from "../value/index.js";
import { restoreBigIntegers } from "./big-integers.js";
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
    if (numbers === "number") return parseByHost(input);
    if (numbers === "bigint") {
      const wrapper = { 0: parseByHost(input) };
      return restoreBigIntegers(input, wrapper) ? wrapper[0] : withNumbers(readStrictly(input), wrapper[0], numbers);
    }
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
  // The kernel's search would double the size of a bundle, and a `Navigator` for the pointer would add to it.
  const [pair] = compareKeys(table);
  if (pair === undefined) return;
  const cursor = new SlotCursor(table, 0, {});
  cursor.moveTo(pair[0] + 1);
  throw new JsonDataError(duplicateKeyDiagnostic(table, formatPointer(cursor.steps()), pair, "error"));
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
