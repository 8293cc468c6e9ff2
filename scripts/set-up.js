// Installs and builds whatever is missing or stale. All output goes to standard error, so that results can be piped.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fingerprint, root, STAMP } from "./fingerprint.js";

/**
 * @param {string} command
 * @returns {void}
 */
function run(command) {
  console.error(`jsonspan set-up: ${command}`);
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(2);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const packages = Object.keys({ ...dependencies, ...devDependencies });
if (!packages.every((name) => existsSync(join(root, "node_modules", name)))) {
  run("npm ci --include=dev --ignore-scripts --loglevel=error");
}
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== fingerprint()) run("node scripts/build.js");
