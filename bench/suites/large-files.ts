import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { inScratchFolder, JSONSPAN, orderRecord, printRaces } from "../processes.js";
import { printTable } from "../report.js";

const MB = 1e6;
const MOST_MEMORY = 150 * MB;
const QUERY = "$.orders[*].customer.name";
const RACES = [
  { ours: ["format"], theirs: ["."] },
  { ours: ["query", QUERY], theirs: ["-c", ".orders[].customer.name"] },
];
/** Loaded into the measured process, to tell its peak resident memory, in KiB, on descriptor 3. */
const TELL_PEAK = `data:text/javascript,${encodeURIComponent(
  'import { writeSync } from "node:fs"; process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));',
)}`;

/** One document of about `size` bytes. */
function* orders(size: number): Generator<Uint8Array> {
  const block = Buffer.from(Array.from({ length: 4000 }, (_, at) => `${JSON.stringify(orderRecord(at))},\n`).join(""));
  yield Buffer.from('{"orders":[\n');
  for (let length = 0; length < size; length += block.length) yield block;
  yield Buffer.from(`${JSON.stringify(orderRecord(0))}]}\n`);
}

async function raceJq(folder: string): Promise<void> {
  await writeFile(join(folder, "orders.json"), orders(100 * MB));
  const version = spawnSync("jq", ["--version"], { encoding: "utf8" }).stdout.trim().replace("jq-", "");
  const races = RACES.map(({ ours, theirs }) => ({
    work: `\`${ours.join(" ")}\``,
    against: `\`jq ${theirs.join(" ")}\`, version ${version}`,
    ours: [...JSONSPAN, ...ours, "orders.json"],
    theirs: ["jq", ...theirs, "orders.json"],
    runs: 2,
  }));
  printRaces("The command on a 100 MB file", folder, races);
}

async function peakMemory(args: readonly string[], size: number): Promise<number> {
  const [node, bin] = JSONSPAN;
  const child = spawn(node, ["--import", TELL_PEAK, bin, ...args], { stdio: ["pipe", "ignore", "pipe", "pipe"] });
  const [peak, messages, [status]] = await Promise.all([
    text(child.stdio[3] as Readable),
    text(child.stderr as Readable),
    once(child, "exit"),
    pipeline(orders(size), child.stdin as Writable),
  ]);
  if (status !== 0) throw new Error(`${args.join(" ")} ended with status ${status}:\n${messages}`);
  return Number(peak) * 1024;
}

async function measureMemory(): Promise<void> {
  const rows: string[][] = [];
  for (const args of [["check"], ["format"], ["query", QUERY]]) {
    const peaks = [await peakMemory(args, 200 * MB), await peakMemory(args, 2000 * MB)];
    const verdict = `under ${MOST_MEMORY / MB} MB ${Math.max(...peaks) < MOST_MEMORY ? "met" : "MISSED"}`;
    rows.push([`\`${args.join(" ")}\``, ...peaks.map((peak) => `${(peak / MB).toFixed(0)} MB`), verdict]);
  }
  printTable("Peak resident memory, reading a pipe", ["Work", "200 MB", "2 GB", "Target"], rows);
}

export async function run(): Promise<void> {
  if (spawnSync("jq", ["--version"]).status === 0) await inScratchFolder(raceJq);
  else console.log("\nSkipped the comparison with jq, which is not installed.");
  await measureMemory();
}
