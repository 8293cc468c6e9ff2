// Browsers' TextDecoder and WebCrypto throw for a view of a shared or resizable buffer, which Node's accept.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { host } from "../host.js";
import { launchBrowser } from "./browser.js";

/** Each reads `bytes`, and gives something that can leave the page. `of` puts another text in the same kind of buffer. */
const CALLS = [
  "j.parse(bytes).toJS()",
  'j.parse(bytes).toJS({ numbers: "bigint" })',
  "String(j.parse(bytes))",
  'String(j.clone(j.parse(bytes).getAs("/a")))',
  "j.parse(bytes.buffer).toJS()",
  'j.parse(of([0x22, 0xb1, 0x22]), { encoding: "iso-8859-2" }).toJS()',
  "j.parse(of([0xff, 0xfe, 0x31, 0])).toJS()",
  "j.check(of([0x5b, 0x22, 0xff, 0x22, 0x2c, 0x78]))",
  "j.repair(of(\"[True, 'é']\"))",
  'j.codeFrame(of("[é"), j.check("[é")[0])',
  "[j.format(bytes), j.minify(bytes), j.canonicalize(bytes)]",
  'j.format(of("// é\\n[1]"), { dialect: "jsonc", layout: "fit" })',
  'j.applyEdits(bytes, [{ start: 0, end: 0, text: " " }])',
  "json.parse(bytes)",
  '[query.query(bytes, "$.a")[0].text, query.queryFirst(bytes, "$.a[0]").text]',
  'await query.queryStream([bytes], "$..*").count()',
  "edit.mergePatch(bytes, of('{\"é\": 1}'))",
  "(await Array.fromAsync(stream.documents([bytes]))).map((doc) => doc.toJS())",
  "await Array.fromAsync(stream.formatStream([bytes]))",
  "new stream.Reader(bytes).readValue().toJS()",
  "new stream.Writer().raw(bytes).toString()",
  'schema.compileSchema(of(\'{"type": "array"}\')).check(bytes)',
  "await sign.digest(bytes)",
  "await sign.verify(bytes, of(await sign.sign(bytes, of(key))), of(key))",
];

const ENTRY_POINTS = ["json", "query", "edit", "stream", "schema", "sign"];
const SCRIPT = `
  import * as j from "jsonspan";
  ${ENTRY_POINTS.map((name) => `import * as ${name} from "jsonspan/${name}";`).join("\n")}
  const BUFFERS = {
    plain: (length) => new ArrayBuffer(length),
    shared: (length) => new SharedArrayBuffer(length),
    resizable: (length) => new ArrayBuffer(length, { maxByteLength: 2 * length }),
  };
  const key = JSON.stringify({ kty: "oct", k: "A".repeat(43) });
  globalThis.run = async (kind, index) => {
    function of(content) {
      const source = typeof content === "string" ? new TextEncoder().encode(content) : content;
      const view = new Uint8Array(BUFFERS[kind](source.length));
      view.set(source);
      return view;
    }
    const bytes = of('{"a": ["é", 1.5], "pad": "' + "x".repeat(5000) + '"}');
    return [${CALLS.map((call) => `async () => ${call}`)}][index]();
  };`;

let page: Page;
let close: () => Promise<void>;

beforeAll(async () => {
  const resolveDir = fileURLToPath(new URL("..", import.meta.url));
  const { outputFiles } = await build({ stdin: { contents: SCRIPT, resolveDir }, bundle: true, write: false });
  const files = new Map([
    ["index.html", Buffer.from('<script src="run.js"></script>')],
    ["run.js", outputFiles[0].contents],
  ]);
  // Only an isolated page has SharedArrayBuffer.
  const isolation = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
  const [site, browser] = await Promise.all([host(files, 0, isolation), launchBrowser()]);
  close = () => browser.close().then(site.close);
  page = await browser.newPage();
  await page.goto(site.url);
});
afterAll(() => close?.());

test.each(CALLS)("%s is the same from a shared or resizable buffer", async (call) => {
  const run = (kind) => page.evaluate(`run("${kind}", ${CALLS.indexOf(call)})`);
  const expected = await run("plain");
  expect(await run("shared")).toEqual(expected);
  expect(await run("resizable")).toEqual(expected);
});
