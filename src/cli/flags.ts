// The arguments and flags that several subcommands have, and the parsers of flags' values.
import { type Command, InvalidArgumentError, Option } from "commander";
import { openText, parsePointer, type Step } from "../index.js";
import { withOrigin } from "./errors.js";
import { isTerminal } from "./terminal/index.js";

export const PATHS = ["[paths...]", "files, folders and globs; none or - for standard input"] as const;
export const FILE = ["[file]", "a file; none or - for standard input"] as const;
export const POINTER = ["<pointer>", "a JSON Pointer, such as /scripts/test"] as const;
export const WRITE = ["-w, --write", "replace the files instead of printing them"] as const;

const SIZE = /^(\d+)\s*(?:([kmg])i?)?b?$/i;
const WIDEST_INDENT = 1000;
const FRAMINGS = ["lines", "concatenated", "json-seq"];

export function oneOf(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

/** Completes a command that reads JSON from its last argument: the flags for reading, and examples for its help. */
export function readingJson(command: Command, ...examples: string[]): Command {
  command.optionsGroup("Reading:");
  if (command.registeredArguments.at(-1)?.variadic) {
    command.option("-u, --ignore-unknown", "skip files whose names do not say that they are JSON");
    addSelectionFlags(command);
  } else addSettingsFlags(command);
  return command
    .option("--stdin-filepath <path>", "read and report standard input as if it were this file")
    .addOption(oneOf("--dialect <name>", "the grammar; by default the file's name decides", ["json", "jsonc", "json5"]))
    .option("--lines", "JSON Lines: a document on each line")
    .option("--no-lines", "one document, whatever the file's name says")
    .addOption(
      oneOf("--framing <kind>", "many documents: a line each, one after another, or RFC 7464", FRAMINGS).conflicts(
        "lines",
      ),
    )
    .option("--encoding <label>", "such as windows-1252; by default UTF-8, -16 or -32 is detected", encodingLabel)
    .addOption(oneOf("--duplicate-keys <mode>", "a key twice in one object", ["keep", "error"]))
    .addOption(oneOf("--lone-surrogates <mode>", "half a surrogate pair", ["keep", "error", "replace"]))
    .option("--max-depth <n>", "arrays and objects open at once (default: 1000000)", wholeNumber)
    .option("--max-bytes <size>", "hold a document in memory up to this size, and refuse more (default: 1G)", byteSize)
    .option("--max-token-bytes <size>", "the longest token in a stream (default: 256M)", byteSize)
    .option("--max-diagnostics <n>", "diagnostics for one file (default: 1000)", positiveNumber)
    .addHelpText("after", exampleText(...examples))
    .hook("preAction", showHelpWithoutInput);
}

/** The flags of a command that searches folders. */
export function addSelectionFlags(command: Command): void {
  const repeated = (pattern: string, earlier: readonly string[] = []): string[] => [...earlier, pattern];
  command.option("--exclude <pattern>", "leave out what this .gitignore pattern names; may be repeated", repeated);
  addSettingsFlags(command);
}

function addSettingsFlags(command: Command): void {
  command
    .option("--config <file>", "the settings for every file, in place of the nearest jsonspan.json")
    .option("--no-config", "use no settings file");
}

export function exampleText(...examples: string[]): string {
  return `\n${examples.length > 1 ? "Examples" : "Example"}:\n${examples.map((line) => `  $ ${line}`).join("\n")}`;
}

/** With no path and nothing piped, someone at a terminal wants to know how the command is used. */
function showHelpWithoutInput(command: Command): void {
  const hasPath = command.args.length >= command.registeredArguments.length;
  if (!hasPath && isTerminal(0) && !command.opts().explain) command.help({ error: true });
}

/** The steps of a pointer given as an argument. A malformed one is shown with a caret. */
export function readPointer(text: string): Promise<readonly Step[]> {
  return withOrigin({ name: "<pointer>", text }, () => parsePointer(text));
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

export function positiveNumber(text: string): number {
  if (wholeNumber(text) === 0) throw new InvalidArgumentError("Expected 1 or more.");
  return Number(text);
}

function byteSize(text: string): number {
  const match = SIZE.exec(text);
  if (match === null) throw new InvalidArgumentError("Expected a size such as 4096, 64K, 500M or 2G.");
  return Number(match[1]) * 1024 ** (match[2] === undefined ? 0 : "kmg".indexOf(match[2].toLowerCase()) + 1);
}

export function indentation(text: string): number | "\t" {
  if (text === "tab") return "\t";
  if (/^\d+$/.test(text) && Number(text) <= WIDEST_INDENT) return Number(text);
  throw new InvalidArgumentError(`Expected "tab" or a number from 0 to ${WIDEST_INDENT}.`);
}

function encodingLabel(label: string): string {
  try {
    openText(new Uint8Array(), { encoding: label });
    return label;
  } catch {
    throw new InvalidArgumentError('Expected "auto" or a label such as utf-8, utf-16le or windows-1252.');
  }
}

/** For a flag that may be repeated, or given a list with commas. */
export function list(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((item) => item.trim())];
}
