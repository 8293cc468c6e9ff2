import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { startCodeServer, type Workbench } from "./code-server.js";
import { folderWith, SERVICE_SCHEMA } from "./folder.js";

const SITE = "127.0.0.1:8124";
const NEEDS_A = { required: ["a"] };
const OTHER_EXTENSION = {
  name: "other",
  publisher: "test",
  version: "1.0.0",
  engines: { vscode: "^1.100.0" },
  contributes: { jsonValidation: [{ fileMatch: "*.other.json", url: "./schema.json" }] },
};

const home = folderWith({
  "data/User/settings.json": {
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.colorTheme": "Default Dark Modern",
    "chat.disableAIFeatures": true,
    "editor.minimap.enabled": false,
    "telemetry.telemetryLevel": "off",
    "files.autoSave": "off",
    "security.workspace.trust.startupPrompt": "never",
    "json.schemas": [{ fileMatch: ["*.inline.json"], schema: NEEDS_A }],
  },
  // code-server keeps the settings that a workspace cannot change here.
  "data/Machine/settings.json": { "jsonspan.catalog": "catalog.json" },
  "extensions/test.other-1.0.0/package.json": OTHER_EXTENSION,
  "extensions/test.other-1.0.0/schema.json": NEEDS_A,
  "outside.json": NEEDS_A,
  "project/catalog.json": { schemas: [{ name: "Service", fileMatch: ["*.listed.json"], url: "service.schema.json" }] },
  "project/a.listed.json": {},
  "project/service.schema.json": SERVICE_SCHEMA,
  "project/.vscode/settings.json": {
    "json.schemas": [{ fileMatch: ["/*.folder.json"], url: "./service.schema.json" }],
    "jsonspan.download": true,
    "editor.tabSize": "wide",
  },
  "project/.vscode/launch.json": { version: 2, configurations: [] },
  "project/jsonspan.json": {
    format: { layout: "expanded" },
    schemas: [{ files: ["api.json"], schema: "service.schema.json" }],
  },
  "project/.editorconfig": "[*]\nindent_style = space\nindent_size = 3\n",
  "project/auto/jsonspan.json": {},
  "project/auto/indented.json": '{\n "a": 1\n}\n',
  "project/api.json": '{\n  "name": "api"\n  "logLevel":   "info"\n}\n',
  "project/data.json": '{"b": [1.50, {"id": 7}], "a": 2}',
  "project/data.json5": "// A comment\n{a: 'one' b: 0x10}",
  "project/log.ndjson": '{"a": 1}\n{"a": 2,}\n',
  "project/a.inline.json": {},
  "project/a.other.json": {},
  "project/a.folder.json": {},
  "project/escape.json": { $schema: "../outside.json" },
  "project/remote.json": { $schema: `http://${SITE}/schema.json` },
});
const requests: string[] = [];
const site = createServer((request, response) => {
  requests.push(request.url as string);
  response.end(JSON.stringify(NEEDS_A));
});

let codeServer: Awaited<ReturnType<typeof startCodeServer>>;
let code: Workbench;
beforeAll(async () => {
  await once(site.listen(Number(SITE.split(":")[1]), "127.0.0.1"), "listening");
  codeServer = await startCodeServer(home);
  code = await codeServer.openFolder(join(home, "project"));
});
afterEach(async ({ task }) => {
  await code.screenshot(task.name.replace(/\W+/g, "-"));
  await code.press("Escape");
  await code.run("View: Revert and Close Editor");
  await expect.poll(() => code.problems()).toEqual([0, 0]);
});
afterAll(async () => {
  await codeServer?.stop();
  site.close();
  rmSync(home, { recursive: true, force: true });
});

// The window starts in Restricted Mode, and stays so until the last tests.
test("an error is shown once and fixed, a key is completed, and the file is formatted", async () => {
  await code.open("api.json");
  await expect.poll(() => code.problems()).toEqual([1, 0]);
  await code.run("Notifications: Show Notifications");
  await code.notification("JSON Language Features").getByRole("button", { name: "Show It" }).click();
  await code.page.locator(".extension-list-item", { hasText: "JSON Language Features" }).waitFor();
  await code.run("Notifications: Clear All Notifications");
  await code.run("View: Show Explorer");
  await code.open("api.json");
  await code.goTo(2, 4);
  await code.quickFix("Insert a comma");
  await expect.poll(() => code.problems()).toEqual([0, 0]);

  await code.goTo(3, 23);
  await code.press("Enter");
  await code.page.keyboard.type('"po');
  await code.page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "port" }).waitFor();
  await code.press("Enter", "Escape");
  await code.run("Format Document");
  await expect.poll(() => code.text()).toBe('{\n  "name": "api",\n  "logLevel": "info",\n  "port": 8080\n}\n');
});

test(".editorconfig counts under the layout auto", async () => {
  await code.open("indented.json");
  await code.run("Format Document");
  await expect.poll(() => code.text()).toBe('{\n   "a": 1\n}\n');
});

test.each([
  ["data.json5", "JSON5"],
  ["log.ndjson", "JSON Lines"],
])("%s is checked as %s", async (name, language) => {
  await code.open(name);
  await expect.poll(() => code.problems()).toEqual([1, 0]);
  expect(await code.page.locator('[id="status.editor.mode"]').innerText()).toContain(language);
});

test.each([
  ["the user's json.schemas", "a.inline.json"],
  ["the folder's json.schemas", "a.folder.json"],
  ["another extension's jsonValidation", "a.other.json"],
  ["VS Code itself, for its settings", "settings.json"],
  ["VS Code itself, for its debugger", "launch.json"],
])("a schema comes from %s", async (_, name) => {
  await code.open(name);
  await expect.poll(async () => (await code.problems())?.[0]).toBe(1);
});

test("the commands", async () => {
  const clipboard = () => code.page.evaluate(() => navigator.clipboard.readText());
  await code.open("data.json");
  await code.run("jsonspan: Go to JSON Pointer");
  await code.answer("Go to JSON Pointer", "/b/1/id");
  await code.page.locator('[id="status.editor.selection"]', { hasText: "Col 21" }).waitFor();
  await code.run("jsonspan: Copy JSONPath");
  await expect.poll(clipboard).toBe("$.b[1].id");

  await code.run("jsonspan: Run a Query");
  await code.answer("Run a JSONPath Query", "$.b[?@ > 1]");
  await code.page.locator(".quick-input-list .monaco-list-row", { hasText: "1.50" }).click();
  await code.run("jsonspan: Copy JSON Pointer");
  await expect.poll(clipboard).toBe("/b/0");

  await code.run("jsonspan: Sort Keys");
  await expect.poll(() => code.text()).toBe('{"a": 2, "b": [1.50, {"id": 7}]}');
  await code.run("jsonspan: Minify");
  await expect.poll(() => code.text()).toBe('{"a":2,"b":[1.50,{"id":7}]}');
  await code.run("jsonspan: Show the Canonical Form");
  await expect.poll(() => code.text()).toBe('{"a":2,"b":[1.5,{"id":7}]}');
  await code.run("View: Revert and Close Editor");
});

test("a schema outside the workspace is read only once the workspace is trusted", async () => {
  await code.open("escape.json");
  await expect.poll(() => code.problems()).toEqual([0, 1]);
  await code.run("Workspaces: Manage Workspace Trust");
  await code.page
    .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
    .first()
    .click();
  await code.page.locator(".workspace-trust-editor.trusted").waitFor();
  await code.press("Escape");
  await code.open("escape.json");
  await expect.poll(() => code.problems()).toEqual([1, 0]);
});

test("it asks before it downloads, whatever the workspace's settings say", async () => {
  // Unless the local catalogue is in force, allowing downloads would ask for SchemaStore's.
  await code.open("a.listed.json");
  await expect.poll(() => code.problems()).toEqual([1, 0]);
  await code.run("View: Revert and Close Editor");
  await code.open("remote.json");
  const question = code.notification("May jsonspan download");
  await question.waitFor();
  expect(requests).toEqual([]);
  await question.getByRole("button", { name: "Allow" }).click();
  await expect.poll(() => code.problems()).toEqual([1, 0]);
  expect(requests).toEqual(["/schema.json"]);
  await expect
    .poll(() => readFileSync(join(home, "data/Machine/settings.json"), "utf8"))
    .toContain('"jsonspan.download": true');
});
