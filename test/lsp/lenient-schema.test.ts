import { expect, test } from "vitest";
import { lenientSchema } from "../../src/lsp/lenient-schema.js";
import { compileSchema } from "../../src/schema/index.js";

test.each([
  [{ required: [..."abababababab"] }, "{}", ["schema-required", "schema-required"]],
  [{ items: [{ type: "string" }], minItems: "2" }, "[1]", ["schema-type"]],
  [
    { $ref: "#/$defs/List<T>", $defs: { "List<T>": { maxItems: 0 } }, minItems: 2 },
    "[1]",
    ["schema-max-items", "schema-min-items"],
  ],
  [{ type: "text", anyOf: ["a"], pattern: "(", maxLength: 1 }, '"ab"', ["schema-max-length"]],
  [{ patternProperties: { "(": {}, a: { type: "null", required: true } } }, '{"a": 1}', ["schema-type"]],
  [{ $schema: "http://json-schema.org/draft-04/schema#", required: [], minimum: 2 }, "1", ["schema-minimum"]],
])("%j is used in spite of its slips", (schema, text, expected) => {
  const diagnostics = compileSchema(lenientSchema(JSON.stringify(schema))).check(text);
  expect(diagnostics.map(({ code }) => code).sort()).toEqual(expected);
});

test.each(["[]", "true", "{", '{"$schema": "https://schemas.invalid/meta"}'])("%s is given back as it is", (text) => {
  expect(lenientSchema(text)).toBe(text);
});
