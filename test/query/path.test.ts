import { expect, test } from "vitest";
import { compile, Path, query } from "../../src/query/index.js";
import { thrown } from "../support/engines.js";
import { texts } from "./results.js";

const { root, partial, wildcard } = Path;

test.each([
  [root(), "$"],
  [root("a", 0, { start: 1, end: 3 }, wildcard), "$.a[0][1:3].*"],
  [root("*", "it's", "0", { end: 2 }), "$['*']['it\\'s']['0'][:2]"],
  [partial("a", {}), ".a[:]"],
])("%s prints as JSONPath", (path, text) => {
  expect(String(path)).toBe(text);
  expect(String(compile(path))).toBe(text.replace(/^\$?/, "$"));
});

test("steps are pushed and popped", () => {
  const path = root().push("a").push(1);
  expect(texts('{"a":[1,2]}', path)).toEqual(["2"]);
  expect([path.pop(), path.pop(), path.pop()]).toEqual([1, "a", undefined]);
});

test.each([-1, 1.5, null, undefined, { start: -1 }, [[1]], true])("%j is not a step", (step) => {
  expect(() => root().push(step)).toThrow(TypeError);
});

test("only a partial path can be appended", () => {
  const left = root("a");
  expect(left.concat(partial(0)).equals(root("a", 0))).toBe(true);
  expect(left.steps).toEqual(["a"]);
  expect(thrown(() => left.concat(root())).code).toBe("rooted-path");
});

test.each([
  [root("a", 1), root("a", 1), true, true],
  [root({ end: 2 }), root({ start: 0, end: 2 }), true, true],
  [root("a"), partial("a"), false, false],
  [root("1"), root(1), false, false],
  [root("a"), root("a", 1), false, false],
  [root({ start: 1, end: 3 }), root(2), false, true],
  [root({ start: 1, end: 3 }), root(3), false, false],
  [root({ start: 1 }), root({ start: 2, end: 4 }), false, true],
  [root({}), root("a"), false, false],
  [root(wildcard, wildcard), root(7, "a"), false, true],
  [root(7), root(wildcard), false, false],
])("%s against %s", (path, other, isEqual, isCovered) => {
  expect([path.equals(other), path.matches(other)]).toEqual([isEqual, isCovered]);
});

test("a path matches the steps of what it selects", () => {
  const path = root(wildcard, { start: 1 });
  expect(query('{"a":[1,2]}', "$.a.*").map(({ steps }) => path.matches(steps))).toEqual([false, true]);
});
