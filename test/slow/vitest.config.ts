// Tests of scale and resources (inputs of many megabytes, a million levels, capped heaps), and every case of each law.
import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const filesWithLaws = readdirSync("test", { recursive: true })
  .map((name) => `test/${name}`.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".test.ts") && !file.includes("node_modules"))
  .filter((file) => readFileSync(file, "utf8").includes("support/law.js"));

export default defineConfig({
  test: {
    include: ["test/slow/**/*.test.ts", ...filesWithLaws],
    env: { JSONSPAN_ALL_CASES: "1" },
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
