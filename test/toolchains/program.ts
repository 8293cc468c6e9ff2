// One program that calls every entry point, for each toolchain to load and run.
import { entryPoints } from "../../scripts/entry-points.js";

/** For each entry point, an expression on it and its value. In the expression, `lib` is the main entry point. */
const CALLS = {
  index: [
    `[lib.activeEngine(), lib.format("[1.0]", { array: { expand: { overItems: 5 } }, layout: "fit" }), lib.format('{"b":1,/**/"a":2}', { dialect: "jsonc", sortKeys: true, layout: "compact" }).replace("/**/", ""),
      lib.canonicalize('{"b":1.50,"a":"é"}'), lib.repair("[1,]"), lib.check("[1 2]")[0].code, lib.parse("[1]").toJS()]`,
    ["simd", "[1.0]", '{"a":2,"b":1}', '{"a":"é","b":1.5}', "[1]", "missing-comma", [1]],
  ],
  decode: [`decode.decodeOrThrow('{"a":1}', decode.object({ a: decode.integer() }))`, { a: 1 }],
  stream: [`[...stream.documentsSync("1\\n2\\n")].map((doc) => doc instanceof lib.Document)`, [true, true]],
  query: [`query.query('["ab","c"]', "$[?match(@, 'a.')]").map((match) => match.pointer)`, ["/0"]],
  edit: [`edit.patch('{"a":1.0}', [{ op: "add", path: "/b", value: lib.parse("2.0").root }])`, '{"a":1.0,"b":2.0}'],
  sign: [
    `await crypto.subtle.generateKey({ name: "Ed25519" }, false, ["sign", "verify"]).then(async ({ privateKey, publicKey }) => [
      await sign.verify("[1.0]", await sign.sign("[1]", privateKey), publicKey),
      await sign.verifyProof(await sign.addProof("{}", privateKey, { verificationMethod: "urn:a" }), publicKey)])`,
    [true, true],
  ],
  json: [`json.stringify(json.parse('{"id":9007199254740993}'))`, '{"id":9007199254740993}'],
  schema: [
    `schema.compileSchema('{"items":{"format":"date","pattern":"^(2+)+"}}').check('["2026-02-30"]').map(({ code }) => code)`,
    ["schema-format"],
  ],
};

const libraries = entryPoints.filter(({ isPlugin }) => !isPlugin);
const variable = (name) => (name === "index" ? "lib" : name);

export const RESULTS = Object.fromEntries(libraries.map(({ name }) => [name, CALLS[name][1]]));

/** The start of a module: it loads the entry points, and declares `async function results()`. */
export function program(format) {
  const loads = libraries.map(({ name, specifier }) =>
    format === "esm"
      ? `import * as ${variable(name)} from "${specifier}";`
      : `const ${variable(name)} = require("${specifier}");`,
  );
  const calls = libraries.map(({ name }) => `${name}: ${CALLS[name][0]}`);
  return `${loads.join("\n")}\nasync function results() { return { ${calls.join(",\n")} }; }\n`;
}

export const PRINT = "results().then((all) => console.log(JSON.stringify(all)));";
