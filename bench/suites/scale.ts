import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratchFolder } from "../processes.js";
import { printTable } from "../report.js";
import { costOf } from "../scale/cost.js";
import { OPERATIONS } from "../scale/operations.js";
import { SHAPES } from "../scale/shapes.js";

const SIZES = [2_000_000, 20_000_000];
/** The allocator and the collector move this much whatever the input, so a smaller peak counts as this. */
const MEMORY_FLOOR = 8_000_000;

export async function run(): Promise<void> {
  await inScratchFolder((folder) => {
    const shapes = Object.keys(SHAPES);
    const fileOf = (shape: string, size: number): string => join(folder, `${shape} ${size}.json`);
    for (const shape of shapes) for (const size of SIZES) writeFileSync(fileOf(shape, size), SHAPES[shape](size));
    const cell = (operation: string, shape: string): string => {
      const [small, large] = SIZES.map((size) => costOf(operation, fileOf(shape, size)));
      const memory = Math.max(MEMORY_FLOOR, large.memory) / Math.max(MEMORY_FLOOR, small.memory);
      return `${(large.time / small.time).toFixed(0)}, ${memory.toFixed(0)}${large.isRefused ? " †" : ""}`;
    };
    printTable(
      "Growth of time and memory from 2 MB to 20 MB († refused)",
      ["Work", ...shapes],
      Object.keys(OPERATIONS).map((operation) => [operation, ...shapes.map((shape) => cell(operation, shape))]),
    );
  });
}
