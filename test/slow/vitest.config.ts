// Tests of scale and resources: inputs of many megabytes, a million levels, capped heaps.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/slow/**/*.test.ts"], testTimeout: 300_000, hookTimeout: 120_000 },
});
