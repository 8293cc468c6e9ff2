import { describe, expect, test } from "vitest";
import { fromJS, parse } from "../../src/index.js";
import { compileSchema, loadSchema, SchemaError } from "../../src/schema/index.js";
import { D04, D07, D2019, D2020, marked, string, thrownBy } from "./check.js";

const WEB = "https://schemas.invalid/v1";
const print = (value) => (typeof value === "string" ? value : JSON.stringify(value, undefined, 2));

/** A `resolve` for some documents under `WEB`, which notes what it is asked for. */
function site(files) {
  const asked = [];
  const resolve = (uri) => {
    asked.push(uri.replace(`${WEB}/`, ""));
    return Object.hasOwn(files, asked.at(-1)) ? print(files[asked.at(-1)]) : undefined;
  };
  return { uri: `${WEB}/main.json`, resolve, asked };
}

describe("one document", () => {
  test.each([
    ["draft 04", { $schema: D04, items: { minimum: 1, exclusiveMinimum: true } }, "[1, 2]", ["1"]],
    ["const in draft 04", { $schema: D04, items: { const: 2 } }, "[1, 2]", ["1"]],
    ["draft 07", { $schema: D07, items: [string] }, "[1, 2]", ["1"]],
    ["draft 07 by https", { $schema: "https://json-schema.org/draft-07/schema", items: string }, "[1]", ["1"]],
    ["2019-09", { $schema: D2019, dependentSchemas: { a: { properties: { a: string } } } }, '{"a": 1}', ["1"]],
    ["2020-12", { $schema: D2020, prefixItems: [string] }, "[1, 2]", ["1"]],
    ["no draft, as 2020-12", { prefixItems: [string] }, "[1, 2]", ["1"]],
    ["no draft, as 07", { items: [string] }, "[1, 2]", ["1"]],
    ["no draft, as 04", { minimum: 1, exclusiveMinimum: true }, "1", ["1"]],
    ["the latest draft", { $schema: "http://json-schema.org/schema#", items: [string] }, "[1]", ["1"]],
    ["all errors", { items: string }, '[1, "a", 2]', ["1", "2"]],
    ["formats", { items: { format: "date" } }, '["2024-02-29", "2023-02-29"]', ['"2023-02-29"']],
    ["an unwanted key", { additionalProperties: false }, '{"a": 1}', ['"a"']],
    ["an inherited name", { required: ["toString"] }, "{}", ["{}"]],
    ["unknown keywords", { id: "x", "x-a": 1, $async: true, nullable: true, format: "?", minimum: 2 }, "1", ["1"]],
    ["keys named like keywords", { properties: { $async: string, nullable: string } }, '{"nullable": 1}', ["1"]],
    ["OpenAPI's nullable", { items: { type: "string", nullable: true } }, '[null, "a", 1]', ["1"]],
    ["a needless escape", { items: { pattern: "^\\_$" } }, '["_", "a"]', ['"a"']],
    ["a decimal multiple", { items: { multipleOf: 0.01 } }, "[19.99, 0.015]", ["0.015"]],
    ["the meta-schema", { $schema: D07, $ref: D07 }, '{"title": 1}', ["1"]],
    ["the root as #/", { type: "array", items: { $ref: "#/" } }, "[[], 1]", ["1"]],
    ["an anchor below an unknown keyword", { $ref: "#s", x: { $anchor: "s", ...string } }, "1", ["1"]],
    ["a part in another draft", { items: { $id: "a", $schema: D07, items: [string] } }, "[[1, 2]]", ["1"]],
    ["true", true, "1", []],
    ["false", false, "1", ["1"]],
    ["comments", '// why\n{"type": "string",}', "1", ["1"]],
    ["a BOM", Buffer.from('\ufeff{"type": "string"}'), "1", ["1"]],
    ["UTF-16", Buffer.from('\ufeff{"type": "string"}', "utf16le"), "1", ["1"]],
    ["a Document", parse('{"type": "string"}'), "1", ["1"]],
    ["a node", parse('[{"$ref": "#/s", "s": {"type": "string"}}]').get("/0"), "1", ["1"]],
    ["a built node", fromJS(string), "1", ["1"]],
    ["a bigint", { items: { maximum: 2n ** 63n - 1n } }, `[${2n ** 63n - 1n}, ${2n ** 63n}]`, [`${2n ** 63n}`]],
  ])("%s", (_, schema, text, expected) => {
    expect(marked(schema, text)).toEqual(expected);
  });

  test("the option draft counts only where the schema names none", () => {
    expect(compileSchema({ prefixItems: [string] }, { draft: "7" }).accepts("[1]")).toBe(true);
    expect(compileSchema({ $schema: D2020, prefixItems: [string] }, { draft: "7" }).accepts("[1]")).toBe(false);
    expect(() => compileSchema({ items: [string] }, { draft: "2020-12" })).toThrow(SchemaError);
  });

  test("a fragment of the uri picks a subschema", () => {
    const schema = { type: "object", $defs: { "a b": { $anchor: "s", ...string } } };
    for (const uri of ["#/$defs/a%20b", "s.json#s"]) expect(compileSchema(schema, { uri }).accepts('""')).toBe(true);
    expect(thrownBy(() => compileSchema(schema, { uri: "#/$defs/b" })).code).toBe("unresolved-ref");
  });

  test("a later change to a schema's document has no effect", () => {
    const doc = parse('{"properties": {"a": {"type": "string"}}}');
    const schema = compileSchema(doc);
    doc.getAs("/properties/a", "object").set("type", "number");
    expect(schema.accepts('{"a": ""}')).toBe(true);
  });

  test.each([[{ draft: "5" }], [{ formats: true }], [{ Resolve() {} }], [{ uri: 1 }]])("the options %j", (options) => {
    expect(() => compileSchema({}, options)).toThrow(TypeError);
  });
});

describe("references", () => {
  const items = ($ref, rest = {}) => ({ ...rest, items: { $ref } });
  describe.each([compileSchema, loadSchema])("%o", (load) => {
    test.each([
      ["beside", items("a.json"), { "a.json": string }],
      ["into a document", items("a.json#/$defs/s"), { "a.json": { $defs: { s: string } } }],
      ["to an anchor", items("a.json#s"), { "a.json": { $defs: { s: { $anchor: "s", ...string } } } }],
      ["through folders", items("x/a.json"), { "x/a.json": { $ref: "../b.json" }, "b.json": string }],
      ["under an $id", items("a.json", { $id: "x/root" }), { "x/a.json": string }],
      ["back to the root", items("a.json", { $defs: { s: string } }), { "a.json": { $ref: "main.json#/$defs/s" } }],
      ["across drafts", items("a.json", { $schema: D2020 }), { "a.json": { $schema: D07, ...string } }],
      ["below an unknown keyword", items("#/x/s", { x: { s: { $ref: "a.json" } } }), { "a.json": string }],
      ["to a custom meta-schema", { $schema: `${WEB}/meta`, items: string }, { meta: { $schema: D07, $ref: D07 } }],
    ])("%s", async (_, root, files) => {
      const options = site(files);
      const schema = await load(root, options);
      expect(schema.check('["a", 1]')).toMatchObject([{ pointer: "/1" }]);
      expect(options.asked).toEqual(Object.keys(files));
    });

    test.each([
      ["missing", {}, "main.json:4", "unresolved-ref"],
      ["malformed", { "a.json": '{\n"type" 1}' }, "a.json:2", "missing-colon"],
      ["broken", { "a.json": { title: "t", type: 1 } }, "a.json:3", "invalid-schema"],
      ["without that place", { "a.json": { $ref: "#/b" } }, "a.json:2", "unresolved-ref"],
      ["circular", { "a.json": { $ref: "main.json#/properties/a" } }, expect.any(String), "ref-cycle"],
    ])("a document that is %s is an error only when it is reached", async (_, files, place, code) => {
      const schema = await load(print({ properties: { a: { $ref: "a.json" }, b: string } }), site(files));
      expect(schema.accepts('{"b": ""}')).toBe(true);
      expect(schema.check('{"b": 1}')).toHaveLength(1);
      for (const method of ["accepts", "check"]) {
        const error = thrownBy(() => schema[method]('{"a": 1}'));
        expect(error).toBeInstanceOf(SchemaError);
        expect([`${error.uri.slice(WEB.length + 1)}:${error.diagnostic.range.start.line}`, error.code]).toEqual([
          place,
          code,
        ]);
      }
      expect(schema.check('{"b": 1, "a": 1}', { unusable: "warn" })).toMatchObject([
        { code: "schema-type", pointer: "/b" },
        { code: "unusable-schema", severity: "warning", pointer: "/a" },
      ]);
    });

    test("what resolve throws is the reason", async () => {
      const cause = new Error("offline");
      const resolve = () => {
        throw cause;
      };
      const schema = await load(items("a.json"), { resolve });
      expect(thrownBy(() => schema.accepts("[1]"))).toMatchObject({
        cause,
        message: expect.stringContaining("offline"),
      });
    });

    test("resolve is told of the referrer, and can say where a document really is", async () => {
      const calls = [];
      const resolve = (...call) =>
        calls.push(call) === 1 ? { uri: "file:///s/a.json", text: '{"$ref": "b"}' } : "false";
      const schema = await load(items("a.json#", { $id: `${WEB}/root` }), { uri: "file:///s/main.json", resolve });
      expect(schema.check("[1]")[0].related[0].uri).toBe("file:///s/b");
      expect(calls).toEqual([
        [`${WEB}/a.json`, { uri: "file:///s/main.json", id: `${WEB}/root`, reference: "a.json#" }],
        ["file:///s/b", { uri: "file:///s/a.json", id: "file:///s/a.json", reference: "b" }],
      ]);
    });
  });

  test.each([
    [undefined, "a.json", "a.json"],
    [undefined, "../a.json", "../a.json"],
    ["x/y/main.json", "../a.json", "x/a.json"],
    ["/x/main.json", "../../a.json", "/a.json"],
    ["x/main.json", "./a.json", "x/a.json"],
    ["https://A.invalid/x/main.json", "a b.json", "https://a.invalid/x/a%20b.json"],
  ])("in %s, %s is asked for as %s", (uri, $ref, expected) => {
    const resolve = (asked) => (asked === expected ? "true" : undefined);
    expect(compileSchema({ $ref }, { uri, resolve }).accepts("1")).toBe(true);
  });

  test("compileSchema asks for nothing until it is reached, and not for a branch after one that passes", () => {
    const options = site({ "a.json": string });
    const schema = compileSchema({ items: { anyOf: [{ type: "null" }, { $ref: "a.json" }] } }, options);
    expect([schema.accepts("[null]"), options.asked]).toEqual([true, []]);
    expect([schema.accepts('["", ""]'), options.asked]).toEqual([true, ["a.json"]]);
    const missing = compileSchema({ items: { anyOf: [{ type: "array" }, { $ref: "b.json" }] }, maxItems: 1 });
    expect([missing.check("[[]]").length, missing.check("[[], []]").length]).toEqual([0, 1]);
  });

  test("compileSchema refuses an async resolve by name", () => {
    expect(() => compileSchema(items("a"), { resolve: async () => "true" }).accepts("[1]")).toThrow(/loadSchema/);
  });

  test.each([
    [{ $ref: "#" }],
    [{ allOf: [{ $ref: "#" }, { $ref: "#" }] }],
    [{ $ref: "#/$defs/a", $defs: { a: { $ref: "#/$defs/b" }, b: { $ref: "#/$defs/a" } } }],
  ])("%j is a cycle for every document", (schema) => {
    expect(thrownBy(() => compileSchema(schema))).toMatchObject({ name: "SchemaError", code: "ref-cycle" });
  });

  test.each([
    [{ anyOf: [string, { $ref: "#" }, { $ref: "#" }] }],
    [{ if: string, else: { not: { $ref: "#" } } }],
    [{ $dynamicAnchor: "a", anyOf: [string, { $dynamicRef: "#a" }] }],
  ])("%j is a cycle for some", (source) => {
    const schema = compileSchema(source);
    expect(schema.check('""')).toEqual([]);
    expect(thrownBy(() => schema.accepts("1")).code).toBe("ref-cycle");
  });
});

describe("a broken schema is reported at its own line", () => {
  const nested = (schema) => ({ title: "t", properties: { a: schema } });
  test.each([
    ["malformed", '{\n"type" "string"}', 2, "missing-colon"],
    ["empty", "", 1, "empty-document"],
    ["no such type", nested({ type: "text" }), 5, "invalid-schema"],
    ["not a schema", "\nnull", 2, "invalid-schema"],
    ["a bad pattern", nested({ pattern: "(" }), 5, "invalid-schema"],
    ["a bad key pattern", { patternProperties: { "(": {} } }, 3, "invalid-schema"],
    ["a zero divisor", nested({ multipleOf: 0 }), 5, "invalid-schema"],
    ["draft 03", { $schema: D07.replace("07", "03") }, 2, "unsupported-draft"],
    ["its own meta-schema", { $schema: "main.json" }, 2, "unsupported-draft"],
    ["too deep", `${'{"not":'.repeat(9999)}{}${"}".repeat(9999)}`, 1, "max-depth"],
  ])("%s", async (_, source, line, code) => {
    const text = print(source);
    const options = site({ "main.json": text });
    for (const error of [
      thrownBy(() => compileSchema(text, options)),
      await loadSchema(text, options).catch((e) => e),
    ]) {
      expect(error).toBeInstanceOf(SchemaError);
      expect([error.uri, error.text, error.diagnostic.range.start.line, error.code]).toEqual([
        options.uri,
        text,
        line,
        code,
      ]);
    }
  });

  test("with what was meant", () => {
    expect(() => compileSchema({ type: "strng" })).toThrow('did you mean "string"?');
  });

  test("a part below an unknown keyword is checked when it is reached", () => {
    const schema = compileSchema({ items: { $ref: "#/x" }, x: { minimum: "1" } });
    expect(thrownBy(() => schema.accepts("[1]")).diagnostic).toMatchObject({
      code: "invalid-schema",
      pointer: "/x/minimum",
    });
  });

  test("a required vocabulary that is unknown", () => {
    const options = site({ meta: { $schema: D2020, $vocabulary: { "https://schemas.invalid/vocab": true } } });
    expect(thrownBy(() => compileSchema({ $schema: "meta" }, options)).code).toBe("unsupported-draft");
  });
});
