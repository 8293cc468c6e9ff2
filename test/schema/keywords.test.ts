import { describe, expect, test } from "vitest";
import { compileSchema } from "../../src/schema/index.js";
import { thrownBy } from "./check.js";

/** The verdict, which must be the same on a string and on bytes. */
function accepts(source, text, options?) {
  const schema = compileSchema(source, options);
  expect(schema.accepts(Buffer.from(text))).toBe(schema.accepts(text));
  return schema.accepts(text);
}

describe("numbers compare as decimals", () => {
  test.each([
    ['"maximum": 9223372036854775807', "9223372036854775808", false],
    ['"maximum": 9223372036854775807', "9223372036854775807.0", true],
    ['"exclusiveMinimum": 0', "1e-999", true],
    ['"exclusiveMinimum": 0', "-0.0", false],
    ['"minimum": 0.1', "0.09999999999999999999", false],
    ['"maximum": 1e400', "1.1e400", false],
    ['"multipleOf": 0.01', "19.99", true],
    ['"multipleOf": 0.01', "19.991", false],
    ['"multipleOf": 0.01', "1999e-2", true],
    ['"multipleOf": 0.01', "-0", true],
    ['"multipleOf": 1048576', "1048577", false],
    ['"multipleOf": 1048576', "1e20", true],
    ['"multipleOf": 1048576', "1e19", false],
    ['"multipleOf": 3', "9007199254740993", true],
    ['"multipleOf": 3', "1e999999999999999999999", false],
    ['"multipleOf": 2.5', "1e999999999999999999999", true],
    ['"multipleOf": 1', "1e-999999999999999999999", false],
    ['"multipleOf": 1e-400', "3e-400", true],
    ['"multipleOf": 7', "7".repeat(1000), true],
    ['"type": "integer"', "1.00000000000000000001", false],
    ['"type": "integer"', "1.5e400", true],
    ['"const": 9007199254740993', "9007199254740992", false],
    ['"enum": [100]', "1.0e2", true],
    ['"uniqueItems": true', "[9007199254740993, 9007199254740992]", true],
    ['"uniqueItems": true', '[{"a": [10], "b": 0}, {"b": -0, "a": [1e1]}]', false],
    ['"format": "int64"', "9223372036854775808", false],
    ['"format": "int32"', "-2147483648", true],
  ])("{%s} on %s", (keywords, text, expected) => {
    expect(accepts(`{${keywords}}`, text)).toBe(expected);
  });
});

describe("strings and keys go by their value", () => {
  const many = Array.from({ length: 40 }, (_, at) => `a${String(at).padStart(2, "0")}xxxxz`);
  test.each([
    [{ enum: ["é"] }, '"\\u00e9"', true],
    [{ enum: ["é", ""] }, '"é"', true],
    [{ enum: ["Ã©"] }, '"é"', false],
    [{ enum: many }, '"a39xxxxz"', true],
    [{ enum: many }, '"a40xxxxz"', false],
    [{ required: ["a", ""] }, '{"\\u0061": 1, "": 1}', true],
    [{ required: ["a", "b"] }, '{"a": 1, "a": 1}', false],
    [{ required: many }, JSON.stringify(Object.fromEntries(many.map((key) => [key, 1]))), true],
    [{ required: many }, JSON.stringify(Object.fromEntries(many.slice(0, -1).map((key) => [key, 1]))), false],
    [{ minLength: 2 }, '"😀"', false],
    [{ minLength: 2 }, '"\\n"', false],
    [{ maxLength: 1 }, '"\\ud83d\\ude00"', true],
    [{ uniqueItems: true }, '["a", "\\u0061"]', false],
  ])("%j on %s", (schema, text, expected) => {
    expect(accepts(schema, text)).toBe(expected);
  });
});

test.each([
  ["date-time", "2024-02-29T12:00:00Z", "2024-02-30T12:00:00Z"],
  ["email", "a@b.example", "a@"],
  ["uri", "https://a.example/b", "https://a.example/é"],
  ["url", "https://a.example/b", `http://${"a".repeat(60)}!`],
  ["iri", "https://a.example/é", "/é"],
  ["iri-reference", "/é", "\\é"],
  ["idn-hostname", "bücher.example", "bücher.example/"],
  ["idn-email", "é@bücher.example", "é"],
  ["uri-reference", `${"a/".repeat(5000)}%20zz`, `${"a/".repeat(5000)}%zzz`],
  ["regex", "a+", "("],
])("the format %s", (format, good, bad) => {
  expect([good, bad].map((value) => accepts({ format }, JSON.stringify(value)))).toEqual([true, false]);
  expect(accepts({ format }, JSON.stringify(bad), { formats: "annotate" })).toBe(true);
});

test.each([
  ["formatMinimum", [false, true, true], '"2020-01-01T12:00:00Z" or later'],
  ["formatExclusiveMinimum", [false, false, true], 'one later than "2020-01-01T12:00:00Z"'],
  ["formatMaximum", [true, true, false], '"2020-01-01T12:00:00Z" or earlier'],
  ["formatExclusiveMaximum", [true, false, false], 'one earlier than "2020-01-01T12:00:00Z"'],
])("%s compares moments, not texts", (keyword, verdicts, expected) => {
  const schema = compileSchema({ format: "date-time", [keyword]: "2020-01-01T12:00:00Z" });
  const texts = ['"2020-01-01T13:00:00+02:00"', '"2020-01-01T14:00:00+02:00"', '"2020-01-01T11:00:00-02:00"'];
  expect(texts.map((text) => schema.accepts(text))).toEqual(verdicts);
  const refused = texts[verdicts.indexOf(false)];
  expect(schema.check(refused)).toMatchObject([{ message: `Found ${refused}, expected ${expected}` }]);
});

describe("no pattern takes long", () => {
  const letters = JSON.stringify(`${"a".repeat(40)}!`);
  test.each(["^(a+)+$", "^(a|a)*$", "^(?=(a+)+$)", "(.*a){20}$", "^([a-z]{1,50}){1,50}$"])("%s", (pattern) => {
    expect([accepts({ pattern }, letters), accepts({ pattern }, letters.replace("!", ""))]).toEqual([false, true]);
    expect(accepts({ patternProperties: { [pattern]: false } }, `{${letters}: 1}`)).toBe(true);
  });

  test("a backreference may pass the budget, which is an error at the string", () => {
    const schema = compileSchema({ items: { pattern: "^(a+)+\\1$" } });
    expect(schema.accepts('["aaaa"]')).toBe(true);
    expect(thrownBy(() => schema.accepts(`[${letters}]`))).toMatchObject({ code: "max-pattern-steps", pointer: "/0" });
  });
});

test("a long choice among strings", () => {
  const oneOf = [
    { const: "a" },
    { enum: ["b", "c", 1] },
    { const: "c" },
    { const: "dd" },
    { type: "string", minLength: 2 },
  ];
  const verdicts = ["a", "b", "c", "dd", "ee", "f", 1, {}].map((value) => accepts({ oneOf }, JSON.stringify(value)));
  expect(verdicts).toEqual([true, true, false, false, true, false, true, false]);
});

test("patterns see each string of a long text whole, whatever lies before it", () => {
  const schema = { items: { pattern: "^<[aé\\n]*>$" } };
  const words = Array.from({ length: 300 }, (_, at) => `<${["a", "é", "a", "\n", "a"][at % 5].repeat(at * 11)}>`);
  expect(accepts(schema, JSON.stringify(words))).toBe(true);
  expect(accepts(schema, JSON.stringify(words.with(297, "<aab>")))).toBe(false);
});

test("a text that is read while another is being checked does not disturb it", () => {
  const resolve = () => '{"type": "integer", "not": {"enum": [[0, 0, 0, 0, 0, 0, 0, 0]]}}';
  const verdicts = ["[1, 2, 3]", '[1, 2, "3"]'].map((text) =>
    compileSchema({ items: { $ref: "item.json" } }, { resolve }).accepts(text),
  );
  expect(verdicts).toEqual([true, false]);
});
