// `npm run test:editors [-- vitest's arguments]`: finds or installs the editors, and runs the tests with no network.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const INSTALLED = fileURLToPath(new URL("node_modules/.cache/editors", import.meta.url));
/** Each editor's command, and its package in conda-forge. */
const EDITORS = { "code-server": "code-server=4.114", nvim: "nvim=0.12" };

process.env.PATH = [process.env.PATH, join(INSTALLED, "bin")].join(delimiter);

/**
 * @param {string} name
 * @returns {boolean}
 */
function isOnPath(name) {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, name)));
}

/**
 * @param {string} message
 * @returns {never}
 */
function stop(message) {
  console.error(message);
  process.exit(2);
}

const missing = Object.keys(EDITORS).filter((name) => !isOnPath(name));
if (missing.length > 0) {
  if (!isOnPath("micromamba"))
    stop(`Put ${missing.join(" and ")} on the PATH, or micromamba to install from conda-forge.`);
  const args = [
    "create",
    "-y",
    "-q",
    "-p",
    INSTALLED,
    "--override-channels",
    "-c",
    "conda-forge",
    ...Object.values(EDITORS),
  ];
  if (spawnSync("micromamba", args, { stdio: "inherit" }).status !== 0)
    stop("micromamba could not install the editors.");
}
if (!isOnPath("unshare") || !isOnPath("ip")) {
  stop("These tests need Linux, with unshare (util-linux) and ip (iproute2), to keep the editors off the network.");
}

// code-server runs with no password, so it gets a network of its own that has nothing but loopback.
const isolation = ["--net", ...(process.getuid?.() === 0 ? [] : ["--map-root-user"])];
const vitest = ["vitest", "run", "--config", "editors/test/vitest.config.ts", ...process.argv.slice(2)];
const script = 'ip link set lo up && exec "$@"';
process.exitCode =
  spawnSync("unshare", [...isolation, "sh", "-c", script, "sh", ...vitest], { stdio: "inherit" }).status ?? 1;
