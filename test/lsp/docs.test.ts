import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test.each([
  ["docs/editors.md", "examples/neovim.lua"],
  ["docs/playground.md", "examples/codemirror-linter.js"],
])("%s shows %s as it is", (page, example) => {
  expect(read(page)).toContain(read(example));
});
