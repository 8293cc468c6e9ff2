// Tests of scale and resources (inputs of many megabytes, a million levels, capped heaps), and every case of each law.
import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { defineConfig } from "vitest/config";

const filesWithLaws = globSync("test/**/*.test.ts", {
  ignore: ["**/node_modules/**"],
  followSymbolicLinks: false,
}).filter((file) => readFileSync(file, "utf8").includes("support/law.js"));

export default defineConfig({
  test: {
    include: ["test/slow/**/*.test.ts", ...filesWithLaws],
    env: { JSONSPAN_ALL_CASES: "1" },
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
