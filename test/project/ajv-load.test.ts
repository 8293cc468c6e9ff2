import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { ajvDiagnostics } from "../../src/decode/index.js";
import { parse } from "../../src/index.js";
import { loadSchema, SchemaError } from "../../src/project/ajv/index.js";
import { folderWith } from "./folder.js";

const D07 = "http://json-schema.org/draft-07/schema#";
const D2019 = "https://json-schema.org/draft/2019-09/schema";
const D2020 = "https://json-schema.org/draft/2020-12/schema";
const WEB = "https://schemas.invalid/v1";
const string = { type: "string" };

/** The text at fault for each diagnostic. */
function faults(files, text) {
  const validate = loadSchema(join(folderWith(files), "main.json"));
  return validate(parse(text)).map(({ range }) => text.slice(range.start.offset, range.end.offset));
}

describe("one file", () => {
  test.each([
    ["draft 07", { $schema: D07, items: [string] }, "[1, 2]", ["1"]],
    ["draft 07 by https", { $schema: "https://json-schema.org/draft-07/schema", items: string }, "[1]", ["1"]],
    ["2019-09", { $schema: D2019, dependentSchemas: { a: { properties: { a: string } } } }, '{"a": 1}', ["1"]],
    ["2020-12", { $schema: D2020, prefixItems: [string] }, "[1, 2]", ["1"]],
    ["no draft, as 2020-12", { prefixItems: [string] }, "[1, 2]", ["1"]],
    ["no draft, as 07", { items: [string] }, "[1, 2]", ["1"]],
    ["all errors", { items: string }, '[1, "a", 2]', ["1", "2"]],
    ["formats", { items: { format: "date" } }, '["2024-02-29", "2023-02-29"]', ['"2023-02-29"']],
    ["an unwanted key", { additionalProperties: false }, '{"a": 1}', ['"a"']],
    ["an inherited name", { required: ["toString"] }, "{}", ["{}"]],
    ["unknown keywords", { id: "x", "x-a": 1, $async: true, nullable: true, format: "?", minimum: 2 }, "1", ["1"]],
    ["keys named like keywords", { properties: { $async: string, nullable: string } }, '{"nullable": 1}', ["1"]],
    ["a needless escape", { items: { pattern: "^\\_$" } }, '["_", "a"]', ['"a"']],
    ["a decimal multiple", { items: { multipleOf: 0.01 } }, "[19.99, 0.015]", ["0.015"]],
    ["the meta-schema", { $schema: D07, $ref: D07 }, '{"title": 1}', ["1"]],
    ["true", true, "1", []],
    ["false", false, "1", ["1"]],
    ["comments", '// why\n{"type": "string",}', "1", ["1"]],
    ["UTF-16", Buffer.from('\ufeff{"type": "string"}', "utf16le"), "1", ["1"]],
  ])("%s", (_, schema, text, expected) => {
    expect(faults({ "main.json": schema }, text)).toEqual(expected);
  });

  test("a document too deep for Ajv gets a diagnostic", () => {
    const validate = loadSchema(join(folderWith({ "main.json": { items: { $ref: "#" } } }), "main.json"));
    expect(validate(parse("[".repeat(1e5) + "]".repeat(1e5)))).toMatchObject([{ code: "schema-too-deep" }]);
    expect(validate(parse("[[]]"))).toEqual([]);
  });
});

describe("references", () => {
  const items = ($ref, rest = {}) => ({ ...rest, items: { $ref } });
  const web = { $id: `${WEB}/root` };
  test.each([
    ["beside", { "main.json": items("a.json"), "a.json": string }],
    ["with a space", { "main.json": items("a b.json"), "a b.json": string }],
    ["into a file", { "main.json": items("a.json#/$defs/s"), "a.json": { $defs: { s: string } } }],
    ["to an anchor", { "main.json": items("a.json#s"), "a.json": { $defs: { s: { $anchor: "s", ...string } } } }],
    ["through folders", { "main.json": items("x/a.json"), "x/a.json": { $ref: "../b.json" }, "b.json": string }],
    ["under a web $id", { "main.json": items("a.json", web), "a.json": string }],
    ["under a relative $id", { "main.json": items("a.json", { $id: "/schemas/root" }), "a.json": string }],
    ["by web address", { "main.json": items(`${WEB}/x/a.json`, web), "x/a.json": string }],
    ["without an extension", { "main.json": items("a", web), "a.json": { $id: `${WEB}/a`, ...string } }],
    [
      "to a file with its own $id",
      {
        "main.json": items("a.json#/$defs/s"),
        "a.json": { ...web, $defs: { s: { $ref: "b.json" } } },
        "b.json": string,
      },
    ],
    [
      "back to the root",
      { "main.json": items("a.json", { ...web, $defs: { s: string } }), "a.json": { $ref: "main.json#/$defs/s" } },
    ],
    ["across drafts", { "main.json": items("a.json", { $schema: D2020 }), "a.json": { $schema: D07, ...string } }],
  ])("%s", (_, files) => {
    expect(faults(files, '["a", 1]')).toEqual(["1"]);
  });

  const list = { type: "array", items: { $ref: "#/$defs/list" } };
  const $defs = { list, string };
  const [toList, toText] = [{ $ref: "#/$defs/list" }, { $ref: "#/$defs/string" }];

  test("errors from references are those that plain Ajv finds", () => {
    const keywords = [{ anyOf: [toList, toText] }, { oneOf: [toList, toList] }, { not: toList }, { contains: toList }];
    const schema = { $defs, items: { allOf: [toText, ...keywords, toList] } };
    const doc = parse('[1, "a", [], [2, [3]], [[]], null]');
    const plain = new Ajv2020({ allErrors: true, strict: false }).compile(schema);
    expect(plain(doc.toJS())).toBe(false);
    const validate = loadSchema(join(folderWith({ "main.json": schema }), "main.json"));
    expect(validate(doc)).toEqual(ajvDiagnostics(doc, plain.errors));
  });

  test("many errors behind a reference take linear time", () => {
    const validate = loadSchema(join(folderWith({ "main.json": { $defs, ...list } }), "main.json"));
    expect(validate(parse(`[${"1,".repeat(299_999)}1]`))).toHaveLength(300_000);
  });

  test("the validator lists its files", () => {
    const folder = folderWith({ "main.json": items("a.json"), "a.json": string });
    expect(loadSchema(join(folder, "main.json")).files).toEqual([join(folder, "main.json"), join(folder, "a.json")]);
  });
});

describe("a broken schema is reported at its own line", () => {
  const nested = (schema) => ({ title: "t", properties: { a: schema } });
  test.each([
    ["malformed", { "main.json": '{\n"type" "string"}' }, "main.json:2", expect.any(String)],
    ["no such type", { "main.json": nested({ type: "text" }) }, "main.json:5", "invalid-schema"],
    ["not a schema", { "main.json": "\nnull" }, "main.json:2", "invalid-schema"],
    ["a bad pattern", { "main.json": nested({ pattern: "(" }) }, "main.json:5", "invalid-schema"],
    ["a bad key pattern", { "main.json": { patternProperties: { "(": {} } } }, "main.json:3", "invalid-schema"],
    ["draft 04", { "main.json": { $schema: D07.replace("07", "04") } }, "main.json:2", "unsupported-draft"],
    ["a missing file", { "main.json": nested({ $ref: "a.json" }) }, "main.json:5", "unresolved-ref"],
    ["a folder", { "main.json": nested({ $ref: "x" }), "x/a": "" }, "main.json:5", "unresolved-ref"],
    ["a missing place", { "main.json": nested({ $ref: "#/$defs/b" }) }, "main.json:5", "unresolved-ref"],
    [
      "a missing place elsewhere",
      { "main.json": { $ref: "a.json#/b" }, "a.json": {} },
      "main.json:2",
      "unresolved-ref",
    ],
    ["a remote file", { "main.json": nested({ $ref: `${WEB}/a.json` }) }, "main.json:5", "remote-ref"],
    [
      "in another file",
      { "main.json": { $ref: "a.json" }, "a.json": nested({ type: 1 }) },
      "a.json:5",
      "invalid-schema",
    ],
    ["a reference there", { "main.json": { $ref: "a.json" }, "a.json": { $ref: "b" } }, "a.json:2", "unresolved-ref"],
    ["too deep", { "main.json": `${'{"not":'.repeat(9999)}{}${"}".repeat(9999)}` }, "main.json:1", "max-depth"],
  ])("%s", (_, files, place, code) => {
    const folder = folderWith(files);
    expect.assertions(3);
    try {
      loadSchema(join(folder, "main.json"));
    } catch (error) {
      expect(error).toBeInstanceOf(SchemaError);
      const { file, text, diagnostic } = error as SchemaError;
      expect([`${relative(folder, file)}:${diagnostic.range.start.line}`, diagnostic.code]).toEqual([place, code]);
      expect(text).toEqual(readFileSync(file));
    }
  });

  test("an I/O error passes through", () => {
    expect(() => loadSchema(join(folderWith({}), "main.json"))).toThrow(/ENOENT/);
  });
});
