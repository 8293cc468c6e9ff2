// `npm run bench [-- --only parse,print] [files…]`. Each file in suites/ exports `run(samples)`.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Sample } from "./report.js";

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

function corpusFiles(): string[] {
  const folder = join(process.env.JSONSPAN_DATA ?? fileURLToPath(new URL("../../shared", import.meta.url)), "corpus");
  if (!existsSync(folder)) stop("Name some JSON files, or set JSONSPAN_DATA to a folder with a corpus/ in it.");
  return readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .map((name) => join(folder, name));
}

function readSample(file: string): Sample {
  const bytes = new Uint8Array(readFileSync(file));
  return { name: basename(file), bytes, text: new TextDecoder().decode(bytes) };
}

const options = { only: { type: "string" }, inline: { type: "boolean" } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const files =
  positionals.length > 0 ? positionals.map((file) => resolve(process.env.INIT_CWD ?? "", file)) : corpusFiles();
const known = readdirSync(new URL("suites", import.meta.url)).map((file) => basename(file, ".ts"));
const suites = values.only?.split(",") ?? known;
for (const file of files) if (!existsSync(file)) stop(`There is no file ${file}`);
for (const suite of suites)
  if (!known.includes(suite)) stop(`There is no suite ${suite}; there are ${known.join(", ")}`);

if (values.inline) {
  const { run } = await import(`./suites/${suites[0]}.ts`);
  await run(files.map(readSample));
} else {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  // A process for each suite, so that none inherits another's heap or compiled code.
  for (const suite of suites) {
    const args = [...process.execArgv, fileURLToPath(import.meta.url), "--inline", "--only", suite, ...files];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}
