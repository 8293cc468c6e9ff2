import { describe, expect, test } from "vitest";
import { format, formatOptions, minify } from "../../src/index.js";
import { formatStream } from "../../src/stream/index.js";
import { collect } from "../stream/chunks.js";
import { fromUtf8 } from "../support/engines.js";
import { expectPrinted } from "./every-way.js";

describe("spaces", () => {
  test.each([
    [{ array: { insideBrackets: 1 } }, '{"a":[ 1,[] ],"b":{}}'],
    [{ object: { insideBrackets: 2 } }, '{  "a":[1,[]],"b":{}  }'],
    [{ array: { insideEmpty: 1 } }, '{"a":[1,[ ]],"b":{}}'],
    [{ object: { insideEmpty: 1 } }, '{"a":[1,[]],"b":{ }}'],
    [{ array: { beforeComma: 1, afterComma: 2 } }, '{"a":[1 ,  []],"b":{}}'],
    [{ object: { beforeComma: 1, afterComma: 2 } }, '{"a":[1,[]] ,  "b":{}}'],
    [{ object: { beforeColon: 1, afterColon: 2 } }, '{"a" :  [1,[]],"b" :  {}}'],
    [{ layout: "inline", object: { insideBrackets: 0 } }, '{"a": [1, []], "b": {}}'],
    [{ layout: "expanded", object: { beforeColon: 1 } }, '{\n  "a" : [\n    1,\n    []\n  ],\n  "b" : {}\n}'],
  ])("%j", (options, expected) => expectPrinted('{"a":[1,[]],"b":{}}', { layout: "compact", ...options }, expected));
});

test("minify takes no layout from options meant for format", () => {
  expect(minify("[ 1 ]", { layout: "fit", array: { expand: "always" } })).toBe("[1]");
});

describe("when to expand", () => {
  const arrays = (expand, layout = "inline") => ({ layout, array: { expand } });
  test.each([
    ["[1,2]", arrays("always"), "[\n  1,\n  2\n]"],
    ["[]", arrays("always"), "[]"],
    ['{"a":[1,2]}', arrays("never", "expanded"), '{\n  "a": [1, 2]\n}'],
    ["[1,2]", arrays({ overItems: 2 }), "[1, 2]"],
    ["[1,2,3]", arrays({ overItems: 2 }), "[\n  1,\n  2,\n  3\n]"],
    ["[1,2]", arrays({ overWidth: 6 }), "[1, 2]"],
    ["[1,22]", arrays({ overWidth: 6 }), "[\n  1,\n  22\n]"],
    ['["日本"]', arrays({ overWidth: 7 }), '[\n  "日本"\n]'],
    ["[1234567]", arrays({ overItems: 1, overWidth: 8 }), "[\n  1234567\n]"],
    ["[1,2]", arrays({ overItems: 1, overWidth: 8 }), "[\n  1,\n  2\n]"],
    ['{"a":1,"b":2}', { layout: "inline", object: { expand: { overItems: 2 } } }, '{ "a": 1, "b": 2 }'],
    ["[1,2]", arrays("always", "fit"), "[\n  1,\n  2\n]"],
    ["[[1,2],[3,4]]", { ...arrays("never", "fit"), width: 5 }, "[[1, 2], [3, 4]]"],
    ["[1,2]", { layout: "fit", width: 7, array: { insideBrackets: 1 } }, "[\n  1, 2\n]"],
  ])("%s with %j", (text, options, expected) => expectPrinted(text, options, expected));

  test.each([
    ['{"a":[1],"b":{"c":2}}', arrays("always"), '{\n  "a": [\n    1\n  ],\n  "b": { "c": 2 }\n}'],
    ['[[1],{"a":1}]', arrays("never", "expanded"), '[\n  [1],\n  {\n    "a": 1\n  }\n]'],
    ['[{"a":1}]', { ...arrays("never", "fit"), width: 9 }, '[\n  {\n    "a": 1\n  }\n]'],
  ])("an expanded child expands its parent: %s", (text, options, expected) => expectPrinted(text, options, expected));
});

describe("sortKeys", () => {
  test.each([
    ['{"b":1,"a":2,"b":0,"\\u0061":1}', '{"a":2,"\\u0061":1,"b":1,"b":0}'],
    ['{"9":0,"10":0,"a":0,"B":0,"":0}', '{"":0,"10":0,"9":0,"B":0,"a":0}'],
    ['{"\uff5e":0,"😀":0}', '{"😀":0,"\uff5e":0}'],
    ['[2,1,{"b":{"d":0,"c":0},"a":0}]', '[2,1,{"a":0,"b":{"c":0,"d":0}}]'],
  ])("%s", (text, expected) => {
    expectPrinted(text, { sortKeys: true, layout: "compact" }, expected);
    expect(minify(text, { sortKeys: true })).toBe(expected);
  });

  const commented = '{\n// above b\n"b":1, // after b\n/* before a */ "a":2 // after a\n}';
  const sorted = '{\n  /* before a */ "a": 2, // after a\n  // above b\n  "b": 1 // after b\n}';
  test.each([
    [commented, "expanded", sorted],
    [commented, "fit", sorted],
    ['{ // top\n"b":1,\n"a":2,\n// end\n}', "expanded", '{ // top\n  "a": 2,\n  "b": 1,\n  // end\n}'],
    ['{"b":1, /*b*/\n"a":2 /*a*/}', "inline", '{ "a": 2 /*a*/, "b": 1 /*b*/ }'],
  ])("comments move with their entry: %j, %s", (text, layout, expected) => {
    expectPrinted(text, { sortKeys: true, dialect: "jsonc", layout }, expected);
  });
});

describe("escapes", () => {
  test.each([
    ['{"é":"😀\\u00E9<\u007f"}', { escapeNonAscii: true }, '{"\\u00e9":"\\ud83d\\ude00\\u00E9<\u007f"}'],
    [
      '{"<":"</script>&\u2028\u2029é"}',
      { escapeHtml: true },
      '{"\\u003c":"\\u003c/script\\u003e\\u0026\\u2028\\u2029é"}',
    ],
    ['"\\\\<"', { escapeHtml: true }, '"\\\\\\u003c"'],
    ["{𐐀:'\\é',a:'b'}", { escapeNonAscii: true }, '{"\\ud801\\udc00":"\\u00e9",a:\'b\'}'],
    ["['\\<','a\\\u2028b']", { escapeHtml: true }, '["\\u003c","ab"]'],
    ["1/*</script>*/", { escapeHtml: true }, "1/*\\u003c/script\\u003e*/"],
  ])("%s with %j", (text, options, expected) => {
    expectPrinted(text, { dialect: "json5", layout: "compact", ...options }, expected);
  });
});

describe("no option is ignored", () => {
  const fit = { layout: "fit" };
  const inline = { layout: "inline" };
  const jsonc = { dialect: "jsonc" };
  /** For each option: a value, a text, the other options, and the output. */
  const samples = {
    layout: ["inline", "[1,2]", {}, "[1, 2]"],
    indent: [1, "[1]", {}, "[\n 1\n]"],
    width: [4, "[true]", fit, "[\n  true\n]"],
    tabWidth: [8, "[[true],1111]", { ...fit, indent: "tab", width: 12 }, "[\n\t[\n\t\ttrue\n\t],\n\t1111\n]"],
    bracketSpacing: [false, '{"a":1}', inline, '{"a": 1}'],
    objectWrap: ["collapse", '{\n"a":1}', fit, '{ "a": 1 }'],
    fitRules: ["biome", "[[1,2],[3,4]]", fit, "[[1, 2], [3, 4]]"],
    keepBlankLines: [true, "[1,\n\n2]", {}, "[\n  1,\n\n  2\n]"],
    trailingCommas: ["all", "[1]", jsonc, "[\n  1,\n]"],
    trimComments: [true, "[1 // a \n]", jsonc, "[\n  1 // a\n]"],
    lineEnding: ["crlf", "[1]", {}, "[\r\n  1\r\n]"],
    finalNewline: [true, "1", {}, "1\n"],
    sortKeys: [true, '{"b":1,"a":2}', inline, '{ "a": 2, "b": 1 }'],
    to: ["json", "[1, // a\n]", jsonc, "[\n  1\n]"],
    escapeNonAscii: [true, '"é"', {}, '"\\u00e9"'],
    escapeHtml: [true, '"<"', {}, '"\\u003c"'],
    array: [{ insideEmpty: 1 }, "[]", {}, "[ ]"],
    object: [{ insideEmpty: 1 }, "{}", {}, "{ }"],
  };

  test.each(Object.keys(formatOptions))("%s", async (name) => {
    const [value, text, others, expected] = samples[name];
    const options = { ...others, [name]: value };
    expect(format(text, others)).not.toBe(expected);
    expectPrinted(text, options, expected);
    if (options.layout === "fit" || options.sortKeys) expect(() => formatStream(text, options)).toThrow(TypeError);
    else expect(fromUtf8(Buffer.concat(await collect(formatStream(text, options))))).toBe(expected);
  });
});
