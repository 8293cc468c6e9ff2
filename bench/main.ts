// `npm run bench [-- --only parse,print] [--write] [files…]`. Each file in suites/ exports `run(samples, paths)`.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { corpus, readSample, wideCorpus } from "./corpus.js";
import { emptyTables, startWriting } from "./pages.js";
import { printSetUp } from "./set-up.js";

const LONGEST_SUITE_MS = 360_000;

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

/** Each suite has a process, so that none inherits another's heap or compiled code, or is lost when another fails. */
function runApart(suite: string): boolean {
  const rest = values.write ? ["--write"] : files;
  const args = [...process.execArgv, fileURLToPath(import.meta.url), "--inline", "--only", suite, ...rest];
  const start = performance.now();
  // The user's own files may be of any size, so only the wide corpus has a limit.
  const timeout = positionals.length === 0 ? LONGEST_SUITE_MS : undefined;
  const { status, error } = spawnSync(process.execPath, args, { stdio: "inherit", timeout });
  const outcome = status === 0 ? "took" : error === undefined ? "failed after" : "was stopped after";
  console.log(`\nThe suite ${suite} ${outcome} ${((performance.now() - start) / 1000).toFixed(0)} s`);
  return status === 0;
}

if (values.write) startWriting();
if (values.inline) {
  const { run } = await import(`./suites/${suites[0]}.ts`);
  await run(files.map(readSample), files);
} else {
  printSetUp();
  const failed = suites.filter((suite) => !runApart(suite));
  if (values.write) for (const table of emptyTables()) console.log(`Still empty: ${table}`);
  if (failed.length > 0) stop(`Some suites failed. To run them again, add --only ${failed.join(",")}`);
}
