import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith } from "../schema/folder.js";
import { MODERN, range, startEditor } from "./editor.js";

async function start(params = {}, handlers = {}) {
  const editor = await startEditor(params, handlers);
  onTestFinished(async () => void (await editor.stop()));
  return editor;
}

const uriOf = (...parts) => pathToFileURL(join(...parts)).href;
const PORT = { properties: { port: { $ref: "port.json" } }, additionalProperties: false };

describe("schemas", () => {
  test("$schema names a local file, and a change to any of its files counts", async () => {
    const folder = folderWith({ "schema.json": PORT, "port.json": { type: "integer" } });
    const file = await (await start()).open('{"$schema": "schema.json", "port": "80"}', {
      uri: uriOf(folder, "a.json"),
    });
    expect(file.diagnostics.map(({ range }) => file.slice(range))).toEqual(['"80"']);
    writeFileSync(join(folder, "port.json"), '{"type": "string"}');
    expect(await file.after("workspace/didChangeWatchedFiles", { changes: [] })).toEqual([]);
  });

  test("an unusable schema is a warning at $schema, and a remote one is passed over", async () => {
    const folder = folderWith({ "broken.json": { type: 1 } });
    const editor = await start();
    const open = async (schema) =>
      (await editor.open(`{"$schema": "${schema}"}`, { uri: uriOf(folder, `${schema.length}.json`) })).diagnostics;
    const location = { uri: uriOf(folder, "broken.json"), range: range(1, 10, 1, 11) };
    expect(await open("broken.json")).toMatchObject([
      { code: "unusable-schema", range: range(0, 12, 0, 25), relatedInformation: [{ location }] },
    ]);
    expect(await open("none.json")).toMatchObject([{ message: expect.stringContaining("There is no file") }]);
    expect(await open("https://schemas.invalid/a.json")).toEqual([]);
  });

  test("the settings give schemas by pattern, for JSON Lines too", async () => {
    const folder = folderWith({ "schema.json": PORT, "port.json": { type: "integer" } });
    const schemas = [{ files: ["config/*.jsonl"], schema: "schema.json" }];
    const editor = await start({ rootUri: uriOf(folder), initializationOptions: { schemas } });
    const text = '{"port": 1}\n{"port": true}\n';
    const open = async (name) => (await editor.open(text, { uri: uriOf(folder, name) })).diagnostics;
    expect(await open("config/a.jsonl")).toMatchObject([{ range: range(1, 9, 1, 13) }]);
    expect(await open("other/a.jsonl")).toEqual([]);
  });
});

describe("settings", () => {
  test("pushed settings take effect, and a wrong one is named", async () => {
    const editor = await start();
    const file = await editor.open('{"a":[1],"a":2}');
    const settings = { jsonspan: { ignore: ["duplicate-key"], layout: "fit", width: "wide" } };
    expect(await file.after("workspace/didChangeConfiguration", { settings })).toEqual([]);
    const edits = await file.ask("formatting", { options: { tabSize: 2, insertSpaces: true } });
    expect(file.edited(edits)).toBe('{ "a": [1], "a": 2 }');
    expect(editor.messages).toEqual([expect.stringContaining("jsonspan.width")]);
  });

  test("settings are asked for where the editor can give them", async () => {
    let ignore = [];
    const capabilities = { ...MODERN, workspace: { configuration: true } };
    const editor = await start({ capabilities }, { "workspace/configuration": () => [{ ignore }] });
    const file = await editor.open('{"a":1,"a":2}');
    expect(file.diagnostics).toHaveLength(1);
    ignore = ["duplicate-key"];
    await editor.connection.sendNotification("workspace/didChangeConfiguration", { settings: null });
    await expect.poll(() => editor.published.at(-1).diagnostics, { timeout: 30_000 }).toEqual([]);
  });
});

test("an editor with few capabilities gets only what it can take", async () => {
  const applied = [];
  const capabilities = { workspace: { applyEdit: true }, textDocument: { foldingRange: { rangeLimit: 1 } } };
  const editor = await start(
    { capabilities },
    { "workspace/applyEdit": ({ edit }) => ({ applied: !!applied.push(edit) }) },
  );
  const file = await editor.open('{"b": {\n"c": null\n}, "a": 1, "a": 2,}');
  expect(file.diagnostics.map(({ relatedInformation }) => relatedInformation)).toEqual([undefined, undefined]);
  expect((await file.ask("hover", { position: file.at("null") })).contents.kind).toBe("plaintext");
  expect((await file.ask("documentSymbol")).at(-1)).toMatchObject({ name: "c", kind: 14, containerName: "b" });
  expect(await file.ask("foldingRange")).toEqual([{ startLine: 0, startCharacter: 1, endLine: 2, endCharacter: 18 }]);
  const [command] = await file.ask("codeAction", { range: range(2, 17), context: { diagnostics: [] } });
  await editor.connection.sendRequest("workspace/executeCommand", command);
  expect(file.edited(applied[0].changes[file.uri])).toBe('{"b": {\n"c": null\n}, "a": 1, "a": 2}');
});
