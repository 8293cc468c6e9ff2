import fc from "fast-check";
import { expect, test } from "vitest";
import { check, parse } from "../../src/index.js";
import { findSuspectObjects } from "../../src/kernel/index.js";
import { portably, utf8, withWindow } from "../support/engines.js";
import { law } from "../support/law.js";

const repeats = (input) => check(input).filter(({ code }) => code === "duplicate-key");
const objectOf = (keys) => `{${keys.map((key) => `"${key}":0`)}}`;
const numbered = (count, prefix = "k") => Array.from({ length: count }, (_, at) => prefix + at);

const KEYS = ["", "a", "\\u0061", "b", "é", "ü", "緑", "茶", "123456", "1234567", "a long key, 1", "a long key, 2"];
const { value: texts } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, fc.constantFrom("1", '"a"'), tie("array"), tie("object")),
  array: fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items}]`),
  object: fc
    .array(fc.tuple(fc.constantFrom(...KEYS), tie("value")), { maxLength: 9 })
    .map((members) => `{${members.map(([key, value]) => `"${key}": ${value}`)}}`),
}));

law(
  "the kernel finds the duplicate keys that the portable engine finds",
  fc.property(texts, fc.integer({ min: 4, max: 200 }), fc.boolean(), (text, size, asBytes) => {
    // A small table is not given to the kernel.
    const padded = `[${"0,".repeat(16)}${text}]`;
    const input = asBytes ? utf8(padded) : padded;
    expect(withWindow(size, () => repeats(input))).toEqual(portably(() => repeats(input)));
  }),
);

test.each([2, 8, 100, 20_000])("the first of %i keys is found again at the end", (count) => {
  expect(repeats(objectOf([...numbered(count), "k0"])).map(({ pointer }) => pointer)).toEqual(["/k0"]);
});

test("a key that is longer than the window is compared whole", () => {
  const long = "k".repeat(70_000);
  expect(repeats(objectOf([long, ...numbered(9), long]))).toHaveLength(1);
  expect(repeats(objectOf([`${long}1`, ...numbered(9), `${long}2`]))).toEqual([]);
});

test.each(["k", "é", "緑", "a/long/common/prefix/"])(
  "distinct keys that start with %s need no second look",
  (prefix) => {
    const text = `[${objectOf(numbered(20_000, prefix))}, {"緑": {"緑": 1}, "茶": 2}, {"a": 1, "a": 2}]`;
    for (const { tree } of [parse(text), parse(utf8(text))]) {
      expect(findSuspectObjects(tree.table)).toEqual([tree.table.count - 5]);
    }
  },
);
