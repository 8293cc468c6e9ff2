// What `set`, `remove` and `patch` have in common.
import { type Patch, patch } from "../../edit/index.js";
import { format, type Input, type Output, type ReadOptions } from "../../index.js";
import { forEachInput } from "../batch.js";
import { changeDocuments, type ReadFlags } from "../files/index.js";
import { type Change, rewriteFiles } from "../rewrite.js";
import { stdout } from "../terminal/index.js";

export interface EditFlags extends ReadFlags {
  readonly write?: boolean;
}

type Edit = <T extends Input>(text: T, options: ReadOptions) => Output<T>;

export function patching(operations: Patch): Edit {
  return (text, options) => patch(text, operations, options);
}

/** Edits each input, or each of its documents, and prints or saves the result. */
export async function runEdit(edit: Edit, paths: readonly string[], flags: EditFlags): Promise<void> {
  const change: Change = async (input) => {
    const { options } = input;
    if (input.framing === undefined) return edit(await input.whole(), options);
    if (input.framing !== "lines") return changeDocuments(input, (text) => edit(text, options));
    return changeDocuments(input, (line) => onOneLine(edit(line, options), options));
  };
  if (flags.write) await rewriteFiles("Edited", paths, flags, change);
  else await forEachInput(paths, flags, async (input) => stdout.write(await change(input)));
}

function onOneLine(text: string, options: ReadOptions): string {
  return text.includes("\n") ? format(text, { ...options, layout: "compact" }) : text;
}
