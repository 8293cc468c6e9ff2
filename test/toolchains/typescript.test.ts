import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { entryPoints } from "../../scripts/entry-points.js";
import { root } from "../../scripts/fingerprint.js";
import { folderIn, run, runTool, TOOLS } from "./run.js";

const consumer = readFileSync(new URL("consumer.ts", import.meta.url), "utf8");
const importAll = (isPlugin) =>
  entryPoints
    .filter((entry) => entry.isPlugin === isPlugin)
    .map(({ name, specifier }) => `export * as ${name}Entry from "${specifier}";\n`)
    .join("");
const STRICT = ["--strict", "--exactOptionalPropertyTypes", "--noEmit", "--target", "es2022"];

test.each([
  [5, "node16", "node16", "cts"],
  [5, "node16", "node16", "mts"],
  [5, "commonjs", "node10", "ts"],
  [5, "esnext", "bundler", "ts"],
  [7, "nodenext", "nodenext", "mts"],
])(
  "TypeScript %i, with the module %s and the resolution %s, from a .%s file",
  (version, module, resolution, ending) => {
    const folder = folderIn(inject("project"), {
      [`library.${ending}`]: consumer + importAll(false),
      [`plugins.${ending}`]: `${importAll(true)} import plugin from "jsonspan/eslint"; export const files = plugin.configs.recommended.files;`,
    });
    const tsc = join(version === 5 ? TOOLS : join(root, "node_modules"), ".bin", "tsc");
    const flags = [...STRICT, "--module", module, "--moduleResolution", resolution];
    expect(run(folder, tsc, [...flags, `library.${ending}`]).stdout).toBe("");
    // The hosts' own declarations need a newer resolution than some of these.
    expect(run(folder, tsc, [...flags, "--skipLibCheck", `plugins.${ending}`]).stdout).toBe("");
  },
);

test("a document from CommonJS has the type of one from an ES module", () => {
  const folder = folderIn(inject("project"), {
    "a.cts": 'import { parse } from "jsonspan"; export const doc = parse("1");',
    "b.mts":
      'import type { Document } from "jsonspan"; import { doc } from "./a.cjs"; export const same: Document = doc;',
  });
  expect(runTool(folder, "tsc", [...STRICT, "--module", "node16", "b.mts"]).stdout).toBe("");
});

test("every entry point's types resolve as its code does", () => {
  const names = entryPoints.map(({ specifier }) => specifier);
  expect(runTool(root, "attw", [inject("tarball"), "--entrypoints", ...names]).stdout).toContain("No problems found");
});
