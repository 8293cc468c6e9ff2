import { mergePatch, type Patch, patch } from "../../edit/index.js";
import {
  type Document,
  format,
  type Input,
  JsonQueryError,
  JsonSyntaxError,
  type JsonValue,
  type Output,
  parse,
  type ReadOptions,
} from "../../index.js";
import { forEachInput } from "../batch.js";
import { blaming, ErrorIn } from "../failure.js";
import { changeLines, InputFile, type ReadFlags } from "../files/index.js";
import { readPointer } from "../pointer.js";
import { type Change, rewriteFiles } from "../rewrite.js";
import { stdout } from "../terminal/index.js";

interface EditFlags extends ReadFlags {
  readonly write?: boolean;
  readonly string?: boolean;
  readonly merge?: boolean;
}

type Edit = <T extends Input>(text: T, options: ReadOptions) => Output<T>;

export async function runSet(pointer: string, text: string, paths: readonly string[], flags: EditFlags): Promise<void> {
  const path = await readPointer(pointer);
  await runEdit(patching([{ op: "set", path, value: flags.string ? text : readValue(text, flags) }]), paths, flags);
}

export async function runRemove(pointer: string, paths: readonly string[], flags: EditFlags): Promise<void> {
  await runEdit(patching([{ op: "remove", path: await readPointer(pointer) }]), paths, flags);
}

export async function runPatch(file: string, paths: readonly string[], flags: EditFlags): Promise<void> {
  const patchFile = new InputFile(file, { dialect: flags.dialect });
  const changes = await blaming(patchFile, async () => {
    const doc = parse(await patchFile.whole(), patchFile.options);
    if (!flags.merge) checkOperations(doc);
    return doc;
  });
  await runEdit(flags.merge ? (text, options) => mergePatch(text, changes, options) : patching(changes), paths, flags);
}

function patching(operations: Patch): Edit {
  return (text, options) => patch(text, operations, options);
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

/** A patch is read whole before any of it is applied, so any document will bring out a malformed one. */
function checkOperations(operations: Document): void {
  try {
    patch("null", operations);
  } catch (error) {
    if (error instanceof JsonQueryError) throw error;
  }
}

async function runEdit(edit: Edit, paths: readonly string[], flags: EditFlags): Promise<void> {
  const change: Change = async (input) => {
    const { options } = input;
    if (!input.lines) return edit(await input.whole(), options);
    return changeLines(input, (line) => onOneLine(edit(line, options), options));
  };
  if (flags.write) await rewriteFiles("Edited", paths, flags, change);
  else await forEachInput(paths, flags, async (input) => stdout.write(await change(input)));
}

function onOneLine(text: string, options: ReadOptions): string {
  return text.includes("\n") ? format(text, { ...options, layout: "compact" }) : text;
}
