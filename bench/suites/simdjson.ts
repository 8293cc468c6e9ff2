// Native simdjson is the limit to approach. It also decodes every string and number, which a code map leaves for later.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "jsonspan";
import { bestOf } from "../measure.js";
import { inScratchFolder } from "../processes.js";
import { printRatios, type Sample } from "../report.js";

const ROUNDS = 3;
/** Each side reads about this much of a file in a round. */
const ROUND_BYTES = 100_000_000;

async function race(driver: string, samples: readonly Sample[], files: readonly string[]): Promise<void> {
  const ratios: number[] = [];
  let against = "";
  for (const [index, { bytes }] of samples.entries()) {
    const runs = Math.max(2, Math.ceil(ROUND_BYTES / Math.max(bytes.length, 0x10000)));
    let [ours, theirs] = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      const [time, version, kernel] = execFileSync(driver, [files[index], String(runs)], { encoding: "utf8" }).split(
        /\s/,
      );
      theirs = Math.min(theirs, Number(time));
      ours = Math.min(ours, await bestOf(() => parse(bytes), runs));
      against = `Native simdjson ${version}, its \`${kernel}\` kernel`;
    }
    ratios.push(theirs / ours);
  }
  printRatios("Native simdjson", samples, [{ work: "`parse(bytes)`", against, target: 1, floor: 0.7, ratios }]);
}

export async function run(samples: readonly Sample[], files: readonly string[]): Promise<void> {
  await inScratchFolder(async (folder) => {
    const driver = join(folder, "driver");
    const source = fileURLToPath(new URL("../simdjson/driver.cpp", import.meta.url));
    const flags = process.env.CXXFLAGS?.split(" ").filter(Boolean) ?? [];
    if (spawnSync("c++", ["-O3", "-std=c++17", source, ...flags, "-lsimdjson", "-o", driver]).status === 0) {
      await race(driver, samples, files);
    } else
      console.log("\nSkipped native simdjson: it needs a C++ compiler and the library, which CXXFLAGS may point to");
  });
}
