// Runs one operation on one file, and prints its milliseconds and the peak memory that it added, in bytes.
import { readFileSync } from "node:fs";
import { OPERATIONS } from "../scale/operations.js";

const [name, file] = process.argv.slice(2);
const bytes = readFileSync(file);
const before = process.memoryUsage.rss();
const start = performance.now();
let isRefused = false;
try {
  await OPERATIONS[name](bytes);
} catch (error) {
  if (!(error as Error).name.startsWith("Json")) throw error;
  isRefused = true;
}
const time = performance.now() - start;
console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS * 1024 - before, isRefused }));
