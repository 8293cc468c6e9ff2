import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { entryPoints } from "../scripts/entry-points.js";

const src = new URL("../src/", import.meta.url);
const read = (file) => readFileSync(new URL(file, src), "utf8");
const files = readdirSync(src, { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts") && !file.startsWith("kernel/assembly/"));

/** The folders in the order of the architecture page's table. */
const folders = [...read("../docs/architecture.md").matchAll(/^\| `src\/(\w+)` +\|/gm)].map((match) => match[1]);
const SHELLS = ["project", "plugins", "lsp", "cli"];
const ENTRY_POINTS = entryPoints.map(({ source }) => source.slice("src/".length));

const folderOf = (file) => file.split("/")[0];
const imports = files.flatMap((from) =>
  [...read(from).matchAll(/^(?:import|export)[^;"]* from "([^"]+)"|\bimport\("([^"]+)"\)/gm)].map((match) => {
    const name = match[1] ?? match[2];
    const to = name.startsWith(".") ? posix.join(posix.dirname(from), name).replace(/\.js$/, ".ts") : undefined;
    return { from, name, to };
  }),
);
const crossings = imports.filter(({ from, to }) => to && from !== "index.ts" && folderOf(to) !== folderOf(from));

test("the architecture page lists every folder", () => {
  expect(folders.toSorted()).toEqual([...new Set(files.filter((file) => file.includes("/")).map(folderOf))].sort());
});

test("imports point up the table", () => {
  const rank = (file) => folders.indexOf(file === "index.ts" ? "canonical" : folderOf(file));
  expect(crossings.length).toBeGreaterThan(100);
  expect(crossings.filter(({ from, to }) => rank(to) > rank(from))).toEqual([]);
});

test("the shells use only the public API, and only they use Node", () => {
  const isShell = (file) => SHELLS.includes(folderOf(file));
  expect(crossings.filter(({ from, to }) => isShell(from) && !isShell(to) && !ENTRY_POINTS.includes(to))).toEqual([]);
  expect(imports.filter(({ from, name }) => name.startsWith("node:") && !isShell(from))).toEqual([]);
});

test("no files import each other in a circle, even for types", () => {
  let edges = imports.filter(({ to }) => to);
  for (let before = 0; before !== edges.length; ) {
    before = edges.length;
    const importers = new Set(edges.map(({ from }) => from));
    const imported = new Set(edges.map(({ to }) => to));
    edges = edges.filter(({ from, to }) => importers.has(to) && imported.has(from));
  }
  expect(edges.map(({ from, to }) => `${from} imports ${to}`)).toEqual([]);
});
