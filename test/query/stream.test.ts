import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { JsonQueryError, JsonSyntaxError, minify } from "../../src/index.js";
import { compile, queryStream } from "../../src/query/index.js";
import { utf8 } from "../support/engines.js";
import { chunked, collect } from "./results.js";

const items = Array.from({ length: 500 }, (_, price) => ({ name: `n${price}`, price }));
const shop = JSON.stringify({ items, least: 498 });
const small = { limits: { maxBytes: 100 } };
const textsOf = async (stream) => (await collect(stream)).map(({ text }) => text);

test.each([
  ["$.items[?@.price > 497].name", {}, ['"n498"', '"n499"']],
  ["$..least", {}, ["498"]],
  ["$.items[1:3].price", { order: "rfc" }, ["1", "2"]],
  ["$.items[7].name", { syntax: "sqlite" }, ['"n7"']],
])("%s holds only a match or a candidate", async (source, options, expected) => {
  expect(await textsOf(queryStream(chunked(shop, [7]), source, { ...options, ...small }))).toEqual(expected);
});

test.each([
  ["$.items[?@.price > $.least].price", {}, ["499"]],
  ["$.items[-1].price", {}, ["499"]],
  ["$.items[2,1].price", { order: "rfc" }, ["2", "1"]],
])("%s falls back to memory, within maxBytes", async (source, options, expected) => {
  expect(await textsOf(queryStream(chunked(shop, [7]), source, options))).toEqual(expected);
  const refused = collect(queryStream(chunked(shop, [7]), source, { ...options, ...small }));
  await expect(refused).rejects.toMatchObject({ name: "JsonLimitError", code: "max-bytes" });
});

test("a count holds no match", async () => {
  expect(await queryStream(chunked(shop, [7]), "$..*", small).count()).toBe(1502);
});

test("a long string that is not wanted is not held", async () => {
  const text = JSON.stringify({ skipped: "x".repeat(5000), a: ["y".repeat(50)] });
  const stream = queryStream(chunked(text, [7]), "$.a[0]", { limits: { maxTokenBytes: 100 } });
  expect(await textsOf(stream)).toEqual([`"${"y".repeat(50)}"`]);
});

test("queries in any syntax share a pass", async () => {
  const queries = [
    "$.least",
    compile("/items/3/price", { syntax: "pointer" }),
    compile("$.LEAST", { ignoreCase: true }),
  ];
  const matches = await collect(queryStream(Readable.from(chunked(shop, [100])), queries));
  expect(matches.map(({ queryIndex, text }) => `${queryIndex}: ${text}`)).toEqual(["1: 3", "0: 498", "2: 498"]);
});

test("a thousand pointers share a pass", async () => {
  const text = JSON.stringify(Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`k${at}`, at])));
  const queries = Array.from({ length: 1000 }, (_, at) => `/k${at}`);
  const matches = await collect(queryStream(text, queries, { syntax: "pointer" }));
  expect(matches.map(({ queryIndex, text }) => Number(text) - queryIndex)).toEqual(Array(1000).fill(0));
});

test("many documents each have their own root", async () => {
  const lines = '{"k":1,"l":[1,2]}\r\n{"k":2,"l":[1,2]}\n';
  for (const size of [3, 100]) {
    const matches = await collect(queryStream(chunked(lines, [size]), "$.l[?@==$.k]", { many: true }));
    expect(matches.map(({ range, pointer }) => `${range.start.line} ${pointer}`)).toEqual(["1 /l/0", "2 /l/1"]);
  }
});

test("a match's value prints with its own comments only", async () => {
  const text = '[0, /* a */ [1 /* b */, 2] /* c */, 3, "…';
  const match = await queryStream(utf8(text), "$[1]", { dialect: "jsonc" }).first();
  expect(minify(match.value)).toBe(minify("[1 /* b */, 2]", { dialect: "jsonc" }));
});

test("matches before a fault come before its error", async () => {
  const seen = [];
  const read = async () => {
    for await (const batch of queryStream('{"a":1,"b":tru}', "$.a").batches()) seen.push(batch[0].text);
  };
  await expect(read()).rejects.toThrow(JsonSyntaxError);
  expect(seen).toEqual(["1"]);
});

test("the first match stops an endless source", async () => {
  let isReleased = false;
  function* endless() {
    try {
      yield "[";
      for (let at = 0; ; at++) yield `${at},`;
    } finally {
      isReleased = true;
    }
  }
  expect((await queryStream(endless(), "$[?@ > 99]").first()).pointer).toBe("/100");
  expect(isReleased).toBe(true);
});

test("a signal stops it between two matches", async () => {
  const controller = new AbortController();
  const matches = queryStream("[1,2]", "$.*", { signal: controller.signal })[Symbol.asyncIterator]();
  await matches.next();
  controller.abort(new Error("stop"));
  await expect(matches.next()).rejects.toThrow("stop");
});

test("a malformed query throws before anything is read", () => {
  expect(() => queryStream([], "$[")).toThrow(JsonQueryError);
});
