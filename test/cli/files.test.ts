import { linkSync, symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folder, pipe, utf16 } from "./run.js";

describe("finding files", () => {
  const names = [
    "a.json",
    "[id].json",
    "notes.txt",
    ".babelrc",
    ".vscode/settings.json",
    "dist/out.json",
    "x.log.json",
  ];
  const nested = [
    "node_modules/p/package.json",
    "src/b.jsonc",
    "src/keep.log.json",
    "src/local.json",
    "src/deep/local.json",
  ];
  const tree = {
    ...Object.fromEntries([...names, ...nested].map((name) => [name, "[1,,2]"])),
    ".git/HEAD": "",
    ".gitignore": "dist/\r\n*.log.json\r\n",
    "src/.gitignore": "/local.json\n!keep.log.json\n",
  };

  test.each([
    [".", ".babelrc .vscode/settings.json [id].json a.json src/b.jsonc src/deep/local.json src/keep.log.json"],
    ["src", "src/b.jsonc src/deep/local.json src/keep.log.json"],
    ["**/*.json", ".vscode/settings.json [id].json a.json src/deep/local.json src/keep.log.json"],
    ["src/*.{json,jsonc}", "src/b.jsonc src/keep.log.json"],
    ["[id].json", "[id].json"],
    ["a.json ./a.json a*.json", "a.json"],
    ["notes.txt x.log.json", "notes.txt x.log.json"],
    ["--ignore-unknown notes.txt .babelrc a.json .git src/.git*", ".babelrc a.json"],
    ["dist node_modules/p/*.json", "dist/out.json node_modules/p/package.json"],
  ])("%s", (paths, expected) => {
    const report = JSON.parse(folder(tree).run(`check --reporter json ${paths}`).stdout);
    expect(report.map(({ file }) => file.replaceAll("\\", "/")).join(" ")).toBe(expected);
  });

  test.each([
    ["*.json5", "*.json5: error: No file matches this pattern"],
    ["empty", "empty: error: Found no JSON file in this folder"],
    ["gone.json", "gone.json: error: Cannot read it: no such file or directory"],
    ["a.json/b", "a.json/b: error: Cannot read it: not a directory"],
    ["plain.json.gz", "plain.json.gz: error: Cannot read it as gzip: incorrect header check"],
    ["cut.json.gz", "cut.json.gz: error: Cannot read it as gzip: unexpected end of file"],
  ])("%s fails, and the next file is still done", (path, message) => {
    const files = {
      "a.json": "1",
      "empty/notes.txt": "",
      "plain.json.gz": "[1]",
      "cut.json.gz": gzipSync("[1]").subarray(0, 14),
    };
    expect(folder(files).run(["format", path, "a.json"])).toEqual({
      status: 2,
      stdout: "1\n",
      stderr: expect.stringContaining(message),
    });
  });

  test("--ignore-unknown succeeds when no file is left", () => {
    expect(folder(tree).run("format -w -u notes.txt")).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("a file is edited once, by however many names it is given", () => {
    const { run, path, read } = folder({ "real/a.json": "[1,2,3,4]" });
    symlinkSync("real/a.json", path("link.json"));
    symlinkSync("real", path("folder"));
    linkSync(path("real/a.json"), path("hard.json"));
    expect(run("remove /0 -w link.json real folder/a.json hard.json").stderr).toBe("Edited 2 files: 2 changed\n");
    expect([read("real/a.json"), read("hard.json")]).toEqual(["[2,3,4]", "[2,3,4]"]);
  });

  test("a search follows no symbolic link", () => {
    const { run, path } = folder({ "in/a.json": "1", "out/b.json": "2" });
    symlinkSync(path("out"), path("in/folder"));
    symlinkSync(path("out/b.json"), path("in/file.json"));
    expect(run("format in").stdout).toBe("1\n");
    expect(run("format in/**/*.json").stdout).toBe("1\n");
  });
});

describe("reading files", () => {
  test.each([
    ["a.jsonc", '["€",/**/]', "", '["€"]'],
    ["tsconfig.json", '["€",]', "", '["€"]'],
    ["a.json5", "['€']", "", '["€"]'],
    ["a.txt", "['€']", " --dialect json5", '["€"]'],
    ["a.jsonl", '1\r\n\r\n"€"', "", '1\n"€"\n'],
    ["a.jsonl", "[\n1]", " --no-lines", "[1]"],
    ["a.ndjson.gz", gzipSync("1\n2\n"), "", "1\n2\n"],
    ["a.json", Buffer.from('"\x87\x40\x88\x62"', "latin1"), " --encoding big5", '"䏰Ê\u0304"'],
    ["a.json", utf16('["€"]'), "", '["€"]'],
    ["a.json", Buffer.from([0x22, 0x80, 0x22]), " --encoding windows-1252", '"€"'],
  ])("%s %#", (name, content, flags, stdout) => {
    expect(folder({ [name]: content }).run(`canonical ${name}${flags}`)).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("--stdin-filepath names standard input, and decides how it is read", () => {
    const { stdout } = pipe("[1,/**/,]", "check --reporter short --stdin-filepath app/tsconfig.json");
    expect(stdout).toMatch(/^app\/tsconfig\.json:1:\d: error: .*\n$/);
  });

  test.each([
    ["check --max-bytes 4", "max-bytes"],
    ["format --max-bytes 10", "max-bytes"],
    ["query $ --max-depth 2", "max-depth"],
  ])("%s is refused", (args, code) => {
    expect(pipe("[[[1]]]", args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(`[${code}]`) });
  });

  test.each(["format", "canonical", "map", "locate /a", "query a", "set /a 2", "remove /a"])(
    "%s prints nothing for malformed input",
    (args) => {
      const failure = (place) => ({ status: 2, stdout: "", stderr: expect.stringContaining(`<stdin>:${place}`) });
      expect(pipe('{"a":1,"b":tru}', args)).toEqual(failure("1:12: error:"));
      expect(pipe('{"a":1}\n{"a":tru}\n', `${args} --lines`)).toEqual(failure("2:6: error:"));
    },
  );
});
