// Each case runs the built package in a process of its own, so that its memory can be capped and counted.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";

const PRELUDE = `
  import { canonicalize, canonicalizeJS, check, format, minify, parse } from "jsonspan";
  import { decode, object } from "jsonspan/decode";
  import { mergePatch, patch } from "jsonspan/edit";
  import { query } from "jsonspan/query";
  import { sign } from "jsonspan/sign";
  import { validateStream } from "jsonspan/stream";
  const repeated = (text, count) => Buffer.alloc(text.length * count, text);
  const nested = (depth) => Buffer.concat([repeated("[", depth), repeated("]", depth)]);
  function* endless(first, next) {
    yield Buffer.from(first);
    for (const chunk = repeated(next, 0x10000); ; ) yield chunk;
  }
  function doubled(times) {
    let value = ["0123456789".repeat(100)];
    for (let time = 0; time < times; time++) value = [value, value];
    return value;
  }`;

async function run(flags, script) {
  const args = [...flags.split(" "), "--input-type=module", "-e", `${PRELUDE}\n${script}`];
  return JSON.parse((await promisify(execFile)(process.execPath, args, { timeout: 100_000 })).stdout);
}

describe.concurrent("past a limit, the refusal fits a 96 MB heap", () => {
  test.each([
    ["parse(nested(50_000_000))", "max-depth"],
    ['parse(repeated("[", 50_000_000), { recover: true })', "max-depth"],
    ["minify(nested(50_000_000))", "max-depth"],
    ["canonicalize(nested(50_000_000))", "max-depth"],
    ['validateStream(endless("", "["))', "max-depth"],
    ["parse(new Uint8Array(2 ** 30 + 1))", "max-bytes"],
    ["format(nested(1_000_000))", "max-bytes"],
    ['format(nested(200_000), { layout: "fit" })', "max-bytes"],
    ["canonicalizeJS(doubled(60), { limits: { maxBytes: 10_000_000 } })", "max-bytes"],
    ['patch("[1]", Array(60).fill({ op: "copy", from: "", path: "/-" }))', "max-bytes"],
    ["validateStream(endless('{\"', 'k'), { limits: { maxTokenBytes: 50_000_000 } })", "max-token-bytes"],
    ['query(nested(2000), "$..*..*..*", { limits: { maxNodes: 1_000_000 } })', "max-nodes"],
    ['query(nested(20_000), "$..[?@..x]")', "max-steps"],
    ['query("1", "$" + "[?@".repeat(1_000_000))', "max-query-depth"],
    ["query('[\"a\"]', \"$[?match(@, '((a{999}){999}){999}')]\")", "max-regexp-size"],
  ])("%s", async (call, code) => {
    const script = `try { await ${call}; } catch ({ name, code }) { console.log(JSON.stringify({ name, code })); }`;
    expect(await run("--max-old-space-size=96", script)).toEqual({ name: "JsonLimitError", code });
  });
});

describe("a ceiling that no option raises says so", () => {
  const CANNOT_HOLD = "is larger than 2147483647 bytes; no more can be held, whatever limits.maxBytes is";
  test.each([
    ["parse(new Uint8Array(2 ** 31), unlimited)", `The input ${CANNOT_HOLD}`],
    ["format(nested(40_000), unlimited)", `The output ${CANNOT_HOLD}`],
    ["format(nested(17_000).toString(), unlimited)", "longer than a string can be (536870888 units), whatever"],
    ["sign(strings(1_620_000), key, unlimited)", "longer than a string can be (536870888 units), whatever"],
  ])("%s", async (call, message) => {
    const script = `const unlimited = { limits: { maxBytes: Infinity } };
      const key = { kty: "oct", k: "A".repeat(43) };
      const strings = (count) => Buffer.concat([Buffer.from("["), repeated('"' + "x".repeat(997) + '",', count), Buffer.from("0]")]);
      try { await ${call}; } catch ({ name, message }) { console.log(JSON.stringify({ name, message })); }`;
    expect(await run("--no-warnings", script)).toEqual({
      name: "JsonLimitError",
      message: expect.stringContaining(message),
    });
  });
});

// In a plain Map these keys would take minutes, and the process would be stopped.
describe("keys too long for the engine to hash do not collide", () => {
  test.each([
    ["check(text).map(({ code }) => code)", ["duplicate-key"]],
    ["parse(text).root.duplicates().size", 1],
    ['parse(text).get("/" + key(7)).raw', "7"],
    ['validateStream([text], { duplicateKeys: "error" }).catch(({ code }) => code)', "duplicate-key"],
    ["decode(parse(text), object({}))", { value: {}, diagnostics: [] }],
    ['parse(mergePatch("{}", parse(text).root)).root.size', 12_000],
  ])("%s", async (call, expected) => {
    const script = `const key = (at) => "k".repeat(16_400) + (100_000 + (at % 12_000));
      const text = Buffer.from("{" + Array.from({ length: 12_001 }, (_, at) => '"' + key(at) + '":' + at) + "}");
      console.log(JSON.stringify(await ${call}));`;
    expect(await run("--no-warnings", script)).toEqual(expected);
  });
});

test("check reads no further into a flood of errors than it needs to", async () => {
  const script = `console.log(check(Buffer.concat([Buffer.from("["), repeated("{a: 'b' c},", 2_000_000)])).length)`;
  expect(await run("--max-old-space-size=96", script)).toBe(1000);
});

test("fit prints 29 MB with 1.2 million comments in a 256 MB heap", async () => {
  const script = `const text = Buffer.concat([Buffer.from("[\\n"), repeated('  "item", // a comment.\\n', 1_200_000), Buffer.from("  0\\n]")]);
    console.log(JSON.stringify([text.length, text.equals(format(text, { dialect: "jsonc", layout: "fit" }))]));`;
  expect(await run("--max-old-space-size=256", script)).toEqual([28_800_007, true]);
});

test("six million comments in a row are printed in a 256 MB heap", async () => {
  const script = `const text = Buffer.concat([Buffer.from("[\\n  1,\\n"), repeated("  // a\\n", 6_000_000), Buffer.from("  0\\n]")]);
    console.log(text.equals(format(text, { dialect: "jsonc" })));`;
  expect(await run("--max-old-space-size=256", script)).toBe(true);
});

test("memory comes back once a large document is dropped", async () => {
  const megabytes = Number(process.env.JSONSPAN_LARGE_MB ?? 100);
  const [during, after] = await run(
    "--expose-gc --no-concurrent-recompilation",
    `async function held() {
      for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 20, gc()));
      const { heapUsed, external } = process.memoryUsage();
      return (heapUsed + external) / 1e6;
    }
    async function work() {
      const item = '{"id":1234567,"text":"' + "x".repeat(75) + '"},';
      const bytes = Buffer.concat([Buffer.from("["), repeated(item, ${megabytes} * 10_000), Buffer.from('"é€"]')]);
      const doc = parse(bytes);
      minify(bytes), canonicalize(bytes), check(bytes), parse(bytes.toString()).get("/1/text").value;
      return [await held(), doc.get("/0/id").raw][0];
    }
    const before = await held();
    console.log(JSON.stringify([(await work()) - before, (await held()) - before]));`,
  );
  expect(during).toBeGreaterThan(megabytes);
  // What stays is the kernel's first few megabytes and a spare buffer of records.
  expect(after).toBeLessThan(45);
});
