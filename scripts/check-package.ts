// `npm run test:package`: lints the packed package, then installs and uses it outside the checkout, as a user would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./fingerprint.js";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const entryPoints = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => `jsonspan${path.slice(1)}`);
const scratch = mkdtempSync(join(tmpdir(), "jsonspan-package-"));

function run(cwd: string, command: string, args: readonly string[], input = ""): string {
  try {
    return execFileSync(command, args, { cwd, input, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    const { stdout, stderr } = error as { stdout: string; stderr: string };
    throw new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  }
}

function step<T>(name: string, action: () => T): T {
  const result = action();
  console.log(`ok: ${name}`);
  return result;
}

function install(name: string, specifier: string): string {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true }');
  run(project, "npm", ["install", "--prefer-offline", specifier]);
  return project;
}

function use(project: string): void {
  const command = join(project, "node_modules", ".bin", "jsonspan");
  assert.equal(run(project, command, ["canonical"], '{"b":1.0,"a":2}'), '{"a":2,"b":1}');
  assert.equal(run(project, command, ["query", "a"], '{"a":1.0}'), "1.0\n");
  assert.match(run(project, command, ["--version"]), /simd/);
  for (const [type, load] of [
    ["module", "await import"],
    ["commonjs", "require"],
  ]) {
    const loads = entryPoints.map((name) => `${load}("${name}");`).join("");
    const script = `${loads} console.log((${load}("jsonspan")).minify("[ 1.0 ]"))`;
    assert.equal(run(project, process.execPath, [`--input-type=${type}`, "-e", script]), "[1.0]\n");
  }
}

function typeCheck(project: string): void {
  cpSync(join(root, "test", "package", "consumer.ts"), join(project, "consumer.mts"));
  const flags = ["--strict", "--exactOptionalPropertyTypes", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  run(project, join(root, "node_modules", ".bin", "tsc"), [...flags, "consumer.mts"]);
}

/** A repository of the files as they are now, committed or not. */
function snapshot(): string {
  const repository = join(scratch, "repository");
  const files = run(root, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  run(repository, "git", ["init", "-q"]);
  run(repository, "git", ["add", "."]);
  run(repository, "git", ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Snapshot"]);
  return `git+${pathToFileURL(repository)}`;
}

try {
  const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
  step("npm pack", () => run(root, "npm", ["pack", "--pack-destination", scratch]));
  step("publint", () => run(root, "publint", ["--strict", tarball]));
  // The package is ES modules alone; Node 20.19 and later `require` those, which `use` tries.
  step("attw", () => run(root, "attw", ["--profile", "esm-only", tarball]));
  const project = step("install the tarball", () => install("from-tarball", tarball));
  step("the command, import and require", () => use(project));
  step("a strict TypeScript consumer", () => typeCheck(project));
  step("install from a git URL and run", () => use(install("from-git", snapshot())));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
