// Bundles the library for each kind of host, and the command.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build, transform } from "esbuild";
import { entryPoints, manifest } from "../entry-points.js";
import { kernelBinaries } from "./kernel.js";

/** Packages that come only as ES modules. Jest and Node 22.11 cannot `require` those, so CommonJS output holds them. */
const ES_MODULES_ONLY = ["get-east-asian-width", "@scure/base", "marked"];

/** The packages whose meta-schemas and format checks go inside `jsonspan/schema`. Users do not install them. */
const COPIED = ["ajv", "ajv-draft-04", "ajv-formats"];

/** The packages that go inside the command, where they can be made to start sooner. Users do not install them either. */
const IN_COMMAND = ["commander"];

/** The loading of a module that most runs never call, and that takes longer to load than a small run does in all. */
const SELDOM_USED = /(?:require|\(0,[\w$.]+\))\("(?:re2js|node:child_process|node:os|node:tty)"\)/g;

const PACKAGES = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/**
 * @param {readonly import("../entry-points.js").EntryPoint[]} entries
 * @returns {Record<string, string>}
 */
function sourcesOf(entries) {
  return Object.fromEntries(entries.map(({ name, source }) => [name, source]));
}

/**
 * webpack 5.114's minifier turns `!(typeof v == "object" && v !== null)` into its opposite, and esbuild makes that form
 * of ordinary source. Beside such a `typeof`, a test of truth means the same as one for `null`, and is minified rightly.
 * @param {string} code
 * @returns {string}
 */
function withoutNullTestsOfObjects(code) {
  return code
    .replace(/\b(typeof (\w+) == "object" && )\2 !==? null\b/g, "$1!!$2")
    .replace(/\b(typeof (\w+) != "object" \|\| )\2 ===? null\b/g, "$1!$2")
    .replace(/(?<![\w.$])(\w+) !==? null( && typeof \1 == "object")/g, "!!$1$2")
    .replace(/(?<![\w.$])(\w+) ===? null( \|\| typeof \1 != "object")/g, "!$1$2");
}

/**
 * Bundles entry points as ES modules, with what they share in chunks.
 * @param {import("esbuild").BuildOptions} options
 * @param {(code: string) => string | Promise<string>} finish
 * @returns {Promise<void>}
 */
async function bundle(options, finish = (code) => code) {
  const { outputFiles } = await build({
    bundle: true,
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    external: ["node:*", ...PACKAGES],
    format: "esm",
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "node20.19",
    // Inlines named constants into the hot loops; V8 would load them from module variables.
    minifySyntax: true,
    logLevel: "warning",
    ...options,
    write: false,
  });
  for (const { path, text } of outputFiles) {
    // Loading a chunk has no effects, so one that gives a file no names need not be loaded for it.
    const needed = text.replace(/\bimport ?"\.\/(?:\w+\/)?chunk-\w+\.c?js";\n?/g, "");
    const code = await finish(withoutNullTestsOfObjects(needed));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code, { mode: code.startsWith("#!") ? 0o755 : 0o644 });
  }
}

/**
 * esbuild splits only ES modules, so each chunk is converted afterwards.
 * @param {import("esbuild").BuildOptions} options
 * @param {boolean} minify
 * @returns {Promise<void>}
 */
function bundleAsCommonJs(options, minify) {
  const external = ["node:*", ...PACKAGES.filter((name) => !ES_MODULES_ONLY.includes(name))];
  const names = { minifyWhitespace: minify, minifyIdentifiers: minify, outExtension: { ".js": ".cjs" } };
  return bundle({ ...options, ...names, external }, async (code) => {
    const converted = await transform(code, { format: "cjs", minify, supported: { "dynamic-import": false } });
    const lazy = converted.code.replace(SELDOM_USED, (load) => `new Proxy({},{get:(_,name)=>${load}[name]})`);
    // The exports come as getters, which hot loops in other chunks would pay for.
    return `${lazy}module.exports=Object.defineProperty({...module.exports},"__esModule",{value:true});\n`;
  });
}

/** @returns {Promise<void>} */
export function buildModules() {
  return bundle({ entryPoints: sourcesOf(entryPoints), outdir: "dist" });
}

/**
 * For loaders that cannot take an ES module, such as Jest's. Node's own `require` takes the ES modules, so that a
 * program has one copy of each class.
 * @returns {Promise<void>}
 */
export function buildCommonJs() {
  return bundleAsCommonJs({ entryPoints: sourcesOf(entryPoints), outdir: "dist/cjs" }, false);
}

/**
 * Cloudflare's runtime compiles no WebAssembly from bytes, so there the kernel is imported from .wasm files.
 * @returns {Promise<void>}
 */
export async function buildForWorkerd() {
  const binaries = kernelBinaries().map(([name, binary]) => ({ name, binary, file: `${name.toLowerCase()}.wasm` }));
  const contents = binaries.map(({ name, file }) => `export { default as ${name} } from "./${file}";`).join("\n");
  /** @type {import("esbuild").Plugin} */
  const wasmFiles = {
    name: "wasm-files",
    setup(hooks) {
      hooks.onLoad({ filter: /src.kernel.binary\.ts$/ }, () => ({ contents }));
      hooks.onResolve({ filter: /\.wasm$/ }, ({ path }) => ({ path, external: true }));
    },
  };
  const entries = sourcesOf(entryPoints.filter(({ isPlugin }) => !isPlugin));
  await bundle({ entryPoints: entries, outdir: "dist/workerd", chunkNames: "[name]-[hash]", plugins: [wasmFiles] });
  for (const { binary, file } of binaries) writeFileSync(`dist/workerd/${file}`, binary);
}

/**
 * Start-up is most of a small job's time, so the command has its own copy of the library: minified, and in CommonJS,
 * which Node loads faster.
 * @returns {Promise<void>}
 */
export function buildCommand() {
  const options = {
    entryPoints: { cli: "src/cli/main.ts" },
    outdir: "dist",
    chunkNames: "command/[name]-[hash]",
    define: { JSONSPAN_VERSION: JSON.stringify(manifest.version) },
  };
  return bundleAsCommonJs(options, true);
}

/** @returns {void} */
export function copyLicences() {
  const licences = [...ES_MODULES_ONLY, ...COPIED, ...IN_COMMAND].map((name) => {
    const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`)}`;
  });
  writeFileSync("dist/LICENCES.txt", licences.join("\n\n"));
}
