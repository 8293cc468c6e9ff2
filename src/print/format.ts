import { tooLarge } from "../diagnostic/index.js";
import {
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
import { Job } from "./job.js";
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
  return print(subject, resolvePrintOptions(options), resolveReadOptions(options, PRINT_OPTIONS)) as Output<T>;
}

/**
 * Gives strict JSON with no whitespace, from any dialect. Tokens that JSON allows keep their spelling.
 *
 * @throws {JsonSyntaxError} For malformed text, or a `Document` that was recovered from errors.
 * @throws {JsonDataError} For `NaN` or an infinity.
 * @throws {JsonLimitError} If the input or the output passes a limit.
 */
export function minify<T extends Subject>(subject: T, options?: MinifyOptions): Output<T> {
  return format(subject, { ...options, layout: "compact", to: "json", array: undefined, object: undefined });
}

function print(subject: Subject, settings: PrintSettings, reading: ReadSettings): Input {
  const { maxBytes } = reading.limits;
  const output = isInput(subject) ? printText(subject, settings, reading) : printTree(subject, settings, reading);
  if (!isInput(subject) || typeof subject === "string") return new Source(output).slice(0, output.length);
  const bytes = typeof output === "string" ? encodeUtf8(escapeLoneSurrogates(output)) : output;
  if (bytes.length > maxBytes) throw tooLarge("output", maxBytes);
  return bytes;
}

function printText(input: InputLike, settings: PrintSettings, reading: ReadSettings): Input {
  const { maxDepth, maxBytes } = reading.limits;
  const source = openInput(input, reading);
  const needsTable = source.undecodable || reading.duplicateKeys === "error" || reading.loneSurrogates === "error";
  const fast = needsTable ? undefined : accelerate(sliceInput(source.text, source.first), settings, maxDepth, maxBytes);
  if (fast !== undefined) return fast;
  const subject: OpenSubject = { tree: readTree(source, reading), record: 0, isWhole: true, copyOf: undefined };
  return printPortably(new Job(subject, settings, source.fromBytes), maxBytes, source.fromBytes);
}

function printTree(tree: Exclude<Subject, InputLike>, settings: PrintSettings, reading: ReadSettings): Input {
  const { maxBytes } = reading.limits;
  const subject = openWellFormed(tree, reading);
  const { table } = subject.tree;
  const text = sliceInput(table.source.text, table.start(subject.record), table.end(subject.record));
  const fast = table.strict ? accelerate(text, settings, Infinity, maxBytes) : undefined;
  return fast ?? printPortably(new Job(subject, settings, false), maxBytes, false);
}
