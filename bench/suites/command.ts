import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { format } from "jsonspan";
import { bestProcessTime, inScratchFolder, JSONSPAN, orderRecord, TIME_HEAD, timeRow } from "../processes.js";
import { printTable } from "../report.js";

const PRETTIER = [process.execPath, fileURLToPath(import.meta.resolve("prettier/bin/prettier.cjs"))];
const FILES = 2000;
const FOLDERS = 40;

function startUp(folder: string): string[] {
  writeFileSync(join(folder, "tiny.json"), '{"name":"tiny"}\n');
  const ours = bestProcessTime([...JSONSPAN, "check", "tiny.json"], folder, 20);
  const theirs = bestProcessTime([process.execPath, "-e", "0"], folder, 20);
  return timeRow("check on a tiny file", ours, "node -e 0", theirs, 0.5);
}

/** The files are in the layout that both tools want, so both do all the work and find nothing to change. */
function manyFiles(folder: string): string[] {
  for (let index = 0; index < FILES; index++) {
    const parent = join(folder, "many", String(index % FOLDERS));
    const text = format(JSON.stringify(orderRecord(index), null, 2), { layout: "fit", finalNewline: true });
    mkdirSync(parent, { recursive: true });
    writeFileSync(join(parent, `order-${index}.json`), text);
  }
  const ours = bestProcessTime([...JSONSPAN, "format", "--check", "--layout", "fit", "many"], folder, 5);
  const theirs = bestProcessTime([...PRETTIER, "--check", "many"], folder, 2);
  return timeRow("format --check on 2,000 small files", ours, "prettier --check", theirs, 15);
}

export async function run(): Promise<void> {
  await inScratchFolder((folder) => {
    printTable("The command (times faster)", TIME_HEAD, [startUp(folder), manyFiles(folder)]);
  });
}
