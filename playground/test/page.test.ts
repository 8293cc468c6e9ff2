import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { whileWorkerIsBusy } from "./hold-worker.js";
import { choose, files, joined, openTab, press, texts, type, visit } from "./visit.js";

test("it opens on a duplicate key and a 64-bit id", async () => {
  const page = await visit();
  await texts(page, "#source .cm-lintRange-warning").toEqual(["1850294761038471169", '"status"']);
  await texts(page, "#summary").toEqual(["Well-formed, 2 warnings"]);
});

test.each([
  ["SIMD engine", {}],
  ["Portable engine", { "content-security-policy": "script-src 'self'" }],
])("the %s gives the canonical form and its hash", async (engine, headers) => {
  const page = await visit({ headers });
  const canonical = '{"a":"é","b":[1.5,100]}';
  await texts(page, "#engine").toEqual([engine]);
  await type(page, '{"b": [1.50, 1e2], "a": "\\u00e9"}');
  await openTab(page, "Canonical");
  await texts(page, "#canonical .cm-line").toEqual([canonical]);
  await texts(page, "#digest").toEqual([createHash("sha256").update(canonical).digest("hex")]);
  await type(page, "[9007199254740993]");
  await joined(page, "#rounding").toContain("9007199254740992");
  await type(page, '{"a": 1, "a": 2}');
  await joined(page, "#canonical-error").toContain('"a"');
  await texts(page, "#digest").toEqual([""]);
});

test("errors are underlined, and fixed from the tooltip, the list, or all at once", async () => {
  const page = await visit();
  await type(page, '["😀", True, False, None, NULL]');
  await texts(page, ".cm-lintRange-error").toEqual(["True", "False", "None", "NULL"]);
  await page.locator(".cm-lintRange-error").first().hover();
  await page.locator(".cm-diagnosticAction").click();
  await texts(page, "#summary").toEqual(["3 errors"]);
  await page.locator("#problems .fix").last().click();
  await texts(page, "#summary").toEqual(["2 errors"]);
  await page.click("#fix-all");
  await texts(page, "#source .cm-line").toEqual(['["😀", true, false, null, null]']);
  await texts(page, "#summary").toEqual(["Well-formed"]);
});

test("the dialect changes what is an error", async () => {
  const page = await visit();
  await type(page, "[1] // one");
  await texts(page, "#summary").toEqual(["1 error"]);
  await page.selectOption("#dialect", "jsonc");
  await texts(page, "#summary").toEqual(["Well-formed"]);
  await type(page, '{/* "a" */ "b": "//"}');
  await texts(page, "#source .key, #source .string").toEqual(['"b"', '"//"']);
});

test("a node lights up its span, and the cursor shows its pointer", async () => {
  const page = await visit();
  await page.locator("#tree .row", { hasText: "24.50" }).hover();
  await joined(page, "#source .lit").toBe('"price": 24.50');
  await page.locator("#source .string", { hasText: "Sencha" }).click();
  await texts(page, "#pointer").toEqual(["/items/1/name"]);
  await joined(page, "#tree [aria-selected]").toContain("Sencha");
});

test("formatted text follows its controls, and can be copied and downloaded", async () => {
  const page = await visit();
  await type(page, '{"b":[1.0],"a":2}');
  await openTab(page, "Formatted");
  await page.selectOption("#indent", "tab");
  await texts(page, "#formatted .cm-line").toEqual(["{", '\t"b": [', "\t\t1.0", "\t],", '\t"a": 2', "}", ""]);
  await page.selectOption("#layout", "compact");
  await page.check("#sort-keys");
  await joined(page, "#formatted .cm-line").toBe('{"a":2,"b":[1.0]}');
  await page.click("#formatted-copy");
  await expect.poll(() => page.evaluate("navigator.clipboard.readText()")).toBe('{"a":2,"b":[1.0]}\n');
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#formatted-download")]);
  expect(download.suggestedFilename()).toBe("order.formatted.json");
  expect(readFileSync(await download.path(), "utf8")).toBe('{"a":2,"b":[1.0]}\n');
});

test("a query's matches light up, and a malformed one is explained", async () => {
  const page = await visit();
  await openTab(page, "Query");
  await page.fill("#query", "$..price");
  await texts(page, "#source .match").toEqual(["24.50", "8.00"]);
  await page.fill("#query", "$[");
  await joined(page, "#query-error").toContain("column 3");
  await texts(page, "#source .match").toEqual([]);
});

test("a file can be dropped, in UTF-16 too, and invalid bytes are refused", async () => {
  const page = await visit();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["{a: 1}"], "dropped.json5"));
    return transfer;
  });
  await page.dispatchEvent("#source .cm-content", "drop", { dataTransfer });
  await texts(page, "#source .cm-line").toEqual(["{a: 1}"]);
  await texts(page, "#summary").toEqual(["Well-formed"]);
  await choose(page, "wide.json", Buffer.from('\ufeff["é"]', "utf16le"));
  await texts(page, "#tree .string").toEqual(['"é"']);
  await choose(page, "latin.json", Buffer.from('["é"]', "latin1"));
  await joined(page, "#notice").toMatch(/latin.json was not opened.*UTF-8/);
});

test("a document's text stays text", async () => {
  const page = await visit();
  const markup = "<img src=x>";
  await choose(page, `${markup}.json`, `{"${markup}": 1, "${markup}": "${markup}"}`);
  await joined(page, "#problems").toContain(markup);
  await joined(page, "#tree").toContain(markup);
  await openTab(page, "Query");
  await page.fill("#query", "$.*");
  await joined(page, "#matches").toContain(markup);
  await openTab(page, "Canonical");
  await joined(page, "#canonical-error").toContain(markup);
  expect(await page.locator("img[src=x]").count()).toBe(0);
});

test("the keyboard reaches the tree and the tabs", async () => {
  const page = await visit();
  await page.locator("#source .cm-content").focus();
  for (let step = 0; step < 20 && (await page.locator("#tree:focus").count()) === 0; step++) await press(page, "Tab");
  await press(page, "ArrowDown", "ArrowDown");
  await joined(page, "#source .lit").toBe('"status": "pending"');
  await press(page, "ArrowDown", "ArrowLeft");
  await joined(page, "#tree").not.toContain("Sencha");
  await press(page, "Shift+Tab", "ArrowLeft");
  await texts(page, "[role=tab][aria-selected=true]").toEqual(["Query"]);
  await press(page, "Home", "Tab", "End", "Enter");
  await texts(page, "#pointer").toEqual(["/status"]);
  expect(await page.locator("#source .cm-content:focus").count()).toBe(1);
});

test("a late answer from the worker does not undo a key or a click in the tree", async () => {
  const page = await visit();
  const selected = () => joined(page, "#tree [aria-selected]");
  await openTab(page, "Query");
  await whileWorkerIsBusy(page, () => press(page, "Home", "Tab", "End"));
  await selected().toContain('"paid"');
  await whileWorkerIsBusy(page, async () => {
    await page.locator("#source .string", { hasText: "Sencha" }).click();
    await page.locator("#tree .row", { hasText: "gift" }).click();
  });
  await selected().toContain("gift");
});

test("keys pressed while a branch opens or closes act on the rows that follow", async () => {
  const page = await visit();
  const selected = () => joined(page, "#tree [aria-selected]");
  await page.locator("#tree .row", { hasText: "pending" }).click();
  await whileWorkerIsBusy(page, () => press(page, "ArrowDown", "ArrowLeft", "ArrowDown", "ArrowDown", "Enter"));
  await texts(page, "#pointer").toEqual(["/note"]);
  await page.locator("#tree .row", { hasText: "pending" }).click();
  await whileWorkerIsBusy(page, () => press(page, "ArrowDown", "ArrowRight", "ArrowRight", "ArrowRight"));
  await selected().toContain("Théière");
});

test("it fits a phone, and follows the colour scheme", async () => {
  const page = await visit({ viewport: { width: 360, height: 740 } });
  for (const name of ["Tree", "Formatted", "Canonical", "Schema", "Query"]) {
    await openTab(page, name);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  }
  const red = async () => Number(/\d+/.exec(await page.evaluate("getComputedStyle(document.body).backgroundColor")));
  expect(await red()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await red()).toBeLessThan(50);
});

test("of a 5 MB file only a little is drawn, and its end can be reached and edited", async () => {
  const page = await visit();
  const items = Array.from({ length: 80_000 }, (_, id) => ({ id, name: `item number ${id} of many` }));
  const text = JSON.stringify(items, null, 2);
  expect(text.length).toBeGreaterThan(5e6);
  await choose(page, "large.json", text);
  await texts(page, "#tree .more").toEqual(["79,900 more…"]);
  await page.click("#tree .more");
  await texts(page, "#tree .more").toEqual(["100 earlier…", "79,800 more…"]);
  await page.locator("#source .cm-content").focus();
  await press(page, "ControlOrMeta+End", "ArrowUp", "ArrowUp", "End");
  await texts(page, "#pointer").toEqual(["/79999/name"]);
  await texts(page, "#tree .more").toEqual(["79,900 earlier…"]);
  await page.keyboard.type(",");
  await texts(page, "#summary").toEqual(["1 error"]);
  expect(await page.locator("*").count()).toBeLessThan(3000);
});

test("a very deep document is shown to a bounded depth", async () => {
  const page = await visit();
  await choose(page, "deep.json", "[".repeat(100_000) + "]".repeat(100_000));
  await texts(page, "#tree-size").toEqual(["100,000 fragments"]);
  await page.locator("#source .cm-content").click();
  await expect.poll(() => page.locator("#tree .row").count()).toBe(41);
  await openTab(page, "Formatted");
  await joined(page, "#formatted-error").toContain("larger than");
});

test("every link leads to a page of the manual, and so does every link there", async () => {
  const page = await visit();
  const [manual] = await Promise.all([
    page.waitForEvent("popup"),
    page.getByRole("link", { name: "About spans" }).click(),
  ]);
  await texts(manual, "h1").toEqual(["The library"]);
  const broken = [...files].flatMap(([path, bytes]) => {
    const links = path.endsWith(".html")
      ? String(Buffer.from(bytes)).matchAll(/<[^>]* (?:href|src)="(?!https?:|data:|#)([^"#]*)/g)
      : [];
    return Array.from(links, ([, link]) => posix.join(posix.dirname(path), link)).filter(
      (target) => !files.has(target),
    );
  });
  expect(broken).toEqual([]);
});
