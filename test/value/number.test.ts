import { expect, test } from "vitest";
import { equals, fromJS, hash, parse } from "../../src/index.js";
import { thrown } from "../support/engines.js";

const number = (text) => parse(text, { dialect: "json5" }).root.as("number");

test.each([
  // text, double, integer, sign, whether a double holds it
  ["0", 0, 0n, 0, true],
  ["-0.0e5", -0, 0n, 0, true],
  ["1.0", 1, 1n, 1, true],
  ["1e2", 100, 100n, 1, true],
  ["-1250e-1", -125, -125n, -1, true],
  ["0.1", 0.1, undefined, 1, true],
  ["0.10000000000000000001", 0.1, undefined, 1, false],
  ["9007199254740991", 2 ** 53 - 1, 9007199254740991n, 1, true],
  ["20000000000000001", 2e16, 20000000000000001n, 1, false],
  ["18446744073709551616", 2 ** 64, 2n ** 64n, 1, true],
  ["1e999", Infinity, 10n ** 999n, 1, false],
  ["-1e-999", -0, undefined, -1, false],
  ["0e999999999999999999999", 0, 0n, 0, true],
  ["-0xFF", -255, -255n, -1, true],
  ["+.5", 0.5, undefined, 1, true],
  ["5.", 5, 5n, 1, true],
  ["-Infinity", -Infinity, undefined, -1, true],
  ["NaN", Number.NaN, undefined, Number.NaN, true],
])("%s", (text, double, integer, sign, fits) => {
  const node = number(text);
  expect([node.raw, node.toNumber(), node.sign(), node.fitsDouble()]).toEqual([text, double, sign, fits]);
  expect([node.isNegative(), node.isZero(), node.isPositive()]).toEqual([sign < 0, sign === 0, sign > 0]);
  expect(node.isFinite()).toBe(/\d/.test(text));
  expect(node.isInteger()).toBe(integer !== undefined);
  if (integer === undefined) expect(thrown(() => node.toBigInt()).code).toBe("not-an-integer");
  else expect(node.toBigInt()).toBe(integer);
});

test("compares by exact value", () => {
  const ascending = [
    ["-Infinity"],
    ["-1e1000"],
    ["-1e999"],
    ["-1e-999"],
    ["0", "-0", "0e9"],
    ["1e-1000000000000000000", "10e-1000000000000000001", "0.1e-999999999999999999"],
    ["1e-999"],
    ["0.1", "1e-1"],
    ["0.10000000000000000001"],
    ["16", "0x10", "1.6E+1"],
    ["9007199254740992"],
    ["9007199254740993"],
    ["1e999999999999998", "0.01e1000000000000000"],
    ["1e1000000000000000000", "100e999999999999999998", "0.01e+01000000000000000002"],
    ["2e1000000000000000000"],
    ["Infinity", "+Infinity"],
    ["NaN", "-NaN"],
  ].flatMap((texts, rank) => texts.map((text) => ({ node: number(text), rank })));
  for (const a of ascending) {
    for (const b of ascending) {
      expect(a.node.compare(b.node), `${a.node} and ${b.node}`).toBe(Math.sign(a.rank - b.rank));
      expect(hash(a.node) === hash(b.node)).toBe(a.rank === b.rank);
    }
  }
  expect([number("0.1").compare(0.1), number("9007199254740993").compare(2n ** 53n)]).toEqual([0, 1]);
  expect(fromJS(5).compare(Infinity)).toBe(-1);
});

test("a huge exponent is never expanded", () => {
  const node = number("1e999999999");
  expect([node.isInteger(), node.fitsDouble(), node.compare(1)]).toEqual([true, false, 1]);
  expect(thrown(() => node.toBigInt())).toMatchObject({ name: "JsonLimitError", code: "max-digits" });
  expect(thrown(() => node.toBigInt({ maxDigits: Infinity })).code).toBe("max-digits");
  expect(number("1e20000").toBigInt({ maxDigits: 20_001 })).toBe(10n ** 20_000n);
  expect(number("9".repeat(20_000)).toBigInt()).toBe(10n ** 20_000n - 1n);
});

test("an exponent may have millions of digits", () => {
  const [a, b] = [number(`10e${"9".repeat(3_000_000)}`), number(`1e1${"0".repeat(3_000_000)}`)];
  expect([equals(a, b), hash(a) === hash(b), a.isInteger()]).toEqual([true, true, true]);
});
