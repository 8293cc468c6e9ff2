import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { JsonQueryError } from "jsonspan";
import { compile, query, queryStream } from "jsonspan/query";
import type { Suite } from "../suite.js";

interface Test {
  readonly name: string;
  readonly selector: string;
  readonly invalid_selector?: boolean;
  readonly document?: unknown;
  readonly result?: unknown[];
  readonly result_paths?: string[];
  readonly results?: unknown[][];
  readonly results_paths?: string[][];
}

/** Checks values and normalized paths on a string and on bytes, then the canonical text and the stream. */
async function run(test: Test): Promise<void> {
  if (test.invalid_selector) return assert.throws(() => compile(test.selector), JsonQueryError);
  const text = JSON.stringify(test.document);
  const allowedPaths = test.results_paths ?? [test.result_paths];
  const allowed = (test.results ?? [test.result]).map((values, at) => ({ values, paths: allowedPaths[at] }));
  for (const input of [text, Buffer.from(text)]) {
    const matches = query(input, test.selector);
    const found = { values: matches.map(({ value }) => value.toJS()), paths: matches.map(({ path }) => path) };
    if (!allowed.some((result) => isDeepStrictEqual(result, found))) assert.deepEqual(found, allowed[0]);
  }
  const compiled = compile(test.selector);
  assert.deepEqual(compile(compiled.toString()).segments, compiled.segments);
  const streamed: string[] = [];
  for await (const { path } of queryStream([...text], compiled)) streamed.push(path);
  assert.deepEqual(streamed.sort(), [...new Set(allowedPaths[0])].sort());
}

export const suite: Suite = {
  name: "JSONPath compliance test suite",
  folder: "jsonpath-cts",
  cases(folder) {
    const { tests } = JSON.parse(readFileSync(join(folder, "cts.json"), "utf8")) as { tests: Test[] };
    return tests.map((test) => ({ name: test.name, run: () => run(test) }));
  },
};
