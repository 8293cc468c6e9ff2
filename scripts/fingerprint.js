// Tells whether dist/ was built from the files as they are now. Plain JavaScript: it runs before anything is installed.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const STAMP = join(root, "dist", ".fingerprint");

/**
 * @param {string} folder
 * @param {readonly string[]} others
 * @returns {string} A hash of the sources in a folder and of some other files.
 */
function hashSources(folder, others) {
  const sources = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(ts|json)$/.test(name))
    .map((name) => join(folder, name));
  const hash = createHash("sha256");
  for (const name of [...sources.sort(), ...others]) {
    hash.update(name).update(readFileSync(join(root, name)));
  }
  return hash.digest("hex");
}

/** @returns {string} A hash of everything that the build reads. */
export function fingerprint() {
  const scripts = [
    "scripts/build.js",
    ...readdirSync(join(root, "scripts/build")).map((name) => `scripts/build/${name}`),
  ];
  return hashSources("src", ["package.json", "tsconfig.json", ...scripts]);
}

/** @returns {string} A hash of what the kernel is compiled from. */
export function kernelFingerprint() {
  return hashSources("src/kernel/assembly", ["scripts/build/kernel.js", "node_modules/assemblyscript/package.json"]);
}
