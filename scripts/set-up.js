// Installs and builds whatever is missing or stale. All output goes to standard error, so that results can be piped.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fingerprint, root, STAMP } from "./fingerprint.js";

/**
 * @param {string} folder
 * @param {string} command
 * @returns {void}
 */
function run(folder, command) {
  console.error(`jsonspan set-up: ${command}${folder === "." ? "" : ` (in ${folder})`}`);
  const { status } = spawnSync(command, { cwd: join(root, folder), shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(2);
}

/**
 * @param {string} folder A folder with a `package.json` and a lockfile, from the project's root.
 * @returns {void}
 */
function install(folder) {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
  const packages = Object.keys({ ...dependencies, ...devDependencies });
  if (packages.every((name) => existsSync(join(root, folder, "node_modules", name)))) return;
  run(folder, "npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error");
}

/**
 * Makes the package ready to run, and installs the packages of some folders beside it.
 * @param {readonly string[]} folders
 * @returns {void}
 */
export function setUp(folders = []) {
  install(".");
  if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== fingerprint()) run(".", "node scripts/build.js");
  for (const folder of folders) install(folder);
}
