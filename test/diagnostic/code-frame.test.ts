import { expect, test } from "vitest";
import { check, codeFrame, parse } from "../../src/index.js";
import { thrown, utf8 } from "../support/engines.js";

const frameOf = (input, options) => codeFrame(input, thrown(() => parse(input)).diagnostic, options).split("\n");

test.each([
  ["a word", "[\n  True\n]", ["  1 | [", "> 2 |   True", "    |   ^^^^", "  3 | ]"]],
  ["the end of the input", "[1,", ["> 1 | [1,", "    |    ^"]],
  ["the end after a line break", "[1,\r\n", ["  1 | [1,", "> 2 |", "    | ^"]],
  ["an empty input", "", ["> 1 |", "    | ^"]],
  ["tabs", "\t[\tx]", ["> 1 |     [    x]", "    |          ^"]],
  ["wide characters", '["日本😀",x]', ['> 1 | ["日本😀",x]', "    |           ^"]],
  ["a wide character at fault", "[日]", ["> 1 | [日]", "    |  ^^"]],
  ["a combining mark", '["e\u0301",x]', ['> 1 | ["e\u0301",x]', "    |      ^"]],
  ["a control character", '"\x1b[0m"', ['> 1 | "\\u001b[0m"', "    |  ^^^^^^"]],
  ["a BOM", "\ufeff[x]", ["> 1 | [x]", "    |  ^"]],
  ["a wider gutter", `[${"\n".repeat(9)}x]`, ["   8 |", "   9 |", "> 10 | x]", "     | ^"]],
])("draws %s, from a string or bytes", (_, text, rows) => {
  expect(frameOf(text)).toEqual(rows);
  expect(frameOf(utf8(text))).toEqual(rows);
});

test("shows a byte that is not UTF-8 as U+FFFD", () => {
  expect(frameOf(Uint8Array.of(0x22, 0xe9, 0x22))).toEqual(['> 1 | "\ufffd"', "    |  ^"]);
});

test("takes a document, a context and colours", () => {
  const text = "[\n1e999\n]";
  const [warning] = check(text);
  expect(codeFrame(parse(text), warning, { context: 0 })).toBe("> 2 | 1e999\n    | ^^^^^");
  expect(codeFrame(text, warning, { color: true })).toContain("\x1b[33m^^^^^\x1b[0m");
});
