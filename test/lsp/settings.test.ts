import { once } from "node:events";
import { symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith } from "../project/folder.js";
import { MODERN, range, startEditor, startServer, uriOf } from "./editor.js";

async function start(params = {}, handlers = {}, env = {}) {
  const editor = await startEditor(params, handlers, env);
  onTestFinished(async () => void (await editor.stop()));
  return editor;
}

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const PATIENT = { timeout: 30_000 };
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

  test("an unusable schema is a warning at $schema, and says how to get a remote one", async () => {
    const folder = folderWith({ "broken.json": { type: 1 } });
    const editor = await start();
    const open = async (schema) =>
      (await editor.open(`{"$schema": "${schema}"}`, { uri: uriOf(folder, `${schema.length}.json`) })).diagnostics;
    const location = { uri: uriOf(folder, "broken.json"), range: range(1, 10, 1, 11) };
    expect(await open("broken.json")).toMatchObject([
      { code: "unusable-schema", range: range(0, 12, 0, 25), relatedInformation: [{ location }] },
    ]);
    expect(await open("none.json")).toMatchObject([{ message: expect.stringMatching(/there is no file/i) }]);
    expect(await open("https://schemas.invalid/a.json")).toMatchObject([
      { code: "unusable-schema", message: expect.stringContaining("jsonspan.download") },
    ]);
  });

  test("the settings give schemas by pattern, for JSON Lines too", async () => {
    const folder = folderWith({ "schema.json": PORT, "port.json": { type: "integer" } });
    const schemas = [{ files: ["config/*.jsonl", "b.json"], schema: "schema.json" }];
    const editor = await start({ rootUri: uriOf(folder), initializationOptions: { schemas } });
    const text = '{"port": 1}\n{"port": true}\n';
    const open = async (name) => (await editor.open(text, { uri: uriOf(folder, name) })).diagnostics;
    expect(await open("config/a.jsonl")).toMatchObject([{ range: range(1, 9, 1, 13) }]);
    expect(await open("other/a.jsonl")).toEqual([]);
    const remote = '{"$schema": "https://schemas.invalid/a.json", "port": true}';
    expect(codes(await editor.open(remote, { uri: uriOf(folder, "config/b.JSON") }))).toEqual(["schema-type"]);
  });

  test("the innermost workspace folder counts, also one that is added later", async () => {
    const folder = folderWith({ "s.json": { type: "array" }, "in/s.json": { type: "object" } });
    const [outer, inner] = [uriOf(folder), uriOf(folder, "in")].map((uri) => ({ uri, name: uri }));
    const initializationOptions = { schemas: [{ files: ["a.json"], schema: "s.json" }] };
    const editor = await start({ workspaceFolders: [outer], initializationOptions });
    const file = await editor.open("{}", { uri: uriOf(folder, "in/a.json") });
    const change = (added, removed) => file.after("workspace/didChangeWorkspaceFolders", { event: { added, removed } });
    expect(file.diagnostics).toHaveLength(1);
    expect(await change([inner], [])).toEqual([]);
    expect(await change([], [inner])).toHaveLength(1);
  });

  test("every association that matches applies, and the editor may serve a schema", async () => {
    const folder = folderWith({ "s.json": { minItems: 2 } });
    const associations = [
      { fileMatch: ["*.json", "!b.json"], uri: uriOf(folder, "s.json") },
      { fileMatch: ["/User/*.json"], uri: "editor://schemas/user" },
      { fileMatch: ["*.json"], uri: "https://schemas.invalid/a.json" },
    ];
    const capabilities = { experimental: { jsonspan: { schemaText: true } } };
    const handlers = { "jsonspan/schemaText": () => '{"items": {"type": "string"}, "required": true}' };
    const editor = await start({ capabilities, initializationOptions: { associations } }, handlers);
    expect(codes(await editor.open("[1]", { name: "User/a.json" }))).toEqual(["schema-min-items", "schema-type"]);
    expect(codes(await editor.open("[1]", { name: "b.json" }))).toEqual([]);
  });

  test("in a workspace that is not trusted, an association with the web is passed over in silence", async () => {
    const associations = [{ fileMatch: ["a.json"], uri: "https://schemas.invalid/a.json" }];
    const editor = await start({ initializationOptions: { associations, trusted: false } });
    expect(codes(await editor.open("{}"))).toEqual([]);
    const naming = await editor.open('{"$schema": "https://schemas.invalid/a.json"}', { name: "b.json" });
    expect(codes(naming)).toEqual(["unusable-schema"]);
  });

  test("in a workspace that is not trusted, nothing outside it is read", async () => {
    const folder = folderWith({ "s.json": false, "jsonspan.json": { exclude: ["*"] }, "in/s.json": false });
    symlinkSync(join(folder, "s.json"), join(folder, "in/link.json"));
    const editor = await start({ rootUri: uriOf(folder, "in"), initializationOptions: { trusted: false } });
    const open = (schema, name) => editor.open(`{"$schema": "${schema}"}`, { uri: uriOf(folder, "in", name) });
    expect((await open("s.json", "a.json")).diagnostics).toMatchObject([{ severity: 1 }]);
    for (const file of [await open("../s.json", "b.json"), await open("link.json", "c.json")]) {
      expect(codes(file)).toEqual(["unusable-schema"]);
      expect(await file.ask("documentLink")).toEqual([]);
    }
  });

  test("a schema is downloaded only if the user asks, once, and syntax errors do not wait for it", async () => {
    const responses = [];
    const site = createServer((_, response) => responses.push(response)).listen(0, "127.0.0.1");
    onTestFinished(() => void site.close());
    await once(site, "listening");
    const editor = await start({}, {}, { XDG_CACHE_HOME: folderWith({}) });
    const file = await editor.open(`{"$schema": "http://127.0.0.1:${site.address().port}/s.json",}`);
    expect([codes(file), responses]).toEqual([["trailing-comma", "unusable-schema"], []]);
    const settings = { jsonspan: { download: true, allowHosts: ["127.0.0.1"] } };
    expect(await file.after("workspace/didChangeConfiguration", { settings })).toHaveLength(1);
    await expect.poll(() => responses, PATIENT).toHaveLength(1);
    responses[0].end('{"required": ["a"]}');
    await expect.poll(() => codes(editor.published.at(-1)), PATIENT).toEqual(["trailing-comma", "schema-required"]);
    expect(await file.change({ range: range(0, 0), text: " " })).toHaveLength(2);
    expect(responses).toHaveLength(1);
  });
});

describe("jsonspan.json", () => {
  const options = { tabSize: 8, insertSpaces: true };

  test("it gives the dialect, the ignored codes, the layout and the exclusions, and is followed", async () => {
    const settings = {
      dialect: "jsonc",
      exclude: ["fixtures"],
      check: { ignore: ["duplicate-key"] },
      format: { sortKeys: true },
    };
    const folder = folderWith({ "jsonspan.json": settings });
    const editor = await start();
    const file = await editor.open('// c\n{\n\t"b": 1,\n\t"a":1,\n\t"a": 2\n}', { uri: uriOf(folder, "a.json") });
    expect(file.diagnostics).toEqual([]);
    expect(file.edited(await file.ask("formatting", { options }))).toBe('// c\n{\n\t"a": 1,\n\t"a": 2,\n\t"b": 1\n}');
    const excluded = await editor.open('{"a":1,  "a":2}', { uri: uriOf(folder, "fixtures/a.json") });
    expect([excluded.diagnostics, await excluded.ask("formatting", { options })]).toEqual([[], []]);

    writeFileSync(join(folder, "jsonspan.json"), '{"dialect": "jsonc"}');
    const changes = [{ uri: uriOf(folder, "jsonspan.json"), type: 2 }];
    expect(await file.after("workspace/didChangeWatchedFiles", { changes })).toMatchObject([{ code: "duplicate-key" }]);
  });

  test("a mistake in it is shown at its line, and other files say that it is not used", async () => {
    const text = '{\n"dialect": "jsnoc"}';
    const folder = folderWith({ "jsonspan.json": text });
    const editor = await start();
    const own = await editor.open(text, { uri: uriOf(folder, "jsonspan.json") });
    expect(own.diagnostics).toMatchObject([{ range: range(1, 11, 1, 18) }]);
    const other = await editor.open("[ 1]", { uri: uriOf(folder, "a.json") });
    expect(other.diagnostics).toMatchObject([
      { code: "unusable-settings", relatedInformation: [{ location: { uri: own.uri, range: range(1, 11, 1, 18) } }] },
    ]);
    expect(await other.ask("formatting", { options })).toEqual([]);
  });
});

test("an editor that pulls diagnostics is sent none, and is told when to ask again", async () => {
  let refreshes = 0;
  const capabilities = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
  const editor = await start({ capabilities }, { "workspace/diagnostic/refresh": () => void refreshes++ });
  const textDocument = { uri: "memory:/a.json", languageId: "json", version: 1, text: '{"a": 1, "a": 2}' };
  const pull = () => editor.connection.sendRequest("textDocument/diagnostic", { textDocument });
  await editor.connection.sendNotification("textDocument/didOpen", { textDocument });
  expect(editor.capabilities.diagnosticProvider).toBeDefined();
  expect(await pull()).toMatchObject({ kind: "full", items: [{ code: "duplicate-key" }] });
  const settings = { jsonspan: { ignore: ["duplicate-key"] } };
  await editor.connection.sendNotification("workspace/didChangeConfiguration", { settings });
  expect([await pull(), refreshes, editor.published]).toEqual([{ kind: "full", items: [] }, 1, []]);
});

test("requests are refused before initialize and after shutdown", async () => {
  const { child, connection } = startServer();
  connection.listen();
  const send = (method, params = {}) =>
    connection.sendRequest(method, params).then(
      () => "answered",
      ({ code }) => code,
    );
  const hover = () => send("textDocument/hover", { textDocument: { uri: "memory:/a" }, position: range(0, 0).start });
  const initialize = () => send("initialize", { processId: null, capabilities: {} });
  expect([await hover(), await send("shutdown")]).toEqual([-32002, -32002]);
  expect([await initialize(), await initialize()]).toEqual(["answered", -32600]);
  expect([await hover(), await send("no/such")]).toEqual(["answered", -32601]);
  expect([await send("shutdown"), await hover()]).toEqual(["answered", -32600]);
  const exit = once(child, "exit");
  await connection.sendNotification("exit");
  expect(await exit).toEqual([0, null]);
  connection.dispose();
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
    await expect.poll(() => editor.published.at(-1).diagnostics, PATIENT).toEqual([]);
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
