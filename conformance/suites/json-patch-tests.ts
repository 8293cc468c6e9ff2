import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { JsonDataError, JsonQueryError } from "jsonspan";
import { type Operation, patch } from "jsonspan/edit";
import type { Case, Suite } from "../suite.js";

interface Example {
  readonly comment?: string;
  readonly doc: unknown;
  readonly patch: Operation[];
  readonly expected?: unknown;
  readonly error?: string;
  readonly disabled?: boolean;
}

/** Each example runs on a compact and an indented document, with the patch as an array and as text. */
function runExample(example: Example): void {
  for (const text of [JSON.stringify(example.doc), JSON.stringify(example.doc, null, 2)]) {
    for (const operations of [example.patch, JSON.stringify(example.patch)]) {
      const run = (): unknown => JSON.parse(patch(text, operations));
      if (example.error === undefined) assert.deepEqual(run(), example.expected);
      else assert.throws(run, (error) => error instanceof JsonDataError || error instanceof JsonQueryError);
    }
  }
}

function casesIn(folder: string, file: string): Case[] {
  const examples: Example[] = JSON.parse(readFileSync(join(folder, file), "utf8"));
  return examples.flatMap((example, index) =>
    example.disabled ? [] : [{ name: `${file} ${index} ${example.comment ?? ""}`, run: () => runExample(example) }],
  );
}

export const suite: Suite = {
  name: "json-patch-tests",
  folder: "json-patch-tests",
  cases: (folder) => readdirSync(folder).flatMap((file) => (file.endsWith("tests.json") ? casesIn(folder, file) : [])),
};
