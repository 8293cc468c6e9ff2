// Sizes at which work in proportion to the file times the operations, or recursion on depth, would never finish.
import { expect, test } from "vitest";
import { mergePatch, patch } from "../../../src/edit/index.js";
import { Sequence } from "../../../src/edit/sequence.js";
import { thrown } from "../../support/engines.js";

const WIDTH = 150_000;
const COUNT = 20_000;
const DEPTH = 30_000;
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

test("a sequence agrees with an array as it grows and empties", () => {
  const model = times(100, (index) => index);
  const sequence = new Sequence(model);
  for (let turn = 0; turn < 9000; turn++) {
    const index = (turn * 7919) % (model.length + 1);
    model.splice(index, 0, turn);
    sequence.insert(index, turn);
  }
  expect(sequence.toArray()).toEqual(model);
  while (model.length > 0) {
    const index = 7919 % model.length;
    expect(sequence.at(index)).toBe(model.splice(index, 1)[0]);
    sequence.remove(index);
  }
  sequence.insert(0, 1);
  expect(sequence.toArray()).toEqual([1]);
});

test("many moves in one wide array", () => {
  const items = times(WIDTH, (index) => [index]);
  const operations = times(COUNT, () => ({ op: "move", from: "/0", path: "/-" }));
  expect(patch(JSON.stringify(items), operations)).toBe(
    JSON.stringify([...items.slice(COUNT), ...items.slice(0, COUNT)]),
  );
});

test("many changes in one wide object", () => {
  const object = Object.fromEntries(times(WIDTH, (index) => [`k${index}`, index]));
  const text = JSON.stringify(object, null, 2);
  const operations = times(COUNT, (index) => {
    const key = `${index % 3 === 0 ? "new" : "k"}${index * 7}`;
    if (index % 3 === 1) delete object[key];
    else object[key] = { index };
    return { op: index % 3 === 1 ? "remove" : "set", path: `/${key}`, value: { index } };
  });
  expect(patch(text, operations)).toBe(JSON.stringify(object, null, 2));
});

test("many duplicates of one key", () => {
  expect(patch(`{${'"a":0,'.repeat(COUNT * 2)}"b":1}`, [{ op: "remove", path: "/a" }])).toBe('{"b":1}');
});

test("deep documents, paths and values", () => {
  const nested = (inner) => `${'{"a":'.repeat(DEPTH)}${inner}${"}".repeat(DEPTH)}`;
  const operations = `[{"op":"set","path":"${"/a".repeat(DEPTH)}","value":2},{"op":"test","path":"","value":${nested(2)}}]`;
  expect(patch(nested(1), operations)).toBe(nested(2));
  expect(patch("{}", operations)).toBe(nested(2));
  expect(mergePatch(nested('{"b":1}'), nested('{"b":null}'))).toBe(nested("{}"));
});

test("copies that double the document are refused before they are written", () => {
  const operations = times(100, () => ({ op: "copy", from: "", path: "/-" }));
  expect(thrown(() => patch("[]", operations))).toMatchObject({ name: "JsonLimitError", code: "max-bytes" });
});

test("the result must fit maxBytes", () => {
  const run = (maxBytes) => patch(Buffer.from("[]"), [{ op: "add", path: "/0", value: "é" }], { limits: { maxBytes } });
  expect(run(6)).toHaveLength(6);
  expect(thrown(() => run(5)).code).toBe("max-bytes");
});

test("a root that is copied into itself 26 times takes time for its text, not for its 67 million values", () => {
  const copies = (count) => Array(count).fill({ op: "copy", from: "", path: "/-" });
  let expected = "[1]";
  for (let count = 0; count < 10; count++) expected = `${expected.slice(0, -1)},${expected}]`;
  expect(patch("[1]", copies(10))).toBe(expected);
  expect(patch("[1]", copies(26))).toHaveLength(2 ** 28 - 1);
});
