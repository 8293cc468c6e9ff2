import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format, minify, parse } from "jsonspan";
import type { Suite } from "../suite.js";

/** Each file is compact already, and must come back as it is. */
function roundTrip(bytes: Buffer): void {
  const text = bytes.toString();
  assert.equal(Buffer.from(minify(bytes)).toString(), text);
  for (const subject of [text, parse(bytes), format(text), format(text, { layout: "fit" })]) {
    assert.equal(minify(subject), text);
  }
}

export const suite: Suite = {
  name: "json-benchmark, round trips",
  folder: "json-benchmark/roundtrip",
  cases: (folder) =>
    readdirSync(folder).map((name) => ({ name, run: () => roundTrip(readFileSync(join(folder, name))) })),
};
