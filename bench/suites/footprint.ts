// What the library costs before it is warm: the first call in a new process, and its size in a bundle.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { printTable, type Sample } from "../report.js";

const PROCESSES = 5;
const FILES = 5;
const BUNDLES = [
  ["{ parse, stringify }", "jsonspan/json"],
  ["{ parse }", "jsonspan"],
  ["{ canonicalizeJS }", "jsonspan"],
  ["*", "jsonspan"],
] as const;
const cwd = fileURLToPath(new URL("../..", import.meta.url));

const FIRST_CALL = `
  const bytes = (await import("node:fs")).readFileSync(0);
  const marks = [performance.now()];
  const { parse } = await import("jsonspan");
  marks.push(performance.now());
  parse(bytes);
  marks.push(performance.now());
  JSON.parse(new TextDecoder().decode(bytes));
  marks.push(performance.now());
  console.log(JSON.stringify(marks.slice(1).map((mark, at) => mark - marks[at])));`;

function firstCall(input: Uint8Array): string[] {
  const runs: number[][] = Array.from({ length: PROCESSES }, () =>
    JSON.parse(
      execFileSync(process.execPath, ["--input-type=module", "-e", FIRST_CALL], { cwd, input, encoding: "utf8" }),
    ),
  );
  return runs[0].map((_, column) => Math.min(...runs.map((times) => times[column])).toFixed(2));
}

async function bundleSize([names, entry]: readonly [string, string]): Promise<string[]> {
  const stdin = { contents: `export ${names} from "${entry}";`, resolveDir: cwd };
  const [{ contents }] = (await build({ stdin, bundle: true, minify: true, format: "esm", write: false })).outputFiles;
  return [
    `\`${names} from "${entry}"\``,
    ...[contents, gzipSync(contents)].map(({ length }) => (length / 1000).toFixed(1)),
  ];
}

export async function run(samples: readonly Sample[]): Promise<void> {
  const inputs = [{ name: "`[1]`", bytes: new TextEncoder().encode("[1]") }, ...samples.slice(0, FILES)];
  printTable(
    "The first call in a new process (ms)",
    ["Input", "`import`", "`parse(bytes)`", "Decode + `JSON.parse`"],
    inputs.map(({ name, bytes }) => [name, ...firstCall(bytes)]),
  );
  const sizes = await Promise.all(BUNDLES.map(bundleSize));
  printTable("Bundle size (kB)", ["Imports", "Minified", "Gzipped"], sizes);
}
