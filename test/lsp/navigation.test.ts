import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Editor, range, startEditor } from "./editor.js";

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

  test("a key cannot leave the code block", async () => {
    const shown = await lines(JSON.stringify({ "\n```\n[link](x)\r```": true }), "true");
    expect(shown.map((line) => line.slice(0, 7))).toEqual(["```text", "Pointer", "JSONPat", "```"]);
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
  for (const method of ["hover", "documentSymbol", "foldingRange", "selectionRange", "formatting", "codeAction"]) {
    expect(JSON.stringify(await file.ask(method, params)).length).toBeLessThan(2e6);
  }
  expect(await file.close()).toEqual([]);
});
