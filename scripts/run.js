// `node scripts/run.js FOLDER[,FOLDER…] COMMAND…`: sets up the package and those folders, then runs the command with
// their tools on the PATH. Each folder has its own package.json, so that the root's holds only what the build needs.
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { root } from "./fingerprint.js";
import { setUp } from "./set-up.js";

const [list, command, ...args] = process.argv.slice(2);
const folders = list.split(",");
setUp(folders);

const tools = [...folders, "."].map((folder) => join(root, folder, "node_modules", ".bin"));
const env = { ...process.env, PATH: [...tools, process.env.PATH].join(delimiter) };
// On Windows npm's tools are .cmd files, which only a shell can start.
const { status, error } = spawnSync(command, args, { env, stdio: "inherit", shell: process.platform === "win32" });
if (error) throw error;
process.exitCode = status ?? 1;
