import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folder, pipe } from "../../cli/run.js";

// Past the 16 MiB that are held whole.
const COUNT = 1800;
const ITEM = `{"n": 1.0, "text": "${"x".repeat(10_000)}"}`;
const COMPACT = ITEM.replaceAll(" ", "");
const ARRAY = `[${Array(COUNT).fill(ITEM).join(",\n")}]`;

describe("input too large to hold", () => {
  test("check stops at the first error, and says so", () => {
    const { status, stdout, stderr } = pipe(`${ARRAY.slice(0, -1)},\ntru,\nfals]`, "check --reporter short");
    expect([status, stdout]).toEqual([1, expect.stringMatching(new RegExp(`^<stdin>:${COUNT + 1}:1: error: .*\n$`))]);
    expect(stderr).toContain("--max-bytes");
  });

  test("check holds it for --deny-warnings", () => {
    expect(pipe(`{"a":1,"a":${ARRAY}}`, "check --deny-warnings --reporter short").status).toBe(1);
  });

  test("format streams a file, and a compressed one", () => {
    const { run } = folder({ "a.json": ARRAY, "a.json.gz": gzipSync(ARRAY, { level: 1 }) });
    const expected = `[${Array(COUNT).fill(COMPACT).join(",")}]\n`;
    for (const name of ["a.json", "a.json.gz"])
      expect(run(`format --layout compact ${name}`).stdout === expected).toBe(true);
  });

  test("values that lie across the chunks of a file come out whole", () => {
    const items = Array.from({ length: COUNT }, (_, at) => JSON.stringify([`é${at}`.padEnd(10_000, `${at}`)]));
    const lines = `${items.join("\n")}\n`;
    const { run } = folder({ "a.json": `[${items}]`, "a.jsonl": lines });
    for (const args of ["query $[*] a.json", "format a.jsonl"]) expect(run(args).stdout === lines).toBe(true);
  });

  test.each([
    ["$[*].n", "1.0\n".repeat(COUNT)],
    ["$[?@.n==1] --result count", `${COUNT}\n`],
    ["$[-1].n --result spans", `<stdin>:${COUNT}:7\n`],
    ["$..n --max-count 2 --with-path", "$[0]['n']\t1.0\n$[1]['n']\t1.0\n"],
  ])("query %s", (args, stdout) => {
    expect(pipe(ARRAY, `query ${args}`)).toEqual({ status: 0, stdout, stderr: "" });
  });
});

describe("millions of matches, under a small heap", () => {
  const numbers = (count) => `[${"1,".repeat(count - 1)}1]`;

  test.each([
    ["a.json", 8_000_000, "$[*]", 8_000_000],
    ["a.json", 8_000_000, "$[*] -m 1", 1],
    ["a.jsonl", 8_000_000, "$[*]", 8_000_000],
    ["a.json", 8_500_000, "$[-8000000:]", 8_000_000],
  ])("%s of %i numbers: %s", (name, count, args, printed) => {
    const env = { NODE_OPTIONS: "--max-old-space-size=512" };
    const { status, stdout } = folder({ [name]: numbers(count) }).run(`query ${args} ${name}`, { env });
    expect([status, stdout === "1\n".repeat(printed)]).toEqual([0, true]);
  });
});

describe("a pipe that stays open", () => {
  test("has its lines answered as they come", async () => {
    const child = folder().start("format --lines");
    child.stdin.write("[ 1 ]\n");
    expect(String(await once(child.stdout, "data"))).toBe("[1]\n");
    child.stdin.end();
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test("is left once a query has its answer", async () => {
    const child = folder().start("query a -q");
    child.stdin.write('{"a":1,');
    expect(await once(child, "exit")).toEqual([0, null]);
  });
});
