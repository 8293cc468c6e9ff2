// biome-ignore-all lint/suspicious/noThenProperty: it is a keyword of JSON Schema
import { describe, expect, test } from "vitest";
import { compileSchema } from "../../../src/schema/index.js";

const self = { $ref: "#" };
const DEEP = 100_000;
const nest = (open, inner, close, depth = DEEP) => open.repeat(depth) + inner + close.repeat(depth);

describe("depth", () => {
  test.each([
    [{ type: ["array", "null"], items: self }, "[", "]"],
    [{ anyOf: [{ type: "null" }, { type: "array", items: self }] }, "[", "]"],
    [
      { oneOf: [{ type: "null" }, { type: "object", properties: { a: self }, unevaluatedProperties: false }] },
      '{"a":',
      "}",
    ],
    [{ if: { type: "array" }, then: { items: self, uniqueItems: true }, else: { type: "null" } }, "[[],", "]"],
    [{ $dynamicAnchor: "n", type: ["array", "null"], items: { $dynamicRef: "#n" } }, "[", ",null]"],
  ])("%j", (source, open, close) => {
    const schema = compileSchema(source);
    expect(schema.check(nest(open, "null", close))).toEqual([]);
    const bad = nest(open, "1", close);
    expect(schema.accepts(bad)).toBe(false);
    expect(schema.check(bad).map(({ range }) => range.start.offset)).toEqual([bad.indexOf("1")]);
  });

  test("not and contains keep their meaning all the way down", () => {
    const even = compileSchema({ not: { contains: self } });
    expect([DEEP, DEEP + 1].map((depth) => even.accepts(nest("[", "", "]", depth)))).toEqual([false, true]);
  });

  test("a long chain of references", () => {
    const $defs = Object.fromEntries(Array.from({ length: 20_000 }, (_, at) => [at, { $ref: `#/$defs/${at + 1}` }]));
    const schema = compileSchema({ $ref: "#/$defs/0", $defs: { ...$defs, 20000: { type: "null" } } });
    expect([schema.check("null").length, schema.check("1").length]).toEqual([0, 1]);
  });
});

describe("no exponential time", () => {
  test("in a document's depth", () => {
    const list = (rest) => ({ type: "array", items: self, ...rest });
    const schema = compileSchema({ anyOf: [list({ minItems: 2 }), list({ maxItems: 0 }), list({})] });
    expect(schema.accepts(nest("[", "", "]", 2000))).toBe(true);
    expect(schema.check(nest("[", "1", "]", 2000))).toHaveLength(1);
  });

  test.each(["allOf", "anyOf", "oneOf"])("in a schema that doubles by %s", (keyword) => {
    const next = (at) => ({ $ref: `#/$defs/${at + 1}` });
    const $defs = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [at, { [keyword]: [next(at), next(at)] }]));
    const schema = compileSchema({ $ref: "#/$defs/0", $defs: { ...$defs, 100: { required: ["a"] } } });
    expect([schema.accepts('{"a": 1}'), schema.check("{}").length]).toEqual([keyword !== "oneOf", 1]);
  });

  test("in nested unevaluatedProperties", () => {
    const source = nest('{"unevaluatedProperties": false, "anyOf": [', '{"properties": {"a": true}}', "]}", 60);
    expect(['{"a": 1}', '{"b": 1}'].map((text) => compileSchema(source).check(text).length)).toEqual([0, 1]);
  });
});

describe("width", () => {
  test("uniqueItems on many records", () => {
    const records = Array.from({ length: 200_000 }, (_, id) => ({ id, tags: ["a"] }));
    const schema = compileSchema({ uniqueItems: true });
    expect(schema.accepts(JSON.stringify(records))).toBe(true);
    expect(schema.check(JSON.stringify([...records, { tags: ["a"], id: 7 }]))).toMatchObject([{ pointer: "/200000" }]);
  });

  test.each([
    [{ items: { type: "string" } }],
    [{ anyOf: [{ items: { type: "string" } }, { items: { type: "null" } }] }],
    [{ unevaluatedItems: false }],
  ])("a million errors under %j stop at maxDiagnostics", (source) => {
    const text = `[${"1,".repeat(999_999)}1]`;
    expect(compileSchema(source).check(text)).toHaveLength(1000);
    expect(compileSchema(source).check(text, { limits: { maxDiagnostics: 3 } })).toHaveLength(3);
  });

  test("many errors behind a reference", () => {
    const schema = compileSchema({ type: "array", items: self });
    expect(schema.check(`[${"1,".repeat(299_999)}1]`, { limits: { maxDiagnostics: Infinity } })).toHaveLength(300_000);
  });

  test("many unlisted keys beside many listed ones", () => {
    const named = (prefix, length) => Object.fromEntries(Array.from({ length }, (_, at) => [`${prefix}${at}`, true]));
    expect(compileSchema({ properties: named("listed", 200) }).check(JSON.stringify(named("x", 200_000)))).toEqual([]);
  });

  test("long strings and numbers", () => {
    const long = JSON.stringify(`${"a".repeat(1_000_000)}!`);
    for (const pattern of ["^(a+)+$", "a*a*a*b", "^(?=(a|a)*$)"])
      expect(compileSchema({ pattern }).accepts(long)).toBe(false);
    for (const format of ["email", "hostname", "uri", "date-time"])
      expect(compileSchema({ format }).accepts(long)).toBe(false);
    const data = JSON.stringify(`data:application/octet-stream;base64,${"AA/+".repeat(5_000_000)}`);
    for (const format of ["uri", "iri-reference"]) expect(compileSchema({ format }).accepts(data)).toBe(true);
    expect(compileSchema({ multipleOf: 7 }).accepts("7".repeat(2_000_000))).toBe(true);
  });
});
