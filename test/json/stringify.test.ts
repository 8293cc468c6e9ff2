import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { stringify } from "../../src/json/index.js";
import { thrown } from "../support/engines.js";

test.each([
  [-(2n ** 64n), "-18446744073709551616"],
  [{ a: [1n, Object(2n)], b: "3n" }, '{"a":[1,2],"b":"3n"}'],
  [{ toJSON: () => 5n }, "5"],
])("a bigint is written as digits: %o", (value, text) => {
  expect(stringify(value)).toBe(text);
});

test("a replacer sees a bigint, and may give one", () => {
  const replacer = (_, value) => (typeof value === "bigint" ? "big" : value === 1 ? 1n << 60n : value);
  expect(stringify([1n, 1], replacer)).toBe('["big",1152921504606846976]');
});

const tagged = (value, tag) => Object.assign(value, { [Symbol.toStringTag]: tag });

test.each([
  ["boxed values of another realm", runInNewContext("[new Number(1), new String('a'), new Boolean(false), {a: []}]")],
  ["a box with its own conversion", [Object.assign(Object(1), { valueOf: () => 2 })]],
  ["a Boolean, whose conversion is not asked", [Object.assign(Object(true), { valueOf: () => false })]],
  [
    "false names",
    [tagged(Object(1), "Object"), tagged(Object.create(null), "Number"), Object.create(Number.prototype)],
  ],
  [
    "built-in objects",
    [new Map([[1, 2]]), /a/, new Error("e"), Uint8Array.of(1), new Date(Number.NaN), Object(Symbol())],
  ],
  ["proxies", [new Proxy([1], {}), new Proxy({ a: 1 }, {}), new Proxy(Object(1), {}), new Proxy(() => {}, {})]],
  ["a function with toJSON", { f: Object.assign(() => {}, { toJSON: (key) => key }) }],
  ["holes and hidden keys", [new Array(2), Object.create({ a: 1 }), Object.defineProperty({}, "a", { value: 1 })]],
  ["surrogates", { "\ud800": ["\udc00\ud800", "😀", "a longer text with \ud83d"] }],
  ["long and many keys", Object.fromEntries(Array.from({ length: 5000 }, (_, at) => ["k".repeat(at % 80) + at, "v"]))],
])("%s are written as by the host", (_, value) => {
  for (const space of [undefined, 1]) expect(stringify(value, null, space)).toBe(JSON.stringify(value, null, space));
});

test.each([0, 1, 31, 32, 33, 100])("a cycle that returns to depth %i is a TypeError with its place", (depth) => {
  const chain = Array.from({ length: 120 }, () => ({}));
  for (const [at, link] of chain.entries()) link.a = chain[at + 1] ?? chain[depth];
  const error = thrown(() => stringify(chain[0]));
  expect(error).toBeInstanceOf(TypeError);
  expect(error).toMatchObject({ code: "circular-value", pointer: "/a".repeat(120) });
});

test("a value that is held twice is no cycle, at any depth", () => {
  const shared = [];
  let value = [shared, shared];
  for (let depth = 0; depth < 50; depth++) value = [shared, value, shared];
  expect(stringify(value)).toBe(JSON.stringify(value));
});

test("toJSON may use stringify again", () => {
  expect(stringify({ a: "x", b: { toJSON: () => stringify({ a: 1n }) }, c: 2 })).toBe(
    '{"a":"x","b":"{\\"a\\":1}","c":2}',
  );
});

test("a piece may start at any place near the end of a chunk", () => {
  const pieces = [2147483647, -1.5, "x".repeat(95), "x".repeat(96), "é\n\ud800😀", { 緑: null }];
  for (let length = 0; length < 96; length++) {
    const filler = [...Array(100).fill("x".repeat(78)), "x".repeat(length)];
    for (const piece of pieces) expect(stringify([filler, piece, 0])).toBe(JSON.stringify([filler, piece, 0]));
  }
});

test("a call from inside a callback, or after one that threw, has a text of its own", () => {
  expect(stringify([1, { toJSON: () => stringify([2n]) }, 3])).toBe('[1,"[2]",3]');
  expect(() => stringify(["lost", { toJSON: () => stringify(null).x.y }])).toThrow(TypeError);
  expect(stringify([4])).toBe("[4]");
});
