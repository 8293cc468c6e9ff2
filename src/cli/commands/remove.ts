import type { Command } from "commander";
import { type EditFlags, patching, runEdit } from "../edit/apply.js";
import { PATHS, POINTER, readingJson, readPointer, WRITE } from "../flags.js";

export function define(command: Command): void {
  command
    .description("remove one value, and keep the rest of the file")
    .argument(...POINTER)
    .argument(...PATHS)
    .option(...WRITE)
    .action(runRemove);
  readingJson(command, "jsonspan remove /scripts/test --write package.json");
}

async function runRemove(pointer: string, paths: readonly string[], flags: EditFlags): Promise<void> {
  await runEdit(patching([{ op: "remove", path: await readPointer(pointer) }]), paths, flags);
}
