import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Editor, MODERN, startEditor } from "./editor.js";

const item = { snippetSupport: true, documentationFormat: ["markdown"], tagSupport: { valueSet: [1] } };
let plain: Editor;
let rich: Editor;
beforeAll(async () => {
  const capabilities = { ...MODERN, textDocument: { completion: { completionItem: item } } };
  [plain, rich] = await Promise.all([startEditor(), startEditor({ capabilities })]);
});
afterAll(() => Promise.all([plain.stop(), rich.stop()]));

/** Asks at the bar in a text. */
async function completions(marked, schema, { editor = plain, name = "a.json", context = undefined } = {}) {
  const file = await editor.open(marked.replace("|", ""), { name, schema });
  const list = await file.ask("completion", { position: file.positionAt(marked.indexOf("|")), context });
  const items = list?.items.toSorted((a, b) => a.sortText.localeCompare(b.sortText)) ?? [];
  const find = (label) => items.find((one) => one.label === label);
  const accept = (label) => file.edited([find(label).textEdit, ...(find(label).additionalTextEdits ?? [])]);
  return { items, labels: items.map(({ label }) => label), find, accept };
}

const NESTED = {
  properties: {
    name: { type: "string" },
    mode: { enum: ["on", "off"] },
    in: { $ref: "#" },
    list: { items: { $ref: "#" } },
  },
  items: { enum: ["on", "off"] },
};

describe("accepting an item", () => {
  test.each([
    ["{|}", '{"name": ""}'],
    ['{"|"}', '{"name": ""}'],
    ['{"na|"}', '{"name": ""}'],
    ['{"na|}', '{"name": ""}'],
    ["{na|}", '{"name": ""}'],
    ["{'na|'}", '{"name": ""}'],
    ['{"n|xx": 1}', '{"name": 1}'],
    ['{"na|: 1}', '{"name": 1}'],
    ['{"na|": }', '{"name": "" }'],
    ['{"na|, "b": 1}', '{"name": "", "b": 1}'],
    ['{"| "b": 1}', '{"name": "", "b": 1}'],
    ['{|"b": 1}', '{"name": "","b": 1}'],
    ['{\r\n"a": 1\r\n"|\r\n"b": 2\r\n}', '{\r\n"a": 1,\r\n"name": "",\r\n"b": 2\r\n}'],
    ['{"a": [1]|}', '{"a": [1], "name": ""}'],
    ['{"a": 1 // c\n| /* d */ }', '{"a": 1, // c\n"name": "" /* d */ }'],
    [
      '{"a": \'[\', /* { */ "b\\"]": a/b, "|\n"c": "{" // ]\n',
      '{"a": \'[\', /* { */ "b\\"]": a/b, "name": "",\n"c": "{"} // ]\n',
    ],
    ['{"😀": "}", "|', '{"😀": "}", "name": ""}'],
    ["{|", '{"name": ""}'],
    ["\ufeff{|\n", '\ufeff{"name": ""}\n'],
    ['{"list": [{"in": {"na|', '{"list": [{"in": {"name": ""}}]}'],
    ['{"list": [{"|\n]}', '{"list": [{"name": ""}\n]}'],
    ['{"|\n"b": 1\n', '{"name": "",\n"b": 1}\n'],
    ['{"in": {"|\n"b": 1\n}', '{"in": {"name": "",\n"b": 1\n}'],
  ])("a key in %j", async (text, expected) => {
    expect((await completions(text, NESTED, { name: "a.jsonc" })).accept("name")).toBe(expected);
  });

  test.each([
    ['{"mode":|}', '{"mode": "on"}'],
    ['{"mode": |', '{"mode": "on"}'],
    ['{"mode" |}', '{"mode": "on"}'],
    ['{"mode": "|', '{"mode": "on"}'],
    ['{"mode": "o|ff"}', '{"mode": "on"}'],
    ['{"mode": |"off"}', '{"mode": "on"}'],
    ['{"mode": o|}', '{"mode": "on"}'],
    ['{"mode": "o|, "b": "c"}', '{"mode": "on", "b": "c"}'],
    ['{"mode": |\n"b": 1}', '{"mode": "on",\n"b": 1}'],
    ['{"a": 1 2, "mode": |}', '{"a": 1 2, "mode": "on"}'],
    ["[|]", '["on"]'],
    ['["off" | "off"]', '["off", "on", "off"]'],
    ['["off", "|', '["off", "on"]'],
  ])("a value in %j", async (text, expected) => {
    expect((await completions(text, NESTED)).accept('"on"')).toBe(expected);
  });

  test.each([
    ["a.json5", "{na|}", '{name: ""}'],
    ["a.jsonl", '{"a": 1}\r\n{"|\r\n{"b": 2}', '{"a": 1}\r\n{"name": ""}\r\n{"b": 2}'],
  ])("in %s", async (name, text, expected) => {
    expect((await completions(text, NESTED, { name })).accept("name")).toBe(expected);
  });

  // The tilde stands for more lines than are read at first.
  test.each([
    ['{"list": [~{"na|"}]}', '{"list": [~{"name": ""}]}'],
    ['{"list": [~{"na|', '{"list": [~{"name": ""}]}'],
    ['{"list": [~{"na|"}}', '{"list": [~{"name": ""}]}'],
    ['{"a": 1,~"na|"}', '{"a": 1,~"name": ""}'],
    ['{"a": 1 /*~[ */ |}', '{"a": 1, /*~[ */ "name": ""}'],
    ['{"a": 1 2, "in":~{|}}', '{"a": 1 2, "in":~{"name": ""}}'],
    ["{ /*~{|} */ }", undefined],
  ])("far into %j", async (text, expected) => {
    const lines = "\n".repeat(40_000);
    const { labels, accept } = await completions(text.replace("~", lines), NESTED, { name: "a.jsonc" });
    expect(labels.length === 0 ? undefined : accept("name").replace(lines, "~")).toBe(expected);
  });

  test("leaves valid JSON wherever a valid text is cut off", async () => {
    const text = '{"in": {"mode": "on", "list": [{"name": "a"}, {}]},\n "mode": "off"}';
    let accepted = 0;
    for (let end = 0; end < text.length; end++) {
      const { labels, accept } = await completions(`${text.slice(0, end)}|`, NESTED);
      for (const label of labels) expect(() => JSON.parse(accept(label)), accept(label)).not.toThrow();
      accepted += labels.length;
    }
    expect(accepted).toBeGreaterThan(text.length);
  });
});

test.each(["{} |", '{"mode": | "off"}', "{ // |\n}", "{ /* | */ }", "{ /* |", '{"mode": |{}}'])(
  "nothing is offered in %j",
  async (text) => expect((await completions(text, NESTED, { name: "a.jsonc" })).labels).toEqual([]),
);

test("an opening quote brings up the list, and a closing one does not", async () => {
  const context = { triggerKind: 2, triggerCharacter: '"' };
  expect((await completions('{"|"}', NESTED, { context })).labels).toContain("name");
  expect((await completions('{"name"|}', NESTED, { context })).labels).toEqual([]);
});

test.each([
  ['{"na|"}', '"name"'],
  ["{'na|'}", "'name'"],
  ["{na|}", "name"],
])("%j is filtered as it is typed", async (text, expected) => {
  expect((await completions(text, NESTED)).find("name").filterText).toBe(expected);
});

describe("keys", () => {
  const schema = {
    required: ["id", "extra"],
    properties: {
      old: { deprecated: true },
      there: {},
      port: { type: "integer", default: 80, title: "Port", markdownDescription: "*TCP*", description: "TCP" },
      id: { type: "string" },
      never: false,
      hidden: { doNotSuggest: true },
      "a$b}\\": { type: "object" },
    },
  };

  test("required ones come first, deprecated ones last, and those that are there not at all", async () => {
    expect((await completions('{|, "there": 1}', schema)).labels).toEqual(["id", "extra", "port", "a$b}\\", "old"]);
  });

  test("an editor with snippets, Markdown and tags gets them", async () => {
    const { find } = await completions("{|}", schema, { editor: rich });
    expect(find("port")).toMatchObject({
      insertTextFormat: 2,
      textEdit: { newText: '"port": $' + "{1:80}" },
      documentation: { kind: "markdown", value: "**Port**\n\n*TCP*" },
    });
    expect(find("a$b}\\").textEdit.newText).toBe(String.raw`"a\$b\}\\\\": {$1}`);
    expect(find("old").tags).toEqual([1]);
  });

  test("any other gets plain text", async () => {
    const { find } = await completions("{|}", schema);
    expect(find("port")).toMatchObject({
      insertTextFormat: 1,
      textEdit: { newText: '"port": 80' },
      documentation: { kind: "plaintext", value: "Port\n\nTCP" },
    });
    expect(find("old")).toMatchObject({ deprecated: true });
  });

  test("a key that takes a string or a longer form starts with the string", async () => {
    const forms = { properties: { a: { anyOf: [{ type: "array" }, { type: ["null", "string"] }] } } };
    expect((await completions("{|}", forms)).accept("a")).toBe('{"a": ""}');
  });

  const shape = (kind, key) => ({ properties: { kind: { const: kind }, [key]: {} }, required: ["kind", key] });
  const [circle, square] = [shape("circle", "radius"), shape("square", "side")];
  const closed = (branch) => ({ ...branch, additionalProperties: false });
  const conditional = JSON.parse(`{
    "properties": { "kind": { "enum": ["circle", "square"] } },
    "if": { "properties": { "kind": { "const": "circle" } }, "required": ["kind"] },
    "then": { "properties": { "radius": {} } },
    "else": { "properties": { "side": {} } }
  }`);

  test.each([
    [{ oneOf: [circle, square] }, '{"kind": "square", |}', ["side"]],
    [{ anyOf: [circle, square] }, '{"|\n"kind": "circle"}', ["radius"]],
    [{ oneOf: [circle, square] }, "{|}", ["kind", "radius", "side"]],
    [{ oneOf: [closed(circle), square] }, "{|}", ["kind", "radius", "side"]],
    [{ oneOf: [closed(circle), closed(square)] }, '{"side": 1, |}', ["kind"]],
    [{ oneOf: [circle, square] }, '{"kind": |}', ['"circle"', '"square"']],
    [{ oneOf: [closed(circle), closed(square)] }, '{"kind": |, "side": 1}', ['"square"']],
    [
      {
        anyOf: [
          { required: ["z"] },
          { oneOf: [{ properties: { a: { const: 1 } } }, { properties: { a: { const: 2 } } }] },
        ],
      },
      "{|}",
      ["a", "z"],
    ],
    [conditional, '{"kind": "circle", |}', ["radius"]],
    [conditional, '{"kind": "square", |}', ["side"]],
    [{ propertyNames: { enum: ["a", "b"] } }, '{"a": 1, |}', ["b"]],
    [{ dependentRequired: { a: ["b"], c: ["d"] } }, '{"a": 1, |}', ["b"]],
    [{ allOf: [{ properties: { a: {} } }], not: { properties: { b: {} } } }, "{|}", ["a"]],
  ])("%j at %j", async (branches, text, expected) => {
    expect((await completions(text, branches)).labels).toEqual(expected);
  });
});

describe("values", () => {
  test.each([
    ['{"enum": [9007199254740993, 1.50, {"a":1}]}', ["9007199254740993", "1.50", '{ "a": 1 }']],
    ['{"const": "a", "default": "a"}', ['"a"']],
    ['{"type": "integer", "default": 1, "examples": [2, 1]}', ["1", "2"]],
    ['{"type": ["boolean", "null", "array", "object", "string"]}', ["true", "false", "null", "[]", "{}"]],
    ['{"anyOf": [{"const": 1, "deprecated": true}, {"const": 2}]}', ["2", "1"]],
  ])("%s", async (schema, expected) => {
    expect((await completions("|", schema)).labels).toEqual(expected);
  });

  test("unique items are not offered twice", async () => {
    const schema = { items: { enum: ["a", "b", null] }, uniqueItems: true };
    expect((await completions('[|, "a"]', schema)).labels).toEqual(['"b"', "null"]);
  });

  test("a listed value comes with its meaning", async () => {
    const schema = {
      anyOf: [
        { enum: [1, 2], enumDescriptions: ["One", "Two"] },
        { const: 3, description: "Three" },
      ],
    };
    const { items } = await completions("|", schema);
    expect(items.map(({ documentation }) => documentation.value)).toEqual(["One", "Two", "Three"]);
  });

  // The tests write % for the dollar sign of a stop.
  test.each([
    [{ body: { a: "%{1:x}", b: "^%{2:7}" } }, '{\n\t"a": "%{1:x}",\n\t"b": %{2:7}\n}', { a: "x", b: 7 }],
    [{ body: ["%1", "^%2", "%{3|p,q|}"] }, '[\n\t"%1",\n\t%{2:null},\n\t"%{3|p,q|}"\n]', ["", null, "p"]],
    [{ body: "C:\\dir \\%5 %{1:a %{2:b}}" }, '"C:\\\\\\\\dir \\%5 %{1:a %{2:b}}"', "C:\\dir $5 a b"],
    [{ bodyText: "[%{1:1}]" }, "[%{1:1}]", [1]],
  ])("the snippet %j", async (snippet, withStops, value) => {
    const schema = JSON.stringify({ defaultSnippets: [{ label: "s", ...snippet }] }).replaceAll("%", "$");
    expect((await completions("|", schema, { editor: rich })).accept("s")).toBe(withStops.replaceAll("%", "$"));
    expect(JSON.parse((await completions("|", schema)).accept("s"))).toEqual(value);
  });
});

test.each([
  ["a.json", '[{"a": 1, "b": "x"}, {"a": 2, |}, {"c": []}]', ["b", "c"]],
  ["a.json", '[{"in": {"a": 1}}, {"in": {"|', ["a"]],
  ["a.json", '{"x": {"a": 1}, "y": {|}}', ["a"]],
  ["a.json", '[{"s": "new"}, {"s": "old"}, {"s": "new"}, {"s": |}]', ['"new"', '"old"']],
  ["a.jsonl", '{"a": 1}\n{|\n{"b": 2}', ["a", "b"]],
  ["a.json", '{"a": 1, |}', []],
  ["a.json", "{|}", ["$schema"]],
  ["a.json", '{"a": 1, "$|', ["$schema"]],
  ["a.json", '{"a": {"$|', []],
  ["a.jsonl", "{|}", []],
])("with no schema, %s: %j", async (name, text, expected) => {
  expect((await completions(text, undefined, { name })).labels).toEqual(expected);
});

test("each value that is offered for $schema makes the document a schema", async () => {
  const { labels, accept } = await completions('{"$schema": "|", "type": 5}', undefined);
  expect(labels).toHaveLength(5);
  for (const label of labels) {
    const { diagnostics, slice } = await plain.open(accept(label));
    expect(diagnostics.map(({ range }) => slice(range))).toEqual(["5"]);
  }
});
