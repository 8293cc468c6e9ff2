// `npm run build:vscode`: bundles the extension and the server into dist/, and packs them as jsonspan.vsix.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const { metafile } = await build({
  absWorkingDir: process.cwd(),
  entryPoints: ["src/extension.ts", "src/server.ts"],
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20.19",
  external: ["vscode"],
  minify: true,
  metafile: true,
  logLevel: "warning",
});

/** The folder of each package that went into the bundles. */
const packages = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
);
const licences = [`jsonspan\n\n${readFileSync("../../LICENSE")}`];
for (const folder of packages) {
  const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder);
  const notices = files.filter((file) => /^licen[cs]e/i.test(file)).map((file) => readFileSync(join(folder, file)));
  licences.push([`${name} (${license})`, ...notices].join("\n\n"));
  // The reader of .editorconfig looks for its WebAssembly beside the file that it runs from.
  for (const file of files) if (file.endsWith(".wasm")) copyFileSync(join(folder, file), join("dist", file));
}
writeFileSync("dist/LICENCES.txt", [...new Set(licences)].join("\n\n"));

await createVSIX({
  packagePath: resolve("jsonspan.vsix"),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
