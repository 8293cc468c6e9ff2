import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { folderWith, SERVICE_SCHEMA } from "./folder.js";

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const home = folderWith({
  "bin/jsonspan": `#!/bin/sh\nexec "${process.execPath}" "${fromRoot("dist/cli.cjs")}" "$@"\n`,
  "service.schema.json": SERVICE_SCHEMA,
  "api.json": '{\n  "$schema": "service.schema.json",\n  "name": "api"\n  "logLevel":   "info"\n}\n',
  ".editorconfig": "[*]\nindent_style = space\nindent_size = 2\n",
  "log.ndjson": '{"a": 1}\n{"a": 2,}\n',
});
chmodSync(join(home, "bin/jsonspan"), 0o755);
afterAll(() => rmSync(home, { recursive: true }));

/** Runs one of the sessions in neovim.lua on a file, with the manual's set-up, and gives what it saw. */
function session(name, file) {
  const env = { HOME: home, PATH: [join(home, "bin"), process.env.PATH].join(delimiter) };
  const args = ["--clean", "-l", fromRoot("editors/test/neovim.lua"), fromRoot("examples/neovim.lua"), file, name];
  return JSON.parse(execFileSync("nvim", args, { cwd: home, env, encoding: "utf8", timeout: 120_000 }));
}

test("an error is shown once and fixed from normal mode, a key is completed, and the file is formatted", () => {
  expect(session("edit", "api.json")).toEqual({
    codes: ["missing-comma"],
    lines: [
      "{",
      '  "$schema": "service.schema.json",',
      '  "name": "api",',
      '  "logLevel": "info",',
      '  "port": 9090',
      "}",
    ],
  });
});

test(".ndjson is checked as JSON Lines", () => {
  expect(session("look", "log.ndjson")).toEqual({ codes: ["trailing-comma"] });
});
