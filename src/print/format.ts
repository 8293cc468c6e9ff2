import { checkOptions, tooLarge } from "../diagnostic/index.js";
import {
  Document,
  type OpenSubject,
  openInput,
  openWellFormed,
  type ReadSettings,
  readTree,
  resolveReadOptions,
  type Subject,
} from "../parse/index.js";
import {
  encodeUtf8,
  escapeLoneSurrogates,
  type Input,
  type InputLike,
  isInput,
  type Output,
  Source,
  sliceInput,
} from "../source/index.js";
import { accelerate } from "./accelerate.js";
import { resolveAuto } from "./auto/index.js";
import { printCommentsOnly } from "./comments/only.js";
import { PrintContext } from "./context.js";
import type { FormatOptions, MinifyOptions } from "./options.js";
import { printPortably } from "./portable.js";
import { PRINT_OPTIONS, type PrintSettings, resolvePrintOptions } from "./settings.js";

/**
 * Lays JSON out, by default as `JSON.stringify(value, null, 2)` does. Numbers and strings keep their spelling, entries
 * their order, and comments their place. Gives UTF-8 bytes for bytes, and a string for anything else.
 *
 * @throws {JsonSyntaxError} For malformed text, or a `Document` that was recovered from errors.
 * @throws {JsonDataError} For `NaN` or an infinity under `to: "json"`.
 * @throws {JsonLimitError} If the input or the output passes a limit.
 */
export function format<T extends Subject>(subject: T, options?: FormatOptions): Output<T> {
  const chosen = options?.layout === "auto" ? detectFormat(subject, options) : options;
  return print(subject, resolvePrintOptions(chosen), resolveReadOptions(chosen, PRINT_OPTIONS)) as Output<T>;
}

/**
 * The options that the layout `"auto"` stands for with this text: those that give it back from `format`, or else the
 * nearest. Any that are given outrank them, but for `layout`. A text that has no indent gets no `indent`.
 *
 * @throws {JsonSyntaxError} For malformed text.
 */
export function detectFormat(subject: Subject, options?: FormatOptions): FormatOptions {
  resolvePrintOptions({ ...options, layout: undefined });
  const reading = resolveReadOptions(options, PRINT_OPTIONS);
  if (subject instanceof Document) {
    // Its tree may have been changed since, and JSON5 takes the text of every dialect.
    return { ...detectFormat(subject.toString(), { ...options, dialect: "json5" }), dialect: options?.dialect };
  }
  if (!isInput(subject)) return { ...options, layout: "expanded" };
  const source = openInput(subject, reading);
  return resolveAuto(source.slice(source.first, source.text.length), options ?? {}, (trial) =>
    asString(printText(subject, resolvePrintOptions(trial), reading)),
  );
}

/**
 * Gives strict JSON with no whitespace, from any dialect. Tokens that JSON allows keep their spelling.
 *
 * @throws {JsonSyntaxError} For malformed text, or a `Document` that was recovered from errors.
 * @throws {JsonDataError} For `NaN` or an infinity.
 * @throws {JsonLimitError} If the input or the output passes a limit.
 */
export function minify<T extends Subject>(subject: T, options?: MinifyOptions): Output<T> {
  checkOptions(options);
  return format(subject, {
    ...options,
    layout: "compact",
    bracketSpacing: undefined,
    to: "json",
    array: undefined,
    object: undefined,
  });
}

function print(subject: Subject, settings: PrintSettings, reading: ReadSettings): Input {
  if (!isInput(subject)) return asString(printTree(openWellFormed(subject, reading), settings, reading, false));
  const output = printText(subject, settings, reading);
  if (typeof subject === "string") return output;
  const bytes = typeof output === "string" ? encodeUtf8(escapeLoneSurrogates(output)) : output;
  if (bytes.length > reading.limits.maxBytes) throw tooLarge("output", reading.limits.maxBytes);
  return bytes;
}

/** The kernel validates as it prints, so most texts never need a table. */
function printText(input: InputLike, settings: PrintSettings, reading: ReadSettings): Input {
  const { dialect, duplicateKeys, loneSurrogates, limits } = reading;
  const source = openInput(input, reading);
  const text = sliceInput(source.text, source.first);
  const needsTable = source.undecodable || duplicateKeys === "error" || loneSurrogates === "error";
  const fast = needsTable
    ? undefined
    : accelerate(text, settings, dialect !== "json", limits.maxDepth, limits.maxBytes);
  if (fast !== undefined) return fast;
  try {
    const subject = { tree: readTree(source, reading), record: 0, isWhole: true, copyOf: undefined };
    if (needsTable) return printTree(subject, settings, reading, source.fromBytes);
    return printPortably(new PrintContext(subject, settings, source.fromBytes), limits.maxBytes, source.fromBytes);
  } catch (error) {
    return printCommentsOnly(error, () => asString(text), settings, source.fromBytes);
  }
}

function printTree(
  subject: OpenSubject,
  settings: PrintSettings,
  { limits }: ReadSettings,
  givesBytes: boolean,
): Input {
  const context = new PrintContext(subject, settings, givesBytes);
  const { source, strict, respelled } = context.table;
  const text = sliceInput(source.text, Math.max(context.start, source.first), context.end);
  const fast = respelled?.size ? undefined : accelerate(text, settings, !strict, Infinity, limits.maxBytes);
  return fast ?? printPortably(context, limits.maxBytes, givesBytes);
}

function asString(text: Input): string {
  return typeof text === "string" ? text : new Source(text).slice(0, text.length);
}
