import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const BIN = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

const { FORCE_COLOR: _force, NO_COLOR: _no, ...plainEnv } = process.env;

/** A scratch folder with some files in it, and ways to run the built command there. */
export function folder(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "jsonspan-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const finish = (program, args, { input = "", env = {} } = {}) => {
    const options = { cwd, input, env: { ...plainEnv, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync(program, args, options);
    return { status, stdout, stderr };
  };
  return {
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    bytes: (name) => readFileSync(path(name)),
    run: (args, options) => finish(process.execPath, [BIN, ...words(args)], options),
    /** Runs a shell script in which `$JSONSPAN` is the command. */
    shell: (script) => finish("bash", ["-c", script], { env: { JSONSPAN: BIN, TERM: "xterm" } }),
    start: (args) => spawn(process.execPath, [BIN, ...words(args)], { cwd, env: plainEnv }),
  };
}

/** Runs the command on standard input. */
export function pipe(input, args, env) {
  return folder().run(args, { input, env });
}

export function utf16(text) {
  return Buffer.from(`\ufeff${text}`, "utf16le");
}

function words(args) {
  return typeof args === "string" ? args.split(" ") : args;
}
