import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { folderWith } from "../project/folder.js";
import { type Editor, range, startEditor, uriOf } from "./editor.js";

let editor: Editor;
beforeAll(async () => {
  editor = await startEditor();
});
afterAll(() => editor.stop());

const names = (symbols) => symbols.map(({ name, children }) => (children.length > 0 ? [name, names(children)] : name));

describe("outline", () => {
  test.each([
    ["a.json", '{"a": [1, {"b": null}], "a": 2}', [["a", ["0", ["1", ["b"]]]], "a"]],
    ["a.json", '{"": 1, " ": 2}', ['""', '" "']],
    ["a.json", '{"a": {"b": 1 "c": 2}, "d": [', [["a", ["b", "c"]], "d"]],
    ["a.json5", "{a: 1, 'b': 2}", ["a", "b"]],
    ["a.jsonl", '{"a": 1}\n\n2', [["line 1", ["a"]], "line 3"]],
    ["a.json", "1", []],
  ])("%s: %j", async (name, text, expected) => {
    expect(names(await (await editor.open(text, { name })).ask("documentSymbol"))).toEqual(expected);
  });

  test("a symbol covers its entry and selects its key", async () => {
    expect(await (await editor.open('{"😀": null}')).ask("documentSymbol")).toMatchObject([
      { kind: 21, detail: "null", range: range(0, 1, 0, 11), selectionRange: range(0, 1, 0, 5) },
    ]);
  });

  test("a huge first member does not crowd out the second", async () => {
    const symbols = await (await editor.open(`{"a": [${"1,".repeat(9999)}1], "b": 1}`)).ask("documentSymbol");
    expect(symbols.map(({ name, children }) => [name, children.length])).toEqual([
      ["a", 4998],
      ["b", 0],
    ]);
  });
});

test.each([
  ['{\n"a": [\n1\n],\n"b": [1]\n}', ["0-4", "1-2"]],
  ['{\n"a": [\n1 2,\n3', ["0-3", "1-3"]],
  ["// a\n// b\n\n/* c\n*/ 1 // d", ["0-1", "3-4"]],
])("folding %j", async (text, expected) => {
  const folds = await (await editor.open(text, { name: "a.jsonc" })).ask("foldingRange");
  expect(folds.map(({ startLine, endLine }) => `${startLine}-${endLine}`)).toEqual(expected);
});

test.each([
  ["a.json", '{"a": ["xy"]}', "y", ["xy", '"xy"', '["xy"]', '"a": ["xy"]', '{"a": ["xy"]}']],
  ["a.json", "[12, 3]", ",", ["12", "[12, 3]"]],
  ["a.json", "[[1 23", "3", ["23", "[1 23", "[[1 23"]],
  ["a.jsonl", "[1]\n[23]", "3", ["23", "[23]"]],
  ["a.json", "  1", " ", [""]],
])("selection in %s: %j at %j", async (name, text, part, expected) => {
  const file = await editor.open(text, { name });
  const texts = [];
  const [first] = await file.ask("selectionRange", { positions: [file.at(part)] });
  for (let link = first; link; link = link.parent) texts.push(file.slice(link.range));
  expect(texts).toEqual(expected);
});

describe("hover", () => {
  async function lines(text, part, name = "a.json") {
    const file = await editor.open(text, { name });
    return (await file.ask("hover", { position: file.at(part) })).contents.value.split("\n");
  }

  test("an index is told from a key that looks like one", async () => {
    const expected = ["```text", "Pointer   /0/0/a~1b", "JSONPath  $['0'][0]['a/b']", "```"];
    expect(await lines('{"0": [{"a/b": true}]}', "true")).toEqual(expected);
    expect(await lines('{"0": [{"a/b": true}]}', "a/b")).toEqual(expected);
  });

  test.each([
    ["9007199254740993", "9007199254740992 (rounded)"],
    ["1.50", "1.5 (unchanged)"],
    ["-0", "-0 (unchanged)"],
    ["1e-400", "0 (rounded)"],
    ["1e400", "Infinity (out of range)"],
    ["0x10", "16 (unchanged)"],
    ["NaN", "NaN (unchanged)"],
  ])("%s as a double", async (number, expected) => {
    expect((await lines(`[${number}]`, number, "a.json5"))[3]).toBe(`Double    ${expected}`);
  });

  async function described(schema, value = "1") {
    const file = await editor.open(`{"a": ${value}}`, {
      schema: { properties: { a: schema }, $defs: { b: { title: "B" } } },
    });
    const { contents } = await file.ask("hover", { position: file.at(value) });
    return contents.value.replace(/\s*```text\nPointer[^`]*```$/, "");
  }

  test.each([
    [{ title: "A", description: "All *of* it" }, "**A**\n\nAll \\*of\\* it"],
    [
      { $ref: "#/$defs/b", markdownDescription: "`<b>` [x](https://a.invalid)" },
      "**B**\n\n`<b>` [x](https://a.invalid)",
    ],
    [{ description: "D", enum: [0, 1], enumDescriptions: ["Off", "On"] }, "D\n\nOn"],
    [{ description: "D", oneOf: [0, 1].map((n) => ({ const: n, description: `Is ${n}` })) }, "D\n\nIs 1"],
    [{ const: 1, description: "D" }, "D"],
    [{ deprecationMessage: "Use b" }, "Deprecated: Use b"],
  ])("the schema %j", async (schema, expected) => expect(await described(schema)).toBe(expected));

  test.each([
    ["a <b>bold</b> word", "a &lt;b>bold&lt;/b> word"],
    ["<div>\nblock\n</div>", "&lt;div>  \nblock  \n&lt;/div>"],
    ["[run](command:workbench.action.quit) *now*", "run *now*"],
    ["[run](<file:///a>)", "run"],
    ["[run][1]\n\n[1]: command:quit", "run"],
    ["![picture](https://a.invalid/a.png)", "picture"],
    ["[[run](command:a)](command:b)", "run"],
  ])("a schema's Markdown %j loses its HTML, images and other links", async (markdownDescription, expected) => {
    expect(await described({ markdownDescription })).toBe(expected);
  });

  test("a key cannot leave the code block", async () => {
    const shown = await lines(JSON.stringify({ "\n```\n[link](x)\r```": true }), "true");
    expect(shown.map((line) => line.slice(0, 7))).toEqual(["```text", "Pointer", "JSONPat", "```"]);
  });
});

describe("colours", () => {
  test.each([
    ['{"a": "#ff8000", "ticket": "#123", "color": "#f80", "#ffffff": "x #ffffff"}', undefined, ['"#ff8000"', '"#f80"']],
    ['{"a": "#f80", "b": "#123456"}', { properties: { a: { format: "color" }, b: { type: "string" } } }, ['"#f80"']],
  ])("in %s", async (text, schema, expected) => {
    const file = await editor.open(text, { schema });
    expect((await file.ask("documentColor")).map(({ range }) => file.slice(range))).toEqual(expected);
  });

  test("a colour is read, and written back in its own style", async () => {
    const file = await editor.open("['#FF003380']", { name: "a.json5" });
    const [{ color, range }] = await file.ask("documentColor");
    expect(color).toEqual({ red: 1, green: 0, blue: 0.2, alpha: 128 / 255 });
    const [{ textEdit }] = await file.ask("colorPresentation", { range, color: { ...color, alpha: 1 } });
    expect(file.edited([textEdit])).toBe("['#FF0033']");
  });
});

describe("references", () => {
  const files = { "other file.json": '{\n"$defs": {"b": {"$anchor": "there"}}}' };
  const inOther = (column, end) => ["other file.json", range(1, column, 1, end)];
  const defs = '"$defs": {"a/b": {}, "c": {"$anchor": "here"}, "d": {"$id": "https://a.invalid/d", "not": {}}}';

  test.each([
    ['"$ref": "#/$defs/a~1b"', ["a.json", range(1, 10, 1, 15)]],
    ['"$ref": "#here"', ["a.json", range(1, 21, 1, 24)]],
    ['"$ref": "https://a.invalid/d#/not"', ["a.json", range(1, 83, 1, 88)]],
    ['"$ref": "#"', ["a.json", range(0, 0)]],
    ['"$ref": "other%20file.json#/$defs/b"', inOther(10, 13)],
    ['"$ref": "other file.json#there"', inOther(10, 13)],
    ['"$ref": "other file.json#/$defs", "$id": "https://a.invalid/a"', inOther(0, 7)],
    ['"$schema": "./other file.json"', ["other file.json", range(0, 0)]],
    ['"$ref": "#/none"', undefined],
    ['"$ref": "#/%"', undefined],
    ['"$ref": "none.json"', undefined],
    ['"$ref": "command:quit"', undefined],
    ['"title": "#"', undefined],
  ])("%s, in a broken document", async (entry, expected) => {
    const folder = folderWith(files);
    const file = await editor.open(`{${entry},\n${defs},}`, { uri: uriOf(folder, "a.json") });
    const location = expected && { uri: uriOf(folder, expected[0]), range: expected[1] };
    expect(await file.ask("definition", { position: { line: 0, character: 11 } })).toEqual(location ?? null);
    const links = await file.ask("documentLink");
    expect(links.map(({ target }) => target.replace(/#.*/, ""))).toEqual(location ? [location.uri] : []);
  });

  test("a link gives the line and column, or a web address", async () => {
    const file = await editor.open('{"$schema": "https://a.invalid/s",\n"a": {"$ref": "#/a"}}');
    expect((await file.ask("documentLink")).map(({ range, target }) => [file.slice(range), target])).toEqual([
      ["https://a.invalid/s", "https://a.invalid/s"],
      ["#/a", `${file.uri}#L2,1`],
    ]);
  });
});

describe("the requests behind the extension's commands", () => {
  const LINES = ['{"b": [1.50], "a": 2}\n{"b": [3]}\n', { name: "a.jsonl" }];

  test("paths, pointers and queries work on the records of JSON Lines", async () => {
    const file = await editor.open(...LINES);
    const position = file.at("3");
    expect(await file.request("jsonspan/path", { position })).toEqual({ pointer: "/b/0", jsonPath: "$.b[0]" });
    expect(await file.request("jsonspan/locate", { position, pointer: "/b" })).toEqual(range(1, 6, 1, 9));
    const { matches, count } = await file.request("jsonspan/query", { query: "b[*]" });
    expect([count, ...matches.map(({ range }) => file.slice(range))]).toEqual([2, "1.50", "3"]);
  });

  test("minifying keeps numbers, and the canonical form does not", async () => {
    const file = await editor.open(...LINES);
    expect(file.edited(await file.request("jsonspan/minify"))).toBe('{"b":[1.50],"a":2}\n{"b":[3]}\n');
    expect(await file.request("jsonspan/canonical")).toEqual({ text: '{"a":2,"b":[1.5]}\n{"b":[3]}', warnings: [] });
  });

  test.each([
    ["[1 2]", "minify", {}, "syntax errors"],
    ["[1 2]", "sortKeys", {}, "syntax errors"],
    ['{"a": 1, "a": 2}', "canonical", {}, '"a"'],
    ["[]", "locate", { pointer: "/0" }, "no value at /0"],
    ["[]", "locate", { pointer: "0" }, "/"],
    ["[]", "query", { query: "$[" }, "xpected"],
  ])("%j: %s %j fails with a message", async (text, method, params, message) => {
    const asked = (await editor.open(text)).request(`jsonspan/${method}`, { position: range(0, 0).start, ...params });
    await expect(asked).rejects.toMatchObject({ code: -32803, message: expect.stringContaining(message) });
  });
});

test.each([
  ["empty", "a.json", ""],
  ["a BOM alone", "a.json", "\ufeff"],
  ["controls and lone surrogates", "a.json", '\0\x1b{"\ud800\n\udc00'],
  ["deep", "a.json", "[\n".repeat(50_000) + "]".repeat(50_000)],
  ["deep and open", "a.json", '{"a":'.repeat(50_000)],
  ["past the depth limit", "a.json", "[".repeat(1_000_001)],
  ["error-dense", "a.json", `[${"x y ".repeat(50_000)}`],
  ["a long key", "a.json", `{"${"k".repeat(1e6)}": 1}`],
  ["many lines", "a.jsonl", '{"a":[1]}\n'.repeat(20_000)],
])("every request is answered, in bounded size: %s", async (_, name, text) => {
  const file = await editor.open(text, { name });
  const position = { line: 40_000, character: 0 };
  const options = { tabSize: 2, insertSpaces: true };
  const context = { diagnostics: [] };
  const params = { position, positions: [position], range: range(0, 0, 1e6, 0), options, context };
  const methods = "hover documentSymbol foldingRange selectionRange formatting codeAction";
  for (const method of `${methods} completion definition documentLink documentColor`.split(" ")) {
    expect(JSON.stringify(await file.ask(method, params)).length).toBeLessThan(2e6);
  }
  expect(await file.close()).toEqual([]);
});
