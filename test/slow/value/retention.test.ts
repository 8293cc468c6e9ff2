// A small result must not keep its large input alive. All cases share one process, which may call the collector.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";

const CASES = [
  'parse(text).getAs("/5/a long enough key").value',
  'parse(text).getAs("/5/a long enough key").raw',
  'parse(text).getAs("/5/number").raw',
  'parse(text).getAs("/5").keys()',
  'parse(text).getAs("/5").entries[0].rawKey',
  'parse(text).getAs("/5").toJS({ numbers: "bigint" })',
  'String(parse(text).getAs("/5"))',
  "parse(text).pointerAt(5)",
  'clone(parse(text).getAs("/5"))',
  'clone(parse(text).getAs("/5/number"))',
  'clone(parse(text).getAs("/5").set("new", 1))',
  'clone(fromJS([parse(text).getAs("/5")]))',
  'clone(parse(Buffer.from(text)).getAs("/5"))',
  'parse(Buffer.from(text)).getAs("/5/a long enough key").value',
  'format(parse(text).getAs("/5"))',
  'canonicalize(parse(text).getAs("/5/a long enough key"))',
  'query(text, "$[5]")[0].text',
  'query(text, "$[5]")[0].minified',
  'query(text, "$[5].*")[0].pointer',
  'queryFirst(text, "$[5]")',
  "check(text.slice(0, -1) + \", a_long_bare_word, 'a single-quoted string']\")",
  `check(text.slice(0, -1) + ', {"a long enough key": 1, "a long enough key": 12345678901234567891}]')`,
  'caught(parse, text.slice(0, -1) + ", a_long_bare_word]")',
  'caught(() => parse(text).getAs("/5/a long enough key", "null")).diagnostic',
  'patchEdits(text, [{ op: "copy", from: "/5", path: "/6" }])',
  'patchEdits(text, [{ op: "copy", from: "/5", path: "/6/rest" }])',
  'decode(text, array(object({ "a long enough key": string() }))).value[5]',
  'new Reader(text).readValue().items[5].get("number").raw',
  "((reader) => (reader.next(), reader.next(), reader.next(), reader.text))(new Reader(text))",
  '(await documents(text.slice(1, -1).replaceAll("},", "}\\n")).next()).value',
];

const SCRIPT = `
  import { canonicalize, check, clone, format, fromJS, parse } from "jsonspan";
  import { array, decode, object, string } from "jsonspan/decode";
  import { patchEdits } from "jsonspan/edit";
  import { query, queryFirst } from "jsonspan/query";
  import { documents, Reader } from "jsonspan/stream";
  const item = JSON.stringify({ "a long enough key": "a long enough value", number: 0.123456789012345, rest: "x".repeat(930) });
  const newText = () => Buffer.from("[" + Array(17_000).fill(item) + "]").toString();
  function caught(run, input) {
    try { run(input); } catch (error) { return error; }
  }
  async function held() {
    // The host remembers the last text that a regular expression ran on.
    /./.test(".");
    for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 0, gc()));
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 1e6;
  }
  const kept = [];
  const growth = [];
  for (const make of [${CASES.map((code) => `async (text) => ${code}`)}]) {
    const keep = async () => void kept.push(await make(newText()));
    await keep();
    const before = await held();
    await keep();
    growth.push(kept.at(-1) === undefined ? null : (await held()) - before);
  }
  console.log(JSON.stringify(growth));`;

let growth: number[];

beforeAll(async () => {
  // While V8 optimizes a function on another thread, it holds what that function last worked on.
  const args = ["--expose-gc", "--no-concurrent-recompilation", "--input-type=module", "-e", SCRIPT];
  growth = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
}, 200_000);

test.each(CASES)("%s does not keep 17 MB of text", (code) => {
  expect(growth[CASES.indexOf(code)]).toBeLessThan(2);
});
