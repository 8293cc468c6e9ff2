import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { format } from "jsonspan";
import { DATA } from "../corpus.js";
import { type CommandLine, inScratchFolder, JSONSPAN, orderRecord, printRaces, type Race } from "../processes.js";

const FORMAT_CHECK = [...JSONSPAN, "format", "--check", "--layout", "fit"];
const PRETTIER = [process.execPath, fileURLToPath(import.meta.resolve("prettier/bin/prettier.cjs"))];
const FILES = 2000;
const FOLDERS = 40;

function startUp(folder: string): Race {
  writeFileSync(join(folder, "tiny.json"), '{"name":"tiny"}\n');
  const [ours, theirs] = [
    [...JSONSPAN, "check", "tiny.json"],
    [process.execPath, "-e", "0"],
  ];
  return { work: "`check` on a tiny file", against: "`node -e 0`", target: 0.5, ours, theirs, runs: 20 };
}

/** The files are in the layout that both tools want, so both do all the work and find nothing to change. */
function manyFiles(folder: string): Race {
  for (let index = 0; index < FILES; index++) {
    const parent = join(folder, "many", String(index % FOLDERS));
    const text = format(JSON.stringify(orderRecord(index), null, 2), { layout: "fit", finalNewline: true });
    mkdirSync(parent, { recursive: true });
    writeFileSync(join(parent, `order-${index}.json`), text);
  }
  const [ours, theirs] = [
    [...FORMAT_CHECK, "many"],
    [...PRETTIER, "--check", "many"],
  ];
  return {
    work: "`format --check` on 2,000 small files",
    against: "`prettier --check`",
    target: 15,
    ours,
    theirs,
    runs: 2,
  };
}

/** The `biome` that npm installs is a Node script that starts a native program. Both are timed. */
function againstBiome(folder: string): Race[] {
  const files = join(DATA, "suites", "schemastore", "test");
  if (!existsSync(files)) return [];
  for (const name of readdirSync(files, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".json"),
  )) {
    mkdirSync(dirname(join(folder, "store", name)), { recursive: true });
    writeFileSync(join(folder, "store", name), readFileSync(join(files, name)));
  }
  writeFileSync(join(folder, "biome.json"), '{ "formatter": { "indentStyle": "space" } }\n');
  const race = (against: string, biome: CommandLine, target?: number): Race => ({
    work: "`format --check --layout fit` on SchemaStore's test files",
    against,
    target,
    ours: [...FORMAT_CHECK, "store"],
    theirs: [...biome, "format", "--max-diagnostics=0", "store"],
    runs: 10,
    mayDisagree: true,
  });
  const script = fileURLToPath(new URL("../node_modules/@biomejs/biome/bin/biome", import.meta.url));
  const native = join(script, `../../../cli-${process.platform}-${process.arch}/biome`);
  return [
    race("`biome format`, as npm installs it", [process.execPath, script], 1.1),
    ...(existsSync(native) ? [race("Its native program alone", [native])] : []),
  ];
}

export async function run(): Promise<void> {
  await inScratchFolder((folder) => {
    printRaces("The command", folder, [startUp(folder), manyFiles(folder), ...againstBiome(folder)]);
  });
}
