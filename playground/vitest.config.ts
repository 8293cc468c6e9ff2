import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["playground/test/*.test.ts"],
    // Each file starts a browser of its own.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
