import { inspect } from "node:util";
import { expect, test } from "vitest";
import { fromJS, isJsonValue, JsonArray, JsonNumber, parse } from "../../src/index.js";
import { thrown } from "../support/engines.js";

test("tells kinds apart", () => {
  const node = parse('{"a":\n 12}').get("/a");
  expect([node.is("number"), node.is("string", "number"), node.is("string", "array")]).toEqual([true, true, false]);
  expect(node.as("null", "number")).toBe(node);
  expect([isJsonValue(node), isJsonValue({ kind: "null" })]).toEqual([true, false]);
  expect([fromJS(1) instanceof JsonNumber, fromJS([]) instanceof JsonArray]).toEqual([true, true]);
  expect(thrown(() => node.as("string", "array")).diagnostic).toEqual({
    code: "wrong-kind",
    severity: "error",
    message: "expected string or array, found number",
    range: { start: { offset: 7, line: 2, column: 2 }, end: { offset: 9, line: 2, column: 4 } },
    pointer: "/a",
  });
  expect(thrown(() => fromJS(1).as("null", "array", "object")).message).toBe(
    "expected null, array or object, found number",
  );
});

test.each([
  ['"a"', ['"a"']],
  ['["a",[]]', ['"a"', "[]"]],
  ["null", ["null"]],
])("views %s as items", (text, items) => {
  expect(parse(text).root.asItems().map(String)).toEqual(items);
});

test("a node keeps its identity however it is reached", () => {
  const text = '{"a":[{"b":1},{"b":2}]}';
  const down = (doc, at) => doc.root.entries[0].value.items[at].get("b");
  const first = parse(text);
  expect(down(first, 0)).toBe(first.get("/a/0/b"));
  expect(first.get("/a/1/b")).toBe(down(first, 1));
  const second = parse(text);
  expect(second.get("/a/1/b")).toBe(down(second, 1));
});

test("a built value has no place", () => {
  expect([fromJS([1]).span, fromJS([1]).at(0).range]).toEqual([undefined, undefined]);
});

test("JSON.stringify takes a node", () => {
  expect(JSON.stringify({ node: parse('{"a": [1.0]}').root })).toBe('{"node":{"a":[1]}}');
});

const long = "x".repeat(70);
test.each([
  ["7.50", {}, "JsonNumber 7.50"],
  ['{"a":[1.0,"\\n"],"a":null}', {}, 'JsonObject {"a": [1.0, "\\n"], "a": null}'],
  ["[[[[1],[]]]]", {}, "JsonArray [[[[…], []]]]"],
  ["[[[[1]]]]", { depth: null }, "JsonArray [[[[1]]]]"],
  ["[1,2,3]", { maxArrayLength: 1 }, "JsonArray [1, … 2 more]"],
  ['"abcdef"', { maxStringLength: 3 }, 'JsonString "ab…'],
  ['"\u009b31m"', {}, 'JsonString "\\u009b31m"'],
  [`{"a":["${long}",1]}`, {}, `JsonObject {\n  "a": [\n    "${long}",\n    1\n  ]\n}`],
])("console.log shows %s", (text, options, expected) => {
  expect(inspect(parse(text).root, options)).toBe(expected);
});

test("a recovered token is what recovery took it to mean", () => {
  const doc = parse('[4., "a\nb", {"k"}]', { recover: true });
  expect([String(doc.root), doc.get("/0").span]).toEqual(['[4,"a\\nb",{"k":null}]', { start: 1, end: 3 }]);
  expect(doc.toJS()).toEqual([4, "a\nb", { k: null }]);
});
