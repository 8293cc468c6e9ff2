import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, type Locator, type Page } from "playwright-core";

const VSIX = fileURLToPath(new URL("../vscode/jsonspan.vsix", import.meta.url));
const ADDRESS = "127.0.0.1:8123";
const MAX_TRIES = 10;
const ONE_TRY = { timeout: 8000 };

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

  /** Does something until a list shows a row. VS Code closes a list, or drops its request, when the focus moves meanwhile. */
  private async untilListed(act: () => Promise<void>, row: Locator) {
    for (let tries = 1; ; tries++) {
      try {
        await act();
        return await row.waitFor(ONE_TRY);
      } catch (error) {
        if (tries === MAX_TRIES) throw error;
        await this.press("Escape");
      }
    }
  }

  /** Types into the box at the top, and takes the row that has a label. */
  async pick(typed: string, label: string | RegExp) {
    const row = this.page.locator(".quick-input-list .label-name", { hasText: label }).first();
    await this.untilListed(async () => {
      await this.press("F1");
      await this.page.locator(".quick-input-box input").fill(typed, ONE_TRY);
    }, row);
    await row.click();
  }

  async quickFix(title: string) {
    const row = this.page.locator(".action-widget .monaco-list-row.focused", { hasText: title });
    await this.untilListed(() => this.press("Control+."), row);
    await this.press("Enter");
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
