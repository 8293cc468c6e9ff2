import type { Command } from "commander";
import { mergePatch, patch } from "../../edit/index.js";
import { type Document, JsonQueryError, parse } from "../../index.js";
import { type EditFlags, patching, runEdit } from "../edit/apply.js";
import { withOrigin } from "../errors.js";
import { InputFile } from "../files/index.js";
import { PATHS, readingJson, WRITE } from "../flags.js";

interface PatchFlags extends EditFlags {
  readonly merge?: boolean;
}

export function define(command: Command): void {
  command
    .description("apply a JSON Patch, and keep the rest of the file")
    .argument("<patchfile>", "RFC 6902 operations; - for standard input")
    .argument(...PATHS)
    .option("--merge", "the patch is an RFC 7386 merge patch")
    .option(...WRITE)
    .action(runPatch);
  readingJson(
    command,
    "jsonspan patch changes.json config.json",
    "jsonspan patch --merge local.json --write config.json",
  );
}

async function runPatch(file: string, paths: readonly string[], flags: PatchFlags): Promise<void> {
  const patchFile = new InputFile(file, { dialect: flags.dialect });
  const changes = await withOrigin(patchFile, async () => {
    const doc = parse(await patchFile.whole(), patchFile.options);
    if (!flags.merge) checkOperations(doc);
    return doc;
  });
  await runEdit(flags.merge ? (text, options) => mergePatch(text, changes, options) : patching(changes), paths, flags);
}

/**
 * Throws if a patch is malformed. `patch` checks every operation before it applies any, so a dummy document is enough.
 */
function checkOperations(operations: Document): void {
  try {
    patch("null", operations);
  } catch (error) {
    if (error instanceof JsonQueryError) throw error;
  }
}
