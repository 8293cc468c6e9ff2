// The search is tested through `parse` from jsonspan/json, against the way by the table, which the portable
// engine takes.
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../src/json/index.js";
import { findLongIntegers } from "../../src/kernel/index.js";
import { portably, withWindow } from "../support/engines.js";
import { law } from "../support/law.js";

const BIG = "12345678901234567891";
const NUMBERS = [BIG, `-${BIG}`, "9007199254740993", "9007199254740991", "123456789012345", "7", "9".repeat(150)];
const OTHERS = [
  `0.${BIG}`,
  `${BIG}.5`,
  `${BIG}e-1`,
  `${BIG}E-0000000000000000001`,
  "1e-7",
  "1e+2",
  "1.2345678901234567891E19",
  "true",
  "false",
  "null",
];
const string = fc
  .array(fc.constantFrom('\\"', "\\\\", "\\\\".repeat(33), BIG, "[", "}", ",", "1e1", "é", "緑", "x".repeat(70)), {
    maxLength: 4,
  })
  .map((parts) => `"${parts.join("")}"`);
// Once it has read a key with a backslash in it, Node 24's `JSON.parse` may misread another that starts alike.
const key = fc.oneof(
  fc.constantFrom('"a"', '"\\u0061"', '"0"', '"length"', '"__proto__"', '"k\\\\"'),
  string.filter((text) => !text.includes("\\\\")),
);
const space = fc.nat(9).map((length) => " ".repeat(length));
const { value: texts } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, fc.constantFrom(...NUMBERS, ...OTHERS), string, tie("array"), tie("object")),
  array: fc
    .array(fc.tuple(space, tie("value")), { maxLength: 6 })
    .map((items) => `[${items.map((item) => item.join(""))}]`),
  object: fc
    .array(fc.tuple(space, key, tie("value")), { maxLength: 6 })
    .map((members) => `{${members.map(([gap, name, value]) => `${gap}${name}:${value}`)}}`),
}));

law(
  "the kernel finds the integers that the table has, wherever a block or a window ends",
  fc.property(texts, fc.nat(63), fc.constantFrom(64, 256, 0x10000), (value, shift, size) => {
    const text = " ".repeat(shift) + value;
    expect(withWindow(size, () => findLongIntegers(text, () => {}))).toBe(true);
    expect(withWindow(size, () => parse(text))).toStrictEqual(portably(() => parse(text)));
  }),
  2000,
);

test("an integer is found once at every place in a block", () => {
  for (let shift = 0; shift < 130; shift++) {
    const lists = [];
    withWindow(64, () => findLongIntegers(`[0,${" ".repeat(shift)}9007199254740993]`, (list) => lists.push([...list])));
    expect(lists).toEqual([[3 + shift, 0, 1, 0, 1]]);
  }
});

test.each([
  ["a short number that is as large", `{"a":10000000000000001,"a":1e16,"b":${BIG}}`, { a: 1e16, b: BigInt(BIG) }],
  ["a long exponent", `[${BIG}e-0000000000000000001]`, [Number(`${BIG}e-1`)]],
  ["a repeated key with another kind of value", `{"a":{"0":${BIG}},"a":[${BIG}.0]}`, { a: [Number(BIG)] }],
])("%s is not taken for an integer", (_, text, value) => {
  expect(parse(text)).toEqual(value);
});

test.each([0x1000, 0x1001])("an integer is found under %i levels", (depth) => {
  let value = parse(`${"[".repeat(depth)}${BIG}${"]".repeat(depth)}`);
  for (let level = 0; level < depth; level++) [value] = value;
  expect(value).toBe(BigInt(BIG));
});

test("a window may be full of integers, or of containers around them", () => {
  const ids = Array.from({ length: 20_000 }, (_, at) => 9007199254740993n + BigInt(at));
  expect(parse(`[${ids}]`)).toEqual(ids);
  const deep = `${"[".repeat(1000)}${BIG}${"]".repeat(1000)}`;
  expect(parse(`[${Array(80).fill(deep)}]`).map((each) => each.flat(Infinity)[0])).toEqual(Array(80).fill(BigInt(BIG)));
});
