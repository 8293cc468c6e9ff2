import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { hostMayMisreadKeys } from "./support/host-json.js";

const PRETTIER = fileURLToPath(new URL("node_modules/prettier", import.meta.url));

export default defineConfig({
  // The plugin's host is installed here, and not beside the source.
  resolve: { alias: [{ find: /^prettier\/plugins\/(\w+)$/, replacement: `${PRETTIER}/plugins/$1.mjs` }] },
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/node_modules/**", "test/slow/**", "test/toolchains/**"],
    // Files share a process, and so the loaded and compiled source. A test puts back any global that it changes.
    // Where keys that one file reads could change what the host reads in another, each has its own.
    isolate: hostMayMisreadKeys,
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
