import { expect, test } from "vitest";
import { clone, compare, equals, fromJS, hash, parse } from "../../src/index.js";

const MODES = [{}, { order: true }, { by: "spelling" }, { by: "spelling", order: true }];

test.each([
  // Equal by: value, value in order, spelling, spelling in order.
  ['{"a": [1, null]}', '{"a":[1,null] /* c */}', "yyyy"],
  ["1.0", "1", "yynn"],
  ["-0", "0", "yynn"],
  ['"\\u0061"', "'a'", "yynn"],
  ['{"\\u0061":1}', "{a:1}", "yynn"],
  ["{a:1,b:2}", "{b:2,a:1}", "ynyn"],
  ["{a:1,a:2}", "{a:2,a:1}", "ynyn"],
  ["{a:{b:1,b:2},a:{b:1,b:3}}", "{a:{b:3,b:1},a:{b:2,b:1}}", "ynyn"],
  ["{a:1,a:1,a:2}", "{a:1,a:2,a:2}", "nnnn"],
  ["{a:1,a:1}", "{a:1}", "nnnn"],
  ["[1,2]", "[2,1]", "nnnn"],
  ["[[],[1]]", "[[1],[]]", "nnnn"],
  ["9007199254740993", "9007199254740992", "nnnn"],
  ["[]", "{}", "nnnn"],
  ['"null"', "null", "nnnn"],
  ["NaN", "NaN", "yyyy"],
])("%s and %s", (left, right, expected) => {
  const [a, b] = [left, right].map((text) => parse(text, { dialect: "json5" }));
  const answers = (same) => MODES.map((mode) => (same(mode) ? "y" : "n")).join("");
  expect(answers((mode) => equals(a, b.root, mode))).toBe(expected);
  expect(answers((mode) => hash(a, mode) === hash(b, mode))).toBe(expected);
});

test("orders every kind", () => {
  const text = '[null,false,true,-1,2,10,"","B","a","😀","\uffff",[],[1],[1,0],[2],{},{"a":2},{"b":1},{"a":0,"b":0}]';
  expect(String(parse(text).root.reverse().sort(compare))).toBe(text);
});

test("refuses what is not a value, and an unknown mode", () => {
  expect(() => equals("1", fromJS(1))).toThrow(/use parse for text/);
  expect(() => hash(fromJS(1), { by: "text" })).toThrow(/option by/);
});

test.each([
  ["parsed", () => {}],
  ["changed", (root) => root.append("b", { c: [] })],
])("a clone of a %s tree has its spellings and spans, and its own containers", (_, change) => {
  const { root } = parse('{"\\u0061": [1.50]}');
  change(root);
  const before = String(root);
  const copy = clone(root);
  expect([String(copy), copy.get("a").span, copy.entries[0].keySpan]).toEqual([
    before,
    { start: 11, end: 17 },
    { start: 1, end: 9 },
  ]);
  copy.get("a").push(2);
  copy.get("b")?.set("c", 3);
  expect(String(root)).toBe(before);
  root.get("a").pop();
  expect(copy.toJS().a).toEqual([1.5, 2]);
});
