import { askChild } from "../processes.js";

export interface Cost {
  /** In milliseconds. */
  readonly time: number;
  /** The resident memory added at the peak, in bytes. */
  readonly memory: number;
  readonly isRefused: boolean;
}

/** Measured in a new process: in a warm one a small input reuses freed memory, and only a large one pays for new pages. */
export function costOf(operation: string, file: string): Cost {
  return askChild("cost.ts", [operation, file]);
}
