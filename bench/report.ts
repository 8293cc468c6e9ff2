import { bestTimes, type Work } from "./measure.js";

/** A file to measure on. */
export interface Sample {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly text: string;
}

/** One row of ratios: how many times faster our work is than a peer's. */
export interface Comparison {
  readonly work: string;
  readonly against: string;
  /** The least mean ratio that we aim for. */
  readonly target?: number;
  /** Prepares both sides, untimed. Of several peers the fastest counts. */
  prepare(sample: Sample): { ours: Work; theirs: Work | readonly Work[] };
}

/** Prints a Markdown table. */
export function printTable(title: string, head: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = head.map((cell, column) => Math.max(cell.length, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  console.log(`\n### ${title}\n`);
  for (const row of [head, widths.map((width) => "-".repeat(width)), ...rows]) console.log(line(row));
}

export function formatRatio(ratio: number): string {
  return ratio.toFixed(ratio < 2 ? 2 : ratio < 20 ? 1 : 0);
}

/** A target's cell: the figure, and whether the ratio reaches it. */
export function verdict(ratio: number, target: number | undefined): string {
  return target === undefined ? "" : `${Number(target.toFixed(2))} ${ratio >= target ? "met" : "MISSED"}`;
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

/** Measures each comparison on each sample, and prints the ratios with their geometric mean. */
export async function compare(title: string, samples: readonly Sample[], rows: readonly Comparison[]): Promise<void> {
  const lines: string[][] = [];
  for (const { work, against, target, prepare } of rows) {
    const ratios: number[] = [];
    for (const sample of samples) {
      const { ours, theirs } = prepare(sample);
      const [ourTime, ...theirTimes] = await bestTimes([ours, ...[theirs].flat()]);
      ratios.push(Math.min(...theirTimes) / ourTime);
    }
    const mean = geometricMean(ratios);
    lines.push([work, against, ...ratios.map(formatRatio), formatRatio(mean), verdict(mean, target)]);
  }
  const names = samples.map(({ name }) => name.replace(/\.json$/, ""));
  printTable(`${title} (times faster)`, ["Work", "Against", ...names, "Mean", "Target"], lines);
}
