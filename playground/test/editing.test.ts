import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { whileWorkerIsBusy } from "./hold-worker.js";
import { choose, joined, openTab, press, sourceLines, texts, type, visit } from "./visit.js";

test("Format and Minify rewrite the text, and each is one step of undo", async () => {
  const page = await visit();
  await expect.poll(() => page.isDisabled("#undo")).toBe(true);
  await type(page, '{"a":[1.50] }');
  await page.click("#format");
  await sourceLines(page).toEqual(["{", '  "a": [', "    1.50", "  ]", "}", ""]);
  await page.click("#minify");
  await sourceLines(page).toEqual(['{"a":[1.50]}']);
  await page.click("#undo");
  await sourceLines(page).toHaveLength(6);
  await page.locator("#source .cm-content").focus();
  await press(page, "ControlOrMeta+z");
  await sourceLines(page).toEqual(['{"a":[1.50] }']);
});

test("Format keeps comments and follows the tab's controls, and Minify says what it drops", async () => {
  const page = await visit();
  await choose(page, "a.jsonc", '{"b":1, // one\n"a":2}');
  await openTab(page, "Formatted");
  await page.selectOption("#indent", "4");
  await page.check("#sort-keys");
  await page.click("#format");
  await sourceLines(page).toEqual(["{", '    "a": 2,', '    "b": 1 // one', "}", ""]);
  await page.click("#minify");
  await sourceLines(page).toEqual(['{"a":2,"b":1}']);
  await joined(page, "#notice").toContain("removed 1 comment");
});

test("a rewrite leaves alone a text that is malformed, or that changed meanwhile", async () => {
  const page = await visit();
  await type(page, "[1 2]");
  await page.click("#format");
  await joined(page, "#notice").toMatch(/not formatted.*line 1, column 4/);
  await type(page, "[1, 2]");
  await whileWorkerIsBusy(page, async () => {
    await page.click("#minify");
    await type(page, "[3, 4]");
  });
  await joined(page, "#notice").toContain("changed meanwhile");
  await sourceLines(page).toEqual(["[3, 4]"]);
});

test("a suggestion is applied only when it is chosen", async () => {
  const page = await visit();
  await type(page, "[True, NaN, None]");
  await texts(page, "#fix-all").toEqual(["Fix 2 errors"]);
  await page.click("#fix-all");
  await sourceLines(page).toEqual(["[true, NaN, null]"]);
  await texts(page, "#summary").toEqual(["1 error"]);
  expect(await page.locator("#problems .fix").count()).toBe(0);
  await page.locator(".cm-lintRange-error").hover();
  await page.locator(".cm-diagnosticAction.suggestion", { hasText: "null" }).waitFor();
  await page.locator("#problems .suggestion", { hasText: "null" }).click();
  await sourceLines(page).toEqual(["[true, null, null]"]);
});

test("JSON Lines are checked, shown, queried and written a record at a time", async () => {
  const page = await visit();
  await choose(page, "log.ndjson", '{"b":1,"a":True}\r\n\r\n[1.50,  None]\r\n{"a":"é"}\r\n');
  await texts(page, ".cm-lintRange-error").toEqual(["True", "None"]);
  await page.click("#fix-all");
  await texts(page, "#summary").toEqual(["Well-formed"]);
  await texts(page, "#tree .array").toEqual(["3 records", "[ 2 items ]"]);
  await page.locator("#tree .row", { hasText: "1.50" }).hover();
  await joined(page, "#source .lit").toBe("1.50");
  await page.locator("#source .string", { hasText: "é" }).click();
  await texts(page, "#pointer").toEqual(["/a"]);
  await joined(page, "#tree [aria-selected]").toContain("é");

  await openTab(page, "Query");
  await page.fill("#query", "$.a");
  await texts(page, "#matches .key").toEqual(["1: $['a']", "4: $['a']"]);
  await texts(page, "#source .match").toEqual(["true", '"é"']);
  await openTab(page, "Canonical");
  const canonical = '{"a":true,"b":1}\n[1.5,null]\n{"a":"é"}\n';
  await texts(page, "#canonical .cm-line").toEqual(canonical.split("\n"));
  await texts(page, "#digest").toEqual([createHash("sha256").update(canonical).digest("hex")]);

  await page.click("#format");
  await sourceLines(page).toEqual(['{ "b": 1, "a": true }', "[1.50, null]", '{ "a": "é" }', ""]);
  await page.click("#minify");
  await sourceLines(page).toEqual(['{"b":1,"a":true}', "[1.50,null]", '{"a":"é"}', ""]);
});

test("the last of 100,000 records can be reached", async () => {
  const page = await visit();
  await choose(page, "long.jsonl", Array.from({ length: 100_000 }, (_, id) => `{"id":${id}}`).join("\n"));
  await texts(page, "#tree .more").toEqual(["99,900 more…"]);
  await page.locator("#source .cm-content").focus();
  await press(page, "ControlOrMeta+End", "ArrowLeft");
  await joined(page, "#tree [aria-selected]").toContain('"id"99999');
});

test("a schema's errors show in the text, and follow both editors", async () => {
  const page = await visit();
  await type(page, '{"size": "lrage", "n": 1}');
  await openTab(page, "Schema");
  await type(page, '{"properties": {"size": {"enum": ["large"]}}}', "schema");
  await texts(page, "#source .cm-lintRange-error").toEqual(['"lrage"']);
  await page.locator("#problems .suggestion").first().click();
  await texts(page, "#summary").toEqual(["Matches the schema"]);
  await page.setInputFiles("#schema-file", {
    name: "s.json",
    mimeType: "",
    buffer: Buffer.from('{"additionalProperties": {"type": "string"}}'),
  });
  await texts(page, "#source .cm-lintRange-error").toEqual(["1"]);
  await choose(page, "a.jsonl", '{"a": "x"}\n{"a": 2, "b": True}\n');
  await texts(page, "#source .cm-lintRange-error").toEqual(["2", "True"]);
  await type(page, " ", "schema");
  await texts(page, "#summary").toEqual(["1 error"]);
});

test("a broken schema is marked in its own pane, and a reference is never fetched", async () => {
  const page = await visit();
  await type(page, "1");
  await openTab(page, "Schema");
  await type(page, '{"type": "strin"}', "schema");
  await texts(page, "#schema .cm-lintRange-error").toEqual(['"strin"']);
  await joined(page, "#schema-error").toContain("not used");
  await texts(page, "#summary").toEqual(["Well-formed"]);
  await type(page, '{"$ref": "other.json"}', "schema");
  await joined(page, "#problems .warning").toContain("other.json");
  await texts(page, "#summary").toEqual(["Well-formed, 1 warning"]);
});

test("the text, its language and the schema survive a reload, until they are cleared", async () => {
  const page = await visit();
  await texts(page, "#saved").toEqual([""]);
  await openTab(page, "Schema");
  await type(page, '{"type": "array"}', "schema");
  await choose(page, "mine.json5", "{a: 1}");
  await sourceLines(page).toEqual(["{a: 1}"]);
  await texts(page, "#saved[aria-busy=false]").toEqual(["Saved in this browser"]);
  await page.reload();
  await sourceLines(page).toEqual(["{a: 1}"]);
  await texts(page, "#file-name").toEqual(["mine.json5"]);
  await joined(page, "#problems").toContain("array");
  await texts(page, "#summary").toEqual(["1 error"]);

  await page.click("#clear");
  await texts(page, "#saved[aria-busy=false]").toEqual([""]);
  await page.reload();
  await texts(page, "#summary").toEqual(["Well-formed, 2 warnings"]);
  await texts(page, "#file-name, #saved").toEqual(["order.json", ""]);
});

test("without storage the page works, and says that it saves nothing", async () => {
  const page = await visit();
  await page.addInitScript('indexedDB.open = () => { throw new DOMException("Denied", "SecurityError"); }');
  await page.reload();
  await type(page, "[1]");
  await texts(page, "#summary").toEqual(["Well-formed"]);
  await joined(page, "#saved").toContain("Not saved");
});
