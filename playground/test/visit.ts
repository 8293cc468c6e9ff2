// Opens the page in Chromium, and does what a user does. Importing this starts the browser for a test file.
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { bundleSite } from "../bundle.js";
import { host } from "../host.js";
import { launchBrowser } from "./browser.js";
import { gateWorker } from "./hold-worker.js";

let browser: Browser;
export let files: Map<string, Uint8Array>;
beforeAll(async () => {
  [browser, files] = await Promise.all([launchBrowser(), bundleSite()]);
});
afterAll(() => browser?.close());

/** Opens the page. Every test also holds that it throws nothing and asks for nothing but its own files. */
export async function visit({ headers = {}, ...options } = {}) {
  const site = await host(files, 0, headers);
  const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const own = ["", ...files.keys()].map((name) => site.url + name);
  const surprises: string[] = [];
  page.on("pageerror", (error) => surprises.push(String(error)));
  page.on("request", (request) => own.includes(request.url()) || surprises.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    site.close();
    expect(surprises).toEqual([]);
  });
  await gateWorker(page);
  await page.goto(site.url);
  await page.locator("#tree .row").first().waitFor();
  return page;
}

export const texts = (page: Page, selector: string) => expect.poll(() => page.locator(selector).allTextContents());
export const joined = (page: Page, selector: string) =>
  expect.poll(async () => (await page.locator(selector).allTextContents()).join(""));
export const openTab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
export const choose = (page: Page, name: string, content: string | Buffer) =>
  page.setInputFiles("#file", { name, mimeType: "application/json", buffer: Buffer.from(content) });

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function type(page: Page, text: string, editor = "source") {
  await page.locator(`#${editor} .cm-content`).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export const sourceLines = (page: Page) => texts(page, "#source .cm-line");
