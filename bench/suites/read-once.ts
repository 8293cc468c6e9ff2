// What a warm loop on one file hides: compiling, mispredicted branches, and new pages of memory.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { schemaFiles } from "../corpus.js";
import { MAIN_ROWS } from "../main-rows.js";
import { askChild, inScratchFolder } from "../processes.js";
import { formatRatio, printTable, type Sample } from "../report.js";

/** Each side goes first in one of two new processes, and its better time counts. */
function ratioOf(row: number, files: readonly string[]): string {
  const runs = ["ours", "theirs"].map((first) =>
    askChild<{ ours: number; theirs: number }>("read-once.ts", [String(row), first, ...files]),
  );
  return formatRatio(Math.min(...runs.map(({ theirs }) => theirs)) / Math.min(...runs.map(({ ours }) => ours)));
}

export async function run(samples: readonly Sample[]): Promise<void> {
  const schemas = schemaFiles();
  if (schemas.length === 0) {
    console.log("\nSkipped the files that are read once: JSONSPAN_DATA has no suites/schemastore");
    return;
  }
  await inScratchFolder((folder) => {
    const texts = [
      ...schemas.map((file) => new TextDecoder().decode(readFileSync(file))),
      ...samples.map(({ text }) => text),
    ];
    const large = Buffer.from(`[${texts.join(",")}]`);
    const file = join(folder, "large.json");
    writeFileSync(file, large);
    printTable(
      "Read once",
      ["Work", "Against", `${schemas.length} different files`, `One file of ${(large.length / 1e6).toFixed(0)} MB`],
      MAIN_ROWS.map(({ work, against }, row) => [work, against, ratioOf(row, schemas), ratioOf(row, [file])]),
    );
  });
}
