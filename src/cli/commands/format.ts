import { type Command, Option } from "commander";
import { openText, printable } from "../../index.js";
import { forEachInput, summarize } from "../batch.js";
import { Exit, raiseExit } from "../exit.js";
import type { InputFile, ReadFlags } from "../files/index.js";
import { PATHS, readingJson } from "../flags.js";
import { optionsFor, type PrintFlags, printFlags } from "../format/options.js";
import { printFormatted, reformat } from "../format/reformat.js";
import { type Change, changedText, rewriteFiles } from "../rewrite.js";
import { stdout } from "../terminal/index.js";

interface FormatFlags extends ReadFlags, PrintFlags {
  readonly write?: boolean;
  readonly check?: boolean;
  readonly diff?: boolean;
}

export function define(command: Command): void {
  command
    .description("change the whitespace, and nothing else")
    .argument(...PATHS)
    .addOption(new Option("-w, --write", "replace the files").conflicts(["check", "diff"]))
    .option("--check", "list the files that would change, and exit 1 if any would")
    .addOption(new Option("--diff", "as --check, but print the changes as a unified diff").implies({ check: true }))
    .optionsGroup("Printing:")
    .action(runFormat);
  for (const flag of printFlags()) command.addOption(flag);
  readingJson(
    command,
    "jsonspan format data.json",
    "jsonspan format --write --layout fit .",
    "jsonspan format --check --diff .",
    "jsonspan format --to json settings.json5",
  );
}

async function runFormat(paths: readonly string[], flags: FormatFlags): Promise<void> {
  const change: Change = async (input) => {
    const options = await optionsFor(input, flags);
    return options === undefined ? input.whole() : reformat(input, options);
  };
  const judging = { ...flags, excludesNamed: true };
  if (flags.write) await rewriteFiles("Formatted", paths, judging, change);
  else if (flags.check) await listUnformatted(paths, judging, change);
  else {
    await forEachInput(paths, flags.stdinFilepath === undefined ? flags : judging, async (input) => {
      const options = await optionsFor(input, flags);
      return options === undefined ? stdout.write(await input.whole()) : printFormatted(input, options);
    });
  }
}

async function listUnformatted(paths: readonly string[], flags: FormatFlags, change: Change): Promise<void> {
  let unformatted = 0;
  const fileCounts = await forEachInput(paths, flags, async (input) => {
    const formatted = await changedText(input, change);
    if (formatted === undefined) return;
    unformatted++;
    raiseExit(Exit.No);
    if (flags.diff) await showChanges(input, formatted);
    else stdout.line(printable(input.name));
  });
  summarize("Checked", fileCounts, [`${unformatted} would change`]);
}

async function showChanges(input: InputFile, formatted: Uint8Array): Promise<void> {
  const { printDiff } = await import("../terminal/diff.js");
  const decode = (bytes: Uint8Array): string => openText(bytes, input.options).toString();
  printDiff(input.name, decode(await input.whole()), decode(formatted));
}
