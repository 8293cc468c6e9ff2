import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { SkipRules } from "../../src/project/gitignore.js";
import { folderWith } from "./folder.js";

let home: string;
beforeEach(() => {
  home = folderWith({});
  for (const name of Object.keys(process.env)) if (name.startsWith("GIT_")) vi.stubEnv(name, undefined);
  vi.stubEnv("HOME", home).stubEnv("XDG_CONFIG_HOME", "").stubEnv("GIT_CONFIG_NOSYSTEM", "1");
  return () => void vi.unstubAllEnvs();
});

const git = (cwd, ...args) => execFileSync("git", args, { cwd, stdio: "pipe" });

function repository(files) {
  const root = folderWith(files);
  git(root, "init", "--template=");
  mkdirSync(join(root, ".git/info"));
  return root;
}

function ignoredByGit(cwd, paths) {
  const input = paths.join("\0");
  const { stdout, status } = spawnSync("git", ["check-ignore", "-z", "--stdin"], { cwd, input, encoding: "utf8" });
  expect([0, 1]).toContain(status);
  return stdout.split("\0").filter(Boolean);
}

function ignoredByUs(root, paths) {
  const rules = SkipRules.at(root);
  return paths.filter((path) => rules.skipsPath(join(root, path)));
}

function expectIgnored(root, paths, expected) {
  expect([ignoredByUs(root, paths), ignoredByGit(root, paths)]).toEqual([expected, expected]);
}

test("a nested file takes a folder back, and the outer patterns still hold in it", () => {
  const root = repository({ ".gitignore": "build/\n*.log.json", "p/.gitignore": "!build/" });
  const ignored = ["build/a.json", "p/build/a.log.json", "q/build/a.json"];
  expectIgnored(root, [...ignored, "p/build/a.json", "p/build/deep/a.json"], ignored);
});

test("a nested repository takes none of the outer one's rules", () => {
  const root = repository({ ".gitignore": "a.json", "inner/.gitignore": "b.json" });
  writeFileSync(join(root, ".git/info/exclude"), "c.json");
  git(join(root, "inner"), "init");
  expect(ignoredByGit(join(root, "inner"), ["a.json", "b.json", "c.json"])).toEqual(["b.json"]);
  expect(ignoredByUs(root, ["inner/a.json", "inner/b.json", "inner/c.json"])).toEqual(["inner/b.json"]);
});

test(".gitignore outranks info/exclude, which outranks the user's file", () => {
  const root = repository({ ".gitignore": "!a.json" });
  writeFileSync(join(root, ".git/info/exclude"), "a.json\nb.json\n!c.json");
  mkdirSync(join(home, ".config/git"), { recursive: true });
  writeFileSync(join(home, ".config/git/ignore"), "c.json\nd.json");
  expectIgnored(root, ["a.json", "x/b.json", "c.json", "d.json"], ["x/b.json", "d.json"]);
});

test("core.excludesFile and core.ignoreCase", () => {
  const root = repository({ ".gitignore": "UPPER.json" });
  writeFileSync(join(home, "my ignore"), "a.json");
  writeFileSync(
    join(home, ".gitconfig"),
    '[user]\n\texcludesFile = x\n[Core]\n\texcludesFile = "~/my ignore" # mine\n',
  );
  appendFileSync(join(root, ".git/config"), "[core]\n\tignorecase = true\n");
  expectIgnored(root, ["a.json", "b.json", "upper.json"], ["a.json", "upper.json"]);
});

test("a linked work tree shares its repository's info/exclude", () => {
  const root = repository({});
  writeFileSync(join(root, ".git/info/exclude"), "a.json");
  git(root, "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--allow-empty", "-m", "first");
  git(root, "worktree", "add", join(home, "tree"));
  expectIgnored(join(home, "tree"), ["a.json", "b.json"], ["a.json"]);
});

test("a .gitignore with a BOM is read, and one that is a link or a folder is not", () => {
  const root = repository({ ".gitignore": "\ufeffa.json\r\n", rules: "b.json", "p/x": "", "q/.gitignore/x": "" });
  symlinkSync("../rules", join(root, "p/.gitignore"));
  expectIgnored(root, ["a.json", "p/b.json", "q/b.json"], ["a.json"]);
});

test("generated patterns, in files at three depths, ignore what git ignores", () => {
  const step = fc.constantFrom("a", "b", "*", "**", "?", "[ab]", "x.json", "*.json", "[!x].json");
  const pattern = fc
    .tuple(fc.constantFrom("", "!"), fc.constantFrom("", "", "/"), fc.array(step, { minLength: 1, maxLength: 3 }))
    .chain(([not, top, steps]) => fc.constantFrom("", "/").map((end) => not + top + steps.join("/") + end));
  const text = fc.array(pattern, { maxLength: 3 }).map((lines) => lines.join("\n"));
  const trees = fc.sample(fc.tuple(text, text, text), { numRuns: 300, seed: 1 });
  const files = trees.flatMap((texts, tree) =>
    texts.map((content, depth) => [`t${tree}/${"a/".repeat(depth)}.gitignore`, content]),
  );
  const root = repository(Object.fromEntries(files));
  const below = ["", "a/", "b/", "a/a/", "a/b/", "b/a/", "a/a/b/", "a/b/a/"].flatMap((way) => [
    `${way}x.json`,
    `${way}y.json`,
  ]);
  const paths = trees.flatMap((_, tree) => below.map((path) => `t${tree}/${path}`));
  const expected = ignoredByGit(root, paths);
  expect(expected.length).toBeGreaterThan(paths.length / 10);
  expect(ignoredByUs(root, paths)).toEqual(expected);
});
