import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, type Page } from "playwright-core";

const VSIX = fileURLToPath(new URL("../vscode/jsonspan.vsix", import.meta.url));
const ADDRESS = "127.0.0.1:8123";
const MAX_TRIES = 15;

function findProgram(...names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path = folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
  if (path === undefined) throw new Error(`There is no ${names[0]} on the PATH`);
  return path;
}

/** Starts VS Code with the extension, and a browser. All that it writes goes in `home`, whose `data/User` has the settings. */
export async function startCodeServer(home: string) {
  // code-server takes the first Node on the PATH, and its extension host fails on any but the one installed beside it.
  const path = [dirname(findProgram("code-server")), process.env.PATH].join(delimiter);
  const executablePath = process.env.JSONSPAN_CHROMIUM ?? findProgram("chromium", "chromium-browser");
  const env = { PATH: path, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const places = ["--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  const quiet = ["--disable-telemetry", "--disable-update-check"];
  execFileSync("code-server", [...places, ...quiet, "--install-extension", VSIX], { env, stdio: "pipe" });
  const server = spawn("code-server", [...places, ...quiet, "--auth", "none", "--bind-addr", ADDRESS], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exit = once(server, "exit");
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (chunk) => String(chunk).includes("listening on http") && resolve(undefined));
    exit.then(() => reject(new Error("code-server stopped")));
  });
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  const context = await browser.newContext({
    viewport: { width: 1000, height: 560 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(90_000);
  return {
    async openFolder(folder: string) {
      const page = await context.newPage();
      await page.goto(`http://${ADDRESS}/?folder=${encodeURIComponent(folder)}`);
      await page.locator(".statusbar-item").first().waitFor();
      return new Workbench(page);
    },
    async stop() {
      await browser.close();
      process.kill(-(server.pid as number), "SIGKILL");
      await exit;
    },
  };
}

/** One window of VS Code, worked by its keyboard. */
export class Workbench {
  constructor(readonly page: Page) {}

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types into the box at the top, and takes the row that has a text. */
  async pick(typed: string, row: string | RegExp) {
    await this.press("F1");
    await this.page.locator(".quick-input-box input").fill(typed);
    await this.page.locator(".quick-input-list .label-name", { hasText: row }).first().click();
  }

  /** Presses a key until something shows. VS Code drops the request for a list when a slower one overtakes it. */
  async pressUntil(key: string, selector: string, text: string) {
    const wanted = this.page.locator(selector, { hasText: text }).first();
    for (let tries = 1; ; tries++) {
      await this.press(key);
      try {
        return await wanted.waitFor({ timeout: 5000 });
      } catch (error) {
        if (tries === MAX_TRIES) throw error;
        await this.press("Escape");
      }
    }
  }

  run(command: string) {
    return this.pick(`>${command}`, command);
  }

  async answer(title: string, text: string) {
    await this.page.locator(".quick-input-title", { hasText: title }).waitFor();
    await this.page.locator(".quick-input-box input").fill(text);
    await this.press("Enter");
  }

  async open(name: string) {
    await this.pick(name, new RegExp(`^${name}$`));
    await this.page.locator(`.monaco-editor.focused[data-uri$="${name}"]`).waitFor();
  }

  goTo(line: number, column: number) {
    return this.pick(`:${line}:${column}`, `line ${line}`);
  }

  /** The lines that are in sight in the active editor. */
  text() {
    return this.page.locator(".editor-group-container.active .view-lines .view-line").evaluateAll((lines) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replaceAll("\u00a0", " "))
        .join("\n"),
    );
  }

  /** The numbers of errors and warnings in all open files. */
  async problems() {
    const counts = await this.page.locator('[id="status.problems"]').innerText();
    return counts.match(/\d+/g)?.slice(0, 2).map(Number);
  }

  notification(text: string) {
    return this.page.locator(".notification-list-item", { hasText: text });
  }

  /** Saves what is on the screen, if JSONSPAN_SCREENSHOTS names a folder. */
  async screenshot(name: string) {
    const folder = process.env.JSONSPAN_SCREENSHOTS;
    if (folder !== undefined) await this.page.screenshot({ path: join(folder, `${name}.png`) });
  }
}
