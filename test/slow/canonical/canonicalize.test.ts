import { describe, expect, test } from "vitest";
import { canonicalize, canonicalizeJS, JsonLimitError } from "../../../src/index.js";
import { portably } from "../../support/engines.js";

describe.each([
  ["the default engine", (run) => run()],
  ["the portable engine", portably],
])("canonicalize on %s", (_engine, on) => {
  test("holds 1,000,000 levels, and no more", () => {
    const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
    expect(on(() => canonicalize(nested(1e6))) === nested(1e6)).toBe(true);
    expect(() => on(() => canonicalize(nested(1e6 + 1)))).toThrow(JsonLimitError);
    expect(() => on(() => canonicalize("[1e20]", { limits: { maxBytes: 10 } }))).toThrow(JsonLimitError);
  });
});

test("a value may appear twice, and be nested 1,000,000 deep", () => {
  const shared = { a: 1 };
  expect(canonicalizeJS([shared, shared])).toBe('[{"a":1},{"a":1}]');
  let deep = [];
  for (let depth = 1; depth < 1e6; depth++) deep = [deep];
  expect(canonicalizeJS(deep).length).toBe(2e6);
  expect(() => canonicalizeJS([deep])).toThrow(JsonLimitError);
});
