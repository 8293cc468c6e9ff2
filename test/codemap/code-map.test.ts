import { expect, test } from "vitest";
import { parse } from "../../src/index.js";

const { codeMap } = parse('{"a": [1, true], "a": {}}');
const FRAGMENTS = [
  // kind, start, end, volume, parent, children, pointer
  ["object", 0, 25, 9, undefined, [1, 6], ""],
  ["entry", 1, 15, 5, 0, [2, 3], "/a"],
  ["key", 1, 4, 1, 1, [], "/a"],
  ["array", 6, 15, 3, 1, [4, 5], "/a"],
  ["number", 7, 8, 1, 3, [], "/a/0"],
  ["boolean", 10, 14, 1, 3, [], "/a/1"],
  ["entry", 17, 24, 3, 0, [7, 8], "/a"],
  ["key", 17, 20, 1, 6, [], "/a"],
  ["object", 22, 24, 1, 6, [], "/a"],
];

test("lists fragments in pre-order", () => {
  const expected = FRAGMENTS.map(([kind, start, end, volume]) => ({ kind, start, end, volume }));
  expect([...codeMap]).toEqual(expected);
  expect(expected.map((_, index) => codeMap.at(index))).toEqual(expected);
  expect([codeMap.length, codeMap.at(-1)]).toEqual([9, expected[8]]);
});

test("knows each fragment's parent, children and pointer", () => {
  const found = FRAGMENTS.map((_, index) => [codeMap.parent(index), codeMap.children(index), codeMap.pointer(index)]);
  expect(found).toEqual(FRAGMENTS.map((row) => row.slice(4)));
});

test("finds the innermost fragment at each offset", () => {
  const indexes = Array.from({ length: 26 }, (_, offset) => codeMap.indexAt(offset) ?? "-");
  //                             {"a": [1, true], "a": {}}
  expect(indexes.join("")).toBe("0222113433555530077766880-");
});

test.each([9, -10, 1.5, Number.NaN])("has no fragment %d", (index) => {
  const found = [codeMap.at(index), codeMap.parent(index), codeMap.pointer(index), codeMap.children(index)];
  expect(found).toEqual([undefined, undefined, undefined, []]);
});

test("visiting every fragment of a large object by index is not quadratic", { timeout: 60_000 }, () => {
  const size = 100_000;
  const large = parse(`{${Array.from({ length: size }, (_, at) => `"${at}":0`)}}`).codeMap;
  const entries = large.children(0);
  expect(entries.length).toBe(size);
  expect(entries.every((index, at) => large.parent(index) === 0 && large.pointer(index) === `/${at}`)).toBe(true);
});
