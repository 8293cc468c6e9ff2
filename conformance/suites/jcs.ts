import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { canonicalize, canonicalizeJS } from "jsonspan";
import type { Suite } from "../suite.js";

export const suite: Suite = {
  name: "jcs, from bytes, strings and JavaScript values",
  folder: "jcs",
  cases: (folder) =>
    readdirSync(join(folder, "input")).map((name) => ({
      name,
      run() {
        const input = readFileSync(join(folder, "input", name));
        const expected = readFileSync(join(folder, "output", name));
        assert.deepEqual(canonicalize(input), new Uint8Array(expected));
        assert.equal(canonicalize(input.toString()), expected.toString());
        assert.equal(canonicalizeJS(JSON.parse(input.toString())), expected.toString());
      },
    })),
};
