import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { manualFiles } from "./manual.js";

/** The files of the static site, by path. They refer to each other by relative URLs, so any folder can host them. */
export async function bundleSite(): Promise<Map<string, Uint8Array>> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
    entryPoints: {
      index: "index.html",
      style: "style.css",
      manual: "style/manual.css",
      page: "page/main.ts",
      worker: "worker/main.ts",
    },
    // The linter in ../examples takes CodeMirror from here too.
    nodePaths: [fileURLToPath(new URL("node_modules", import.meta.url))],
    loader: { ".html": "copy" },
    outdir: "site",
    write: false,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    logLevel: "warning",
  });
  return new Map([...outputFiles.map(({ path, contents }) => [basename(path), contents] as const), ...manualFiles()]);
}
