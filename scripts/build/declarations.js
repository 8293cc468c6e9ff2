// One set of declarations serves `import` and `require`, so that a class is one type in both. They are marked as
// CommonJS, which both can load, and each entry point also has a copy that is marked as an ES module.
import { execFileSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { entryPoints } from "../entry-points.js";

/** @returns {void} */
export function buildDeclarations() {
  const tsc = fileURLToPath(new URL("bin/tsc", import.meta.resolve("typescript/package.json")));
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: ["ignore", 2, 2] });
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  for (const { declarations } of entryPoints) copyFileSync(declarations, declarations.replace(/ts$/, "mts"));
}
