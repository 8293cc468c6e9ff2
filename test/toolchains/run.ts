import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const TOOLS = fileURLToPath(new URL("node_modules", import.meta.url));

/** Runs a command. Unless it ends with `status`, all that it printed is the error. */
export function run(cwd, command, args, { input = "", status = 0, env = {} } = {}) {
  const options = {
    cwd,
    input,
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1", ...env },
  };
  const result = spawnSync(command, args, options);
  if (result.status === status) return result;
  throw new Error(
    `${command} ${args.join(" ")} ended with ${result.error ?? result.status}:\n${result.stdout}${result.stderr}`,
  );
}

export const runTool = (cwd, tool, args, options) => run(cwd, join(TOOLS, ".bin", tool), args, options);

/** A new folder of these files, inside the project that has the package installed. */
export function folderIn(project, files) {
  const folder = mkdtempSync(join(project, "use-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
