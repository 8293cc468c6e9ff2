// Schemas, as the built command finds them. Its downloads go to a server on loopback.
import { execFile } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, folder } from "../cli/run.js";
import { folderWith } from "./folder.js";
import { serve } from "./server.js";

/** Runs the command with an empty cache, and without blocking the server. */
function run(cwd, args) {
  const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, JSONSPAN_CACHE_DIR: folderWith({}) };
  return new Promise((done) =>
    execFile(process.execPath, [BIN, ...args.split(" ")], { cwd, env }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

test.each(["--auto-schema", "--schema s.json"])("%s lets a file name the schema that forbids other keys", (flags) => {
  const files = {
    "s.json": '{"properties": {"a": {}}, "additionalProperties": false}',
    "a.json": '{"$schema": "./s.json", "a": 1}',
  };
  expect(folder(files).run(`check ${flags} a.json`)).toMatchObject({ status: 0, stdout: "" });
});

describe("what each way of asking reports", () => {
  const files = {
    "s.json": '{"properties": {"strict": {}, "port": {"type": "integer"}}}',
    "a.json": '{"$schema": "s.json", "stirct": 1, "port": ""}',
    "b.json": '{"$schema": "s.json" "port": ""}',
  };

  test.each([
    ["", ["missing-comma"]],
    ["--schema s.json ", ["schema-type", "missing-comma"]],
    ["--auto-schema ", ["schema-near-miss", "schema-type", "missing-comma", "schema-type"]],
  ])("check %s", (flags, codes) => {
    const { stdout } = folder(files).run(`check ${flags}--reporter json a.json b.json`);
    expect(JSON.parse(stdout).map(({ code }) => code)).toEqual(codes);
  });
});

test("--schema takes a pipe, and says that a reference on the web is not downloaded", () => {
  const { shell } = folder({ "a.json": "1" });
  expect(shell(`node $JSONSPAN check --schema <(echo '{"type": "string"}') a.json`).status).toBe(1);
  const remote = shell(
    `echo '{"$ref": "https://schemas.invalid/a"}' > s.json; node $JSONSPAN check --schema s.json a.json`,
  );
  expect([remote.status, remote.stderr]).toEqual([2, expect.stringMatching(/^s\.json:1:10: .*--download.*remote-ref/)]);
});

test.each([
  ["broken.json", /^broken\.json:2:9: .*invalid-schema/],
  ["gone.json", /^s\.json:1:10: .*no file gone\.json.*unresolved-ref/],
  ["folder", /^s\.json:1:10: .*unresolved-ref/],
])("--schema with a reference to %s fails at the line at fault", (target, message) => {
  const files = { "s.json": `{"$ref": "${target}"}`, "broken.json": '{\n"type": 1}', "folder/a": "" };
  const { status, stderr } = folder(files).run("check --schema s.json", { input: "1" });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("the network is off until it is asked for, and vendored schemas need none", async () => {
  const routes = {
    "/catalog.json": {
      schemas: [
        { name: "App", fileMatch: ["app.json", "*.jsonl"], url: "app" },
        { fileMatch: ["unused.json"], url: "unused" },
      ],
    },
    "/app": (_, response) => response.writeHead(301, { location: "/v2/app" }).end(),
    "/v2/app": { properties: { port: { $ref: "port" } } },
    "/v2/port": { type: "integer" },
    "/own?v=1": { required: ["one"] },
    "/own?v=2": { required: ["two"] },
  };
  const { url, requests, stop } = await serve(routes);
  const cwd = folderWith({
    "jsonspan.json": { catalog: `${url}/catalog.json`, exclude: ["/saved/"] },
    "app.json": { port: "" },
    "log.jsonl": '{"port": 1}\n{"port": null}\n',
    "one.json": { $schema: `${url}/own?v=1` },
    "one-too.json": { $schema: `${url}/own?v=1`, one: 1 },
    "two.json": { $schema: `${url}/own?v=2` },
  });
  const off = await run(cwd, "check --reporter short one.json one-too.json");
  expect([off.status, requests]).toEqual([0, []]);
  expect(off.stdout).toMatch(/^one\.json:2:14: warning: .*--download.*\[unusable-schema\]\n$/);

  const live = await run(cwd, "check --reporter short --download .");
  expect(live.stderr).toBe("Checked 6 files: 4 errors\n");
  expect((await run(cwd, "schemas vendor --download saved")).stderr).toMatch(/^Saved 4 schemas in saved\nTo use them/);
  expect((await run(cwd, "schemas vendor --catalog saved/catalog.json saved")).status).toBe(2);
  requests.length = 0;
  const offline = await run(cwd, "check --reporter short --catalog saved/catalog.json .");
  const withoutSchemaPlaces = ({ stdout }) => stdout.replace(/ \(see .*?\)/g, "");
  expect([withoutSchemaPlaces(offline), requests]).toEqual([withoutSchemaPlaces(live), []]);

  rmSync(join(cwd, "two.json"));
  expect((await run(cwd, "schemas vendor --download --catalog saved/catalog.json saved")).status).toBe(0);
  await stop();
  const saved = readdirSync(join(cwd, "saved"), { recursive: true }).filter((name) => name.endsWith(".json"));
  expect(saved).toHaveLength(4);
});

test("vendoring does not replace another catalogue, and a local catalogue must exist", () => {
  const { run, read } = folder({ "c/catalog.json": '{"schemas": []}' });
  expect([run("schemas vendor c").status, read("c/catalog.json")]).toEqual([2, '{"schemas": []}']);
  expect(run("check --catalog gone.json c")).toMatchObject({ status: 2, stderr: expect.stringContaining("gone.json") });
});

test("vendoring removes an unused copy, but nothing outside its folder", () => {
  const files = { "https://a.invalid/a": { path: "a.json" }, "https://a.invalid/b": { path: "../kept.json" } };
  const { run, path } = folder({
    "c/catalog.json": JSON.stringify({ schemas: [], vendored: { files } }),
    "c/a.json": "{}",
    "kept.json": "{}",
  });
  expect(run("schemas vendor c").status).toBe(0);
  expect(["c/a.json", "kept.json"].map(path).map(existsSync)).toEqual([false, true]);
});

const store = process.env.JSONSPAN_DATA && resolve(process.env.JSONSPAN_DATA, "suites/schemastore");

test.skipIf(!store)("with SchemaStore's catalogue, one slip gives one diagnostic", () => {
  expect(existsSync(store)).toBe(true);
  const files = {
    "a/tsconfig.json": '{"compilerOptions": {"lib": ["es202"]}}',
    "b/tsconfig.json": '{"compilerOptions": {"stirct": true}}',
    "c/package.json": '{"exports": {".": {"import": 5}}}',
  };
  const flags = [
    "--catalog",
    `${store}/catalog.json`,
    "--schema-map",
    `https://json.schemastore.org/=${store}/schemas`,
  ];
  const report = JSON.parse(folder(files).run(["check", "--reporter", "json", ...flags, "."]).stdout);
  const seen = report.map(({ file, severity, range, suggestions }) => [
    severity,
    files[file].slice(range.start.offset, range.end.offset),
    suggestions?.[0].edits[0].text.toLowerCase(),
  ]);
  expect(seen).toEqual([
    ["error", '"es202"', '"es2020"'],
    ["warning", '"stirct"', '"strict"'],
    ["error", "5", undefined],
  ]);
});
