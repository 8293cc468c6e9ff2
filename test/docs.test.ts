// Runs every example in the README and the manual on the built package.
//
// A `js` or `ts` block is a module, in which `expression; // => literal` is an assertion. Both must also compile as
// strict TypeScript. In a `console` block each `$` line is run by bash, and the lines below it are what it must print.
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const pages = ["README.md", "CONTRIBUTING.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md"),
);
const run = promisify(execFile);

// A project with the package and the tests' dependencies installed.
const project = mkdtempSync(join(tmpdir(), "jsonspan-docs-"));
mkdirSync(join(project, "node_modules"));
mkdirSync(join(project, "bin"));
for (const name of readdirSync(join(root, "test", "node_modules"))) {
  symlinkSync(join(root, "test", "node_modules", name), join(project, "node_modules", name));
}
symlinkSync(join(root, "dist", "cli.cjs"), join(project, "bin", "jsonspan"));
afterAll(() => rmSync(project, { recursive: true }));

function scratchFolder() {
  const cwd = mkdtempSync(join(project, "example-"));
  cpSync(join(root, "examples"), join(cwd, "examples"), { recursive: true });
  const { FORCE_COLOR: _, ...env } = process.env;
  return { cwd, env: { ...env, PATH: join(project, "bin") + delimiter + env.PATH } };
}

async function runModule(code) {
  const asserted = code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1sameAs(($2), ($3));");
  expect(asserted, "an assertion that is not in the form `expression; // => literal`").not.toContain("// =>");
  const folder = scratchFolder();
  writeFileSync(
    join(folder.cwd, "example.mjs"),
    `import { deepEqual as sameAs } from "node:assert/strict";${transformSync(asserted, { loader: "ts" }).code}`,
  );
  await run(process.execPath, ["example.mjs"], folder);
}

async function runSession(session) {
  const folder = scratchFolder();
  for (const step of session.split(/^\$ /m).slice(1)) {
    const [command, ...expected] = step.split("\n");
    const { stdout } = await run("bash", ["-c", `exec 2>&1 </dev/null; ${command}\ntrue`], folder);
    expect(stdout.trimEnd(), command).toBe(expected.join("\n").trimEnd());
  }
}

function blocksOf(page) {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(/^```(js|ts|console)\n(.*?)^```$/gms)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split("\n").length,
  }));
}

test("every module compiles as strict TypeScript", async () => {
  const { cwd } = scratchFolder();
  const files = [];
  for (const page of pages) {
    for (const { code, line } of blocksOf(page).filter(({ language }) => language !== "console")) {
      files.push(`${basename(page, ".md")}-${line}.mts`);
      // Padded so that an error's line is the page's.
      writeFileSync(join(cwd, files.at(-1)), "\n".repeat(line) + code);
    }
  }
  const types = ["--typeRoots", join(root, "node_modules", "@types"), "--types", "node", "--skipLibCheck"];
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2023", "--pretty", "false", ...types];
  const result = await run(join(root, "node_modules", ".bin", "tsc"), [...flags, ...files], { cwd }).catch(
    (error) => error,
  );
  expect([files.length > 20, result.code, result.stdout]).toEqual([true, undefined, ""]);
});

describe.each(pages)("%s", (page) => {
  const text = readFileSync(join(root, page), "utf8");

  for (const { language, code, line } of blocksOf(page)) {
    test.concurrent(`the example at line ${line}`, () => (language === "console" ? runSession(code) : runModule(code)));
  }

  test("its links lead to files", () => {
    const prose = text.replace(/^```.*?^```$|`[^`\n]*`/gms, "");
    const links = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
    expect(links.filter((link) => !existsSync(join(root, dirname(page), link)))).toEqual([]);
  });
});
