// biome-ignore-all lint/suspicious/noThenProperty: it is a keyword of JSON Schema
import { describe, expect, test } from "vitest";
import { applyEdits, JsonSyntaxError, parse } from "../../src/index.js";
import { compileSchema } from "../../src/schema/index.js";
import { check, D07, marked, number, string } from "./check.js";

const object = (properties, rest = {}) => ({ type: "object", properties, ...rest });
const closed = (properties, required = []) => object(properties, { required, additionalProperties: false });
const summary = (schema, text, options?) =>
  check(schema, text, options).map(({ code, at, message }) => [code.slice(7), at, message]);

describe("each keyword has its code, its place and its words", () => {
  test.each([
    [{ type: ["string", "null"] }, "1", "type", "1", "Found 1, expected a string or null"],
    [{ type: "integer" }, "1.50", "type", "1.50", "Found 1.50, expected an integer"],
    [{ enum: ["a", 1.5, null] }, "{}", "enum", "{}", 'Found an object, expected "a", 1.5 or null'],
    [
      { enum: [..."abcdefghijkl"] },
      "1",
      "enum",
      "1",
      'Found 1, expected "a", "b", "c", "d", "e", "f", "g", "h", "i", "j" or 2 others',
    ],
    [{ const: [1] }, "true", "const", "true", "Found true, expected [1]"],
    [{ const: [1] }, "[ 2 ]", "const", "[ 2 ]", "Found [2], expected [1]"],
    [{ minimum: 2 }, "1", "minimum", "1", "Found 1, expected at least 2"],
    [{ exclusiveMaximum: 1 }, "1.0", "exclusive-maximum", "1.0", "Found 1.0, expected less than 1"],
    [{ multipleOf: 2 }, "1", "multiple-of", "1", "Found 1, expected a multiple of 2"],
    [{ minLength: 2 }, '"😀"', "min-length", '"😀"', 'Found "😀" (1 character), expected at least 2 characters'],
    [{ pattern: "^a" }, '"b"', "pattern", '"b"', 'Found "b", expected text that matches /^a/'],
    [{ format: "email" }, '"b"', "format", '"b"', 'Found "b", expected an email address'],
    [{ maxItems: 1 }, "[1, 2]", "max-items", "[1, 2]", "Found an array of 2 items, expected at most 1 item"],
    [{ uniqueItems: true }, "[1, 2, 1.0]", "unique-items", "1.0", "Found 1.0 again, expected each item once"],
    [
      { prefixItems: [true], items: false },
      "[1, 2, 3]",
      "items",
      "2",
      "Found 2, expected the array to end after 1 item",
    ],
    [
      { contains: { const: 2 } },
      "[1]",
      "contains",
      "[1]",
      "Found an array with 0 items equal to 2, expected at least 1 item",
    ],
    [{ unevaluatedItems: false }, "[1]", "unevaluated-items", "1", "Found 1, expected no item here"],
    [{ required: ["a"] }, "{}", "required", "{}", 'Found an object without "a", expected that key'],
    [
      { dependentRequired: { a: ["b"] } },
      '{"a":1}',
      "dependent-required",
      '{"a":1}',
      'Found an object with "a", expected the key "b" too',
    ],
    [{ minProperties: 1 }, "{}", "min-properties", "{}", "Found an object with 0 keys, expected at least 1 key"],
    [
      closed({ a: true, b: true }),
      '{"c":1}',
      "additional-properties",
      '"c"',
      'Found the unknown key "c", expected "a" or "b"',
    ],
    [
      { allOf: [object({ a: true })], unevaluatedProperties: false },
      '{"c":1}',
      "unevaluated-properties",
      '"c"',
      'Found the unknown key "c", expected "a"',
    ],
    [object({ a: false }), '{"a":1}', "false-schema", '"a"', 'Found the key "a", expected an object without it'],
    [
      { propertyNames: { pattern: "^a" } },
      '{"b":1}',
      "property-names",
      '"b"',
      'Found the key "b", expected text that matches /^a/',
    ],
    [{ not: { const: 1 } }, "1", "not", "1", "Found 1, expected another value"],
    [
      { not: { required: ["b", "a"] } },
      '{"a":1,"b":2}',
      "not",
      '"b"',
      'Found the key "b" beside "a", expected only one of them',
    ],
    [
      { oneOf: [{ required: ["a"] }, { required: ["b"] }] },
      '{"a":1,"b":2}',
      "one-of",
      '"b"',
      'Found the key "b" beside "a", expected only one of them',
    ],
    [
      { oneOf: [number, true] },
      "1",
      "one-of",
      "1",
      "Found 1 that fits 2 of the schema's alternatives, expected it to fit only one",
    ],
  ])("%j on %s", (schema, text, ...expected) => {
    expect(summary(schema, text)).toEqual([expected]);
  });

  test("the schema's line is a related place", () => {
    const schema = compileSchema('{\n"items": {\n  "maximum": 1}}', { uri: "file:///s.json" });
    const start = { offset: 15, line: 3, column: 3 };
    expect(schema.check("[2]")).toMatchObject([
      { pointer: "/0", severity: "error", related: [{ uri: "file:///s.json", range: { start } }] },
    ]);
  });

  test("neither a document nor a schema can break the line or steer a terminal", () => {
    const schema = {
      items: { enum: ["\u001b"] },
      contains: { const: "\u202e" },
      maxItems: 0,
      errorMessage: { maxItems: "a\n\u001b" },
    };
    const messages = check(schema, '["\\n\\u001b"]').map(({ message }) => message);
    expect(messages).toHaveLength(3);
    expect(messages.join("")).toMatch(/^[ -~]+$/);
  });
});

describe("one slip, one diagnostic", () => {
  const circle = closed({ type: { const: "circle" }, radius: number, colour: { enum: ["red", "blue"] } }, [
    "type",
    "radius",
  ]);
  const square = closed({ type: { const: "square" }, side: number }, ["type", "side"]);
  const shape = { oneOf: [{ type: "null" }, square, circle] };
  const when = (type, branch) => ({ if: object({ type: { const: type } }), then: branch });
  test.each([
    [
      "the kinds of all branches",
      { anyOf: [string, { anyOf: [number, string] }] },
      "[]",
      "[]",
      "expected a string or a number",
    ],
    [
      "the branch of its kind",
      { anyOf: [number, { type: "string", minLength: 2 }] },
      '"a"',
      '"a"',
      "expected at least 2 characters",
    ],
    [
      "the values of all branches",
      { oneOf: [{ const: "a" }, { enum: ["b"] }, number] },
      '"c"',
      '"c"',
      'expected "a", "b" or a number',
    ],
    [
      "inside the branch of its kind",
      { anyOf: [string, { items: string, type: "array" }] },
      "[1]",
      "1",
      "expected a string",
    ],
    ["by the tag", shape, '{"type": "circle", "radius": "x"}', '"x"', "expected a number"],
    ["by the tag, against the keys", shape, '{"type": "circle", "radius": 1, "side": 1}', '"side"', "unknown key"],
    ["by the tag, with a key missing", shape, '{"type": "circle"}', '{"type": "circle"}', 'without "radius"'],
    [
      "a wrong value that is no tag",
      shape,
      '{"type": "circle", "radius": 1, "colour": "x"}',
      '"x"',
      'expected "red" or "blue"',
    ],
    ["an unknown tag", shape, '{"type": "blob"}', '"blob"', 'expected "square" or "circle"'],
    ["a mistyped tag", shape, '{"type": "circel", "radius": 1}', '"circel"', 'did you mean "circle"?'],
    ["a missing tag", shape, '{"radius": 1}', '{"radius": 1}', 'without "type"'],
    ["a mistyped key for the tag", shape, '{"tpye": "circle", "radius": 1}', '"tpye"', 'did you mean "type"?'],
    ["nothing but a missing tag", shape, "{}", "{}", 'without "type"'],
    ["by the keys", { anyOf: [closed({ a: string }), closed({ b: string })] }, '{"b": 1}', "1", "expected a string"],
    [
      "any of some keys",
      { anyOf: [{ required: ["a"] }, { required: ["b"] }] },
      "{}",
      "{}",
      'expected the key "a" or "b"',
    ],
    [
      "by an item",
      { anyOf: [{ items: square }, { items: circle }] },
      '[{"type": "circle", "radius": true}]',
      "true",
      "a number",
    ],
    [
      "then",
      { allOf: [when("square", square), when("circle", circle)] },
      '{"type": "circle", "radius": true}',
      "true",
      "a number",
    ],
    [
      "a condition on a missing key",
      { required: ["type"], allOf: [when("square", square), when("circle", circle)] },
      "{}",
      "{}",
      '"type"',
    ],
    [
      "a condition on a wrong key",
      { ...object({ type: { enum: ["square", "circle"] } }), ...when("square", square), else: circle },
      '{"type": "sqare", "side": 1}',
      '"sqare"',
      "did you mean",
    ],
    [
      "a missing tag lets all branches fit",
      { required: ["type"], oneOf: [object({ type: { const: 1 } }), object({ type: { const: 2 } })] },
      "{}",
      "{}",
      '"type"',
    ],
    [
      "a condition within a condition, on a missing key",
      { if: { type: "object" }, then: { required: ["type"], allOf: [when("square", square), when("circle", circle)] } },
      "{}",
      "{}",
      '"type"',
    ],
    [
      "a condition on a mistyped key",
      { ...closed({ type: true, radius: true }), ...when("square", { required: ["side"] }) },
      '{"tpye": "circle", "radius": 1}',
      '"tpye"',
      'did you mean "type"?',
    ],
    [
      "a condition on a key of the wrong kind",
      { ...object({ type: string }), ...when("square", square), else: circle },
      '{"type": ["square"], "side": 1}',
      '["square"]',
      "expected a string",
    ],
    [
      "a tag of the wrong kind",
      { ...object({ type: string }), ...shape },
      '{"type": ["circle"], "radius": 1}',
      '["circle"]',
      'expected "square" or "circle"',
    ],
    [
      "any of some keys, mistyped",
      { ...closed({ path: true, link: true }), anyOf: [{ required: ["path"] }, { required: ["link"] }] },
      '{"lnik": 1}',
      '"lnik"',
      'did you mean "link"?',
    ],
    [
      "any of some keys, one of them required",
      { required: ["a"], anyOf: [{ required: ["a"] }, { required: ["b"] }] },
      "{}",
      "{}",
      'without "a"',
    ],
    ["else", { if: string, else: number }, "true", "true", "expected a number"],
    ["two rules", { allOf: [{ minLength: 2 }, { pattern: "b" }] }, '"a"', '"a"', "2 characters"],
    ["one rule twice", { allOf: [{ required: ["a"] }, { required: ["a"] }] }, "{}", "{}", 'without "a"'],
    ["a wrong kind", { type: "object", items: string, minItems: 2 }, "[1]", "[1]", "expected an object"],
    ["a mistyped key, closed", closed({ name: string }, ["name"]), '{"nmae": ""}', '"nmae"', 'expected "name"'],
    ["a mistyped key, open", { required: ["name"] }, '{"nmae": ""}', '"nmae"', 'expected the required key "name"'],
    [
      "a wrong value is evaluated",
      { allOf: [object({ a: string })], unevaluatedProperties: false },
      '{"a": 1}',
      "1",
      "a string",
    ],
  ])("%s", (_, schema, text, at, words) => {
    expect(check(schema, text)).toMatchObject([{ at, severity: "error", message: expect.stringContaining(words) }]);
  });

  test("two slips, two diagnostics, in the order of the text", () => {
    expect(marked({ allOf: [object({ b: string }), object({ a: string })] }, '{"a": 1, "b": 2}')).toEqual(["1", "2"]);
  });
});

describe("the schema's own words", () => {
  test.each([
    [{ type: "string", errorMessage: "Mine" }, "1"],
    [{ pattern: "a", patternErrorMessage: "Mine", errorMessage: "Other" }, '""'],
    [{ pattern: "a", minLength: 1, patternErrorMessage: "Other", errorMessage: "Mine" }, '""'],
    [{ anyOf: [string, number], errorMessage: "Mine" }, "null"],
    [{ anyOf: [{ ...string, pattern: "a", patternErrorMessage: "Mine" }, number] }, '""'],
    [{ $schema: D07, $ref: "#/definitions/s", errorMessage: "Mine", definitions: { s: string } }, "1"],
    [{ not: string, errorMessage: "Mine" }, '""'],
    [{ additionalProperties: false, errorMessage: "Mine" }, '{"a": 1}'],
    [object({ a: { not: {}, errorMessage: "Mine" } }), '{"a": 1}'],
    [{ type: "number", minimum: 2, errorMessage: { type: "Other", minimum: "Mine" } }, "1"],
    [{ required: ["a"], errorMessage: { required: { a: "Mine" } } }, "{}"],
  ])("%j", (schema, text) => {
    expect(check(schema, text)).toMatchObject([{ message: "Mine" }]);
  });

  test("they are not for what is wrong inside", () => {
    expect(check({ items: string, errorMessage: "Mine" }, "[1]")[0].message).toBe("Found 1, expected a string");
  });
});

describe("did you mean", () => {
  const options = object({
    strict: true,
    target: true,
    old: { deprecationMessage: "Use\nnew." },
    older: { deprecated: true },
  });
  test.each([
    [{ enum: ["module", "commonjs"] }, '"comonjs"', "error", '"commonjs"'],
    [{ enum: ["ES2020"] }, '"es202"', "error", '"ES2020"'],
    [{ anyOf: [{ enum: ["ES2020", "ES2021"] }, { pattern: "^[Ee][Ss]202[01]$" }] }, '"es202"', "error", '"es2020"'],
    [{ type: "boolean" }, '"true"', "error", "true"],
    [{ enum: ["1", "2"] }, "2", "error", '"2"'],
    [{ propertyNames: { enum: ["alpha"] } }, '{"alpah": 1}', "error", '{"alpha": 1}'],
    [closed({ strict: true }), '{"stirct": 1}', "error", '{"strict": 1}'],
    [options, '{"stirct": 1}', "warning", '{"strict": 1}'],
    [{ anyOf: [object({ files: true }), options] }, '{"Target": 1}', "warning", '{"target": 1}'],
  ])("%j on %s", (schema, text, severity, meant) => {
    const [diagnostic, ...others] = check(schema, text);
    expect([diagnostic.severity, diagnostic.fix, others]).toEqual([severity, undefined, []]);
    expect(applyEdits(text, diagnostic.suggestions[0].edits)).toBe(meant);
  });

  test("nothing is suggested that the schema would refuse too", () => {
    expect(check({ type: "integer", minimum: 9 }, '"5"')[0].suggestions).toBeUndefined();
  });

  test.each([
    ["far from any", options, '{"other": 1}'],
    ["beside the key that it is near", options, '{"target": 1, "targets": 1}'],
    ["allowed by a pattern", { ...options, patternProperties: { s$: true } }, '{"targets": 1}'],
    ["listed by another schema", { allOf: [options, object({ targets: true })] }, '{"targets": 1}'],
  ])("no warning for a key that is %s", (_, schema, text) => {
    expect(check(schema, text)).toEqual([]);
  });

  test("a deprecated key or value", () => {
    expect(summary(options, '{"old": 1, "older": {}}')).toEqual([
      ["deprecated", '"old"', 'Found the key "old", which is deprecated: Use new.'],
      ["deprecated", '"older"', 'Found the key "older", which is deprecated'],
    ]);
    const values = { additionalProperties: { anyOf: [{ const: 1 }, { const: 2, deprecated: true }] } };
    expect(marked(values, '{"a": 1, "b": 2}')).toEqual(["2"]);
  });

  test("warnings refuse nothing, and can be turned off", () => {
    const text = '{"stirct": 1, "old": 1}';
    expect(compileSchema(options).accepts(text)).toBe(true);
    expect(marked(options, text, { warnings: false })).toEqual([]);
    expect(marked(options, text, { ignore: ["schema-deprecated"] })).toEqual(['"stirct"']);
  });
});

describe("a recovered tree", () => {
  const user = closed({ name: string, age: number, role: { enum: ["admin"] }, tags: { minItems: 2 } }, ["name", "age"]);
  test.each([
    ['{"name": 1 "age": 2}', ["1"]],
    ['{"name": "a",}', ['{"name": "a",}']],
    ["{name: 'a', age: '2'}", ["'2'"]],
    ['{"name": , "age": true}', ["true"]],
    ['{"name": "a", "age": 1, "role": "adm', []],
    ['{"name": 1, "age": ', ["1"]],
    ['{"name": "a", "ag', []],
    ["{", []],
    ['{"name": "a"', []],
    ['{"name": "a", "tags": [1', []],
    ['{"tags": [1]', ["[1]"]],
    ['{"other": {}', ['"other"']],
    ["", []],
  ])("%s", (text, expected) => expect(marked(user, text)).toEqual(expected));

  test("a made-up value selects no branch, and reaches no reference", () => {
    const schema = { if: object({ type: string }), then: { required: ["a"] }, else: { $ref: "missing.json" } };
    expect(check(schema, '{"type": }')).toEqual([]);
  });
});

describe("the subject", () => {
  test("the root's $schema can be allowed", () => {
    const text = '{"$schema": "./s.json", "a": {"$schema": ""}}';
    const inner = { a: true };
    for (const source of [
      closed(inner),
      closed({ ...inner, $schema: { format: "uri" } }, ["$schema"]),
      { properties: inner, unevaluatedProperties: false },
      { propertyNames: { pattern: "^a$" }, maxProperties: 1 },
      { oneOf: [closed(inner), closed({ b: true })] },
    ]) {
      const schema = compileSchema(source);
      expect([schema.accepts(text), schema.accepts(text, { allowSchemaKey: true })]).toEqual([false, true]);
      expect(schema.check(text, { allowSchemaKey: true })).toEqual([]);
    }
    expect(check(closed({ a: closed({}) }), text, { allowSchemaKey: true })).toMatchObject([{ pointer: "/a/$schema" }]);
  });

  test("of duplicate keys the last counts", () => {
    const schema = object({ a: string }, { maxProperties: 1 });
    expect([marked(schema, '{"a": 1, "a": ""}'), marked(schema, '{"a": 1, "a": 2}')]).toEqual([[], ["2"]]);
    const twice = '{"a": 1, "a": 2}';
    expect([1, 2].map((a) => marked({ const: { a } }, twice))).toEqual([[twice], []]);
    expect([1, 2].map((a) => marked({ uniqueItems: true }, `[{"a": ${a}}, ${twice}]`))).toEqual([[], [twice]]);
  });

  test("a node, a changed document and a dialect", () => {
    const schema = compileSchema({ items: { maximum: 15 } });
    const doc = parse('{"a": [1, 16]}');
    expect(schema.check(doc.get("/a"))).toMatchObject([{ pointer: "/a/1", range: { start: { offset: 10 } } }]);
    doc.getAs("/a", "array").set(1, 15);
    expect(schema.accepts(doc.get("/a"))).toBe(true);
    expect(schema.check("[0xF, 0x10, NaN, +.5,]", { dialect: "json5" }).map(({ pointer }) => pointer)).toEqual([
      "/1",
      "/2",
    ]);
    expect(() => schema.check("[1,]")).toThrow(JsonSyntaxError);
    expect(() => schema.accepts({})).toThrow(/fromJS/);
  });

  test("errors have the first claim on maxDiagnostics", () => {
    const schema = { prefixItems: [{ deprecated: true }], items: string };
    const within = (maxDiagnostics) => marked(schema, "[0, 1, 2]", { limits: { maxDiagnostics } });
    expect([0, 1, 2, 3].map(within)).toEqual([["1"], ["1"], ["1", "2"], ["0", "1", "2"]]);
  });
});
