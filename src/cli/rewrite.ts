import { forEachInput, summarize } from "./batch.js";
import { type InputFile, type ReadFlags, STANDARD_INPUT } from "./files/index.js";

/** Gives the new content of a file. */
export type Change = (input: InputFile) => Promise<Uint8Array>;

/** `--write`: replaces each file that `change` changes. */
export async function rewriteFiles(
  verb: string,
  paths: readonly string[],
  flags: ReadFlags,
  change: Change,
): Promise<void> {
  if (paths.length === 0 || paths.includes(STANDARD_INPUT)) {
    throw new Error("--write needs a file; without it, standard input is printed");
  }
  let changed = 0;
  const fileCounts = await forEachInput(paths, flags, async (input) => {
    const text = await changedText(input, change);
    if (text === undefined) return;
    await input.replace(text);
    changed++;
  });
  summarize(verb, fileCounts, [`${changed} changed`]);
}

/** The new content of a file, unless it is the same as the old. */
export async function changedText(input: InputFile, change: Change): Promise<Uint8Array | undefined> {
  const text = await change(input);
  return Buffer.compare(text, await input.whole()) === 0 ? undefined : text;
}
