import { expect, test } from "vitest";
import { compare, fromJS, minify, parse } from "../../src/index.js";
import { thrown } from "../support/engines.js";

const TEXT = "[3.0,1e0,2]";

test("reads items", () => {
  const { root } = parse(TEXT);
  expect([root.length, root.at(0).raw, root.at(-1).raw, root.at(3)]).toEqual([3, "3.0", "2", undefined]);
  expect([...root]).toEqual(root.items);
});

test.each([
  ["push", [4, { a: [] }], '[3.0,1e0,2,4,{"a":[]}]'],
  ["pop", [], "[3.0,1e0]"],
  ["unshift", [8, 9], "[8,9,3.0,1e0,2]"],
  ["shift", [], "[1e0,2]"],
  ["set", [1, "x"], '[3.0,"x",2]'],
  ["insert", [3, true], "[3.0,1e0,2,true]"],
  ["removeAt", [1], "[3.0,2]"],
  ["splice", [1], "[3.0]"],
  ["splice", [-2, 1, 7, 8], "[3.0,7,8,2]"],
  ["sort", [compare], "[1e0,2,3.0]"],
  ["reverse", [], "[2,1e0,3.0]"],
])("%s %j", (method, values, expected) => {
  const doc = parse(TEXT);
  doc.root[method](...values);
  expect(minify(doc)).toBe(expected);
});

test.each([
  ["push", [1, Infinity], "non-finite-number"],
  ["splice", [0, 1, () => 1], "unsupported-value"],
  ["set", [3, 1], "no-such-index"],
  ["insert", [4, 1], "no-such-index"],
  ["removeAt", [-1], "no-such-index"],
  ["sort", [], undefined],
])("a failed %s changes nothing", (method, values, code) => {
  const { root } = parse(TEXT);
  expect(thrown(() => root[method](...values)).code).toBe(code);
  expect(String(root)).toBe(TEXT);
});

test.each([
  ["parsed", () => parse("[[[]]]").root],
  ["changed", () => parse("[[[]]]").root.reverse()],
  ["built", () => fromJS([[[]]])],
  ["assembled", () => fromJS([]).insert(0, fromJS([]).insert(0, fromJS([])))],
])("a %s array cannot be put in itself", (_, make) => {
  const outer = make();
  const inner = outer.at(0).at(0);
  for (const [parent, child] of [
    [outer, outer],
    [inner, outer],
    [inner, { deep: [outer] }],
  ]) {
    expect(thrown(() => parent.push(child)).code).toBe("circular-value");
  }
  outer.push(inner, inner);
  inner.push(1);
  expect(String(outer)).toBe("[[[1]],[1],[1]]");
});

test("a cycle through another document is refused", () => {
  const [a, b] = [parse("[[]]"), parse("[[]]")];
  a.get("/0").push(b);
  expect(thrown(() => b.get("/0").push(a)).code).toBe("circular-value");
});
