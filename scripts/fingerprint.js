// Tells whether dist/ was built from the files as they are now. Plain JavaScript: it runs before anything is installed.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const STAMP = join(root, "dist", ".fingerprint");

/** @returns {string} A hash of everything that the build reads. */
export function fingerprint() {
  const sources = readdirSync(join(root, "src"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join("src", name));
  const hash = createHash("sha256");
  for (const name of [...sources.sort(), "package.json", "tsconfig.json", "scripts/build.js"]) {
    hash.update(name).update(readFileSync(join(root, name)));
  }
  return hash.digest("hex");
}
