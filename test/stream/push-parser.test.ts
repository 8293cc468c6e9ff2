import { expect, test } from "vitest";
import { format, parse } from "../../src/index.js";
import { PushParser } from "../../src/stream/index.js";
import { outcome, thrown, utf8 } from "../support/engines.js";
import { cut } from "./chunks.js";
import { pushTokens } from "./tokens.js";

const bytes = (...values) => Uint8Array.from(values);

function pieces(chunks, options) {
  const found = [];
  const onString = (text, { start, end }, partial) => found.push([text, start, end, partial]);
  const parser = new PushParser({ onString }, { partialStrings: true, ...options });
  for (const chunk of chunks) parser.write(chunk);
  parser.end();
  return found;
}

test.each([
  ["a character", [bytes(0x22, 0xe2, 0x82), bytes(0xac, 0x22)], { kind: "string", text: "€", start: 0, end: 5 }],
  ["a number", ["12", "3"], { kind: "number", text: "123", start: 0, end: 3 }],
  ["an escape", ['"\\u2', '0ac"'], { kind: "string", text: "€", start: 0, end: 8 }],
  ["a surrogate pair", ['"\ud83d', '\ude00"'], { kind: "string", text: "😀", start: 0, end: 4 }],
  ["a literal", ["nu", "", "ll"], { kind: "null", start: 0, end: 4 }],
  ["a BOM", [bytes(0xef), bytes(0xbb), bytes(0xbf, 0x31)], { kind: "number", text: "1", start: 3, end: 4 }],
])("a chunk may end inside %s", (_, chunks, token) => {
  expect(pushTokens(chunks)).toMatchObject([token]);
});

test("a missing comma across chunks is parse's diagnostic", () => {
  const { error } = outcome(() => pushTokens(["[1,\n2", " 3]"]));
  expect(error).toEqual(outcome(() => parse("[1,\n2 3]")).error);
  expect(error.diagnostic).toMatchObject({
    code: "missing-comma",
    range: { start: { offset: 6, line: 2, column: 3 } },
  });
});

test.each([
  [
    ['{"msg":"goo', 'd"}'],
    {},
    [
      ["goo", 7, 11, true],
      ["d", 7, 13, false],
    ],
  ],
  [
    ['"', "a", '"'],
    {},
    [
      ["a", 0, 2, true],
      ["", 0, 3, false],
    ],
  ],
  [
    ['"a\\ud83d', '\\ude00"'],
    {},
    [
      ["a", 0, 8, true],
      ["😀", 0, 15, false],
    ],
  ],
  [['"\\ud83d', 'a"'], { loneSurrogates: "replace" }, [["\ufffda", 0, 9, false]]],
  [
    cut(utf8("'a\\\u2028b'"), [4]),
    { dialect: "json5" },
    [
      ["a", 0, 2, true],
      ["b", 0, 8, false],
    ],
  ],
])("the pieces of %j", (chunks, options, expected) => {
  expect(pieces(chunks, options)).toEqual(expected);
});

test("an encoding may be named", () => {
  expect(pushTokens(cut(bytes(0x22, 0x80, 0x22)), { encoding: "windows-1252" })[0].text).toBe("€");
  expect(pushTokens(cut(bytes(0x22, 0x93, 0xfa, 0x96, 0x7b, 0x22)), { encoding: "shift_jis" })[0].text).toBe("日本");
  expect(() => new PushParser(undefined, { encoding: "klingon" })).toThrow(/Unknown encoding/);
});

test("events come as soon as their text has, and before a later error", () => {
  const seen = [];
  const parser = new PushParser({ onStartArray: () => seen.push("["), onNumber: (raw) => seen.push(raw) });
  parser.write(utf8("[1"));
  expect(seen).toEqual(["["]);
  const error = thrown(() => parser.write(utf8(",2,x")) ?? parser.write(utf8(" ")));
  expect(seen).toEqual(["[", "1", "2"]);
  expect(thrown(() => parser.end())).toBe(error);
});

test.each([
  ["", "empty-document"],
  ['{"a":[1', "unexpected-end"],
  ['"abc', "unexpected-end"],
])("end reports that %j is cut off", (text, code) => {
  const parser = new PushParser();
  parser.write(text);
  expect(thrown(() => parser.end()).code).toBe(code);
});

test("a handler may use the library, but not its own parser; its error is final", () => {
  const formatted = [];
  const text = JSON.stringify(Array.from({ length: 300 }, (_, at) => `[${at}]`));
  const parser = new PushParser({ onString: (item) => formatted.push(format(item, { layout: "compact" })) });
  for (const chunk of cut(utf8(text), [500])) parser.write(chunk);
  expect(parser.end()).toBe("array");
  expect(formatted).toEqual(JSON.parse(text));

  const nested = new PushParser({ onNull: () => nested.write("1") });
  const error = thrown(() => nested.write("[null"));
  expect(error.message).toMatch(/own parser/);
  expect(thrown(() => nested.write("]"))).toBe(error);
});

test.each([
  [(parser) => parser.write(7), /string, a Uint8Array or an ArrayBuffer/],
  [(parser) => parser.write("[") ?? parser.write(utf8("]")), /all strings or all bytes/],
  [(parser) => parser.write("1") ?? (parser.end() && parser.write("2")), /after the end/],
  [() => new PushParser(() => undefined), /handler with methods/],
])("misuse %# is a TypeError", (misuse, message) => {
  const error = thrown(() => misuse(new PushParser()));
  expect([error.name, error.message]).toEqual(["TypeError", expect.stringMatching(message)]);
});

test("the caller may transfer its buffer after a call", () => {
  const parser = new PushParser();
  for (const chunk of [utf8("[tr"), utf8("ue]")]) {
    parser.write(chunk);
    structuredClone(chunk, { transfer: [chunk.buffer] });
  }
  expect(parser.end()).toBe("array");
});
