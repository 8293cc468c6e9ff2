import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Editor, range, startEditor } from "./editor.js";

let editor: Editor;
beforeAll(async () => {
  editor = await startEditor();
});
afterAll(async () => expect(await editor.stop()).toBe(0));

describe("diagnostics", () => {
  test.each([
    ["a.json", "json", "// c\n1", false],
    ["a.txt", "jsonc", "// c\n1", true],
    ["tsconfig.json", "json", "// c\n1", true],
    [".vscode/settings.json", "json", "[1,]", true],
    ["a.jsonc", "plaintext", "{a: 1}", false],
    ["a.json5", "json", "{a: 1}", true],
    ["a", "json5", "{a: 1}", true],
    ["a.json", "json", "1\n2\n", false],
    ["a.ndjson", "json", "1\r\n\r\n2\n", true],
    ["a", "jsonl", "1\n2", true],
    ["a.jsonl", "jsonl", "[1,\n2]", false],
    ["a.jsonl", "jsonl", "[1,\r2]\n", true],
    ["a.jsonl", "jsonl", "[1]\r[2]\r", false],
  ])("%s as %s: %j is well-formed: %s", async (name, languageId, text, isClean) => {
    const { diagnostics } = await editor.open(text, { name, languageId });
    expect(diagnostics.length === 0).toBe(isClean);
  });

  test("places follow incremental changes, past astral characters and CRLF", async () => {
    const file = await editor.open('{\r\n"😀": 1,\r\n"😀😀": 2, "b": 3\r\n}');
    expect(await file.change({ range: range(2, 12, 2, 13), text: "😀" })).toMatchObject([
      {
        code: "duplicate-key",
        severity: 2,
        source: "jsonspan",
        range: range(2, 11, 2, 15),
        relatedInformation: [{ location: { uri: file.uri, range: range(1, 0, 1, 4) } }],
      },
    ]);
    const moved = await file.change({ range: range(0, 1), text: "\r\n" }, { range: range(3, 10), text: "\r\n" });
    expect(moved).toMatchObject([{ range: range(4, 1, 4, 5) }]);
    expect(await file.change({ text: "[]" })).toEqual([]);
  });

  test("each line of JSON Lines is checked alone", async () => {
    const { diagnostics } = await editor.open('{"a": 1}\n[1 2]\n{"a": 1, "a": 2}\n', { name: "a.jsonl" });
    expect(diagnostics.map(({ range, severity }) => [range.start.line, severity])).toEqual([
      [1, 1],
      [2, 2],
    ]);
  });

  test("a schema's errors stay while the syntax is broken, and none is about what is missing", async () => {
    const schema = { properties: { a: { type: "integer" }, b: { type: "integer" } }, required: ["z"] };
    const file = await editor.open('{"a": "x" "b": , "c": 1', { schema });
    const fromSchema = file.diagnostics.filter(({ code }) => code.startsWith("schema-"));
    expect(fromSchema.map(({ range }) => file.slice(range))).toEqual(['"x"']);
    expect(fromSchema[0].relatedInformation[0].location.uri).toMatch(/\/schema\.json$/);
  });

  test("an object of several lines whose schema cannot be had is marked at its brace", async () => {
    const { diagnostics } = await editor.open('{\n"a": 1\n}', { schema: { $ref: "missing.json" } });
    expect(diagnostics).toMatchObject([{ code: "unusable-schema", range: range(0, 0, 0, 1) }]);
  });

  test("an object of several lines that lacks a key is marked at its brace", async () => {
    const { diagnostics } = await editor.open('{\n"a": 1\n}', { schema: { dependentRequired: { a: ["b"] } } });
    expect(diagnostics).toMatchObject([{ range: range(0, 0, 0, 1) }]);
  });

  test("a flood of warnings does not hide an error", async () => {
    const { diagnostics } = await editor.open(`${'{"a":1,"a":2}\n'.repeat(2000)}[`, { name: "a.jsonl" });
    expect(diagnostics).toHaveLength(1000);
    expect(diagnostics[0]).toMatchObject({ severity: 1, range: { start: { line: 2000 } } });
  });

  test("of changes that arrive together, only the last is published", async () => {
    const file = await editor.open("[]");
    const busy = editor.open(`[${"1,".repeat(2e6)}]`);
    const changes = Array.from({ length: 20 }, () => file.change({ range: range(0, 1), text: "1," }));
    await Promise.all([busy, changes.at(-1)]);
    const versions = editor.published.filter(({ uri }) => uri === file.uri).map(({ version }) => version);
    expect(versions).toEqual([1, 21]);
  });

  test("closing clears, and later requests get null", async () => {
    const file = await editor.open("[");
    expect(await file.close()).toEqual([]);
    expect(await file.ask("documentSymbol")).toBeNull();
  });
});

describe("actions", () => {
  async function applied(text, kind, { name = "a.json", at = range(0, 0, 99, 0), schema = undefined } = {}) {
    const file = await editor.open(text, { name, schema });
    const actions = await file.ask("codeAction", { range: at, context: { diagnostics: [], only: [kind] } });
    const results = [];
    for (const action of actions) {
      const { edit } = action.edit ? action : await editor.connection.sendRequest("codeAction/resolve", action);
      expect(edit.documentChanges[0].textDocument).toEqual({ uri: file.uri, version: 1 });
      results.push(file.edited(edit.documentChanges[0].edits));
    }
    return results;
  }

  test("each diagnostic in the range has its quick fix", async () => {
    const text = "[\r\n'😀',\r\nTrue\r\n]";
    expect(await applied(text, "quickfix")).toEqual(['[\r\n"😀",\r\nTrue\r\n]', "[\r\n'😀',\r\ntrue\r\n]"]);
    expect(await applied(text, "quickfix", { at: range(2, 1) })).toEqual(["[\r\n'😀',\r\ntrue\r\n]"]);
  });

  test("a fix is offered from anywhere on its line, the nearest first", async () => {
    expect(await applied('{\n  "a": 1\n  "b": 2\n}', "quickfix", { at: range(1, 0) })).toEqual([
      '{\n  "a": 1,\n  "b": 2\n}',
    ]);
    expect(await applied("[True, None]", "quickfix", { at: range(0, 9) })).toEqual(["[True, null]", "[true, None]"]);
  });

  test("suggestions are quick fixes, and only a fix is preferred", async () => {
    const file = await editor.open('{"zip": 01234, "b": True}');
    const actions = await file.ask("codeAction", {
      range: range(0, 0),
      context: { diagnostics: [], only: ["quickfix"] },
    });
    const preferred = actions.map(({ edit, isPreferred }) => [file.edited(edit.documentChanges[0].edits), isPreferred]);
    expect(preferred).toEqual([
      ['{"zip": "01234", "b": True}', false],
      ['{"zip": 1234, "b": True}', false],
      ['{"zip": 01234, "b": true}', true],
    ]);
  });

  test("a near miss of a schema's key is a quick fix", async () => {
    const schema = { properties: { strict: {} } };
    expect(await applied('{"stirct": true}', "quickfix", { schema })).toEqual(['{"strict": true}']);
  });

  test.each([
    ["a.json", '{\n\t"a": 1\n}', ['{\n\t"a": 1,\n\t"port": 80\n}']],
    ["a.json", "{}", ['{"a": null}', '{"port": 80}', '{"a": null, "port": 80}']],
    ["a.jsonl", '{"a": 1, "port": 1}\n{"a": 1}', ['{"a": 1, "port": 1}\n{"a": 1, "port": 80}']],
    ["a.json", '[{"a": 1},\nTrue]', ['[{"a": 1},\ntrue]', '[{"a": 1, "port": 80},\nTrue]']],
  ])("a missing key is added in %s: %j", async (name, text, expected) => {
    const schema = { required: ["a", "port"], properties: { port: { default: 80 } }, items: { $ref: "#" } };
    const squeezed = (texts) => texts.map((one) => one.replace(/(?<=[{,:]) | (?=})/g, ""));
    expect(squeezed(await applied(text, "quickfix", { name, schema }))).toEqual(squeezed(expected));
  });

  test.each([
    ["a.json", "[1, // c\nTrue] /* d */", ["[1, // c\ntrue] /* d */"]],
    ["a.json", "[1] // c", []],
    ["a.json", "[01234, True]", ["[01234, true]"]],
    ["a.json", "{a: 'b', \"c\": [1 2,]}", ['{"a": "b", "c": [1, 2]}']],
    ["a.json", '{"a": True, "b": }', ['{"a": true, "b": }']],
    ["a.jsonl", "[1,]\n2\n[True]\n", ["[1]\n2\n[true]\n"]],
    ["a.json", '{"a": 1, "a": 2}', []],
  ])("fix-all in %s: %j", async (name, text, expected) => {
    expect(await applied(text, "source.fixAll", { name })).toEqual(expected);
  });

  test("fix-all reaches errors that are too many to show", async () => {
    expect(await applied(`[${"True,".repeat(6000)}1]`, "source.fixAll")).toEqual([`[${"true,".repeat(6000)}1]`]);
  });

  test.each([
    ["a.json", '{\r\n\t"b": 1.0,\r\n\t"a": 2\r\n}\r\n', ['{\r\n\t"a": 2,\r\n\t"b": 1.0\r\n}\r\n']],
    ["a.json", '{"b":1,"a":{"d":1,"c":2}}', ['{"a":{"c":2,"d":1},"b":1}']],
    ["a.json", '{\n  "b": [1, 2],\n  "a": 2\n}\n', ['{\n  "a": 2,\n  "b": [1, 2]\n}\n']],
    ["a.jsonc", '{\n  // on b\n  "b": 1,\n  "a": 2\n}', ['{\n  "a": 2,\n  // on b\n  "b": 1\n}']],
    ["a.jsonl", '{"b":1,"a":2}\n{"a":  1}\n', ['{"a":2,"b":1}\n{"a":  1}\n']],
    ["a.json", '{"b": 1, "a": }', []],
  ])("sort keys in %s: %j", async (name, text, expected) => {
    expect(await applied(text, "source.sort", { name })).toEqual(expected);
  });
});

describe("formatting", () => {
  const options = { tabSize: 2, insertSpaces: true };

  test.each([
    ["a.json", '{"a":[1.0,"😀 "]}', {}, '{\n  "a": [\n    1.0,\n    "😀 "\n  ]\n}'],
    ["a.json", "[1]\n\n", { tabSize: 4 }, "[\n    1\n]\n"],
    ["a.json", "[1,\r\n\r\n2]\r\n", { insertSpaces: false }, "[\r\n\t1,\r\n\t2\r\n]\r\n"],
    ["a.json", "[ ]", { insertFinalNewline: true }, "[]\n"],
    ["a.json", "\ufeff[1]", {}, "\ufeff[\n  1\n]"],
    ["a.jsonc", '{"a":1 // c\n}', {}, '{\n  "a": 1 // c\n}'],
    ["a.json5", "{a:+.5}", {}, "{\n  a: +.5\n}"],
    ["a.jsonl", '{"a": 1}\n[ 2 ]\n', {}, '{"a":1}\n[2]\n'],
    ["a.json", "[1]", { tabSize: 12 }, `[\n${" ".repeat(12)}1\n]`],
    ["a.json", "[1,\r2]\r", {}, "[\r  1,\r  2\r]\r"],
    ["a.jsonc", "// c \t\n/* d \n */ 1", { trimTrailingWhitespace: true }, "// c\n/* d\n */ 1"],
    ["a.jsonl", "[ 1 ]\r\n[2] ", { insertFinalNewline: true }, "[1]\r\n[2]\r\n"],
    ["a.jsonl", "[1]\n\n\n", { insertFinalNewline: true, trimFinalNewlines: true }, "[1]\n"],
    ["a.jsonl", "[1,\r2]\n", {}, "[1,2]\n"],
    ["a.json", '{"a":1 "b":2}', {}, '{"a":1 "b":2}'],
    ["a.jsonl", "[ 1 ]\n[", {}, "[ 1 ]\n["],
  ])("%s: %j with %j", async (name, text, own, expected) => {
    const file = await editor.open(text, { name });
    expect(file.edited(await file.ask("formatting", { options: { ...options, ...own } }))).toBe(expected);
  });

  test("edits are small", async () => {
    const file = await editor.open('{\n  "a":1,\n  "b": 2\n}');
    expect(await file.ask("formatting", { options })).toEqual([{ range: range(1, 6), newText: " " }]);
  });

  test("a range leaves the rest alone", async () => {
    const file = await editor.open('{\n"a":1,\n"b":[2],\n"c":3\n}');
    const edits = await file.ask("rangeFormatting", { options, range: range(2, 0, 2, 8) });
    expect(file.edited(edits)).toBe('{\n"a":1,\n  "b": [\n    2\n  ],\n"c":3\n}');
  });

  test("a huge number of edits is joined into a few thousand", async () => {
    const value = Array.from({ length: 30_000 }, (_, at) => ({ at }));
    const file = await editor.open(JSON.stringify(value));
    const edits = await file.ask("formatting", { options });
    expect(edits.length).toBeLessThanOrEqual(5000);
    expect(file.edited(edits)).toBe(JSON.stringify(value, null, 2));
  });
});
