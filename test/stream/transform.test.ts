import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as turn } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { JsonSyntaxError } from "../../src/index.js";
import { queryStream } from "../../src/query/index.js";
import { AsyncReader, documents, formatStream, toTransform, validateStream } from "../../src/stream/index.js";

const READS = { documents, formatStream, queryStream: (source, options) => queryStream(source, "$[*]", options) };

async function drain(readable, results = []) {
  for await (const result of readable) results.push(String(result));
  return results;
}

describe.each(Object.entries(READS))("toTransform of %s", (_, read) => {
  const sink = () => new Writable({ objectMode: true, write: (_chunk, _encoding, done) => done() });

  test.each([[["[1,]\n", "[2]\n", "[3]\n", "[4]\n"]], [["[1,"]]])(
    "gives the error in %j to both sides",
    async (chunks) => {
      await expect(pipeline(Readable.from(chunks), toTransform(read), sink())).rejects.toThrow(JsonSyntaxError);
      const { readable, writable } = toTransform(read);
      const [written, drained] = await Promise.allSettled([
        ReadableStream.from(chunks).pipeTo(writable),
        drain(readable),
      ]);
      expect(written.reason).toBeInstanceOf(JsonSyntaxError);
      expect(drained.reason).toBe(written.reason);
    },
  );

  test("rejects close on a cut text, though nobody reads", async () => {
    const writer = toTransform(read).writable.getWriter();
    await writer.write("[1,");
    await expect(writer.close()).rejects.toMatchObject({ name: "JsonSyntaxError" });
  });
});

test("the results before an error can be read after close has rejected", async () => {
  const { readable, writable } = toTransform(documents);
  const writer = writable.getWriter();
  await writer.write("1\n2\n3\n[");
  await expect(writer.close()).rejects.toThrow(JsonSyntaxError);
  const results = [];
  await expect(drain(readable, results)).rejects.toThrow(JsonSyntaxError);
  expect(results).toEqual(["1", "2", "3"]);
});

test("close runs only so far ahead of a slow reader, and then waits for it", async () => {
  let made = 0;
  const { readable, writable } = toTransform(async function* (source) {
    for await (const _ of documents(source)) yield ++made;
  });
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  await writer.write("1\n".repeat(3000));
  const closed = writer.close();
  await turn();
  expect(made).toBeLessThan(1500);
  reader.releaseLock();
  expect(await drain(readable)).toHaveLength(3000);
  await closed;
});

test("an abort and a cancellation carry their reason to the other side", async () => {
  const reason = new Error("stop");
  const [aborted, cancelled] = [toTransform(documents), toTransform(documents)];
  await aborted.writable.abort(reason);
  await expect(drain(aborted.readable)).rejects.toBe(reason);
  await cancelled.readable.cancel(reason);
  await expect(cancelled.writable.getWriter().write("1")).rejects.toBe(reason);
});

describe.each(
  Object.entries({ ...READS, validateStream, AsyncReader: (source, options) => new AsyncReader(source, options) }),
)("%s releases its source on an abort before the first read", (_, read) => {
  test.each([true, false])("aborted already: %s", async (isEarly) => {
    const cancel = vi.fn();
    const web = new ReadableStream({ cancel });
    const node = new Readable({ read() {} });
    const stop = new AbortController();
    if (isEarly) stop.abort();
    for (const source of [web, node]) read(source, { signal: stop.signal }).catch?.(() => undefined);
    stop.abort();
    await turn();
    expect([cancel.mock.calls.length, web.locked, node.destroyed]).toEqual([1, false, true]);
  });
});

test.each(Object.entries(READS))("%s releases its source if it is ended before the first read", async (_, read) => {
  const [returned, thrown] = [new Readable({ read() {} }), new Readable({ read() {} })];
  await read(returned)[Symbol.asyncIterator]().return();
  await expect(read(thrown)[Symbol.asyncIterator]().throw(new Error("stop"))).rejects.toThrow("stop");
  expect([returned.destroyed, thrown.destroyed]).toEqual([true, true]);
});
