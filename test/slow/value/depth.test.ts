import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { clone, equals, fromJS, hash, parse, walk } from "../../../src/index.js";

const DEPTH = 1_000_000;
const TEXT = "[".repeat(DEPTH) + "]".repeat(DEPTH);

describe("depth", { timeout: 120_000 }, () => {
  test("1,000,000 nested arrays go through every operation", () => {
    const { root } = parse(TEXT);
    const built = fromJS(root.toJS({ numbers: "exact" }));
    expect(equals(root, clone(built))).toBe(true);
    expect(hash(built)).toBe(hash(root));
    expect(String(built) === TEXT).toBe(true);
    expect(inspect(built, { depth: Infinity })).toContain("[…]");
    let last = { depth: 0, pointer: "" };
    for (last of walk(root));
    expect([last.depth, last.pointer.length]).toEqual([DEPTH - 1, (DEPTH - 1) * 2]);
  });

  test("objects that repeat a key at every level are compared in any order", () => {
    const depth = 50_000;
    const first = parse(`${'{"a":{},"a":'.repeat(depth)}1${"}".repeat(depth)}`);
    const second = parse(`${'{"a":'.repeat(depth)}1${',"a":{}}'.repeat(depth)}`);
    expect([equals(first, second), hash(first) === hash(second)]).toEqual([true, true]);
  });

  test("building a deep value from either end is not quadratic", () => {
    const downwards = fromJS([]);
    let upwards = fromJS([]);
    for (let depth = 0, tip = downwards; depth < 100_000; depth++, tip = tip.at(0)) {
      tip.push([]);
      upwards = fromJS([]).insert(0, upwards);
    }
    expect(equals(downwards, upwards)).toBe(true);
  });
});
