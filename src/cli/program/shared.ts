// What the definitions of several commands have in common.
import { isatty } from "node:tty";
import { type Command, Option } from "commander";
import { byteSize, encodingLabel, positiveNumber, wholeNumber } from "./values.js";

export const PATHS = ["[paths...]", "files, folders and globs; none or - for standard input"] as const;
export const FILE = ["[file]", "a file; none or - for standard input"] as const;

export function oneOf(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function rounding(fallback: string): Option {
  const choices = ["allow", "error-on-integers", "error"];
  return oneOf("--rounding <mode>", "which numbers may be rounded to a double", choices).default(fallback);
}

/** Completes a command that reads JSON from its last argument: the flags for reading, and examples for its help. */
export function readingJson(command: Command, ...examples: string[]): Command {
  return command
    .optionsGroup("Reading:")
    .addOption(oneOf("--dialect <name>", "the grammar; by default the file's name decides", ["json", "jsonc", "json5"]))
    .option("--lines", "JSON Lines: a document on each line")
    .option("--no-lines", "one document, whatever the file's name says")
    .option("--encoding <label>", "such as windows-1252; by default UTF-8, -16 or -32 is detected", encodingLabel)
    .addOption(oneOf("--duplicate-keys <mode>", "a key twice in one object", ["keep", "error"]))
    .addOption(oneOf("--lone-surrogates <mode>", "half a surrogate pair", ["keep", "error", "replace"]))
    .option("--max-depth <n>", "arrays and objects open at once (default: 1000000)", wholeNumber)
    .option("--max-bytes <size>", "hold a document in memory up to this size, and refuse more (default: 1G)", byteSize)
    .option("--max-token-bytes <size>", "the longest token in a stream (default: 256M)", byteSize)
    .option("--max-diagnostics <n>", "diagnostics for one file (default: 1000)", positiveNumber)
    .addHelpText("after", exampleText(...examples))
    .hook("preAction", refuseToWait);
}

export function exampleText(...examples: string[]): string {
  return `\n${examples.length > 1 ? "Examples" : "Example"}:\n${examples.map((line) => `  $ ${line}`).join("\n")}`;
}

/** With no path and nothing piped, someone at a terminal wants to know how the command is used. */
function refuseToWait(command: Command): void {
  const hasPath = command.args.length >= command.registeredArguments.length;
  if (!hasPath && isatty(0) && !command.opts().explain) command.help({ error: true });
}
