import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

/** The Chromium that JSONSPAN_CHROMIUM names, or the first on PATH. */
export function launchBrowser() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.JSONSPAN_CHROMIUM ?? onPath.find(existsSync);
  if (executablePath === undefined) throw new Error("Install Chromium, or set JSONSPAN_CHROMIUM to its path");
  return chromium.launch({ executablePath, args: QUIET });
}
