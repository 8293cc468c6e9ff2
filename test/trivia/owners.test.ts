import { describe, expect, test } from "vitest";
import { patch } from "../../src/edit/index.js";
import { format, parse } from "../../src/index.js";
import { readGap } from "../../src/trivia/index.js";
import { utf8 } from "../support/engines.js";

const dialect = "json5";
const removed = (text, path) => patch(text, [{ op: "remove", path }], { dialect });

test.each([
  [", ", { beforeMark: 0, firstLineEnd: -1, markLineEnd: -1, isMarkBelow: false }],
  ["/*,\n*/ , /**/\r\n\r\n", { beforeMark: 1, firstLineEnd: 2, markLineEnd: 2, isBlankAfterMarkLine: true }],
  ["\r\n,\r\n", { isMarkBelow: true, isBlankAfterFirstLine: false, isBlankAfterMarkLine: false }],
  ["\r\r, ", { isBlankAfterFirstLine: true, markLineEnd: -1 }],
  [", // a\u2028\u00a0\u2029", { comments: [{ text: "// a", breaksAfter: 2 }], isBlankAfterMarkLine: true }],
])("the gap %j", (gap, expected) => {
  for (const input of [`[1${gap}2]`, utf8(`[1${gap}2]`)]) {
    const { table } = parse(input, { dialect }).tree;
    expect(readGap(table, table.end(1), table.start(2))).toMatchObject(expected);
  }
});

describe("commented-out code is nobody's", () => {
  test.each([
    '// "y": {\n //   "z": 2\n // },',
    '// "y": [\n //   1, // one\n //   2\n // ], // unused',
    '// Why it is off.\n // "y": 1,',
    '/* "y": {\n   "z": 2\n }, */',
    '/*\n "y": 1,\n */',
    '/* "y": 1, */ // off for now',
    "// 'y': 1",
    "// y: 1,",
    "// y: {\n //   z: 2\n // },",
    "// }",
  ])("%j above an entry", (code) => {
    expect(removed(`{\n ${code}\n "a": 1,\n "b": 2\n}`, "/a")).toBe(`{\n ${code}\n "b": 2\n}`);
    const sorted = format(`{\n ${code}\n "b": 1,\n "a": 2\n}`, { dialect, indent: 1, sortKeys: true });
    expect(sorted).toBe(`{\n ${code}\n "a": 2,\n "b": 1\n}`);
  });

  test.each([
    '// "old-plugin",',
    '// "old-plugin"',
    '// "old", // slow',
    "// -1.5e3,",
    "// null,",
    '// ["plugin", { "on": true }],',
    '// {\n //   "name": "old"\n // },',
    "/* 'old', */",
  ])("%j above an item", (code) => {
    expect(removed(`[\n ${code}\n "a",\n "b"\n]`, "/0")).toBe(`[\n ${code}\n "b"\n]`);
  });

  test("within a line too", () => {
    expect(removed('[/* "old", */ "a", "b"]', "/0")).toBe('[/* "old", */ "b"]');
  });

  test("but prose below it is the member's", () => {
    expect(removed('[\n // "old",\n // about a\n "a",\n "b"\n]', "/0")).toBe('[\n // "old",\n "b"\n]');
  });
});

test.each([
  "// 404",
  "// true",
  "//",
  "// default: true",
  "// default: []",
  "// TODO: fix, then remove",
  '// "strict" is needed',
  "// [deprecated]",
  "// 1, 2 or 3",
  "// see {@link b},",
  "// https://example.com/a,b",
  "/** Counts, 1, 2 */",
])("the prose %j goes with its member", (prose) => {
  expect(removed(`{\n ${prose}\n "a": 1,\n "b": 2\n}`, "/a")).toBe('{\n "b": 2\n}');
  expect(removed(`[\n ${prose}\n 1,\n 2\n]`, "/0")).toBe("[\n 2\n]");
});
