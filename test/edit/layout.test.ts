import { describe, expect, test } from "vitest";
import { patch } from "../../src/edit/index.js";
import { parse } from "../../src/parse/index.js";
import { fromUtf8, utf8 } from "../support/engines.js";

const add = (path, value) => ({ op: "add", path, value });
const set = (path, value) => ({ op: "set", path, value });
const remove = (path) => ({ op: "remove", path });
const move = (from, path) => ({ op: "move", from, path });
const copy = (from, path) => ({ op: "copy", from, path });

/** Each row runs on a string and on bytes, with LF and, where it has lines to follow, with CRLF. */
function rows(table, dialect = "jsonc") {
  test.each(table)("%j, case %#", (text, operations, expected) => {
    for (const ending of text.includes("\n") ? ["\n", "\r\n"] : ["\n"]) {
      const [before, after] = [text, expected].map((lines) => lines.replaceAll("\n", ending));
      expect(patch(before, [operations].flat(), { dialect })).toBe(after);
      expect(fromUtf8(patch(utf8(before), [operations].flat(), { dialect }))).toBe(after);
    }
  });
}

describe("adding follows the neighbours, and removing undoes it", () => {
  const table = [
    ["[1,2]", add("/2", 3), "[1,2,3]"],
    ["[1, 2]", add("/0", 0), "[0, 1, 2]"],
    ["[ 1 ]", add("/1", 2), "[ 1, 2 ]"],
    ["[1 , 2]", add("/2", 3), "[1 , 2 , 3]"],
    ['{"a":1}', add("/b", { c: [1, 2] }), '{"a":1,"b":{"c":[1,2]}}'],
    ['{ "a": 1 }', add("/b", { c: [1, 2] }), '{ "a": 1, "b": { "c": [1, 2] } }'],
    ['{"a" : 1}', add("/b", 2), '{"a" : 1, "b" : 2}'],
    ['{\n\t"a": 1\n}\n', add("/b", { c: [2] }), '{\n\t"a": 1,\n\t"b": {\n\t\t"c": [\n\t\t\t2\n\t\t]\n\t}\n}\n'],
    ['{\n  "a":    1\n}', add("/b", 2), '{\n  "a":    1,\n  "b": 2\n}'],
    ['{\n  "a": ["x"]\n}', add("/b", ["y", "z"]), '{\n  "a": ["x"],\n  "b": ["y", "z"]\n}'],
    ['[\n  { "a": 1 }\n]', add("/1", { a: 2, b: 3 }), '[\n  { "a": 1 },\n  { "a": 2, "b": 3 }\n]'],
    ['[{\n  "a": 1\n}]', add("/1", { a: 2 }), '[{\n  "a": 1\n}, {\n  "a": 2\n}]'],
    ["[\n  1,\n\n  2\n]", add("/1", 0), "[\n  1,\n  0,\n\n  2\n]"],
    ["[\n  1, 2,\n  3, 4\n]", add("/4", 5), "[\n  1, 2,\n  3, 4, 5\n]"],
    ["[\n  1,\n]", add("/1", { a: 2 }), '[\n  1,\n  {\n    "a": 2,\n  },\n]'],
    ["[ 1\n, 2\n]", add("/2", 3), "[ 1\n, 2\n, 3\n]"],
    ["[ 1\n, 2\n]", add("/0", 0), "[ 0\n, 1\n, 2\n]"],
    ["{}", add("/a", 1), '{"a":1}'],
    ["{ }", add("/a", 1), '{ "a": 1 }'],
    ["{\n}", add("/a", 1), '{\n  "a": 1\n}'],
    ['{"a": []}', add("/a/0", 1), '{"a": [1]}'],
    ['{\n    "a": {}\n}', add("/a/b", 1), '{\n    "a": {\n        "b": 1\n    }\n}'],
    ['{\n  "a": { }\n}', add("/a/b", 1), '{\n  "a": { "b": 1 }\n}'],
    ['{\n  "a": [],\n  "b": [1]\n}', add("/a/0", 2), '{\n  "a": [2],\n  "b": [1]\n}'],
    ['{\n  "a": {},\n}', add("/a/b", 1), '{\n  "a": {\n    "b": 1,\n  },\n}'],
    ['{\n  "w": 3 // cm\n}', add("/h", 4), '{\n  "w": 3, // cm\n  "h": 4\n}'],
    ["[1 /* é */]", add("/1", 2), "[1 /* é */,2]"],
    ["[\n  1, 2 // two\n]", add("/2", 3), "[\n  1, 2, // two\n  3\n]"],
    ["[\n  // one\n  1\n]", add("/0", 0), "[\n  0,\n  // one\n  1\n]"],
    ["[ // all\n  1\n]", add("/0", 0), "[ // all\n  0,\n  1\n]"],
    ["[\n  1\n  // end\n]", add("/1", 2), "[\n  1,\n  2\n  // end\n]"],
    ["{\n  // none yet\n}", add("/a", 1), '{\n  "a": 1\n  // none yet\n}'],
    ["{\n    // none yet\n}", add("/a", 1), '{\n    "a": 1\n    // none yet\n}'],
  ];
  rows(table);
  rows(table.map(([text, { path }, added]) => [added, remove(path), text]));
});

describe("removing", () => {
  rows([
    ['{"p":7,"q":8}', [remove("/p"), remove("/q")], "{}"],
    ['{"p":7,"q":8}', [remove("/q"), remove("/p")], "{}"],
    ["[1,2]", remove("/1"), "[1]"],
    ["[1, 2, 3, 4]", [remove("/1"), remove("/1")], "[1, 4]"],
    ["[\n  1,\n\n  2,\n  3\n]", remove("/1"), "[\n  1,\n\n  3\n]"],
    ["[\n  1,\n\n  2\n]", remove("/0"), "[\n  2\n]"],
    ["[\n  1, // é\n  // two\n  2, // deux\n  3\n]", remove("/1"), "[\n  1, // é\n  3\n]"],
    ["[\n  1, // one\n  2 // two\n]", remove("/1"), "[\n  1 // one\n]"],
    ["[/* a */ 1, /* b */ 2 /* c */, 3]", remove("/1"), "[/* a */ 1, 3]"],
    ["[1, // one\n 2]", remove("/1"), "[1 // one\n]"],
    ["[\n  1,\n\n  // Part 2\n\n  2,\n  3\n]", remove("/1"), "[\n  1,\n\n  // Part 2\n\n  3\n]"],
    ['{\n  // "a": 1,\n  // about b\n  "b": 2,\n  "c": 3\n}', remove("/b"), '{\n  // "a": 1,\n  "c": 3\n}'],
    ["[ 1\n// two\n, 2\n// three\n, 3\n]", remove("/1"), "[ 1\n// three\n, 3\n]"],
    ['{\n  "a": 1,\n\n  "b": 2\n  // "c": 3\n}', remove("/b"), '{\n  "a": 1\n\n  // "c": 3\n}'],
    ["[1,]", remove("/0"), "[]"],
  ]);
});

describe("replacing and renaming", () => {
  rows([
    ['// head\n{ "v" /* k */ : 1 /* v */ }\n', set("/v", 2), '// head\n{ "v" /* k */ : 2 /* v */ }\n'],
    ['{\n  "a": [1, 2]\n}', set("/a", [3, 4]), '{\n  "a": [3, 4]\n}'],
    ['{\n  "a": 1\n}', set("/b/c", 2), '{\n  "a": 1,\n  "b": {\n    "c": 2\n  }\n}'],
    ['{\n\t"a": 1\n} // end', set("", { b: 2 }), '{\n\t"b": 2\n} // end'],
    ['{"a": 1.0, /* b */ "b": 2}', { op: "rename", path: "/a", key: 'z"' }, '{"z\\"": 1.0, /* b */ "b": 2}'],
    ['{\n  "a": {\n  }\n}', [add("/a/b", 1), remove("/a/b")], '{\n  "a": {\n  }\n}'],
  ]);
});

describe("moving and copying keep spelling and comments", () => {
  rows([
    ['{"a":[1.50, "\\u0041"]}', copy("/a", "/b"), '{"a":[1.50, "\\u0041"],"b":[1.50, "\\u0041"]}'],
    ['{"\\u0061":1,"b":{}}', move("/a", "/b/a"), '{"b":{"\\u0061":1}}'],
    ["[\n  // one\n  1, // un\n  2\n]", move("/0", "/1"), "[\n  2,\n  // one\n  1 // un\n]"],
    ["[\n  1, // un\n  2\n]", copy("/0", "/-"), "[\n  1, // un\n  2,\n  1\n]"],
    ['{\n  "a": 1, // a\n  "b": 2 // b\n}', move("/a", "/b"), '{\n  "b": 1 // a\n}'],
    ['{\n  "a": 1,\n  "b": 2 // b\n}', move("/a", "/b"), '{\n  "b": 1 // b\n}'],
    ["[\n  [2],\n  1 // un\n]", move("/1", "/0/-"), "[\n  [2, 1 // un\n  ]\n]"],
    [
      '{\n  // list\n  "a": [\n    1, // one\n\n    2\n  ],\n  "b": {}\n}',
      [move("/a", "/b/a"), add("/b/a/-", 3)],
      '{\n  "b": {\n    // list\n    "a": [\n      1, // one\n\n      2,\n      3\n    ]\n  }\n}',
    ],
    ['{\n  "a": {\n    "b": 1e0\n  }\n}\n', move("/a", ""), '{\n  "b": 1e0\n}\n'],
  ]);
});

describe("JSON5", () => {
  rows(
    [
      ["{a: 'x'}", [add("/b", 1), add("/c-d", ["y", "it's"])], `{a: 'x', b: 1, 'c-d': ['y', "it's"]}`],
      ['{"a": 1}', add("/b", parse("[0x1F,NaN]", { dialect: "json5" })), '{"a": 1, "b": [0x1F, NaN]}'],
      ["[\n  [\n    'a\\\n    b'\n  ]\n]", move("/0", ""), "[\n  'a\\\n    b'\n]"],
    ],
    "json5",
  );
});
