import { expect, test } from "vitest";
import { formatPointer, parse, parsePointer } from "../../src/index.js";
import { thrown } from "../support/engines.js";

test.each([
  ["", []],
  ["/", [""]],
  ["//a/", ["", "a", ""]],
  ["/a~1b/m~0n", ["a/b", "m~n"]],
  ["/~01", ["~1"]],
  ["/c%25d/ /0", ["c%25d", " ", "0"]],
])("%j and its steps", (pointer, steps) => {
  expect(parsePointer(pointer)).toEqual(steps);
  expect(formatPointer(steps)).toBe(pointer);
});

test.each([
  ["a", 0],
  ["#/a", 0],
  ["/a~", 2],
  ["/~0~2", 3],
])("%j is malformed at %i", (pointer, offset) => {
  const error = thrown(() => parsePointer(pointer));
  expect([error.name, error.code, error.diagnostic.range.start.offset]).toEqual([
    "JsonQueryError",
    "invalid-pointer",
    offset,
  ]);
});

test.each([[undefined], [null], [1], [{}]])("%o is not a pointer", (pointer) => {
  expect(() => parsePointer(pointer)).toThrow(/Expected a pointer/);
});

test.each(["/01", "/-", "/-1", "/+1", "/1.0", "/1e0", "/2", "/length", [-1], [0.5]].map((pointer) => [pointer]))(
  "%j names no item",
  (pointer) => {
    expect(parse("[1,2]").get(pointer)).toBeUndefined();
  },
);
