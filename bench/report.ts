import { bestTimes, type Work } from "./measure.js";
import { publish } from "./pages.js";

/** A file to measure on. */
export interface Sample {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly text: string;
}

/** What a row of ratios is about. Targets are shown on the terminal, and left out of the manual. */
export interface RowLabel {
  readonly work: string;
  readonly against: string;
  /** The least mean ratio that we aim for. */
  readonly target?: number;
  /** The least ratio that we aim for on any one file. */
  readonly floor?: number;
}

/** One row of ratios: how many times faster our work is than a peer's. */
export interface Comparison extends RowLabel {
  /** For a peer that takes seconds on a large file: larger ones are left out, and the row says so. */
  readonly largestMegabytes?: number;
  /** Prepares both sides, untimed. Of several peers the fastest counts. */
  prepare(sample: Sample): { ours: Work; theirs: Work | readonly Work[] };
}

/** A row that has been measured, with a ratio for each file; `NaN` for one that was left out. */
export interface RatioRow extends RowLabel {
  readonly ratios: readonly number[];
}

type Cells = readonly string[];

export function markdownTable(head: Cells, rows: readonly Cells[]): string {
  const widths = head.map((cell, column) => Math.max(3, cell.length, ...rows.map((row) => row[column].length)));
  const line = (cells: Cells): string => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

/** Prints a Markdown table, and publishes it without any row or column named "Target". */
export function printTable(title: string, head: Cells, rows: readonly Cells[]): void {
  console.log(`\n### ${title}\n\n${markdownTable(head, rows)}`);
  const withoutTarget = (cells: Cells): Cells => cells.filter((_, column) => head[column] !== "Target");
  publish(title, markdownTable(withoutTarget(head), rows.filter(([first]) => first !== "Target").map(withoutTarget)));
}

export function formatRatio(ratio: number): string {
  if (Number.isNaN(ratio)) return "–";
  return ratio.toFixed(ratio < 2 ? 2 : ratio < 20 ? 1 : 0);
}

/** A target's cell: the figure, and whether the ratio reaches it. */
export function verdict(ratio: number, target: number | undefined): string {
  return target === undefined ? "" : `${Number(target.toFixed(2))} ${ratio >= target ? "met" : "MISSED"}`;
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

/** Prints every file's ratio. The manual gets each row's mean and its worst file, or for one or two files each ratio. */
export function printRatios(title: string, samples: readonly Sample[], rows: readonly RatioRow[]): void {
  const names = samples.map(({ name }) => name.replace(/\.json$/, ""));
  const each = ({ work, against, ratios }: RatioRow): Cells => [work, against, ...ratios.map(formatRatio)];
  const measured = ({ ratios }: RatioRow): number[] => ratios.filter((ratio) => !Number.isNaN(ratio));
  const full = rows.map((row) => {
    const mean = geometricMean(measured(row));
    const floor = row.floor === undefined ? "" : `; each ${verdict(Math.min(...measured(row)), row.floor)}`;
    return [...each(row), formatRatio(mean), verdict(mean, row.target) + floor];
  });
  const head = ["Work", "Against", ...names];
  console.log(`\n### ${title} (times faster)\n\n${markdownTable([...head, "Mean", "Target"], full)}`);
  const summary = (row: RatioRow): Cells => {
    const [mean, worst] = [geometricMean(measured(row)), Math.min(...measured(row))];
    return [row.work, row.against, formatRatio(mean), formatRatio(worst), names[row.ratios.indexOf(worst)] ?? ""];
  };
  if (samples.length <= 2) publish(title, markdownTable(head, rows.map(each)));
  else publish(title, markdownTable(["Work", "Against", "Mean", "Worst", "Worst file"], rows.map(summary)));
}

/** Measures a comparison on each sample. */
export async function measureRow(comparison: Comparison, samples: readonly Sample[]): Promise<RatioRow> {
  const { against, largestMegabytes = Infinity } = comparison;
  const ratios: number[] = [];
  for (const sample of samples) {
    if (sample.bytes.length > largestMegabytes * 1e6) {
      ratios.push(Number.NaN);
      continue;
    }
    const { ours, theirs } = comparison.prepare(sample);
    const [ourTime, ...theirTimes] = await bestTimes([ours, ...[theirs].flat()]);
    ratios.push(Math.min(...theirTimes) / ourTime);
  }
  const note = ratios.some(Number.isNaN) ? `, on the files under ${largestMegabytes} MB` : "";
  return { ...comparison, against: against + note, ratios };
}

/** Measures each comparison on each sample, and prints the ratios. */
export async function compare(title: string, samples: readonly Sample[], rows: readonly Comparison[]): Promise<void> {
  const measured: RatioRow[] = [];
  for (const row of rows) measured.push(await measureRow(row, samples));
  printRatios(title, samples, measured);
}
