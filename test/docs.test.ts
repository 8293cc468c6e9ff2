// Runs every example in the README and the manual on the built package.
//
// A `js` block is a module, in which `expression; // => literal` is an assertion. In a `console` block each `$` line is
// run by bash, and the lines below it are what it must print.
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
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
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
    `import { deepEqual as sameAs } from "node:assert/strict";${asserted}`,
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

describe.each(pages)("%s", (page) => {
  const text = readFileSync(join(root, page), "utf8");

  for (const { 1: language, 2: code, index } of text.matchAll(/^```(js|console)\n(.*?)^```$/gms)) {
    const line = text.slice(0, index).split("\n").length;
    test.concurrent(`the example at line ${line}`, () => (language === "js" ? runModule(code) : runSession(code)));
  }

  test("its links lead to files", () => {
    const prose = text.replace(/^```.*?^```$|`[^`\n]*`/gms, "");
    const links = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
    expect(links.filter((link) => !existsSync(join(root, dirname(page), link)))).toEqual([]);
  });
});
