import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { canonicalize, canonicalizeJS, JsonDataError, JsonSyntaxError, parse } from "../../src/index.js";
import { fromUtf8, portably, thrown, utf8 } from "../support/engines.js";

describe.each([
  ["the default engine", (run) => run()],
  ["the portable engine", portably],
])("canonicalize on %s", (_engine, on) => {
  test.each([
    ["[9007199254740993]", "[9007199254740992]"],
    ['{"b":0,"20":0,"3":0}', '{"20":0,"3":0,"b":0}'],
    ["[-0, -0.0, 0e5, 7.500, 1E2, 1e-999]", "[0,0,0,7.5,100,0]"],
    ['"\\u0041\\/\\u001F\\ud83d\\ude00"', '"A/\\u001f😀"'],
    ['\ufeff { "a" : [ ] , "" : { } } ', '{"":{},"a":[]}'],
    [`[${"1e20,".repeat(9999)}1e20]`, `[${Array(10_000).fill(`1${"0".repeat(20)}`)}]`],
  ])("case %#", (text, expected) => {
    expect(on(() => canonicalize(text))).toBe(expected);
    expect(fromUtf8(on(() => canonicalize(utf8(text))))).toBe(expected);
  });

  test.each([
    ['["a\\udb00"]', {}, "lone-surrogate", 1, 10, "/0"],
    ['["a\udb00"]', {}, "lone-surrogate", 1, 5, "/0"],
    ['{"\\udc00":1}', {}, "lone-surrogate", 1, 9, "/\udc00"],
    ["[2e400]", {}, "number-overflow", 1, 6, "/0"],
    ['{"a":1,"\\u0061":2}', {}, "duplicate-key", 7, 15, "/a"],
    ['{"z":1e999,"a":1e999}', {}, "number-overflow", 5, 10, "/z"],
    ["[1,NaN]", { dialect: "json5" }, "non-finite-number", 3, 6, "/1"],
    ["[0.10000000000000001,9007199254740993]", { rounding: "error-on-integers" }, "rounded-integer", 21, 37, "/1"],
    ["[90071992547409930e-1]", { rounding: "error-on-integers" }, "rounded-integer", 1, 21, "/0"],
    ["[0x20000000000001]", { rounding: "error-on-integers", dialect: "json5" }, "rounded-integer", 1, 17, "/0"],
    ["[0.10000000000000001]", { rounding: "error" }, "rounded-number", 1, 20, "/0"],
    ["[1e-999]", { rounding: "error" }, "rounded-number", 1, 7, "/0"],
  ])("refuses %s under %j", (text, options, code, start, end, pointer) => {
    const error = thrown(() => on(() => canonicalize(text, options)));
    expect(error).toBeInstanceOf(JsonDataError);
    expect(error.diagnostic).toMatchObject({
      code,
      pointer,
      range: { start: { offset: start }, end: { offset: end } },
    });
  });

  test("another spelling of the same value is not rounding", () => {
    const text = "[1.50, 1e30, 0.1, -0, 9007199254740992, 100000000000000000000000]";
    expect(on(() => canonicalize(text, { rounding: "error" }))).toBe("[1.5,1e+30,0.1,0,9007199254740992,1e+23]");
  });

  test("warns of each rounded integer, and may be called again from the warning", () => {
    const seen = [];
    const onRounding = ({ pointer, severity }) => seen.push([pointer, severity, canonicalize("[1.0]")]);
    expect(on(() => canonicalize("[9007199254740993,0.10000000000000001]", { onRounding }))).toBe(
      "[9007199254740992,0.1]",
    );
    expect(seen).toEqual([["/0", "warning", "[1]"]]);
  });

  test("takes other dialects, other encodings, documents and their nodes", () => {
    expect(on(() => canonicalize("{b:0x1F,/**/a:'x',}", { dialect: "json5" }))).toBe('{"a":"x","b":31}');
    expect(on(() => canonicalize(Buffer.from('\ufeff["é"]', "utf16le")))).toEqual(utf8('["é"]'));
    const doc = parse(utf8('{"a":1,"a":{"y":2.0,"x":"é"}}'));
    expect(on(() => canonicalize(doc.get("/a")))).toBe('{"x":"é","y":2}');
    expect(on(() => canonicalize('"\\ud800"', { loneSurrogates: "replace" }))).toBe('"\ufffd"');
  });

  test("refuses malformed input and recovered documents", () => {
    const error = thrown(() => on(() => canonicalize(Uint8Array.of(0x5b, 0x22, 0x78, 0xff, 0x79, 0x22, 0x5d))));
    expect(error).toBeInstanceOf(JsonSyntaxError);
    expect(error.diagnostic.range.start.offset).toBe(3);
    expect(() => on(() => canonicalize("[1] 2"))).toThrow(JsonSyntaxError);
    expect(() => on(() => canonicalize(parse("[1 2]", { recover: true })))).toThrow(JsonSyntaxError);
  });
});

describe("canonicalizeJS", () => {
  test.each([
    [{ b: undefined, a: [undefined, () => 1, Symbol("s")], c: () => 1 }, '{"a":[null,null,null]}'],
    [[Object(1), Object("s"), Object(false), runInNewContext("new Number(2)")], '[1,"s",false,2]'],
    [
      { when: new Date(0), key: { toJSON: (key) => ({ z: key, a: -0 }) } },
      '{"key":{"a":0,"z":"key"},"when":"1970-01-01T00:00:00.000Z"}',
    ],
    [[{ toJSON: (key) => key }, { toJSON: () => undefined }, new Map([[1, 2]])], '["0",null,{}]'],
    [JSON.parse('{"__proto__":1,"10":2,"9":3,"":4}'), '{"":4,"10":2,"9":3,"__proto__":1}'],
    [Object.assign(Object.create(null), { constructor: 1 }), '{"constructor":1}'],
  ])("case %#", (value, expected) => expect(canonicalizeJS(value)).toBe(expected));

  const loop = { a: [0] };
  loop.a.push(loop);

  test.each([
    [{ a: [1, NaN] }, "non-finite-number", "/a/1"],
    [{ "a/b": -Infinity }, "non-finite-number", "/a~1b"],
    [[1n], "bigint", "/0"],
    [[Object(1n)], "bigint", "/0"],
    [{ a: "\ud800" }, "lone-surrogate", "/a"],
    [loop, "cycle", "/a/1"],
    [undefined, "no-value", ""],
  ])("refusal %#", (value, code, pointer) => {
    expect(thrown(() => canonicalizeJS(value))).toMatchObject({ name: "JsonDataError", code, pointer });
  });
});
