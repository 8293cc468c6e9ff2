import { text as textOf } from "node:stream/consumers";
import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import { format, minify } from "../../src/index.js";
import { formatStream } from "../../src/stream/index.js";
import { fromUtf8, thrown, utf8 } from "../support/engines.js";
import { expectPrinted } from "./every-way.js";

const dialect = "jsonc";

describe("sorting leaves a comment with its owner", () => {
  const text = '{\n // Copyright\n\n "b": 1,\n "a": 2\n // end\n}';
  test.each([
    [{ layout: "expanded" }, '{\n  // Copyright\n  "a": 2,\n  "b": 1\n  // end\n}'],
    [{ keepBlankLines: true }, '{\n  // Copyright\n\n  "a": 2,\n  "b": 1\n  // end\n}'],
    [{ layout: "fit" }, '{\n  // Copyright\n\n  "a": 2,\n  "b": 1\n  // end\n}'],
    [{ layout: "inline" }, '{\n  // Copyright\n  "a": 2,\n  "b": 1\n  // end\n}'],
    [{ layout: "compact" }, '{// Copyright\n"a":2,"b":1// end\n}'],
  ])("%j", (options, expected) => expectPrinted(text, { dialect, sortKeys: true, ...options }, expected));

  test.each([
    ['{\n"c":1,\n\n// section\n\n"b":2,\n"a":3}', '{\n  "a": 3,\n\n  // section\n\n  "b": 2,\n  "c": 1\n}'],
    ['{ // top\n"b":1,\n"a":2}', '{\n  // top\n\n  "a": 2,\n  "b": 1\n}'],
    ['{\n"b":1\n, // of a\n"a":2}', '{\n  // of a\n  "a": 2,\n  "b": 1\n}'],
  ])("in fit too: %j", (input, expected) => expectPrinted(input, { dialect, layout: "fit", sortKeys: true }, expected));
});

describe("keepBlankLines", () => {
  test.each([
    [
      '{\n\n"a":1,\n\n\n"b":[1,\r\n \r\n2],\n"c":3\n\n}',
      '{\n  "a": 1,\n\n  "b": [\n    1,\n\n    2\n  ],\n  "c": 3\n}',
    ],
    [
      "// top\n\n\n[1, // one\n\n// two\n\n2\n\n// end\n]",
      "// top\n\n[\n  1, // one\n\n  // two\n\n  2\n\n  // end\n]",
    ],
    ["[\n\n// alone\n\n]", "[\n  // alone\n]"],
  ])("%j", async (text, expected) => {
    expectPrinted(text, { dialect, keepBlankLines: true }, expected);
    expect(await textOf(formatStream([...text], { dialect, keepBlankLines: true }))).toBe(expected);
  });

  test("has nothing to keep on one line, and can be turned off in fit", () => {
    expectPrinted("[1,\n\n2]", { layout: "inline", keepBlankLines: true }, "[1, 2]");
    expectPrinted("[1,\n\n2]", { layout: "fit", keepBlankLines: false }, "[1, 2]");
  });
});

describe("a text of only comments", () => {
  test.each([
    ["// a\n", {}, "// a\n"],
    ["\n  /* a */ // b\r\n\r\n// c", { layout: "fit", sortKeys: true }, "\n  /* a */ // b\r\n\r\n// c"],
    ["\ufeff// a", { finalNewline: true }, "// a\n"],
    ["// a\r\n// b\r\n", { finalNewline: true, lineEnding: "lf" }, "// a\n// b\n"],
    ["// <é> ", { escapeHtml: true, trimComments: true }, "// \\u003cé\\u003e"],
  ])("%j with %j", async (text, rest, expected) => {
    expect(format(text, { dialect, ...rest })).toBe(expected);
    expect(fromUtf8(format(utf8(text), { dialect, ...rest }))).toBe(expected);
    const streamed = formatStream([...text], { dialect, ...rest, layout: undefined, sortKeys: undefined });
    expect(await textOf(streamed)).toBe(expected);
  });

  test("is still refused where the output needs a value", () => {
    expect(thrown(() => minify("// a", { dialect })).code).toBe("empty-document");
    expect(thrown(() => format(" \n", { dialect })).code).toBe("empty-document");
    expect(thrown(() => format("/* a", { dialect })).code).toBe("unexpected-end");
    expect(thrown(() => format("// a")).code).toBe("comment");
  });
});

test.each([
  '{"a": /* prettier-ignore */ [1,   2]}',
  '{"a": /* prettier-ignore */ [1,   2], "b": [1,   2]}',
  '{\n"a":\n // prettier-ignore\n [1,\n   2]}',
  '{\n"a": // prettier-ignore\n [1,   2]}',
  '{"a" /* prettier-ignore */:  [1,   2]}',
  '{"a":  [1,   2] /* prettier-ignore */}',
  "[/* prettier-ignore */ [[1,2],   [3,4]]]",
  "[[/* prettier-ignore */   ]]",
])("fit obeys %j as Prettier does", async (text) => {
  for (const width of [20, 80]) {
    const expected = await prettier.format(text, { parser: "json", printWidth: width });
    expectPrinted(text, { dialect, layout: "fit", width, finalNewline: true }, expected);
  }
});

test.each([
  ["[[1,],2]", { trailingCommas: "none" }, "[\n  [\n    1\n  ],\n  2\n]"],
  ["[[],1 // a\n]", { trailingCommas: "all" }, "[\n  [],\n  1, // a\n]"],
  ["[1,]", { trailingCommas: "all", layout: "inline" }, "[1]"],
  ['{\n"a":[1,],}', { trailingCommas: "keep", layout: "fit" }, '{\n  "a": [1,],\n}'],
  ["[1]", { trailingCommas: "all", dialect: "json" }, "[\n  1\n]"],
  ["[1,]", { trailingCommas: "all", to: "json" }, "[\n  1\n]"],
  ["[/* a \t\n b */ 1 // c \n]", { trimComments: true }, "[\n  /* a\n b */ 1 // c\n]"],
  ["[/* a\r\n b */\n1]", { lineEnding: "cr", finalNewline: true }, "[ /* a\r b */\r  1\r]\r"],
])("%j with %j", (text, options, expected) => expectPrinted(text, { dialect, ...options }, expected));

// Biome 2 prints each of these texts as it stands.
test.each([
  "[[1, 2], [3, 4]]",
  '[\n  "a",\n\n  "b"\n]',
  "[\n  /* a */\n]",
  "[\n  1, 2,\n  3, // three\n  4, 5\n]",
  "[\n  1,\n  2\n  // end\n]",
])("fit by Biome's rules keeps %j, and by Prettier's does not", (text) => {
  expectPrinted(text, { dialect, layout: "fit", fitRules: "biome" }, text);
  expect(format(text, { dialect, layout: "fit" })).not.toBe(text);
});
