import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, inject, test } from "vitest";
import webpack from "webpack";
import { entryPoints } from "../../scripts/entry-points.js";
import { PRINT, program, RESULTS } from "./program.js";
import { folderIn, run, runTool } from "./run.js";

const project = inject("project");

test("in Node, import and require give one copy of every export", () => {
  const script = `
    for (const name of ${JSON.stringify(entryPoints.map(({ specifier }) => specifier))}) {
      import(name).then((imported) => Object.keys(imported).forEach((key) => console.log(imported[key] === require(name)[key])));
    }`;
  expect(new Set(run(project, process.execPath, ["-e", script]).stdout.trim().split("\n"))).toEqual(new Set(["true"]));
});

test("Jest, with its default settings", () => {
  const folder = folderIn(project, {
    "package.json": "{}",
    "all.test.js": `${program("cjs")}
      test("every entry point", async () => expect(await results()).toEqual(${JSON.stringify(RESULTS)}));
      test("bytes from Node's own realm", () => expect(lib.parse(require("node:fs").readFileSync("package.json")).toJS()).toEqual({}));
      test("one error class", () => expect(() => edit.patch("[", [])).toThrow(lib.JsonSyntaxError));`,
  });
  expect(runTool(folder, "jest", []).stderr).toMatch(/3 passed, 3 total/);
});

test.each([
  ["web", "esm"],
  ["node", "cjs"],
])("webpack in production, for %s from %s", async (target, format) => {
  const entry = format === "esm" ? "./main.mjs" : "./main.cjs";
  const context = folderIn(project, { [entry]: program(format) + PRINT });
  const options = {
    mode: "production",
    context,
    entry,
    target,
    output: { path: join(context, "out") },
    performance: false,
  };
  const stats = await new Promise((resolve, reject) =>
    webpack(options, (error, result) => (error ? reject(error) : resolve(result))),
  );
  expect(stats.toString("errors-warnings")).toBe("webpack compiled successfully");
  expect(JSON.parse(run(context, process.execPath, ["out/main.js"]).stdout)).toEqual(RESULTS);
});

test("workerd runs the kernel, from its .wasm files", async () => {
  const worker = `${program("esm")} export default { fetch: async () => Response.json(await results()) };`;
  const folder = folderIn(project, { "worker.js": worker });
  // These are the conditions that Wrangler bundles with, and it too leaves each .wasm file a module of its own.
  const conditions = ["workerd", "worker", "browser"];
  await build({
    absWorkingDir: folder,
    entryPoints: ["worker.js"],
    outdir: "out",
    bundle: true,
    format: "esm",
    conditions,
    loader: { ".wasm": "copy" },
  });
  const binaries = readdirSync(join(folder, "out")).filter((name) => name.endsWith(".wasm"));
  const modules = binaries.map((name) => `, (name = "${name}", wasm = embed "out/${name}")`).join("");
  const settings = folderIn(folder, {
    "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (compatibilityDate = "2025-01-01", modules = [(name = "worker.js", esModule = embed "out/worker.js")${modules}]))],
        sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`.replaceAll(
      '"out/',
      '"../out/',
    ),
  });
  const binary = createRequire(import.meta.url)("workerd").default;
  const server = spawn(binary, ["serve", "config.capnp", "--control-fd=3"], {
    cwd: settings,
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  try {
    const [event] = await Promise.race([once(server.stdio[3], "data"), once(server, "exit")]);
    const response = await fetch(`http://127.0.0.1:${JSON.parse(String(event)).port}/`);
    expect(await response.json()).toEqual(RESULTS);
  } finally {
    server.kill();
  }
});
