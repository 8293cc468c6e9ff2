import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { root } from "../../scripts/fingerprint.js";
import { PRINT, program, RESULTS } from "./program.js";
import { run, runTool } from "./run.js";

const scratch = mkdtempSync(join(tmpdir(), "jsonspan-git-"));
const repository = join(scratch, "repository");
const url = `git+${pathToFileURL(repository)}`;

// A repository of the files as they are now, committed or not.
beforeAll(() => {
  const files = run(root, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).stdout.split("\0");
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  run(repository, "git", ["init", "-q"]);
  run(repository, "git", ["add", "."]);
  run(repository, "git", ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Snapshot"]);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function emptyProject() {
  const project = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(project, "package.json"), '{ "private": true }');
  return project;
}

function expectWorking(project) {
  const command = (args, input) =>
    run(project, join(project, "node_modules", ".bin", "jsonspan"), args, { input }).stdout;
  expect(command(["canonical"], '{"b":1.0,"a":2}')).toBe('{"a":2,"b":1}');
  expect(command(["query", "a"], '{"a":1.0}')).toBe("1.0\n");
  expect(command(["--version"])).toContain("simd");
  expect(command(["--help"])).toContain("verify");
  for (const [type, format] of [
    ["module", "esm"],
    ["commonjs", "cjs"],
  ]) {
    const { stdout } = run(project, process.execPath, [`--input-type=${type}`, "-e", program(format) + PRINT]);
    expect(JSON.parse(stdout)).toEqual(RESULTS);
  }
}

test("npm, from the tarball", () => expectWorking(inject("project")));

test("npm, from a git URL", () => {
  const project = emptyProject();
  run(project, "npm", ["install", "--prefer-offline", "--no-audit", url]);
  expectWorking(project);
});

test("pnpm, from a git URL, as the manual says", () => {
  const project = emptyProject();
  runTool(project, "pnpm", ["add", `--allow-build=jsonspan@${url}`, url]);
  expectWorking(project);
});

test("publint finds nothing", () => {
  expect(runTool(root, "publint", ["--strict", inject("tarball")]).stdout).toContain("All good");
});
