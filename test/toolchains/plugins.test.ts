// The plugins under their hosts' own commands. test/plugins has the details.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { folderIn, runTool } from "./run.js";

test("Prettier", () => {
  const folder = folderIn(inject("project"), {
    ".prettierrc": '{ "plugins": ["jsonspan/prettier"] }',
    "a.json": "[1.50E+3,0.50]",
    "b.js": "x = [1.50E+3]",
    "c.json": '{"a": 1 "b": 2}',
  });
  expect(runTool(folder, "prettier", ["a.json", "b.js"]).stdout).toBe("[1.50E+3, 0.50]\nx = [1.5e3];\n");
  expect(runTool(folder, "prettier", ["c.json"], { status: 2 }).stderr).toMatch(
    /c\.json: SyntaxError: Found .* expected .*\(1:\d+\)/,
  );
});

test.each([
  ["eslint.config.mjs", 'import jsonspan from "jsonspan/eslint"; export default [jsonspan.configs.recommended];'],
  ["eslint.config.cjs", 'module.exports = [require("jsonspan/eslint").configs.recommended];'],
])("ESLint, from %s", (name, settings) => {
  const folder = folderIn(inject("project"), {
    [name]: settings,
    "a.json": '{"a": 1.50 "b": 2, "b": 3,}',
    "tsconfig.json": "{} // ok",
  });
  expect(runTool(folder, "eslint", ["."], { status: 1 }).stdout).toMatch(/3 problems \(2 errors, 1 warning\)/);
  expect(runTool(folder, "eslint", ["--fix", "."]).stdout).toMatch(/1:21 +warning .* jsonspan\/duplicate-key/);
  expect(readFileSync(join(folder, "a.json"), "utf8")).toBe('{"a": 1.50, "b": 2, "b": 3}');
});
