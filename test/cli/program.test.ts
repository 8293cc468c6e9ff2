import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folder, pipe } from "./run.js";

const COMMANDS = "check format canonical map locate query set remove patch sign verify lsp".split(" ");
const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

describe("the command line", () => {
  test.each(COMMANDS)("%s --help has an example", (name) => {
    expect(pipe("", [name, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`$ jsonspan ${name}`),
    });
  });

  test.each(["simd", "portable"])("--version names the %s engine", (engine) => {
    expect(pipe("", "--version", { JSONSPAN_ENGINE: engine }).stdout).toBe(`jsonspan ${version} (${engine} engine)\n`);
  });

  test.each([
    [[], "Usage: jsonspan"],
    ["chek", "Did you mean check?"],
    ["format --indent wide", 'Expected "tab" or a number'],
    ["format --write --check", "cannot be used with"],
    ["format --write", "--write needs a file"],
    ["check --encoding klingon", "windows-1252"],
    ["check --max-bytes lots", "Expected a size"],
    ["check --ignore duplicate-kye", 'no diagnostic code "duplicate-kye"'],
    ["canonical a.json b.json", "too many arguments"],
    ["locate name", "expected LINE:COLUMN or a pointer"],
    ["locate 0:1", "start at 1"],
    ["sign", "--key"],
  ])("%j is a usage error", (args, words) => {
    expect(pipe("1", args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
  });
});

describe("output", () => {
  test.each([
    [{}, false],
    [{ FORCE_COLOR: "1" }, true],
    [{ FORCE_COLOR: "0" }, false],
    [{ NO_COLOR: "1" }, false],
  ])("in a pipe with %j, colour is %s", (env, isColored) => {
    expect(pipe("[1,]", "check", env).stdout.includes("\x1b[")).toBe(isColored);
  });

  test("control characters in a document or a file's name are escaped", () => {
    const { run } = folder({
      "a\x1b[2J.json": '{"\\u001b[2J\u009b":1,"\\u001b[2J\u009b":2,\x1b[2J}',
      "b.json": '{"\\u001b":1}',
    });
    for (const args of ["check .", "check --reporter json .", "check --reporter github .", "format .", "map b.json"]) {
      const { stdout, stderr } = run(args);
      expect(stdout + stderr).toContain("\\u001b");
      expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    }
  });
});

describe.skipIf(process.platform !== "linux")("pipes and terminals", () => {
  const numbers = JSON.stringify(Array.from({ length: 100_000 }, (_, at) => at));
  const onTerminal = (files, line) => folder(files).shell(`script -qec '${line}' /dev/null`);
  const hasScript = () => folder().shell("command -v script").status === 0;

  test.each(["format", "map", "query $.*"])("a closed pipe ends %s quietly", (command) => {
    const { shell } = folder({ "a.json": numbers });
    expect(shell(`set -fo pipefail; $JSONSPAN ${command} a.json | head -c 1 >/dev/null`)).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
  });

  test("a full device is reported", () => {
    const stderr = "error: Cannot write to standard output: no space left on device\n";
    expect(folder({ "a.json": "1" }).shell("$JSONSPAN format a.json >/dev/full")).toMatchObject({ status: 2, stderr });
  });

  test("a path may be a pipe", () => {
    expect(folder().shell("$JSONSPAN canonical <(echo '[1.0]')").stdout).toBe("[1]");
  });

  test("a terminal with nothing piped gets the usage", ({ skip }) => {
    skip(!hasScript(), "script is not installed");
    expect(onTerminal({}, "$JSONSPAN query a")).toMatchObject({ status: 2, stdout: expect.stringContaining("Usage:") });
  });

  test("a terminal gets matches indented and coloured", ({ skip }) => {
    skip(!hasScript(), "script is not installed");
    const files = { "a.json": '{"a":[1]}' };
    expect(onTerminal(files, "NO_COLOR=1 $JSONSPAN query a a.json").stdout).toBe("[\r\n  1\r\n]\r\n");
    expect(onTerminal(files, "$JSONSPAN query a a.json").stdout).toContain("\x1b[33m1");
  });

  test("a terminal gets progress on a long run, and has it erased", ({ skip }) => {
    skip(!hasScript(), "script is not installed");
    const { stdout } = onTerminal({}, "(echo [; sleep 1.2; echo ]) | $JSONSPAN canonical");
    expect(stdout).toContain("MB  <stdin>");
    expect(stdout.split("\r\x1b[K").at(-1)).toBe("[]");
  });
});
