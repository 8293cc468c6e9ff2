import { expect, test } from "vitest";
import { queryCount } from "../../../src/query/index.js";

test("a machine that outgrows its memory forgets states and stays right", () => {
  let seed = 1;
  const keys = Array.from({ length: 40_000 }, () => {
    seed = (seed * 48271) % 0x7fffffff;
    return seed & 64 ? "a" : "b";
  });
  const text = `${keys.map((key) => `{"${key}":`).join("")}0${"}".repeat(keys.length)}`;
  const expected = keys.slice(0, -20).filter((key) => key === "a").length;
  expect(queryCount(text, `$..a${".*".repeat(20)}`, { order: "document" })).toBe(expected);
});
