import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export interface Cost {
  /** In milliseconds. */
  readonly time: number;
  /** The resident memory added at the peak, in bytes. */
  readonly memory: number;
  readonly isRefused: boolean;
}

const ONCE = fileURLToPath(new URL("once.ts", import.meta.url));

/** Measured in a new process: in a warm one a small input reuses freed memory, and only a large one pays for new pages. */
export function costOf(operation: string, file: string): Cost {
  return JSON.parse(execFileSync(process.execPath, [...process.execArgv, ONCE, operation, file], { encoding: "utf8" }));
}
