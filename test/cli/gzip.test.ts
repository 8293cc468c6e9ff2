import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { gunzip } from "../../src/cli/files/gzip.js";
import { collect } from "../stream/chunks.js";
import { folder } from "./run.js";

const [ONE, TWO, PADDING] = [gzipSync("1\n"), gzipSync("2\n"), Buffer.alloc(3)];

async function read(bytes, size) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  return Buffer.concat(await collect(gunzip(chunks))).toString();
}

test.each([
  [[ONE, TWO], "1\n2\n"],
  [[ONE, PADDING], "1\n"],
  [[ONE, PADDING, TWO, ONE, PADDING, TWO, PADDING], "1\n2\n1\n2\n"],
])("every member is read, wherever the chunks end %#", async (parts, text) => {
  for (const size of [1, 2, ONE.length, ONE.length + 1, 1000])
    expect(await read(Buffer.concat(parts), size)).toBe(text);
});

test.each([
  [[ONE, Buffer.from("x")]],
  [[ONE, Buffer.from("text")]],
  [[ONE, PADDING, Buffer.from("x")]],
  [[ONE, PADDING, TWO.subarray(0, -1)]],
  [[PADDING, ONE]],
])("no other bytes are passed over %#", async (parts) => {
  for (const size of [1, ONE.length, 1000]) await expect(read(Buffer.concat(parts), size)).rejects.toThrow();
});

test("--write keeps the members after padding", () => {
  const { run } = folder({ "a.jsonl.gz": Buffer.concat([gzipSync("[ 1 ]\n"), PADDING, TWO]) });
  expect(run("format --write a.jsonl.gz").status).toBe(0);
  expect(run("query $ a.jsonl.gz").stdout).toBe("[1]\n2\n");
});
