// `npm run bench [-- --only parse,print] [--write] [files…]`. Each file in suites/ exports `run(samples, paths)`.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { corpus, readSample, wideCorpus } from "./corpus.js";
import { startWriting } from "./pages.js";
import { printSetUp } from "./set-up.js";

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

const options = { only: { type: "string" }, write: { type: "boolean" }, inline: { type: "boolean" } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length === 0 && corpus().length === 0)
  stop("Name some JSON files, or set JSONSPAN_DATA to a folder with a corpus/ in it.");
const files =
  positionals.length > 0 ? positionals.map((file) => resolve(process.env.INIT_CWD ?? "", file)) : wideCorpus();
const known = readdirSync(new URL("suites", import.meta.url)).map((file) => basename(file, ".ts"));
const suites = values.only?.split(",") ?? known;
for (const file of files) if (!existsSync(file)) stop(`There is no file ${file}`);
for (const suite of suites)
  if (!known.includes(suite)) stop(`There is no suite ${suite}; there are ${known.join(", ")}`);
if (values.write && positionals.length > 0)
  stop("The manual's figures are from the wide corpus, so --write takes no files");

if (values.write) startWriting();
if (values.inline) {
  const { run } = await import(`./suites/${suites[0]}.ts`);
  await run(files.map(readSample), files);
} else {
  printSetUp();
  // A process for each suite, so that none inherits another's heap or compiled code.
  for (const suite of suites) {
    const rest = values.write ? ["--write"] : files;
    const args = [...process.execArgv, fileURLToPath(import.meta.url), "--inline", "--only", suite, ...rest];
    const start = performance.now();
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
    console.log(`\nThe suite ${suite} took ${((performance.now() - start) / 1000).toFixed(0)} s`);
  }
}
