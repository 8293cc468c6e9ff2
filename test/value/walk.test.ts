import { expect, test } from "vitest";
import { parse, walk, walkFragments } from "../../src/index.js";

const TEXT = '{"a/b": [1, true], "c": {"d": null}}';

test("visits values in order, with pointers and parents", () => {
  const visits = [...walk(parse(TEXT))];
  expect(visits.map((visit) => [visit.pointer, visit.kind, visit.step, visit.depth, visit.parent?.pointer])).toEqual([
    ["", "object", undefined, 0, undefined],
    ["/a~1b", "array", "a/b", 1, ""],
    ["/a~1b/0", "number", 0, 2, "/a~1b"],
    ["/a~1b/1", "boolean", 1, 2, "/a~1b"],
    ["/c", "object", "c", 1, ""],
    ["/c/d", "null", "d", 2, "/c"],
  ]);
  expect(visits[1].children().map((child) => String(child.value))).toEqual(["1", "true"]);
});

test.each([
  [walk, "array", "object array object null"],
  [walk, "object", "object"],
  [walkFragments, "entry", "object entry entry"],
  [walkFragments, "array", "object entry key array entry key object entry key null"],
])("%o skips below each %s", (traverse, skipped, expected) => {
  const kinds = [];
  for (const visit of traverse(parse(TEXT).root)) {
    kinds.push(visit.kind);
    if (visit.kind === skipped) visit.skip();
  }
  expect(kinds.join(" ")).toBe(expected);
});

test("follows changes made to the value in hand", () => {
  const pointers = [];
  for (const { value, pointer } of walk(parse(TEXT))) {
    pointers.push(pointer);
    if (pointer === "") value.set("a/b", 0).remove("c");
  }
  expect(pointers).toEqual(["", "/a~1b"]);
});
