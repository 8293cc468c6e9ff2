// The main rows on other hosts. JSONSPAN_BENCH_HOSTS lists their programs, with commas between.
import { MAIN_ROWS } from "../main-rows.js";
import { askChild } from "../processes.js";
import { formatRatio, geometricMean, printTable, type Sample } from "../report.js";

export function run(_samples: readonly Sample[], files: readonly string[]): void {
  const programs = process.env.JSONSPAN_BENCH_HOSTS?.split(",") ?? [];
  if (programs.length === 0) {
    console.log("\nSkipped other hosts: JSONSPAN_BENCH_HOSTS names none");
    return;
  }
  const hosts = programs.map((program) => askChild<{ name: string; ratios: number[][] }>("on-host.ts", files, program));
  const cell = (ratios: number[]): string =>
    `${formatRatio(geometricMean(ratios))} (${formatRatio(Math.min(...ratios))})`;
  printTable(
    "Other hosts",
    ["Work", "Against", ...hosts.map(({ name }) => name)],
    MAIN_ROWS.map(({ work, against }, row) => [work, against, ...hosts.map(({ ratios }) => cell(ratios[row]))]),
  );
}
