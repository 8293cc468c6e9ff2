import { spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as turn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  AsyncReader,
  documents,
  formatStream,
  toTransform,
  Validator,
  validateStream,
} from "../../src/stream/index.js";
import { fromUtf8, utf8 } from "../support/engines.js";
import { collect } from "./chunks.js";

const NEVER = new Promise(() => undefined);

/** Each gives a source of some chunks, which then waits for ever or fails; and a way to ask if it was released. */
const SOURCES = {
  "a Node stream": (chunks, failure) => {
    const source = new Readable({
      read() {
        if (chunks.length > 0) this.push(utf8(chunks.shift()));
        else if (failure) this.destroy(failure);
      },
    });
    return { source, isReleased: () => source.destroyed };
  },
  "a web stream": (chunks, failure) => {
    let isCancelled = false;
    const source = new ReadableStream({
      pull: (controller) =>
        chunks.length > 0 ? controller.enqueue(chunks.shift()) : failure ? controller.error(failure) : NEVER,
      cancel() {
        isCancelled = true;
      },
    });
    return { source, isReleased: () => isCancelled && !source.locked };
  },
  "an async iterable": (chunks, failure) => {
    let hasReturned = false;
    const iterator = {
      next: async () => (chunks.length > 0 ? { value: chunks.shift() } : failure ? Promise.reject(failure) : NEVER),
      async return() {
        hasReturned = true;
        return { done: true };
      },
    };
    return { source: { [Symbol.asyncIterator]: () => iterator }, isReleased: () => hasReturned };
  },
};

const LOOPS = [documents, formatStream, (source, options) => new AsyncReader(source, options)];
const RUNS = [validateStream, ...LOOPS.map((loop) => (source, options) => collect(loop(source, options)))];

describe.each(Object.entries(SOURCES))("%s", (_, open) => {
  test("is released on leaving a loop", async () => {
    for (const loop of LOOPS) {
      const { source, isReleased } = open(["[1]\n"]);
      for await (const _ of loop(source)) break;
      expect(isReleased()).toBe(true);
    }
  });

  test("is released at a syntax error", async () => {
    for (const run of RUNS) {
      const { source, isReleased } = open(["[1}\n"]);
      await expect(run(source)).rejects.toMatchObject({ code: "wrong-bracket" });
      expect(isReleased()).toBe(true);
    }
  });

  test.each([true, false])("is released by a signal, aborted beforehand: %s", async (isEarly) => {
    for (const run of RUNS) {
      const { source, isReleased } = open(["[1,"]);
      const controller = new AbortController();
      const reason = new Error("Enough");
      if (isEarly) controller.abort(reason);
      else turn().then(() => controller.abort(reason));
      await expect(run(source, { signal: controller.signal })).rejects.toBe(reason);
      expect(isReleased()).toBe(true);
      expect(getEventListeners(controller.signal, "abort")).toEqual([]);
    }
  });

  test("has its own error passed on", async () => {
    const failure = new Error("The disk is gone");
    for (const run of RUNS) await expect(run(open(["[1,"], failure).source)).rejects.toBe(failure);
  });
});

test.each([[7], [null], [{}], [[1]], [[undefined]]])("%j is refused as a source", async (source) => {
  await expect(validateStream(source)).rejects.toThrow(/^Expected a (source|chunk)/);
});

describe.each([
  ["a Validator", (options) => new Validator(options), "[1, 2]"],
  [
    "toTransform",
    (options) => toTransform((source) => formatStream(source, { layout: "compact", ...options })),
    "[1,2]",
  ],
])("%s", (_, create, output) => {
  const web = (...chunks) => Readable.toWeb(Readable.from(chunks.map(utf8)));
  const text = (chunks) => fromUtf8(Buffer.concat(chunks));

  test("works in pipeThrough and pipeline", async () => {
    expect(text(await collect(web("[1,", " 2]").pipeThrough(create())))).toBe(output);
    expect(text(await pipeline(Readable.from([utf8("[1,"), utf8(" 2]")]), create(), collect))).toBe(output);
  });

  test.each(["[1 2]", "[1,"])("fails on %j", async (input) => {
    const error = { name: "JsonSyntaxError" };
    await expect(collect(web(input).pipeThrough(create()))).rejects.toMatchObject(error);
    const drain = new Writable({ write: (_chunk, _encoding, done) => done() });
    await expect(pipeline(Readable.from([utf8(input)]), create(), drain)).rejects.toMatchObject(error);
  });

  test("reads no faster than it is read, and a cancel reaches the source", async () => {
    let pulls = 0;
    let isCancelled = false;
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(utf8(pulls++ === 0 ? "[1," : "1,")),
      cancel() {
        isCancelled = true;
      },
    });
    const reader = endless.pipeThrough(create()).getReader();
    await reader.read();
    await turn();
    expect(pulls).toBeLessThan(10);
    await reader.cancel();
    await turn();
    expect(isCancelled).toBe(true);
  });

  test("stops at a signal", async () => {
    const { source, isReleased } = SOURCES["a web stream"](["[1,"]);
    const controller = new AbortController();
    turn().then(() => controller.abort());
    await expect(collect(source.pipeThrough(create({ signal: controller.signal })))).rejects.toMatchObject({
      name: "AbortError",
    });
    await turn();
    expect(isReleased()).toBe(true);
  });
});

test("the example validates between gunzip and gzip", () => {
  const folder = mkdtempSync(join(tmpdir(), "jsonspan-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const example = fileURLToPath(new URL("../../examples/recompress.js", import.meta.url));
  const run = (text) => {
    writeFileSync(join(folder, "in.gz"), gzipSync(text));
    return spawnSync(process.execPath, [example, "in.gz", "out.gz"], { cwd: folder, encoding: "utf8" });
  };
  expect(run("[1,\n2 3]")).toMatchObject({ status: 1, stderr: expect.stringContaining("line 2, column 3") });
  expect(readdirSync(folder)).toEqual(["in.gz"]);
  expect(run("[ 1.50 ]")).toMatchObject({ status: 0, stdout: "Wrote out.gz, a well-formed array\n" });
  expect(gunzipSync(readFileSync(join(folder, "out.gz"))).toString()).toBe("[ 1.50 ]");
});
