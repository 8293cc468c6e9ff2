import { expect, test } from "vitest";
import { AsyncReader, Lexer, Reader } from "../../src/stream/index.js";
import { thrown, utf8 } from "../support/engines.js";
import { cut, syncSource } from "./chunks.js";
import { lexemes } from "./tokens.js";

const ORDER = '{"id": 7.50, "skip": {"a": [1]}, "items": [{"n": 1e999}, "\\u0041"]}';

test("the lexer gives every token", () => {
  const all = lexemes(cut(utf8('\ufeff{"é\\n": // c\r\n  [1,]}')), { dialect: "jsonc" });
  expect(all.map(({ kind, raw, start, line, column }) => [kind, raw, start, line, column])).toEqual([
    ["bom", "\ufeff", 0, 1, 1],
    ["start-object", "{", 3, 1, 1],
    ["key", '"é\\n"', 4, 1, 2],
    ["colon", ":", 10, 1, 7],
    ["whitespace", " ", 11, 1, 8],
    ["comment", "// c", 12, 1, 9],
    ["whitespace", "\r\n  ", 16, 1, 13],
    ["start-array", "[", 20, 2, 3],
    ["number", "1", 21, 2, 4],
    ["comma", ",", 22, 2, 5],
    ["end-array", "]", 23, 2, 6],
    ["end-object", "}", 24, 2, 7],
  ]);
  expect(all.filter(({ hasEscapes }) => hasEscapes).map(({ text }) => text)).toEqual(["é\n"]);
});

test.each([Lexer, Reader])("the end and an error are sticky in %o", (Cursor) => {
  const ended = new Cursor("1");
  expect([ended.next(), ended.next(), ended.next(), ended.raw]).toEqual(["number", undefined, undefined, ""]);
  const failed = new Cursor("[1}");
  expect([failed.next(), failed.next()]).toEqual(["start-array", "number"]);
  const error = thrown(() => failed.next());
  expect(error.code).toBe("wrong-bracket");
  expect(thrown(() => failed.next())).toBe(error);
});

test.each([Lexer, Reader])("%o passes on a read function's error, and refuses a bad count", (Cursor) => {
  const failure = new Error("disk");
  const failing = () => {
    throw failure;
  };
  expect(thrown(() => new Cursor(failing).next())).toBe(failure);
  expect(() => new Cursor(async () => 0).next()).toThrow(/a count from 0/);
  expect(() => new Cursor([])).toThrow(/needs AsyncReader/);
});

test.each([
  ["a whole text", () => new Reader(ORDER)],
  ["a read function", () => new Reader(syncSource(cut(utf8(ORDER), [3])))],
  ["an async source", () => new AsyncReader(cut(ORDER, [3]))],
])("a reader of %s", async (_, open) => {
  const reader = open();
  expect([await reader.next(), await reader.next(), reader.text]).toEqual(["start-object", "key", "id"]);
  expect((await reader.readValue()).raw).toBe("7.50");
  await reader.next();
  expect([await reader.next(), reader.pointer, reader.depth]).toEqual(["start-object", "/skip", 2]);
  await reader.skip();
  expect([reader.kind, reader.pointer, reader.depth]).toEqual(["end-object", "/skip", 1]);
  await expect(async () => reader.readValue()).rejects.toMatchObject({ code: "no-value" });
  await reader.next();
  await reader.next();
  const items = [];
  while ((await reader.next()) !== "end-array") items.push(await reader.readValue());
  expect(items.map(({ span }) => ORDER.slice(span.start, span.end))).toEqual(['{"n": 1e999}', '"\\u0041"']);
  expect([await reader.next(), await reader.next()]).toEqual(["end-object", undefined]);
});

test("what is skipped is still validated", () => {
  const reader = new Reader('[{"a": [01]}]');
  reader.next();
  expect(thrown(() => reader.skip())).toMatchObject({ code: "invalid-number", pointer: "/0/a/0" });
});

test("an async reader refuses calls that overlap", async () => {
  const reader = new AsyncReader(["[", "]"]);
  const first = reader.next();
  await expect(reader.next()).rejects.toThrow(/await each one/);
  expect(await first).toBe("start-array");
});
