import { expect, test } from "vitest";
import { format } from "../../src/index.js";
import { formatStream } from "../../src/stream/index.js";
import { fromUtf8, utf8 } from "../support/engines.js";
import { collect, cut, reusing } from "./chunks.js";

const formatted = async (chunks, options) => fromUtf8(Buffer.concat(await collect(formatStream(chunks, options))));

test.each([
  ['{"a":[7.50,{}]}', {}, '{\n  "a": [\n    7.50,\n    {}\n  ]\n}'],
  ['{"a":[1,2]}', { layout: "inline", finalNewline: true }, '{ "a": [1, 2] }\n'],
  [" 12 ", { layout: "compact" }, "12"],
  ['"\ud800"', {}, '"\\ud800"'],
  ['"\ud800"', { layout: "inline" }, '"\\ud800"'],
  ["[[1, // one\n2,]]", { dialect: "jsonc", indent: 1 }, "[\n [\n  1, // one\n  2,\n ]\n]"],
  ["[[1],[]]", { dialect: "jsonc", indent: 1, trailingCommas: "all" }, "[\n [\n  1,\n ],\n [],\n]"],
  ["{a:0x1F, /* c */}", { dialect: "json5", layout: "compact", to: "json" }, '{"a":31}'],
  ["[1, // one\n2, 3]", { dialect: "jsonc", layout: "inline" }, "[1, // one\n2, 3]"],
])("%j with %j", async (text, options, expected) => {
  for (const size of [1, 100]) expect(await formatted(cut(text, [size]), options)).toBe(expected);
});

test.each(["json", "jsonc"])("a %s text of many windows is format's", async (dialect) => {
  const items = Array.from({ length: 3000 }, (_, at) => ({
    at,
    text: "é😀\n".repeat(at % 997 === 0 ? 20_000 : at % 9),
  }));
  const text = JSON.stringify(items);
  for (const sizes of [[65_536], [1_000_000], [777, 40_001]]) {
    expect((await formatted(reusing(cut(utf8(text), sizes)), { dialect })) === format(text)).toBe(true);
  }
});

test.each([{ layout: "fit" }, { layout: "auto" }, { sortKeys: true }, { array: { expand: "never" } }])(
  "%j is refused at once",
  (options) => {
    expect(() => formatStream("1", options)).toThrow(/needs the whole text/);
  },
);

test("streams that overlap, or follow one that failed, do not disturb one another", async () => {
  const texts = ['{"a":[1,{"b":2}]}', '[[["x"]],null]', '{"c":{"d":[]}}'];
  const printed = (text, indent) => formatted(cut(text, [2]), { indent });
  for (let round = 0; round < 3; round++) {
    expect(await Promise.all(texts.map(printed))).toEqual(texts.map((text, indent) => format(text, { indent })));
    await expect(printed('[[{"a":1 2', 2)).rejects.toThrow(/expected/);
  }
});
