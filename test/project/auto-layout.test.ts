import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import prettier from "prettier";
import { describe, expect, test } from "vitest";
import { detectFormat, format, JsonSyntaxError, parse } from "../../src/index.js";
import { formatStream } from "../../src/stream/index.js";
import { folderWith } from "./folder.js";

const auto = (text, options = {}) => format(text, { layout: "auto", dialect: "jsonc", ...options });
const words = (count) => Array(count).fill('"eight ch"').join(", ");

test.each([
  ["expanded", '{\n    "a": [\n        1\n    ]\n}\n'],
  ["fit", '{\n\t"a": [1, 2],\n\t"b": { "c": 1 }\n}'],
  ["fit at a greater width", `{\n  "a": [${words(8)}]\n}\n`],
  ["compact", '{"a":[1,2]}'],
  ["inline", `{ "a": [${words(20)}] }\n`],
  ["as Python's json.dumps writes", '{"a": [1, 2], "b": {"c": null}}'],
  ["as Jupyter writes", '{\n "cells": [\n  {\n   "metadata": {},\n   "source": [\n    "1"\n   ]\n  }\n ]\n}\n'],
  ["CRLF", '{\r\n  "a": 1\r\n}\r\n'],
  ["CR", '{\r  "a": 1\r}\r'],
  ["no indent", '{\n"a": [\n1\n]\n}'],
  ["blank lines", '{\n  "a": [\n    1\n  ],\n\n  "b": 2\n}\n'],
  ["trailing commas, in fit", '{\n  "a": [1, 2,],\n  "b": 2,\n}\n'],
  ["a block comment first", '/*\n * Notice\n */\n{\n    "a": 1\n}\n'],
  ["a scalar", "1.50\n"],
])("a text that is %s stays as it is", (_, text) => {
  expect(auto(text)).toBe(text);
  expect(auto(parse(text, { dialect: "jsonc" }))).toBe(text);
  expect(Buffer.from(auto(Buffer.from(text))).toString()).toBe(text);
});

test.each([
  ['{"a":1, "b":[1,2],"c":3}', '{"a":1,"b":[1,2],"c":3}'],
  ['{ "a": 1,"b": [1, 2] }', '{ "a": 1, "b": [1, 2] }'],
  ['{\n    "a": [1,2],\n    "b":[3]\n}\n', '{\n    "a": [1, 2],\n    "b": [3]\n}\n'],
  ['{\n  "a": [\n    1,\n    2\n  ],\n  "b": [3]\n}', '{\n  "a": [\n    1,\n    2\n  ],\n  "b": [\n    3\n  ]\n}'],
  [
    '{\n   "a": {\n     "b": 1\n   },\n  "c": {\n    "d": 1\n  }\n}',
    '{\n  "a": {\n    "b": 1\n  },\n  "c": {\n    "d": 1\n  }\n}',
  ],
  ['{\n"a":1,\n\n\n"b":2,\n}\n\n', '{\n  "a": 1,\n\n  "b": 2,\n}\n'],
  [`{\n  "a":[${words(7)}]\n}`, `{\n  "a": [${words(7)}]\n}`],
])("%j gets the nearest layout", (text, expected) => {
  expect(auto(text)).toBe(expected);
});

test.each([
  [{ indent: "tab" }, '{\n\t"b": [1, 2],\n\t"a": 1\n}\n'],
  [{ width: 10 }, '{\n  "b": [\n    1, 2\n  ],\n  "a": 1\n}\n'],
  [{ lineEnding: "crlf", finalNewline: false }, '{\r\n  "b": [1, 2],\r\n  "a": 1\r\n}'],
  [{ sortKeys: true, indent: undefined }, '{\n  "a": 1,\n  "b": [1, 2]\n}\n'],
])("%j outranks the text, which keeps its layout", (options, expected) => {
  expect(auto('{\n  "b": [1, 2],\n  "a": 1\n}\n', options)).toBe(expected);
});

test("a changed document keeps the layout of its text, and a node has none", () => {
  const doc = parse('{\n\t"a": 1\n}\n');
  doc.root.set("b", parse("[3]").root);
  expect(auto(doc)).toBe('{\n\t"a": 1,\n\t"b": [\n\t\t3\n\t]\n}\n');
  expect(auto(parse("[[1]]").get("/0"))).toBe("[\n  1\n]");
});

test("detectFormat gives the options that it found", () => {
  expect(detectFormat(`{\r\n    "a": [${words(7)}]\r\n}`)).toEqual({
    layout: "fit",
    indent: 4,
    width: 100,
    lineEnding: "crlf",
    finalNewline: false,
    keepBlankLines: true,
    trailingCommas: "keep",
  });
});

test("malformed text, a bad option and a stream are refused", async () => {
  expect(() => auto("[1 2]")).toThrow(JsonSyntaxError);
  expect(() => auto("[1]", { width: -1 })).toThrow(/option width/);
  await expect(async () => {
    for await (const _ of formatStream(["1"], { layout: "auto" }));
  }).rejects.toThrow(/"auto"/);
});

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.integer(), fc.boolean(), fc.lorem({ maxCount: 4 }), fc.constant("漢字")),
    fc.array(fc.integer({ min: 0, max: 9999 }), { maxLength: 40, size: "max" }),
    fc.array(tie("value"), { maxLength: 5 }),
    fc.dictionary(fc.lorem({ maxCount: 1 }), tie("value"), { maxKeys: 4 }),
  ),
}));

/** Texts with line breaks, blank lines and comments here and there, which Prettier and Biome partly keep. */
const SAMPLES = fc.sample(fc.tuple(value, value, value), { numRuns: 16, seed: 1 }).map(([a, b, c], index) => {
  const middle = JSON.stringify(b, null, index % 2);
  return `{"a":${JSON.stringify(a)},${index % 3 ? "" : " // why\n\n"}"b":${middle},\n"c":${JSON.stringify(c)}}`;
});

test("a second pass changes nothing", () => {
  for (const once of SAMPLES.map((text) => auto(text))) expect(auto(once)).toBe(once);
});

describe("what Prettier wrote stays", () => {
  test.each([
    {},
    { printWidth: 120, tabWidth: 4 },
    { printWidth: 67, endOfLine: "crlf" },
    { useTabs: true, tabWidth: 4, printWidth: 100 },
    { bracketSpacing: false, objectWrap: "collapse" },
    { parser: "jsonc", trailingComma: "all" },
    { parser: "json5", singleQuote: true, printWidth: 160 },
  ])("%j", async (options) => {
    for (const sample of SAMPLES) {
      const text = await prettier.format(sample, { parser: "json", ...options });
      expect(auto(text, { dialect: "json5" })).toBe(text);
    }
  });
});

test("what Biome wrote stays", () => {
  const styles = [
    {},
    { indentStyle: "space", lineWidth: 120 },
    { indentWidth: 4, lineWidth: 90, trailingCommas: "all" },
    { expand: "always", lineEnding: "crlf" },
    { expand: "never", bracketSpacing: false },
  ];
  const overrides = styles.map((formatter, at) => ({ includes: [`${at}/**`], json: { formatter } }));
  // Prettier lays each of these members out in another way.
  const unlike = '{\n"a":[[1,2],[3,4]],"b":["c",\n\n"d"],"e":[/* none */],"f":[1,2, // two\n3,4]}';
  const files = styles.flatMap((_, at) => [...SAMPLES, unlike].map((text, index) => [`${at}/${index}.jsonc`, text]));
  const cwd = folderWith({ "biome.json": { overrides }, ...Object.fromEntries(files) });
  const biome = fileURLToPath(new URL("../node_modules/@biomejs/biome/bin/biome", import.meta.url));
  execFileSync(process.execPath, [biome, "format", "--write", "."], { cwd, stdio: "pipe" });
  for (const [name, before] of files) {
    const text = readFileSync(join(cwd, name), "utf8");
    expect(text).not.toBe(before);
    expect(auto(text), name).toBe(text);
  }
});
