import { expect, test } from "vitest";
import { fromJS, minify, parse } from "../../src/index.js";
import { thrown } from "../support/engines.js";

const TEXT = '{"t":1,"u":2,"\\u0074":3}';
const object = (text = TEXT) => parse(text).root.as("object");
const texts = (values) => values.map(String);

test("reads a repeated key", () => {
  const root = object();
  expect(texts(root.getAll("t"))).toEqual(["1", "3"]);
  expect(root.get("t").raw).toBe("3");
  expect(root.getEntry("t")).toBe(root.entries[2]);
  expect(root.getEntries("t").map((entry) => entry.rawKey)).toEqual(['"t"', '"\\u0074"']);
  expect(root.indexesOf("t")).toEqual([0, 2]);
  expect([...root.duplicates()]).toEqual([["t", [root.entries[0], root.entries[2]]]]);
  expect([root.size, root.keys(), texts(root.values())]).toEqual([3, ["t", "u", "t"], ["1", "2", "3"]]);
  expect([...root]).toEqual(root.entries);
});

test.each(["v", "__proto__", "constructor", ""])("has no key %j", (key) => {
  const root = object();
  expect([root.has(key), root.get(key), root.getUnique(key)]).toEqual([false, undefined, undefined]);
  expect([root.getAll(key), root.indexesOf(key), root.remove(key)]).toEqual([[], [], []]);
});

test("getUnique names both places", () => {
  expect(object().getUnique("u").raw).toBe("2");
  const error = thrown(() => object().getUnique("t"));
  expect(error).toMatchObject({ name: "JsonDataError", code: "duplicate-key", pointer: "/t" });
  expect(error.message).toBe('expected the key "t" once, found it again after line 1, column 2 (line 1, column 14)');
  expect(error.diagnostic.related[0].range.start.offset).toBe(1);
  const built = fromJS({ a: 1 }).append("a", 2);
  expect(thrown(() => built.getUnique("a"))).toMatchObject({ code: "duplicate-key", diagnostic: undefined });
});

test.each([
  ["append", (root) => root.append("t", [4]), '{"t":1,"u":2,"\\u0074":3,"t":[4]}'],
  ["prepend", (root) => root.prepend("u", null), '{"u":null,"t":1,"u":2,"\\u0074":3}'],
  ["set a repeated key", (root) => root.set("t", "x"), '{"t":"x","u":2}'],
  ["set a new key", (root) => root.set('"', 5n), '{"t":1,"u":2,"\\u0074":3,"\\"":5}'],
  ["set a parsed value", (root) => root.set("u", parse("7.50").root), '{"t":1,"u":7.50,"\\u0074":3}'],
  ["getOrInsert an old key", (root) => root.getOrInsert("t", 9), TEXT],
  ["getOrInsert a new key", (root) => root.getOrInsert("v", []).push(1), '{"t":1,"u":2,"\\u0074":3,"v":[1]}'],
  ["remove", (root) => root.remove("t"), '{"u":2}'],
  ["removeAt", (root) => root.removeAt(0), '{"u":2,"\\u0074":3}'],
  ["sortKeys", (root) => root.sortKeys(), '{"t":1,"\\u0074":3,"u":2}'],
  ["sortKeys in an order", (root) => root.sortKeys((a, b) => b.localeCompare(a)), '{"u":2,"t":1,"\\u0074":3}'],
])("%s", (_, change, expected) => {
  const doc = parse(TEXT);
  change(doc.root);
  expect(minify(doc)).toBe(expected);
  expect(doc.toJS()).toEqual(JSON.parse(expected));
  expect(doc.toString()).toBe(TEXT);
});

test.each([
  ["non-finite-number", (root) => root.set("t", [1, Number.NaN])],
  ["unsupported-value", (root) => root.append("t", undefined)],
  ["circular-value", (root) => root.prepend("t", { root })],
  ["no-such-index", (root) => root.removeAt(3)],
  ["no-such-index", (root) => root.removeAt(0.5)],
  [undefined, (root) => root.set(1, 1)],
  [undefined, (root) => root.sortKeys(() => 1n)],
])("a call that fails with %s changes nothing", (code, change) => {
  const root = object();
  expect(thrown(() => change(root)).code).toBe(code);
  expect(String(root)).toBe(TEXT);
  expect(root.tree.changed).toBe(false);
});

test("a key keeps its spelling and place when its value is replaced", () => {
  const root = object('{\n "\\u0061": 1}').set("a", 2).set("a", parse(" 3").root).append("b", parse("[4]").get("/0"));
  const [kept, added] = root.entries;
  expect([kept.rawKey, kept.keySpan]).toEqual(['"\\u0061"', { start: 3, end: 11 }]);
  expect(kept.keyRange.start).toEqual({ offset: 3, line: 2, column: 2 });
  expect([added.rawKey, added.keySpan, added.keyRange]).toEqual(['"b"', undefined, undefined]);
});

test("keys may be removed while the entries are iterated", () => {
  const root = object('{"a":1,"b":2,"c":3,"d":4}');
  for (const { key } of root) if (key !== "d") root.remove(key);
  expect(String(root)).toBe('{"d":4}');
});
