import * as prettier from "prettier";
import { expect, test } from "vitest";
import plugin from "../../src/plugins/prettier.js";

const withPlugin = (text, options) => prettier.format(text, { parser: "json", ...options, plugins: [plugin] });
const NUMBERS = "1.50E+3, 0.50, -0.0, 1e999, 9007199254740993.000, +1.0, 0XAB, .5, 5.";

test.each(["json", "jsonc", "json5", "json-stringify"])("%s keeps every number", async (parser) => {
  expect((await withPlugin(`[${NUMBERS}]`, { parser })).replace(/\s/g, "")).toBe(`[${NUMBERS.replaceAll(" ", "")}]`);
});

const TEXT = `// head
{"list": [${Array.from({ length: 40 }, (_, at) => at * 37 - 99)}], /* b */ 'quote': "it's",

  "rows": [{"a": 1, "b": 2}, {
    "a": 3, "b": []}], // end
  // prettier-ignore
  "kept":   [1,   2],
}`;

test.each([
  {},
  { printWidth: 30, useTabs: true },
  { tabWidth: 4, bracketSpacing: false, objectWrap: "collapse", endOfLine: "crlf" },
  { parser: "jsonc", trailingComma: "all" },
  { parser: "json5", singleQuote: true },
  { parser: "json5", quoteProps: "preserve", insertPragma: true },
  { rangeStart: TEXT.indexOf('[{"a"'), rangeEnd: TEXT.indexOf(", // end") },
])("the layout with %j is Prettier's own", async (options) => {
  expect(await withPlugin(TEXT, options)).toBe(await prettier.format(TEXT, { parser: "json", ...options }));
});

test("a file of comments, and JSON in Markdown", async () => {
  expect(await withPlugin("// none\n", { parser: "jsonc" })).toBe("// none\n");
  expect(await withPlugin("```json\n[1.0,2E1]\n```\n", { parser: "markdown" })).toBe("```json\n[1.0, 2E1]\n```\n");
});

test("a syntax error has our message, and Prettier's excerpt", async () => {
  const error = await withPlugin('{\n  "a": 1\n  "b": 2\n}').catch((thrown) => thrown);
  expect(error.cause.code).toBe("missing-comma");
  expect(error.message).toContain(error.cause.diagnostic.message);
  expect(error.codeFrame).toMatch(/> \d \|/);
});
