// Native simdjson is the limit to approach. It also decodes every string and number, which a code map leaves for later.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "jsonspan";
import { bestTimes } from "../measure.js";
import { formatRatio, geometricMean, printTable, type Sample, verdict } from "../report.js";

const TARGET = 1 / 1.3;

export async function run(samples: readonly Sample[]): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "jsonspan-bench-"));
  try {
    const driver = join(folder, "driver");
    const source = fileURLToPath(new URL("../simdjson/driver.cpp", import.meta.url));
    if (spawnSync("c++", ["-O3", "-std=c++17", source, "-lsimdjson", "-o", driver]).status !== 0) {
      console.log("\nSkipped native simdjson: it needs a C++ compiler and libsimdjson-dev");
      return;
    }
    const rows: string[][] = [];
    const ratios: number[] = [];
    for (const { name, bytes } of samples) {
      writeFileSync(join(folder, "input"), bytes);
      const [theirs, kernel] = execFileSync(driver, [join(folder, "input")], { encoding: "utf8" })
        .trim()
        .split(" ");
      const [ours] = await bestTimes([() => parse(bytes)]);
      const speed = (milliseconds: number): string => (bytes.length / milliseconds / 1e6).toFixed(2);
      ratios.push(Number(theirs) / ours);
      rows.push([name, speed(ours), `${speed(Number(theirs))} (${kernel})`, formatRatio(Number(theirs) / ours), ""]);
    }
    const mean = geometricMean(ratios);
    rows.push(["Mean", "", "", formatRatio(mean), verdict(mean, TARGET)]);
    printTable("Native simdjson", ["File", "`parse(bytes)`, GB/s", "simdjson, GB/s", "Times faster", "Target"], rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
