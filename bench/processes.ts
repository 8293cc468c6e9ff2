// For the suites that time whole processes.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { formatRatio, printTable, type RowLabel, verdict } from "./report.js";

/** A program and its arguments. */
export type CommandLine = readonly string[];

export const JSONSPAN: CommandLine = [process.execPath, fileURLToPath(new URL("../dist/cli.cjs", import.meta.url))];

/** Extra certificates slow every start of Node by as much again, which would flatter a ratio to `node -e 0`. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** Runs `work` with a folder that is deleted afterwards. */
export async function inScratchFolder(work: (folder: string) => void | Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "jsonspan-bench-"));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const bundledChildren = new Map<string, string>();

/** A script of `children/` as JavaScript, so that any host can run it and none spends its start on a loader. */
function bundled(script: string): string {
  let outfile = bundledChildren.get(script);
  if (outfile === undefined) {
    outfile = fileURLToPath(new URL(`node_modules/.cache/children/${script}.mjs`, import.meta.url));
    const entryPoints = [fileURLToPath(new URL(`children/${script}`, import.meta.url))];
    buildSync({ entryPoints, outfile, bundle: true, packages: "external", platform: "node", format: "esm" });
    bundledChildren.set(script, outfile);
  }
  return outfile;
}

/** Runs a script of `children/` in a new process, of this Node or of another host, and gives the JSON that it prints. */
export function askChild<Answer>(script: string, args: readonly string[], program = process.execPath): Answer {
  return JSON.parse(execFileSync(program, [bundled(script), ...args], { env, encoding: "utf8" }));
}

/** The wall time of a command in milliseconds, with its output thrown away. */
function processTime([program, ...args]: CommandLine, cwd: string, highestStatus: number): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  if (status !== null && status <= highestStatus) return performance.now() - start;
  throw new Error(`${[program, ...args].join(" ")} ended with status ${status}:\n${stderr}`);
}

/** Two commands to time. They take turns, and the best of `runs` counts for each. */
export interface Race extends RowLabel {
  readonly ours: CommandLine;
  readonly theirs: CommandLine;
  readonly runs: number;
  /** Whether a command may answer "no", with status 1. */
  readonly mayDisagree?: boolean;
}

/** Runs some races in a folder, and prints their times. */
export function printRaces(title: string, cwd: string, races: readonly Race[]): void {
  const rows = races.map(({ work, against, target, ours, theirs, runs, mayDisagree }) => {
    let [ourTime, theirTime] = [Infinity, Infinity];
    for (let run = 0; run < runs; run++) {
      ourTime = Math.min(ourTime, processTime(ours, cwd, mayDisagree ? 1 : 0));
      theirTime = Math.min(theirTime, processTime(theirs, cwd, mayDisagree ? 1 : 0));
    }
    const ratio = theirTime / ourTime;
    return [
      work,
      `${ourTime.toFixed(0)} ms`,
      against,
      `${theirTime.toFixed(0)} ms`,
      formatRatio(ratio),
      verdict(ratio, target),
    ];
  });
  printTable(title, ["Work", "Time", "Against", "Its time", "Times faster", "Target"], rows);
}

/** A record with the usual kinds of value, different for each index. */
export function orderRecord(index: number): object {
  const lines = Array.from({ length: 1 + (index % 4) }, (_, at) => ({
    sku: `SKU-${(index * 31 + at) % 9973}`,
    quantity: 1 + ((index + at) % 9),
    price: ((index * 37 + at) % 10_000) / 100,
  }));
  return {
    id: 1_000_000 + index,
    customer: { name: `Customer ${index}`, email: `customer${index}@example.com`, city: index % 5 ? "Lyon" : "Zürich" },
    paid: index % 3 > 0,
    note: index % 7 ? null : 'Leave it at the "back" door.\nRing twice.',
    lines,
  };
}
