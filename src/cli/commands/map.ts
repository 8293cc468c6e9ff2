import type { Command } from "commander";
import { type Document, type Fragment, printable } from "../../index.js";
import { forOneInput, printFromDocuments } from "../batch.js";
import type { InputFile, ReadFlags } from "../files/index.js";
import { FILE, readingJson } from "../flags.js";
import { stdout } from "../terminal/index.js";

interface MapFlags extends ReadFlags {
  readonly json?: boolean;
  readonly summary?: boolean;
}

/** Below this depth the table leaves pointers out, or it would grow with the square of the depth. */
const DEEPEST_POINTER = 100;
const KIND_WIDTH = "boolean".length;

export function define(command: Command): void {
  command
    .description("list every value, entry and key with its span")
    .argument(...FILE)
    .option("--json", "print JSON")
    .option("--summary", "print only the depth and the counts by kind")
    .action(runMap);
  readingJson(command, "jsonspan map package.json", "jsonspan map --summary --json data.json");
}

function runMap(file: string | undefined, { json, summary, ...flags }: MapFlags): Promise<void> {
  return forOneInput(file, flags, (input) => {
    if (summary) return printSummary(input, json);
    return printFromDocuments(input, (doc) => (json ? printJson(doc, input.framing !== undefined) : printTable(doc)));
  });
}

/** Visits each fragment with its depth: the arrays and objects around it, itself included. */
function walk(doc: Document, visit: (fragment: Fragment, index: number, depth: number) => void): void {
  const ends: number[] = [];
  let index = 0;
  for (const fragment of doc.codeMap) {
    while (ends.at(-1) === index) ends.pop();
    if (fragment.kind === "object" || fragment.kind === "array") ends.push(index + fragment.volume);
    visit(fragment, index++, ends.length);
  }
}

async function printSummary(input: InputFile, asJson = false): Promise<void> {
  const counts = { object: 0, array: 0, entry: 0, key: 0, string: 0, number: 0, boolean: 0, null: 0 };
  const summary = { depth: 0, fragments: 0, ...counts };
  for await (const doc of await input.documents()) {
    walk(doc, ({ kind }, _, depth) => {
      summary[kind]++;
      summary.fragments++;
      summary.depth = Math.max(summary.depth, depth);
    });
  }
  if (asJson) stdout.line(JSON.stringify(summary));
  else for (const [name, count] of Object.entries(summary)) stdout.line(`${name.padEnd(10)} ${count}`);
}

function printJson(doc: Document, isOneLine: boolean): void {
  const gap = isOneLine ? "" : "\n  ";
  walk(doc, (fragment, index) => stdout.write(`${index === 0 ? "[" : ","}${gap}${JSON.stringify(fragment)}`));
  stdout.line(isOneLine ? "]" : "\n]");
}

function printTable(doc: Document): void {
  const digits = String((doc.codeMap.at(0) as Fragment).end).length;
  const cell = (value: number | string): string => String(value).padStart(Math.max(digits, "volume".length));
  const row = (
    index: number | string,
    kind: string,
    numbers: (number | string)[],
    position: string,
    pointer: string,
  ): string =>
    `${cell(index)}  ${kind.padEnd(KIND_WIDTH)} ${numbers.map(cell).join(" ")}  ${position.padEnd(digits + 8)} ${pointer}`.trimEnd();
  stdout.line(stdout.paint("bold", row("index", "kind", ["start", "end", "volume"], "position", "pointer")));
  walk(doc, ({ kind, start, end, volume }, index, depth) => {
    const { line, column } = doc.position(start);
    const pointer = depth > DEEPEST_POINTER ? "…" : printable(doc.codeMap.pointer(index) as string);
    stdout.line(row(index, kind, [start, end, volume], `${line}:${column}`, pointer));
  });
}
