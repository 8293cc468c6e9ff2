import type { Command } from "commander";
import { type Document, printable } from "../../index.js";
import { forOneInput, printFromDocuments } from "../batch.js";
import { Exit, raiseExit } from "../exit.js";
import type { ReadFlags } from "../files/index.js";
import { FILE, readingJson, readPointer } from "../flags.js";
import { place } from "../reporters/index.js";
import { stderr, stdout } from "../terminal/index.js";

interface LocateFlags extends ReadFlags {
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("turn a pointer into a position, or a position into a pointer")
    .argument("<place>", "a JSON Pointer, or LINE:COLUMN")
    .argument(...FILE)
    .option("--json", "print the pointer and the ranges of the key and the value as JSON")
    .action(runLocate);
  readingJson(command, "jsonspan locate /scripts/test package.json", "jsonspan locate 12:5 package.json");
}

async function runLocate(target: string, file: string | undefined, flags: LocateFlags): Promise<void> {
  const position = /^(\d+):(\d+)$/.exec(target)?.slice(1).map(Number);
  if (position?.includes(0)) throw new Error(`Found the position ${target}, but lines and columns start at 1`);
  if (position === undefined) {
    if (/^[^/]/.test(target))
      throw new Error(`Found "${target}", expected LINE:COLUMN or a pointer that starts with "/"`);
    await readPointer(target);
  }
  await forOneInput(file, flags, async (input) => {
    let isFound = false;
    await printFromDocuments(input, (doc) => {
      const pointer = position ? pointerAt(doc, position[0], position[1]) : target;
      const location = pointer === undefined ? undefined : doc.locate(pointer);
      if (pointer === undefined || location === undefined) return;
      isFound = true;
      if (flags.json) stdout.line(printable(JSON.stringify({ file: input.name, pointer, ...location })));
      else stdout.line(position ? printable(pointer) : place(input.name, location.value.start));
    });
    if (isFound) return;
    raiseExit(Exit.No);
    stderr.line(printable(`${input.name} has no value at ${target}`));
  });
}

function pointerAt(doc: Document, line: number, column: number): string | undefined {
  const offset = doc.offset(line, column);
  // `offset` moves a line that is outside the document to its nearer end, where another value would be found.
  return doc.position(offset).line === line ? doc.pointerAt(offset) : undefined;
}
