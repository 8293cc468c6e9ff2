import { expect, test } from "vitest";
import { fromJS, minify, parse } from "../../src/index.js";
import { thrown } from "../support/engines.js";

test.each([
  ["[9007199254740993,1e999,-0]", {}, [9007199254740992, Infinity, -0]],
  [
    "[0.1234567890123456,1.5e300,90071992547409931]",
    { numbers: "bigint" },
    [0.1234567890123456, 1.5e300, 90071992547409931n],
  ],
  ["[9007199254740991,-9007199254740992,1.0]", { numbers: "bigint" }, [9007199254740991, -9007199254740992n, 1]],
  ["[1e20,100000000000000000000,9007199254740993.0]", { numbers: "bigint" }, [1e20, 10n ** 20n, 9007199254740993n]],
  ["[9007199254740993.5,NaN,Infinity]", { numbers: "bigint" }, [9007199254740994, Number.NaN, Infinity]],
  ["[0.1,1.50,1e21,0x10]", { numbers: "exact" }, [0.1, 1.5, 1e21, 16]],
  ['{"a":[7.50]}', { numbers: (number) => number.raw }, { a: ["7.50"] }],
  ['{"a":1,"b":2,"\\u0061":3}', {}, { a: 3, b: 2 }],
  ['{"a":1,"b":2,"\\u0061":3}', { duplicateKeys: "first" }, { a: 1, b: 2 }],
  ['{"toString":1}', { duplicateKeys: "error" }, { toString: 1 }],
  ["{a:'b',/**/c:[+1,],}", {}, { a: "b", c: [1] }],
])("toJS of %s with %o", (text, options, expected) => {
  expect(parse(text, { dialect: "json5" }).toJS(options)).toEqual(expected);
});

test("toJS can keep number nodes, and they come back as written", () => {
  const doc = parse('{"a":[7.50]}');
  const value = doc.toJS({ numbers: "raw" });
  expect(value.a[0]).toBe(doc.get("/a/0"));
  expect(minify(fromJS(value))).toBe('{"a":[7.50]}');
});

test.each([
  ['{"a":[20000000000000001]}', { numbers: "exact" }, "inexact-number", "/a/0", 6],
  ["[1e-999]", { numbers: "exact" }, "inexact-number", "/0", 1],
  ["[1e999999999]", { numbers: "bigint" }, "max-digits", "/0", 1],
  ['[{"a":1,"a":2}]', { duplicateKeys: "error" }, "duplicate-key", "/0/a", 8],
])("toJS refuses %s with %o", (text, options, code, pointer, offset) => {
  expect(thrown(() => parse(text).toJS(options)).diagnostic).toMatchObject({
    code,
    pointer,
    range: { start: { offset } },
  });
});

test("toJS names the pointer of a built value that it refuses", () => {
  expect(thrown(() => fromJS({ a: [2n ** 64n + 1n] }).toJS({ numbers: "exact" })).pointer).toBe("/a/0");
  expect(() => fromJS(1).toJS({ numbers: "big" })).toThrow(/option numbers/);
});

test("toJS follows loneSurrogates", () => {
  expect(parse('{"\\ud800":["\\udc00"]}', { loneSurrogates: "replace" }).toJS()).toEqual({ "\ufffd": ["\ufffd"] });
});

const shared = { a: 1 };
test.each([
  [[1, "é\n\ud800", true, null, -0, 1e21], '[1,"é\\n\\ud800",true,null,-0,1e+21]'],
  [2n ** 64n, "18446744073709551616"],
  [new Date(0), '"1970-01-01T00:00:00.000Z"'],
  [{ k: [{ toJSON: (key) => key }] }, '{"k":["0"]}'],
  [new Map().set("2", 0).set("1", new Map()), '{"2":0,"1":{}}'],
  [{ a: undefined, b() {}, c: [undefined, Symbol.iterator] }, '{"c":[null,null]}'],
  [[Object(1), Object("a"), Object(false), Object(2n)], '[1,"a",false,2]'],
  [{ node: parse("1.0").root, doc: parse("[2.0]") }, '{"node":1.0,"doc":[2.0]}'],
  [[shared, shared], '[{"a":1},{"a":1}]'],
  [JSON.parse('{"__proto__":1}'), '{"__proto__":1}'],
  [{ tree: 1, root: fromJS(2) }, '{"tree":1,"root":2}'],
])("fromJS case %#", (value, expected) => {
  expect(minify(fromJS(value))).toBe(expected);
});

const loop = { list: [] };
loop.list.push(0, loop);
const endless = { toJSON: () => ({ again: endless }) };
test.each([
  [{ "a/b": [Number.NaN] }, "non-finite-number", "/a~1b/0"],
  [-Infinity, "non-finite-number", ""],
  [loop, "circular-value", "/list/1"],
  [endless, "circular-value", "/again"],
  [[new Map([[1, 2]])], "unsupported-value", "/0"],
  [{ a: new Set([1]) }, "unsupported-value", "/a"],
  [undefined, "unsupported-value", ""],
])("fromJS refusal %#", (value, code, pointer) => {
  const error = thrown(() => fromJS(value));
  expect(error).toMatchObject({ name: "JsonDataError", code, pointer });
  expect(error.message).toContain(pointer);
});

test("a value too large to print is refused at maxBytes", () => {
  let value = fromJS("x".repeat(100));
  for (let doubling = 0; doubling < 60; doubling++) value = fromJS([value, value]);
  expect(thrown(() => minify(value, { limits: { maxBytes: 100_000 } })).code).toBe("max-bytes");
});

test.each(["number", "bigint", "exact"])(
  "an escaped key is read rightly after a like one, with numbers %s",
  (numbers) => {
    const read = (text) => Object.keys(parse(text).toJS({ numbers })[0]);
    expect(read('[{"x":1,"\\\\":2}]')).toEqual(["x", "\\"]);
    expect(read('[{"x":1,"\\n":2}]')).toEqual(["x", "\n"]);
    expect(read('[{"x":1,"\\u0078":2}]')).toEqual(["x"]);
    expect(read('[{"x":1,"\\\\":2,"\\t":3}]')).toEqual(["x", "\\", "\t"]);
  },
);
