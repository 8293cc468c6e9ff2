import type { Command } from "commander";
import { JsonSyntaxError, type JsonValue, parse } from "../../index.js";
import { type EditFlags, patching, runEdit } from "../edit/apply.js";
import { ErrorIn } from "../errors.js";
import type { ReadFlags } from "../files/index.js";
import { PATHS, POINTER, readingJson, readPointer, WRITE } from "../flags.js";

interface SetFlags extends EditFlags {
  readonly string?: boolean;
}

export function define(command: Command): void {
  command
    .description("add or replace one value, and keep the rest of the file")
    .argument(...POINTER)
    .argument("<json>", "the new value")
    .argument(...PATHS)
    .option("--string", "take the value as plain text")
    .option(...WRITE)
    .action(runSet);
  readingJson(
    command,
    "jsonspan set /private true package.json",
    "jsonspan set --string /version 2.0.0 --write package.json",
  );
}

async function runSet(pointer: string, text: string, paths: readonly string[], flags: SetFlags): Promise<void> {
  const path = await readPointer(pointer);
  await runEdit(patching([{ op: "set", path, value: flags.string ? text : readValue(text, flags) }]), paths, flags);
}

function readValue(text: string, { dialect }: ReadFlags): JsonValue {
  try {
    return parse(text, { dialect }).root;
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const message = `${error.diagnostic.message}; to set plain text, add --string`;
    throw new ErrorIn({ name: "<value>", text }, new JsonSyntaxError({ ...error.diagnostic, message }));
  }
}
