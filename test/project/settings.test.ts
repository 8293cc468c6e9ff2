import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { format } from "../../src/index.js";
import { Project, SettingsError } from "../../src/project/index.js";
import { folderWith } from "./folder.js";

function project(files, options = () => ({})) {
  const root = folderWith(files);
  const at = (name) => join(root, name);
  const opened = new Project(options(at));
  return { at, opened, of: (name) => opened.settingsFor(at(name)) };
}

describe("the settings of a file", () => {
  test("are the nearest file's alone", () => {
    const { of, at } = project({
      "jsonspan.json": { format: { indent: 4 }, check: { ignore: ["comment"] } },
      "a/jsonspan.json": '// Comments are allowed.\n{ "format": { "width": 100 }, }',
    });
    expect(of("b/x.json")).toMatchObject({ format: { layout: "auto", indent: 4 }, check: { autoSchema: true } });
    expect(of("a/b/x.json")).toMatchObject({ file: at("a/jsonspan.json"), check: { ignore: [] } });
    expect(of("a/b/x.json").format).toEqual({ layout: "auto", width: 100 });
  });

  test("later overrides outrank earlier ones key by key, and ignored codes add up", () => {
    const { of } = project({
      "jsonspan.json": {
        format: { indent: 4, width: 90 },
        check: { ignore: ["comment"], denyWarnings: true },
        overrides: [
          { files: ["data/", "!*.keep.json"], format: { indent: 1, sortKeys: true } },
          { files: ["a.json"], format: { indent: "tab" }, check: { ignore: ["schema-type"], denyWarnings: false } },
        ],
      },
    });
    expect(of("data/x/a.json").format).toEqual({ layout: "auto", indent: "tab", width: 90, sortKeys: true });
    expect(of("a.json").check).toEqual({ autoSchema: true, ignore: ["comment", "schema-type"], denyWarnings: false });
    expect(of("b.json").format.indent).toBe(4);
  });

  test.each([
    ["a.json", "jsonc"],
    ["a.json5", "json5"],
    ["strict/a.json5", "json"],
    ["strict/tsconfig.json", "json"],
  ])("%s is read as %s", (name, dialect) => {
    const settings = { dialect: "jsonc", overrides: [{ files: ["strict/"], dialect: "json" }] };
    expect(project({ "jsonspan.json": settings }).of(name).description.dialect).toBe(dialect);
  });

  test("an override's schema rules come first, and paths are from the settings file", () => {
    const { of, at } = project({
      "jsonspan.json": {
        catalog: "schemastore",
        schemas: [
          { files: ["./a.json"], schema: "s/a b.json#/$defs/a" },
          { files: ["*.json"], schema: "https://schemas.invalid/all" },
        ],
        overrides: [{ files: ["x/"], schemas: [{ files: ["b.json"], schema: null }], catalog: null }],
      },
    });
    expect(of("a.json").schema).toBe(`${pathToFileURL(at("s/a b.json"))}#/$defs/a`);
    expect(of("a.json").catalog).toBe("https://www.schemastore.org/api/json/catalog.json");
    expect(of("x/a.json").schema).toBe("https://schemas.invalid/all");
    expect(of("x/b.json")).toMatchObject({ schema: null, catalog: undefined });
  });

  test("config names one file for all, or none", () => {
    const files = {
      "jsonspan.json": { format: { indent: 4 } },
      "ci/s.json": { exclude: ["f/"], format: { indent: 1 } },
    };
    const named = project(files, (at) => ({ config: at("ci/s.json") }));
    expect([named.of("a.json").format.indent, named.opened.settingsFor(undefined).format.indent]).toEqual([1, 1]);
    expect(named.opened.isExcluded(named.at("f/a.json"))).toBe(true);
    expect(project(files, () => ({ config: false })).of("a.json")).toMatchObject({ file: undefined, format: {} });
  });

  test("are kept until they are forgotten", () => {
    const { of, at, opened } = project({ "jsonspan.json": { dialect: "jsonc" } });
    of("a.json");
    writeFileSync(at("jsonspan.json"), '{"dialect": "json5"}');
    expect(of("a.json").description.dialect).toBe("jsonc");
    opened.forget();
    expect(of("a.json").description.dialect).toBe("json5");
  });

  test("within some folders, nothing outside them is read, even through a link", async () => {
    const files = { "jsonspan.json": {}, ".editorconfig": "[*]\nindent_size = 8", "w/a/x": "" };
    const { of, at, opened } = project(files, (at) => ({ within: [at("w")] }));
    symlinkSync(at("jsonspan.json"), at("w/a/jsonspan.json"));
    expect([of("w/x.json").file, of("w/a/x.json").file]).toEqual([undefined, undefined]);
    expect(await opened.formatOptionsFor(at("w/x.json"), "1", { layout: "auto" })).toEqual({ layout: "auto" });
  });
});

test("an outer exclusion hides a broken settings file, but only from a search that starts outside", () => {
  const { at, opened } = project({
    "jsonspan.json": { exclude: ["fixtures/"] },
    "fixtures/broken/jsonspan.json": "{",
    "fixtures/whole/jsonspan.json": {},
  });
  expect(opened.isExcluded(at("fixtures/broken/a.json"), at("."))).toBe(true);
  expect(opened.isExcluded(at("fixtures/whole/a.json"), at("fixtures/whole"))).toBe(false);
});

test.each([
  ['{\n"exclude": [] "include": []}', "missing-comma"],
  ['{"exclude": [],\n"exclude": []}', "duplicate-key"],
  ['{\n"exclude": "a"}', "schema-type"],
  ['{\n"download": true}', "schema-not"],
  ['{"overrides": [\n{"dialect": "json"}]}', "schema-required"],
  ['{"format": {\n"to": "json"}}', "schema-additional-properties"],
])("the mistake in %j is found at its line", (text, code) => {
  const { of } = project({ "jsonspan.json": text });
  expect(() => of("a.json")).toThrow(SettingsError);
  expect(() => of("a.json")).toThrow(
    expect.objectContaining({
      diagnostics: [
        expect.objectContaining({
          code,
          range: expect.objectContaining({ start: expect.objectContaining({ line: 2 }) }),
        }),
      ],
    }),
  );
});

test.each([
  ['{"exlude": []}', '"exclude"'],
  ['{"format": {"layout": "expandd"}}', '"expanded"'],
  ['{"overrides": [{"files": [], "check": {"denywarnings": true}}]}', '"denyWarnings"'],
  ['{"check": {"ignore": ["duplicate-keys"]}}', '"duplicate-key"'],
])("the mistake in %s gets the suggestion %s", (text, suggestion) => {
  const first = expect.objectContaining({ edits: [expect.objectContaining({ text: suggestion })] });
  expect(() => project({ "jsonspan.json": text }).of("a.json")).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ suggestions: [first] })] }),
  );
});

test.each([
  ['{"indent": 4}', /belongs in "format"/],
  ['{"overrides": [{"files": [], "denyWarnings": true}]}', /belongs in "check"/],
  ['{"check": {"download": true}}', /cannot turn the network on/],
])("the misplaced key in %s is explained", (text, message) => {
  expect(() => project({ "jsonspan.json": text }).of("a.json")).toThrow(message);
});

describe("the layout auto", () => {
  async function formatted(files, name, text, given = {}) {
    const { at, opened } = project({ "jsonspan.json": {}, ...files });
    const options = await opened.formatOptionsFor(at(name), text, given);
    return options === undefined ? text : format(text, options);
  }
  const text = '{\n   "a": [1]\n}';

  test.each([
    ["the file", {}, {}, text],
    [".editorconfig", { ".editorconfig": "[*.json]\nindent_size = 1" }, {}, '{\n "a": [1]\n}'],
    [
      "the settings",
      { ".editorconfig": "[*]\nindent_size = 1", "jsonspan.json": { format: { indent: 2 } } },
      {},
      '{\n  "a": [1]\n}',
    ],
    ["the flags", { "jsonspan.json": { format: { indent: 2 } } }, { indent: "tab" }, '{\n\t"a": [1]\n}'],
  ])("takes the indent from %s", async (_, files, given, expected) => {
    expect(await formatted(files, "a.json", text, given)).toBe(expected);
  });

  test.each([
    ["[*]\nindent_style = tab\nend_of_line = crlf\ninsert_final_newline = true", '{\r\n\t"a": [1]\r\n}\r\n'],
    ["[*]\nmax_line_length = 10", '{\n   "a": [\n      1\n   ]\n}'],
    ["[*]\nindent_size = 1\n[*.{json,yml}]\nindent_size = unset\nmax_line_length = off", text],
    ["[*]\nindent_size = -1\nend_of_line = any\n[*.js]\nindent_size = 1", text],
    [Buffer.from("\ufeff[*]\r\nindent_size = 1\r\n", "utf16le"), '{\n "a": [1]\n}'],
  ])("follows the .editorconfig %#", async (config, expected) => {
    expect(await formatted({ ".editorconfig": config }, "x/a.json", text)).toBe(expected);
  });

  test.each([
    ["indent_size = 4", "\t", "\t"],
    ["indent_style = space", "\t", "  "],
    ["indent_style = space", "   ", "   "],
    ["not a property\n[unclosed", "\t", "\t"],
  ])("with %j alone, the indent %j becomes %j", async (property, before, after) => {
    const files = { ".editorconfig": `[*]\n${property}` };
    expect(await formatted(files, "a.json", `[\n${before}1\n]`)).toBe(`[\n${after}1\n]`);
  });

  test("another layout leaves .editorconfig alone", async () => {
    const files = { ".editorconfig": "[*]\nindent_size = 1" };
    expect(await formatted(files, "a.json", text, { layout: "fit" })).toBe('{\n  "a": [1]\n}');
  });

  test.each([
    ["package.json", '{\n\t"files": ["a"]\n}\n', '{\n\t"files": [\n\t\t"a"\n\t]\n}\n'],
    ["package-lock.json", '{"a":1}\n', '{\n  "a": 1\n}\n'],
    ["composer.json", '{"a":1}\n', '{\n    "a": 1\n}\n'],
    ["composer.json", '{\n  "a": 1\n}\n', '{\n  "a": 1\n}\n'],
    ["bun.lock", '{\n  "a": [\n    "b",\n  ],\n  "c": ["d", { "e": 1 }],\n}\n', undefined],
  ])("gives %s its package manager's", async (name, before, after = before) => {
    expect(await formatted({}, name, before)).toBe(after);
  });

  test("gives what npm writes", async () => {
    const before = `{\r\n\t"name": "a", "files": ["b", "c"], "scripts": {},\r\n\t"version": "1.0.0"}\r\n`;
    const cwd = folderWith({ "package.json": before });
    const env = { ...process.env, npm_config_update_notifier: "false", npm_config_cache: join(cwd, "cache") };
    const npm = (...args) => execFileSync("npm", [...args, "--offline", "--prefix", cwd], { cwd, env, stdio: "pipe" });
    npm("pkg", "set", "name=a");
    npm("install", "--package-lock-only", "--no-audit");
    const [manifest, lock] = ["package.json", "package-lock.json"].map((name) => readFileSync(join(cwd, name), "utf8"));
    expect(await formatted({}, "package.json", before)).toBe(manifest);
    expect(await formatted({}, "package-lock.json", lock)).toBe(lock);
  });
});
