import { Ajv2020 } from "ajv/dist/2020.js";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { ajvDiagnostics, validate } from "../../src/decode/index.js";
import { parse } from "../../src/index.js";

const places = (text, diagnostics) =>
  diagnostics.map(({ pointer, range }) => `${pointer} ${text.slice(range.start.offset, range.end.offset)}`);

test.each([
  [z.object({ a: z.array(z.number()) }), '{"a": [1], "a": [2, "x", null]}', ['/a/1 "x"', "/a/2 null"]],
  [z.object({ a: z.object({ b: z.string() }) }), '{"a": { }}', ["/a { }"]],
  [z.record(z.string(), z.string()), '{"a/b": 1}', ["/a~1b 1"]],
  [z.string().refine(async () => false), ' "a"', [' "a"']],
  [v.object({ a: v.array(v.number()) }), '{"a": [true]}', ["/a/0 true"]],
  [z.strictObject({ a: z.number() }), '{"a": 1, "b": 2}', ['/b "b"']],
  [z.array(z.strictObject({})), '[{"b": 1, "c/": 2}]', ['/0/b "b"', '/0/c~1 "c/"']],
  [z.record(z.string().min(2), z.number()), '{"b": 1}', ['/b "b"']],
  [z.record(z.enum(["a"]), z.number()), '{"a": 1, "b": 1}', ['/b "b"']],
  [v.strictObject({}), '{"b": 1}', ['/b "b"']],
  [v.object({ a: v.string() }), "{}", [" {}"]],
])("Standard Schema %# on %s", async (schema, text, expected) => {
  const result = await validate(parse(text), schema);
  expect(places(text, result.diagnostics)).toEqual(expected);
  expect("value" in result).toBe(false);
});

test("validate gives the schema's output, from text too", async () => {
  const schema = z.object({ id: z.bigint(), tag: z.string().default("none") });
  expect(await validate("{id: 20000000000000001}", schema, { dialect: "json5", numbers: "bigint" })).toEqual({
    value: { id: 20000000000000001n, tag: "none" },
    diagnostics: [],
  });
  await expect(validate("1", { type: "number" })).rejects.toThrow(/Standard Schema/);
});

test("a message names a missing key, and stays on one line", async () => {
  const { diagnostics } = await validate("{}", z.object({ a: z.string("no\n\u001b") }));
  expect(diagnostics).toMatchObject([{ code: "schema", message: 'no\\u000a\\u001b (the key "a" is missing)' }]);
});

function ajvFaults(schema, text) {
  const check = new Ajv2020({ allErrors: true, strict: false, discriminator: true }).compile(schema);
  const doc = parse(text);
  check(doc.toJS());
  return ajvDiagnostics(doc, check.errors);
}

test.each([
  [{ type: "array" }, "[]", []],
  [{ additionalProperties: { items: { type: "null" } } }, '{"a/~": [], "a/~": [null, 1]}', ["/a~1~0/1 1"]],
  [{ items: { additionalProperties: false } }, '[{"x/": 1, "": 2}]', ['/0/x~1 "x/"', '/0/ ""']],
  [{ unevaluatedProperties: false }, '{"x": 1}', ['/x "x"']],
  [{ propertyNames: { maxLength: 1 } }, '{"xy": 1}', ['/xy "xy"', '/xy "xy"']],
  [{ items: { required: ["a"] } }, "[{ }]", ["/0 { }"]],
  [{ properties: { a: false } }, '{"a": 1}', ['/a "a"']],
  [
    { discriminator: { propertyName: "t" }, required: ["t"], oneOf: [{ properties: { t: { const: "a" } } }] },
    '{"t": "b"}',
    ['/t "b"'],
  ],
])("Ajv with %j", (schema, text, expected) => {
  expect(places(text, ajvFaults(schema, text))).toEqual(expected);
});

test.each([
  [{ additionalProperties: false }, '{"x":1}', "schema-additional-properties", /properties: "x"$/],
  [{ enum: ["a", 1, null] }, "2", "schema-enum", /values: "a", 1 or null$/],
  [{ const: { a: 1 } }, "2", "schema-const", /constant: \{"a":1\}$/],
  [false, "2", "schema-false-schema", /false/],
])("the code and message for %j", (schema, text, code, message) => {
  expect(ajvFaults(schema, text)).toMatchObject([{ code, message: expect.stringMatching(message) }]);
});

test("equal items are related to their array", () => {
  const [{ related }] = ajvFaults({ uniqueItems: true }, "[1,2,1]");
  expect(related.map(({ range }) => range.start.offset)).toEqual([1, 5]);
});
