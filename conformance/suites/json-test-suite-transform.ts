import assert from "node:assert/strict";
import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "jsonspan";
import type { Suite } from "../suite.js";

const LAYOUTS = ["expanded", "fit", "inline", "compact"] as const;

function tokensOf(bytes: Uint8Array): string[] | null {
  return new TextDecoder().decode(bytes).match(/"(?:[^"\\]|\\.)*"|[[\]{},:]|[^\s[\]{},:]+/g);
}

/** Lossy parsers change these files. Every token must survive, and bytes that are not UTF-8 must be refused. */
function transform(bytes: Buffer): void {
  for (const layout of LAYOUTS) {
    if (isUtf8(bytes)) assert.deepEqual(tokensOf(format(bytes, { layout })), tokensOf(bytes));
    else assert.throws(() => format(bytes, { layout }), { code: "invalid-utf8" });
  }
}

export const suite: Suite = {
  name: "JSONTestSuite, transforms",
  folder: "JSONTestSuite/test_transform",
  cases: (folder) =>
    readdirSync(folder).map((name) => ({ name, run: () => transform(readFileSync(join(folder, name))) })),
};
