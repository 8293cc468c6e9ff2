// Nothing here leaves this machine: a download goes to a server on loopback, or to a `fetch` that opens no socket.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { parse } from "../../src/index.js";
import { fileMatcher, Project, SchemaFinder } from "../../src/project/index.js";
import { folderWith } from "./folder.js";
import { serve } from "./server.js";

const WEB = "https://schemas.invalid";
/** A schema that every document fails, with a message that tells which schema it was. */
const named = (name) => ({ required: [name] });
const naming = ($schema) => JSON.stringify({ $schema });
const answering = (routes) =>
  vi.fn(async (url) => (String(url) in routes ? Response.json(routes[url]) : new Response(null, { status: 404 })));

function setUp(files = {}, options = {}, projectOptions = () => ({})) {
  const root = folderWith(files);
  const at = (name) => join(root, name);
  const cacheFolder = folderWith({});
  const open = (more = {}) => {
    const given = typeof options === "function" ? options(at) : options;
    const finder = new SchemaFinder(new Project(projectOptions(at)), {
      cacheFolder,
      fetch: answering({}),
      ...given,
      ...more,
    });
    const check = async (text, name = "a.json") => {
      const doc = parse(text, { recover: true });
      return (await finder.find(at(name), doc))?.check(doc);
    };
    const messages = async (text, name?) => (await check(text, name))?.map(({ message }) => message);
    return { finder, check, messages };
  };
  return { at, cacheFolder, open, ...open() };
}
const one = (pattern) => [expect.stringMatching(pattern)];

describe("the order of the search", () => {
  const files = {
    "jsonspan.json": {
      catalog: "c/catalog.json",
      schemas: [
        { files: ["ruled.json"], schema: "rule.json" },
        { files: ["free.json"], schema: null },
      ],
    },
    "c/catalog.json": {
      schemas: [
        null,
        { url: 5 },
        { fileMatch: ["*.json", "!other.json"], url: "any.json" },
        { fileMatch: ["*.app.json"], url: "app.json" },
        { fileMatch: ["tie.json"], url: "any.json" },
        { fileMatch: ["tie.json"], url: "app.json" },
      ],
    },
    "c/any.json": named("any"),
    "c/app.json": named("app"),
    "rule.json": named("rule"),
    "own schema.json": { ...named("own"), $defs: { a: named("pointer"), b: { $anchor: "b", ...named("anchor") } } },
  };

  test.each([
    ["ruled.json", naming("own schema.json"), /"own"/],
    ["x/ruled.json", naming("../own%20schema.json#/$defs/a"), /"pointer"/],
    ["ruled.json", naming("own schema.json#b"), /"anchor"/],
    ["ruled.json", "{}", /"rule"/],
    ["ruled.json", naming(`${WEB}/a.json`), /"rule"/],
    ["ruled.json", naming("gone.json"), /no file .*gone\.json/],
    ["ruled.json", naming("own schema.json#/gone"), /cannot be used/],
    ["a.json", naming(5), /"any"/],
    ["a.app.json", "{}", /"app"/],
  ])("%s with %s", async (name, text, expected) => {
    expect(await setUp(files).messages(text, name)).toEqual(one(expected));
  });

  test.each(["free.json", "other.json", "a.txt"])("%s has no schema", async (name) => {
    expect(await setUp(files).check("{}", name)).toBeUndefined();
  });

  test("a file that two entries name alike may follow either", async () => {
    const { check } = setUp(files);
    expect([await check('{"any": 1}', "tie.json"), await check('{"app": 1}', "tie.json")]).toEqual([[], []]);
    expect(await check("{}", "tie.json")).toHaveLength(1);
  });

  test("a meta-schema and the schema of a settings file are built in, even if that file is broken", async () => {
    const { check } = setUp({ "x/jsonspan.json": "{" });
    const schema = '{"$schema": "http://json-schema.org/draft-07/schema#", "title": 1}';
    expect(await check(schema)).toMatchObject([{ pointer: "/title" }]);
    expect(await check('{"$schema": "gone", "include": 1}', "x/jsonspan.json")).toMatchObject([
      { pointer: "/include" },
    ]);
  });
});

test.each([
  [["package.json"], "/a/package.json", true],
  [["package.json"], "/a/my-package.json", false],
  [["**/.vscode/*.json"], "/.hidden/.vscode/a.json", true],
  [["/.vscode/*.json"], "/a/.vscode/b/c.json", false],
  [["t/!(config).json"], "/t/config.json", false],
  [["*.{json,jsonc}", "!a.json"], "/b.jsonc", true],
  [["*.{json,jsonc}", "!a.json"], "/a.json", false],
])("fileMatch %j on %s", (globs, path, expected) => {
  expect(fileMatcher(globs)(path)).toBe(expected);
});

describe("references between local files", () => {
  const string = { type: "string" };
  const items = ($ref, rest = {}) => ({ ...rest, items: { $ref } });
  const web = { $id: `${WEB}/v1/root` };
  test.each([
    ["beside", { "main.json": items("a.json"), "a.json": string }],
    ["with a space", { "main.json": items("a b.json"), "a b.json": string }],
    ["into a file", { "main.json": items("a.json#/$defs/s"), "a.json": { $defs: { s: string } } }],
    ["to an anchor", { "main.json": items("a.json#s"), "a.json": { $defs: { s: { $anchor: "s", ...string } } } }],
    ["through folders", { "main.json": items("x/a.json"), "x/a.json": { $ref: "../b.json" }, "b.json": string }],
    ["under a web $id", { "main.json": items("a.json", web), "a.json": string }],
    ["under a relative $id", { "main.json": items("a.json", { $id: "/schemas/root" }), "a.json": string }],
    ["by web address", { "main.json": items(`${WEB}/v1/x/a.json`, web), "x/a.json": string }],
    ["without an extension", { "main.json": items("a", web), "a.json": { $id: `${WEB}/v1/a`, ...string } }],
    [
      "to a file with its own $id",
      {
        "main.json": items("a.json#/$defs/s"),
        "a.json": { ...web, $defs: { s: { $ref: "b.json" } } },
        "b.json": string,
      },
    ],
    [
      "back to the root",
      { "main.json": items("a.json", { ...web, $defs: { s: string } }), "a.json": { $ref: "main.json#/$defs/s" } },
    ],
    [
      "across drafts",
      {
        "main.json": items("a.json", { $schema: "https://json-schema.org/draft/2020-12/schema" }),
        "a.json": { $schema: "http://json-schema.org/draft-07/schema#", ...string },
      },
    ],
    [
      "in UTF-16, with comments",
      { "main.json": items("a.json"), "a.json": Buffer.from('\ufeff// why\n{"type": "string",}', "utf16le") },
    ],
  ])("%s", async (_, files) => {
    const { open } = setUp({ ...files, "jsonspan.json": { schemas: [{ files: ["*"], schema: "main.json" }] } });
    for (const download of [false, true]) {
      expect(await open({ download }).check('["a", 1]', "data.json")).toMatchObject([
        { code: "schema-type", pointer: "/1" },
      ]);
    }
  });

  test("with watch, a file that changes or appears is read again", async () => {
    const { at, messages } = setUp({ "s.json": { $ref: "t.json" } }, { watch: true });
    expect(await messages(naming("s.json"))).toEqual(one(/no file/));
    writeFileSync(at("t.json"), JSON.stringify(named("a")));
    expect(await messages(naming("s.json"))).toEqual(one(/"a"/));
    writeFileSync(at("s.json"), JSON.stringify(named("changed")));
    expect(await messages(naming("s.json"))).toEqual(one(/"changed"/));
  });

  test("a broken schema gives one warning at $schema, which points to its line", async () => {
    const { at, check } = setUp({ "s.json": { title: "t", type: 7 } });
    const related = [{ uri: pathToFileURL(at("s.json")).href, range: { start: { line: 3 } } }];
    expect(await check(naming("s.json"))).toMatchObject([
      { code: "unusable-schema", severity: "warning", pointer: "/$schema", related },
    ]);
  });

  test("within a folder, nothing else is read or downloaded", async () => {
    const fetch = answering({ [`${WEB}/a.json`]: named("web") });
    const files = { "out.json": named("out"), "w/in.json": named("in"), "w/ref.json": { $ref: "../out.json" } };
    const { messages } = setUp(files, { download: true, allowHosts: ["schemas.invalid"], fetch }, (at) => ({
      within: [at("w")],
    }));
    expect(await messages(naming("in.json"), "w/a.json")).toEqual(one(/"in"/));
    for (const schema of ["../out.json", "ref.json", `${WEB}/a.json`]) {
      expect(await messages(naming(schema), "w/a.json")).toEqual(one(/not trusted/));
    }
    expect(fetch).not.toHaveBeenCalled();
  });
});

describe("a schema map", () => {
  const files = {
    "m/a.json": { $ref: "b" },
    "m/b.json": named("b"),
    "n/a.json": named("longer"),
    "out.json": named("out"),
  };
  const options = (at) => ({
    schemaMap: [
      { prefix: `${WEB}/`, folder: at("m") },
      { prefix: `${WEB}/v2`, folder: at("n") },
      { prefix: "https://www.schemastore.org/", folder: at("m") },
    ],
  });

  test.each([
    [`${WEB}/a.json`, /"b"/],
    [`${WEB}/v2/a.json`, /"longer"/],
    ["http://json.schemastore.org/a", /"b"/],
    [`${WEB}/gone.json`, /no file .*m.gone\.json, and the network is off/],
    [`${WEB}/..%2Fout.json`, /cannot be used/],
  ])("serves %s", async (address, expected) => {
    expect(await setUp(files, options).messages(naming(address))).toEqual(one(expected));
  });

  test("gives its file as the place in the schema", async () => {
    const { at, check } = setUp(files, options);
    expect((await check(naming(`${WEB}/a.json`)))[0].related[0].uri).toBe(pathToFileURL(at("m/b.json")).href);
  });
});

describe("which hosts are asked", () => {
  const routes = {
    [`${WEB}/catalog.json`]: {
      schemas: [
        { fileMatch: ["a.json"], url: "https://listed.invalid/a.json" },
        { fileMatch: ["near.json"], url: "http://127.0.0.1:9/a.json" },
        { fileMatch: ["file.json"], url: "file:///schema.json" },
      ],
    },
    "https://listed.invalid/a.json": named("listed"),
    "https://other.invalid/a.json": named("other"),
  };

  test.each([
    [{}, "a.json", "{}", /catalogue .* allow it with --download,/, 0],
    [{ allowHosts: ["other.invalid"] }, "a.json", naming("https://other.invalid/a.json"), /network is off/, 0],
    [{ download: true }, "a.json", "{}", /"listed"/, 2],
    [{ download: true }, "a.json", naming("https://other.invalid/a.json"), /--allow-host other\.invalid/, 1],
    [{ download: true, allowHosts: ["other.invalid"] }, "a.json", naming("https://other.invalid/a.json"), /"other"/, 2],
    [{ download: true }, "a.json", naming("http://listed.invalid/a.json"), /only HTTPS/, 1],
    [{ download: true }, "near.json", "{}", /not an allowed host/, 1],
    [{ download: true }, "file.json", "{}", undefined, 1],
  ])("%j for %s with %s", async (options, name, text, expected, requests) => {
    const fetch = answering(routes);
    const { messages } = setUp({ "jsonspan.json": { catalog: `${WEB}/catalog.json` } }, { ...options, fetch });
    expect(await messages(text, name)).toEqual(expected && one(expected));
    expect(fetch).toHaveBeenCalledTimes(requests);
  });

  test("SchemaStore is asked over HTTPS, under either of its names", async () => {
    const fetch = answering({ "https://www.schemastore.org/a.json": named("a") });
    const { messages } = setUp({}, { download: true, allowHosts: ["json.schemastore.org"], fetch });
    expect(await messages(naming("http://json.schemastore.org/a"))).toEqual(one(/"a"/));
  });

  test("a schema from the web cannot reach a local file through an editor's schema", async () => {
    const fetch = answering({ [`${WEB}/a`]: { $ref: "editor://a" } });
    const texts = (uri) => (uri === "editor://a" ? "{}" : undefined);
    const { messages } = setUp({}, { download: true, allowHosts: ["schemas.invalid"], fetch, texts });
    expect([await messages(naming("editor://a")), await messages(naming(`${WEB}/a`))]).toEqual([[], one(/neither/)]);
  });

  test("a host that only a reference needs is told", async () => {
    const { at, finder } = setUp({ "s.json": { $ref: `${WEB}/a.json` } }, { texts: () => undefined });
    expect((await finder.find(at("a.json"), parse(naming("s.json")))).needsDownload).toBe("schemas.invalid");
  });
});

describe("downloads", () => {
  async function online(routes, options = {}, files = {}) {
    const server = await serve(routes);
    const set = setUp(files, { download: true, allowHosts: [server.host], fetch, ...options });
    const ask = (path, more?) => (more ? set.open(more) : set).messages(naming(server.url + path));
    return { ...server, ...set, ask };
  }
  const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();

  test("are revalidated on each run, and kept for when the server is gone", async () => {
    const routes = { "/a": named("first") };
    const { ask, requests, stop } = await online(routes);
    expect([await ask("/a"), await ask("/a"), await ask("/a", {})]).toEqual(Array(3).fill(one(/"first"/)));
    routes["/a"] = named("second");
    expect(await ask("/a", { download: false })).toEqual(one(/"first"/));
    expect(await ask("/a", {})).toEqual(one(/"second"/));
    routes["/a"] = (_, response) => response.end("<html>Please sign in");
    expect(await ask("/a", {})).toEqual(one(/"second"/));
    await stop();
    expect(requests).toEqual(["/a 200", "/a 304", "/a 200", "/a 200"]);
  });

  test("come from the cache when the network fails, unless the copy is damaged", async () => {
    const { ask, cacheFolder } = await online({ "/a": named("a") });
    const offline = { fetch: () => Promise.reject(new TypeError("fetch failed", { cause: new Error("no route") })) };
    await ask("/a");
    expect(await ask("/a", offline)).toEqual(one(/"a"/));
    writeFileSync(join(cacheFolder, readdirSync(cacheFolder).sort()[0]), "{}");
    expect(await ask("/a", offline)).toEqual(one(/download failed \(no route\)/));
  });

  test("are not asked for while they are fresh, and a failure is not tried again", async () => {
    const { ask, requests, stop } = await online({
      "/a": (_, response) => response.writeHead(200, { "cache-control": "max-age=3600" }).end("{}"),
    });
    expect([await ask("/a"), await ask("/a", {})]).toEqual([[], []]);
    expect([await ask("/gone"), await ask("/gone#/a")]).toEqual([one(/status 404/), one(/status 404/)]);
    await stop();
    expect(requests).toEqual(["/a 200", "/gone 404"]);
  });

  test("have their references taken from where a redirect led", async () => {
    const { ask } = await online({ "/a": redirect("/v2/a"), "/v2/a": { $ref: "b" }, "/v2/b": named("b") });
    expect(await ask("/a")).toEqual(one(/"b"/));
  });

  test.each([
    [redirect("/a"), {}, /redirected more than 5 times/],
    [redirect("file:///schema.json"), {}, /only HTTPS/],
    [
      (_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(" ".repeat(2000))),
      { bytes: 1000 },
      /larger than 1000/,
    ],
    [(_, response) => response.write("{"), { milliseconds: 50 }, /took more than/],
    [{ $ref: "b" }, { documents: 1 }, /limit/],
  ])("keep within their bounds %#", async (route, bounds, expected) => {
    expect(await (await online({ "/a": route }, { bounds })).ask("/a")).toEqual(one(expected));
  });

  test("are not redirected to a host that is not allowed", async () => {
    const other = await serve({ "/a": {} });
    const { ask } = await online({ "/a": redirect(`${other.url}/a`) });
    expect([await ask("/a"), other.requests]).toEqual([one(/redirects to .* not an allowed host/), []]);
  });

  test("cannot refer to a local file, by a reference or under an $id", async () => {
    const routes = {};
    const { ask, at } = await online(routes, {}, { "local.json": named("local") });
    routes["/a"] = { $ref: pathToFileURL(at("local.json")).href };
    routes["/b"] = { $id: pathToFileURL(at("b.json")).href, allOf: [{ $ref: "local.json" }] };
    expect([await ask("/a"), await ask("/b")]).toEqual(Array(2).fill(one(/cannot refer to a local file/)));
  });
});
