// The settings, as the built command uses them.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { settingsSchema } from "../../src/project/settings/schema.js";
import { folder } from "../cli/run.js";

const BROKEN = "[1,,2]";
const names = ({ stdout }) => [...new Set(JSON.parse(stdout).map(({ file }) => file))];

describe("which files are taken", () => {
  const files = {
    "jsonspan.json": '{"include": ["*.geojson"], "exclude": ["fixtures/", "*.bad.json", "!keep.bad.json"]}',
    "fixtures/jsonspan.json": "{",
    "fixtures/a.json": BROKEN,
    "src/a.json": BROKEN,
    "src/b.bad.json": BROKEN,
    "src/keep.bad.json": BROKEN,
    "src/c.geojson": BROKEN,
  };

  test.each([
    [".", ["src/a.json", "src/c.geojson", "src/keep.bad.json"]],
    ["**/*.json", ["src/a.json", "src/keep.bad.json"]],
    ["--exclude keep.* --exclude /src/a.json src", ["src/c.geojson"]],
    ["--no-config src", ["src/a.json", "src/b.bad.json", "src/keep.bad.json"]],
    ["--ignore-unknown fixtures/a.json src/c.geojson", ["src/c.geojson"]],
  ])("check %s", (args, expected) => {
    expect(names(folder(files).run(`check --reporter json ${args}`))).toEqual(expected);
  });

  test("a hook that names only excluded files passes, and is told so", () => {
    const stderr = "Formatted 0 files: 0 changed; 2 paths excluded\n";
    expect(folder(files).run("format --write fixtures/a.json src/b.bad.json")).toEqual({
      status: 0,
      stdout: "",
      stderr,
    });
  });

  test("standard input that stands for an excluded file is passed on", () => {
    const result = folder(files).run("format --stdin-filepath fixtures/a.json", { input: BROKEN });
    expect([result.status, result.stdout]).toEqual([0, BROKEN]);
  });

  test("a query of an excluded folder asks for it", () => {
    const tree = { "jsonspan.json": '{"exclude": ["data/"]}', "data/a.json": '{"a": 1}' };
    expect(folder(tree).run("query a data").stdout).toBe("1\n");
  });

  test("the summary says what was passed over, unless it is ignored", () => {
    const tree = { "a.json": "1", "a.geojson": "", "b.geojson": "", "c.har": "", "d.ipynb": "", ".gitignore": "d.*" };
    expect(folder(tree).run("check .").stderr).toMatch(
      /^Checked 1 file: no problems; passed over 2 \.geojson files, 1 \.har file \(jsonspan init/,
    );
  });
});

test("flags outrank the settings, which outrank the defaults", () => {
  const { run } = folder({
    "jsonspan.json": '{"dialect": "jsonc", "check": {"denyWarnings": true, "ignore": ["unsafe-integer"]}}',
    "a.json": '{"a": 1, "a": 9007199254740993} // twice',
  });
  expect(run("check a.json")).toMatchObject({ status: 1, stderr: "Checked 1 file: 1 warning\n" });
  expect(run("check --no-deny-warnings a.json").status).toBe(0);
  expect(run("check --dialect json --reporter short a.json").stdout).toContain("[comment]");
});

test("with settings each file keeps its layout, and JSON Lines their lines", () => {
  const { run, read } = folder({
    "jsonspan.json": '{ "overrides": [{ "files": ["b.*"], "format": { "layout": "fit" } }] }',
    "a.json": '\ufeff{\r\n\t"a":[1,2]\r\n}',
    "a.jsonl": '{"a": 1}\n{"a":2}',
    "b.jsonl": '{"a": 1}\n',
  });
  expect(run("format --write .").stderr).toBe("Formatted 4 files: 2 changed\n");
  expect(["a.json", "b.jsonl"].map(read)).toEqual(['\ufeff{\r\n\t"a": [1, 2]\r\n}', '{"a":1}\n']);
});

test("broken settings stop the run before any file is written", () => {
  const { run, read } = folder({ "a.json": "[ 1]", "b/jsonspan.json": '{\n"exclude": 1}' });
  const result = run("format --write a.json b");
  expect([result.status, read("a.json")]).toEqual([2, "[ 1]"]);
  expect(result.stderr).toMatch(/^b\/jsonspan\.json:2:12: error/);
  expect(run("check --config gone.json a.json").stderr).toMatch(/^gone\.json: error: .*no such file\n$/);
});

test("init writes settings that fit, and pass, and are never replaced", () => {
  const { run, read } = folder({
    ".prettierignore": "\ufeff# Broken on purpose\r\nfixtures/  \r\n\r\n*.min.json\r\n",
    ".editorconfig": "[*]\nindent_style = tab",
    ".gitignore": "out",
    "fixtures/a.json": BROKEN,
    "fixtures/a.har": "{}",
    "out/a.ipynb": "{}",
    "maps/a.geojson": "{}",
    "a.recipe": '{"a": 1}',
    "a.ini": "[section]",
    "a.js.map": "{}",
    ".nvmrc": "20",
    "composer.lock": "{}",
    "yarn.lock": "# yarn",
  });
  expect(run("init").status).toBe(0);
  const written = read("jsonspan.json");
  expect(written).toBe(
    '{\n\t"include": ["*.geojson", "*.recipe", "composer.lock"],\n\t"exclude": ["fixtures/", "*.min.json"]\n}\n',
  );
  expect(run("check .").stderr).toBe("Checked 4 files: no problems\n");
  expect([run("init").status, read("jsonspan.json")]).toEqual([2, written]);
});

test("the schema that is shipped is the one that is used", () => {
  expect(readFileSync(new URL("../../dist/jsonspan.schema.json", import.meta.url), "utf8")).toBe(settingsSchema());
});
