// What a shell needs to know of the program, read from its own definition.
import type { Argument, Command, Option } from "commander";
import { diagnosticCodes } from "../../index.js";

/** What may stand in one place: one of some words, a file's name, or anything. */
export type Values = readonly string[] | "files" | "any";

export interface FlagOutline {
  /** Such as `-w` and `--write`. */
  readonly names: readonly string[];
  readonly description: string;
  /** Missing if the flag takes no value. */
  readonly values: Values | undefined;
}

export interface CommandOutline {
  /** The words that choose it, such as `["schemas", "vendor"]`. The program itself has none. */
  readonly path: readonly string[];
  readonly flags: readonly FlagOutline[];
  readonly subcommands: readonly { readonly name: string; readonly description: string }[];
  /** What its last argument may be. */
  readonly values: Values;
}

/** A command, and then every command below it. */
export function outline(command: Command, path: readonly string[] = []): CommandOutline[] {
  const help = command.createHelp();
  const last = command.registeredArguments.at(-1);
  const own = {
    path,
    flags: help.visibleOptions(command).map(outlineFlag),
    subcommands: help.visibleCommands(command).map((each) => ({ name: each.name(), description: each.description() })),
    values: last === undefined ? "any" : valuesOf(last, last.name()),
  };
  return [own, ...command.commands.flatMap((each) => outline(each, [...path, each.name()]))];
}

function outlineFlag(option: Option): FlagOutline {
  const placeholder = /[<[](.+)[>\]]/.exec(option.flags)?.[1];
  return {
    names: [option.short, option.long].filter((name) => name !== undefined),
    description: option.description,
    values: placeholder === undefined ? undefined : valuesOf(option, placeholder),
  };
}

/** Without a list of choices, the value's name in the help tells what it is. */
function valuesOf({ argChoices }: Option | Argument, placeholder: string): Values {
  if (argChoices !== undefined) return argChoices;
  if (placeholder === "code") return diagnosticCodes;
  return /file|path|folder|dir/.test(placeholder) ? "files" : "any";
}
