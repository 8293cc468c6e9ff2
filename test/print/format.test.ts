import { describe, expect, test, vi } from "vitest";
import { format, fromJS, JsonSyntaxError, minify, parse } from "../../src/index.js";
import { fromUtf8, thrown, utf8 } from "../support/engines.js";
import { expectPrinted } from "./every-way.js";

describe("layouts", () => {
  const text = '{"a":1,"b":[1,{}],"c":[ ]}';
  test.each([
    [{}, '{\n  "a": 1,\n  "b": [\n    1,\n    {}\n  ],\n  "c": []\n}'],
    [{ layout: "inline" }, '{ "a": 1, "b": [1, {}], "c": [] }'],
    [{ layout: "inline", width: 1 }, '{ "a": 1, "b": [1, {}], "c": [] }'],
    [{ layout: "compact" }, '{"a":1,"b":[1,{}],"c":[]}'],
    [{ layout: "fit", width: 20 }, '{\n  "a": 1,\n  "b": [1, {}],\n  "c": []\n}'],
    [{ layout: "fit", width: Infinity }, '{ "a": 1, "b": [1, {}], "c": [] }'],
  ])("%j", (options, expected) => expectPrinted(text, options, expected));

  test.each([
    [{ indent: 4 }, "[\n    [\n        1\n    ]\n]"],
    [{ indent: 0 }, "[\n[\n1\n]\n]"],
    [{ indent: "tab" }, "[\n\t[\n\t\t1\n\t]\n]"],
    [{ indent: "\t\t" }, "[\n\t\t[\n\t\t\t\t1\n\t\t]\n]"],
    [{ indent: " " }, "[\n [\n  1\n ]\n]"],
    [{ indent: 1000 }, `[\n${" ".repeat(1000)}[\n${" ".repeat(2000)}1\n${" ".repeat(1000)}]\n]`],
    [{ lineEnding: "\r\n" }, "[\r\n  [\r\n    1\r\n  ]\r\n]"],
    [{ lineEnding: "crlf", layout: "compact", finalNewline: true }, "[[1]]\r\n"],
    [{ lineEnding: "lf", layout: "inline", finalNewline: true }, "[[1]]\n"],
  ])("%j", (options, expected) => expectPrinted("[[1]]\n", options, expected));
});

describe("only whitespace changes", () => {
  test.each([
    [
      '[7.500, 1e999, -0, 9007199254740993, "\\u0041\\/"]',
      '[\n  7.500,\n  1e999,\n  -0,\n  9007199254740993,\n  "\\u0041\\/"\n]',
    ],
    ['{"b":0,"20":0,"3":0,"b":1}', '{\n  "b": 0,\n  "20": 0,\n  "3": 0,\n  "b": 1\n}'],
    [' "é 😀 \\ud800" ', '"é 😀 \\ud800"'],
    ['["Ã©"]', '[\n  "Ã©"\n]'],
    ['["é"]', '[\n  "é"\n]'],
    ['"\ufeff"', '"\ufeff"'],
    ["\ufeff[]", "[]"],
  ])("%s", (text, expected) => expectPrinted(text, {}, expected));

  test("a string keeps a raw lone surrogate", () => {
    expect(minify('[ "\ud800" ]')).toBe('["\ud800"]');
  });

  test("UTF-16 bytes give UTF-8, where a lone surrogate can only be an escape", () => {
    expect(fromUtf8(minify(Buffer.from('\ufeff[ "é\ud800😀" ]', "utf16le")))).toBe('["é\\ud800😀"]');
  });

  test("a host without Buffer prints the same", () => {
    const texts = ['[ "a" ]', '[ "é" ]', `[ "${"€".repeat(20_000)}\ud800" ]`];
    vi.stubGlobal("Buffer", undefined);
    const printed = texts.map((text) => minify(text));
    vi.unstubAllGlobals();
    expect(printed).toEqual(texts.map((text) => text.replaceAll(" ", "")));
  });
});

describe("subjects", () => {
  test.each([['{"é":[1.0, {"b":"€"}]}'], [utf8('{"é":[1.0, {"b":"€"}]}')]])(
    "a node prints alone, as a string",
    (input) => {
      const node = parse(input).get("/é");
      expect(minify(node)).toBe('[1.0,{"b":"€"}]');
      expect(format(node, { layout: "inline" })).toBe('[1.0, { "b": "€" }]');
    },
  );

  test("a node has the comments inside it, and a document those around it too", () => {
    const doc = parse("/*a*/[/*b*/1]/*c*/", { dialect: "jsonc" });
    expect(format(doc.root, { layout: "compact" })).toBe("[/*b*/1]");
    expect(format(doc.root, { layout: "fit" })).toBe("[/*b*/ 1]");
    expect(format(doc, { layout: "compact" })).toBe("/*a*/[/*b*/1]/*c*/");
  });

  test("a changed tree prints as changed", () => {
    const doc = parse('{"a": 1.0}');
    doc.root.set("b", fromJS([2]));
    expect(format(doc, { layout: "inline" })).toBe('{ "a": 1.0, "b": [2] }');
  });

  test("the result is bytes of its own", () => {
    const first = minify(utf8("[ 1 ]"));
    minify(utf8("[ 2 ]"));
    expect(first).toEqual(utf8("[1]"));
  });

  test("a recovered document is refused with its first error", () => {
    const doc = parse('{"a":1,"a":2 "b":3,}', { recover: true });
    const error = thrown(() => format(doc));
    expect(error).toBeInstanceOf(JsonSyntaxError);
    expect(error.diagnostic).toBe(doc.diagnostics.find(({ code }) => code === "missing-comma"));
  });

  test("warnings do not stop a document", () => {
    expect(minify(parse('{"a":1, "a":2}', { recover: true }))).toBe('{"a":1,"a":2}');
  });

  test.each([[{ a: 1 }], [null], [undefined], [1]])("%j is not a subject", (value) => {
    expect(() => format(value)).toThrow(/use fromJS/);
  });

  test.each([
    ["[1,]", {}, "trailing-comma"],
    ["[1] 2", {}, "multiple-values"],
    ["", {}, "empty-document"],
    ["\ufeff1", { encoding: "utf-8" }, "unexpected-character"],
    ['{"a":1,"a":2}', { duplicateKeys: "error" }, "duplicate-key"],
    ['"\\ud800"', { loneSurrogates: "error" }, "lone-surrogate"],
    ["[[1]]", { limits: { maxDepth: 1 } }, "max-depth"],
    [Uint8Array.of(0x5b, 0x22, 0x78, 0xff, 0x22, 0x5d), {}, "invalid-utf8"],
    [Uint8Array.of(0xff, 0xfe, 0x31, 0, 0x20), {}, "invalid-encoding"],
  ])("%j with %j is refused as by parse", (input, options, code) => {
    const error = thrown(() => format(input, options));
    expect(error.code).toBe(code);
    expect(error.diagnostic).toEqual(thrown(() => parse(input, options)).diagnostic);
  });
});

test.each([
  [2, "The options must be an object; found 2"],
  [{ layout: "pretty" }, 'layout must be one of "expanded", "fit", "inline", "compact", "auto"; found "pretty"'],
  [{ indent: -1 }, "indent must be a whole number from 0 to 1000; found -1"],
  [{ indent: 1.5 }, "found 1.5"],
  [{ indent: "--" }, 'indent must be a number of spaces, "tab"'],
  [{ indent: " \t" }, "a string of spaces or of tabs"],
  [{ width: Number.NaN }, "width must be a whole number"],
  [{ lineEnding: "\r" }, "lineEnding must be"],
  [{ sortKeys: "yes" }, 'sortKeys must be true or false; found "yes"'],
  [{ to: "json5" }, 'to must be one of "json"'],
  [{ array: "never" }, "array must be an object"],
  [{ array: { expand: 3 } }, 'array.expand must be "always", "never", or an object'],
  [{ object: { expand: { overItems: -1 } } }, "object.expand.overItems must be"],
  [{ object: { afterColon: true } }, "object.afterColon must be a whole number"],
])("the options %j are refused", (options, message) => {
  const error = thrown(() => format("1", options));
  expect(error.constructor).toBe(TypeError);
  expect(error.message).toContain(message);
});
