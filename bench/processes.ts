// For the suites that time whole processes.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { formatRatio, verdict } from "./report.js";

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

/** The best wall time of a command in milliseconds, with its output thrown away. It must succeed. */
export function bestProcessTime([program, ...args]: CommandLine, cwd: string, runs: number): number {
  let best = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const { status, stderr } = spawnSync(program, args, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
    best = Math.min(best, performance.now() - start);
    if (status !== 0) throw new Error(`${[program, ...args].join(" ")} ended with status ${status}:\n${stderr}`);
  }
  return best;
}

export const TIME_HEAD = ["Work", "Time", "Against", "Its time", "Ratio", "Target"];

export function timeRow(work: string, ours: number, against: string, theirs: number, target: number): string[] {
  const ratio = theirs / ours;
  return [
    work,
    `${ours.toFixed(0)} ms`,
    against,
    `${theirs.toFixed(0)} ms`,
    formatRatio(ratio),
    verdict(ratio, target),
  ];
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
