import { describe, expect, test } from "vitest";
import { JsonDataError, JsonSyntaxError, parse as parseDocument } from "../../src/index.js";
import { isRawJSON, parse, rawJSON, stringify } from "../../src/json/index.js";
import { portably, thrown, utf8 } from "../support/engines.js";

const BIG = "9007199254740993";

describe("integers", () => {
  test.each([
    ["9007199254740991", 9007199254740991],
    ["-9007199254740991", -9007199254740991],
    ["9007199254740992", 9007199254740992n],
    [` -${BIG} `, -9007199254740993n],
    [`1${"0".repeat(400)}`, 10n ** 400n],
    [`[${BIG}.0, 1e21, 1e400, -0, 0.${BIG}]`, [9007199254740992, 1e21, Infinity, -0, Number(`0.${BIG}`)]],
    [`["${BIG}", "${BIG}n", "\\":${BIG},"]`, [BIG, `${BIG}n`, `":${BIG},`]],
    [`{"${BIG}": [{}, [], {"\\u0061": ${BIG}}]}`, { [BIG]: [{}, [], { a: 9007199254740993n }] }],
    [`{"b": ${BIG}, "2": 1, "1": 9007199254740992}`, { b: 9007199254740993n, 2: 1, 1: 9007199254740992n }],
    [`{"a": ${BIG}, "a": 1}`, { a: 1 }],
    [`{"a": ${BIG}, "a": 9007199254740992}`, { a: 9007199254740992n }],
    [`{"a": ${BIG}, "a": 9007199254740992.0}`, { a: 9007199254740992 }],
    [`{"a": {"b": ${BIG}}, "a": {"c": 1}}`, { a: { c: 1 } }],
    [`{"a": [${BIG}], "a": null}`, { a: null }],
  ])("%s", (text, value) => {
    expect(parse(text)).toStrictEqual(value);
    expect(parse(utf8(text))).toStrictEqual(value);
    expect(portably(() => parse(text))).toStrictEqual(value);
  });

  test("one is found at every offset", () => {
    for (let spaces = 0; spaces < 40; spaces++) {
      expect(parse(`[123456789012345,${" ".repeat(spaces)}${BIG}]`)).toEqual([123456789012345, 9007199254740993n]);
    }
  });

  test("__proto__ is a key like any other", () => {
    const value = parse(`{"__proto__": ${BIG}, "a": {"__proto__": {"x": 1}}, "a": {}}`, { numbers: "all-bigint" });
    expect(Object.entries(value)).toEqual([
      ["__proto__", 9007199254740993n],
      ["a", {}],
    ]);
    expect("x" in {}).toBe(false);
  });

  test("a replaced object's key does not reach into the array that took its place", () => {
    expect(parse('{"a": {"length": 0}, "a": [1]}', { numbers: Number })).toEqual({ a: [1] });
  });
});

describe("options", () => {
  test("numbers", () => {
    expect(parse(`[1, 1.0, ${BIG}]`, { numbers: "all-bigint" })).toEqual([1n, 1, 9007199254740993n]);
    expect(parse(utf8(BIG), null, { numbers: "number" })).toBe(9007199254740992);
    const numbers = (source, key) => `${key}=${source}`;
    expect(parse('{"a": 1.50, "b": [0, -0], "a": 2}', { numbers })).toEqual({ a: "a=2", b: ["0=0", "1=-0"] });
    expect(parse("1e2", { numbers })).toBe("=1e2");
  });

  test("a reviver gets what numbers made, whole and with its source", () => {
    const seen = [];
    const reviver = (key, value, { source }) => {
      seen.push([key, value, source]);
      return value;
    };
    parse("[1.0]", reviver, { numbers: (digits) => ({ digits }) });
    expect(seen).toEqual([
      ["0", { digits: "1.0" }, "1.0"],
      ["", [{ digits: "1.0" }], undefined],
    ]);
  });

  test("duplicateKeys gives the error of the main parse", () => {
    const text = '[{"a": 1,\n "\\u0061": 2}]';
    const error = thrown(() => parse(text, { duplicateKeys: "error" }));
    expect(error).toBeInstanceOf(JsonDataError);
    expect(error).toMatchObject({ code: "duplicate-key", pointer: "/0/a" });
    expect(error.diagnostic).toEqual(thrown(() => parseDocument(text, { duplicateKeys: "error" })).diagnostic);
    expect(parse('{"a": {"a": 1}}', { duplicateKeys: "error" })).toEqual({ a: { a: 1 } });
  });

  test.each([
    [{ numbers: "big" }, /numbers must be one of/],
    [{ duplicatekeys: "error" }, /duplicateKeys/],
  ])("%j is refused", (options, message) => {
    expect(() => parse("1", options)).toThrow(message);
  });
});

describe("input", () => {
  test("anything else is made a string, and other arguments are ignored, as by the host", () => {
    expect([null, 12, true, 5n, ["1"], { toString: () => "[]" }].map(parse)).toEqual([null, 12, true, 5, 1, []]);
    expect(() => parse(undefined)).toThrow(SyntaxError);
    expect(() => parse(Symbol())).toThrow(TypeError);
  });

  test.each([
    ["UTF-8 with a mark", utf8(`\ufeff["é", ${BIG}]\r\n`)],
    ["UTF-16", Buffer.from(`\ufeff["é", ${BIG}]`, "utf16le")],
    ["an ArrayBuffer", utf8(`["é", ${BIG}]`).buffer],
  ])("%s", (_, bytes) => {
    expect(parse(bytes)).toEqual(["é", 9007199254740993n]);
  });

  test.each([
    ["[1,\n 2,]", "trailing-comma", 2, 4],
    [`[${BIG},\n x]`, "invalid-literal", 2, 2],
    ["", "empty-document", 1, 1],
    ["\ufeff1", "unexpected-character", 1, 1],
    [Uint8Array.of(0x22, 0xe9, 0x22), "invalid-utf8", 1, 2],
  ])("%j is malformed", (text, code, line, column) => {
    const error = thrown(() => parse(text));
    expect(error).toBeInstanceOf(JsonSyntaxError);
    expect(error).toMatchObject({ code, diagnostic: { range: { start: { line, column } } } });
  });
});

describe("a reviver", () => {
  const sourcesOf = (text, change = () => {}) => {
    const sources = [];
    parse(text, function (key, value, context) {
      change(this, key);
      sources.push(context.source);
      return value;
    });
    return sources.filter((source) => source !== undefined);
  };

  test("gets each scalar's source", () => {
    expect(sourcesOf(`{"b": 1.0, "1": ["\\u0061", null], "b": ${BIG}}`)).toEqual(['"\\u0061"', "null", BIG]);
  });

  test("gets none for a value that it changed, or for the inside of one", () => {
    const change = (holder, key) => key === "a" && Object.assign(holder, { b: 5, c: [3], d: 4 });
    expect(sourcesOf('{"a": 1, "b": 2, "c": [3], "d": 4.0}', change)).toEqual(["1", "4.0"]);
  });

  test("may use parse again", () => {
    const reviver = (_, value) => (typeof value === "string" ? parse(value) : value);
    expect(parse(`["[${BIG}]", ${BIG}]`, reviver)).toEqual([[9007199254740993n], 9007199254740993n]);
  });
});

test("nothing recurses on depth", () => {
  const text = `${'[{"a":'.repeat(20_000)}${BIG}${"}]".repeat(20_000)}`;
  expect(stringify(parse(text, (_, value) => value))).toBe(text);
});

describe("rawJSON", () => {
  test.each(["1.50", '"\\u0061"', "null", 12, 5n, true])("takes %s", (text) => {
    const raw = rawJSON(text);
    expect([isRawJSON(raw), Object.isFrozen(raw), Object.getPrototypeOf(raw)]).toEqual([true, true, null]);
    expect(stringify([raw, { raw }])).toBe(`[${text},{"raw":${text}}]`);
  });

  test.each(["", " 1", "1\n", "[]", "{}", "1,2", "01", "abc", undefined])("refuses %j", (text) => {
    expect(() => rawJSON(text)).toThrow(JsonSyntaxError);
  });

  test("cannot be forged", () => {
    const forged = Object.freeze(Object.assign(Object.create(null), { rawJSON: "1" }));
    expect([forged, "1", null].map(isRawJSON)).toEqual([false, false, false]);
    expect(stringify(forged)).toBe('{"rawJSON":"1"}');
  });
});
