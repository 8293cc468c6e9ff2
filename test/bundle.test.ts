import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

const resolveDir = fileURLToPath(new URL("..", import.meta.url));

async function bundle(contents) {
  const options = { stdin: { contents, resolveDir }, bundle: true, minify: true, format: "esm", write: false };
  const { outputFiles, warnings } = await build(options);
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

/** A word that only each part has. */
const MARKS = { kernel: "WebAssembly", recovery: "merge-conflict", layouts: "insideBrackets", canonical: "no-value" };

test.each([
  ["{ canonicalizeJS }", ["canonical"]],
  ["{ parse }", ["kernel", "recovery"]],
  ["{ formatPointer }", []],
  ["*", ["kernel", "recovery", "layouts", "canonical"]],
])("a bundle of %s holds only %j", async (names, parts) => {
  const code = await bundle(`export ${names} from "jsonspan";`);
  expect(Object.keys(MARKS).filter((part) => code.includes(MARKS[part]))).toEqual(parts);
});

test.each(["decode", "stream", "query", "edit", "sign"])("jsonspan/%s bundles for a browser", async (name) => {
  expect(await bundle(`export * from "jsonspan/${name}";`)).not.toMatch(/["']node:/);
});

test("all of jsonspan/json bundles for a browser, to 20 kB gzipped at most", async () => {
  const code = await bundle('export * from "jsonspan/json";');
  expect(code).not.toMatch(/["']node:/);
  expect(gzipSync(code).length).toBeLessThanOrEqual(20_000);
});

test("the kernel is compiled at the first call, not on import", () => {
  const script = `
    let count = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, args) => (count++, new Module(...args)) });
    const { parse } = await import("jsonspan");
    const before = count;
    parse("[1]"), parse("[2]");
    console.log(before, count);`;
  const env = { ...process.env, JSONSPAN_ENGINE: "", FORCE_COLOR: "0" };
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: resolveDir, env });
  expect(String(printed)).toBe("0 1\n");
});
