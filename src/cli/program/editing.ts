import type { Command } from "commander";
import { PATHS, readingJson } from "./shared.js";

const POINTER = ["<pointer>", "a JSON Pointer, such as /scripts/test"] as const;
const WRITE = ["--write", "replace the files instead of printing them"] as const;

export function defineEdits(program: Command): void {
  const load = (): Promise<typeof import("../commands/edit.js")> => import("../commands/edit.js");
  const set = program
    .command("set")
    .description("add or replace one value, and keep the rest of the file")
    .argument(...POINTER)
    .argument("<json>", "the new value")
    .argument(...PATHS)
    .option("--string", "take the value as plain text")
    .option(...WRITE)
    .action(async (pointer, value, paths, flags) => (await load()).runSet(pointer, value, paths, flags));
  readingJson(
    set,
    "jsonspan set /private true package.json",
    "jsonspan set --string /version 2.0.0 --write package.json",
  );

  const remove = program
    .command("remove")
    .description("remove one value, and keep the rest of the file")
    .argument(...POINTER)
    .argument(...PATHS)
    .option(...WRITE)
    .action(async (pointer, paths, flags) => (await load()).runRemove(pointer, paths, flags));
  readingJson(remove, "jsonspan remove /scripts/test --write package.json");

  const patch = program
    .command("patch")
    .description("apply a JSON Patch, and keep the rest of the file")
    .argument("<patchfile>", "RFC 6902 operations; - for standard input")
    .argument(...PATHS)
    .option("--merge", "the patch is an RFC 7386 merge patch")
    .option(...WRITE)
    .action(async (file, paths, flags) => (await load()).runPatch(file, paths, flags));
  readingJson(
    patch,
    "jsonspan patch changes.json config.json",
    "jsonspan patch --merge local.json --write config.json",
  );
}
