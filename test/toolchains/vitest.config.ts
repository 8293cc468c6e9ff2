// The packed package, installed outside the checkout and used with real tools.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/toolchains/*.test.ts"],
    globalSetup: "test/toolchains/install.ts",
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
