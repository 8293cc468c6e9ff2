import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { JsonSyntaxError, minify, parse } from "jsonspan";
import {
  AsyncReader,
  documents,
  formatStream,
  Lexer,
  PushParser,
  Reader,
  Validator,
  validateStream,
} from "jsonspan/stream";
import type { Case, Suite } from "../suite.js";

/** A front end, and what it should give for a file that `parse` accepts. */
interface FrontEnd {
  run(chunks: Uint8Array[]): unknown;
  expected(bytes: Uint8Array): unknown;
}

function readFrom(chunks: readonly Uint8Array[]): (buffer: Uint8Array) => number {
  const rest = chunks.toReversed();
  return (buffer) => {
    const chunk = rest.pop() ?? new Uint8Array(0);
    if (chunk.length > buffer.length) rest.push(chunk.subarray(buffer.length));
    buffer.set(chunk.subarray(0, buffer.length));
    return Math.min(chunk.length, buffer.length);
  };
}

async function collect<T>(results: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const result of results) all.push(result);
  return all;
}

const toJS = (bytes: Uint8Array): unknown => parse(bytes).toJS();

function stringsOf(bytes: Uint8Array): string {
  const reader = new Reader(bytes);
  let text = "";
  while (reader.next()) text += reader.kind === "string" ? reader.text : "";
  return text;
}

const FRONT_ENDS: Record<string, FrontEnd> = {
  Lexer: {
    run(chunks) {
      const lexer = new Lexer(readFrom(chunks));
      let text = "";
      while (lexer.next()) text += lexer.raw;
      return text;
    },
    expected: (bytes) => parse(bytes).toString(),
  },
  Reader: {
    run(chunks) {
      const reader = new Reader(readFrom(chunks));
      const value = reader.readValue();
      return reader.next() ?? value.toJS();
    },
    expected: toJS,
  },
  AsyncReader: {
    async run(chunks) {
      const reader = new AsyncReader(chunks);
      const value = await reader.readValue();
      return (await reader.next()) ?? value.toJS();
    },
    expected: toJS,
  },
  PushParser: {
    run(chunks) {
      const pieces: string[] = [];
      const parser = new PushParser({ onString: (piece) => pieces.push(piece) }, { partialStrings: true });
      for (const chunk of chunks) parser.write(chunk);
      parser.end();
      return pieces.join("");
    },
    expected: stringsOf,
  },
  validateStream: { run: (chunks) => validateStream(chunks), expected: (bytes) => parse(bytes).root.kind },
  Validator: {
    async run(chunks) {
      const { readable, writable } = new Validator();
      const writer = writable.getWriter();
      const write = async (): Promise<void> => {
        for (const chunk of chunks) await writer.write(chunk);
        await writer.close();
      };
      const [forwarded] = await Promise.all([collect(readable), write()]);
      return Buffer.concat(forwarded);
    },
    expected: (bytes) => Buffer.from(bytes),
  },
  formatStream: {
    run: async (chunks) => Buffer.concat(await collect(formatStream(chunks, { layout: "compact" }))),
    expected: (bytes) => Buffer.from(minify(bytes)),
  },
};

async function outcome(run: () => unknown): Promise<{ value?: unknown; diagnostic?: unknown }> {
  try {
    return { value: await run() };
  } catch (error) {
    if (error instanceof JsonSyntaxError) return { diagnostic: error.diagnostic };
    throw error;
  }
}

/** Among many documents, none or several are no error; so only a file that is one document has a right result. */
async function checkDocuments(bytes: Uint8Array, chunks: Uint8Array[]): Promise<void> {
  const expected = await outcome(() => [toJS(bytes)]);
  const actual = await outcome(async () =>
    (await collect(documents(chunks, { framing: "concatenated" }))).map((doc) => doc.toJS()),
  );
  if (expected.diagnostic === undefined) assert.deepEqual(actual, expected);
  else assert.notEqual((actual.value as unknown[] | undefined)?.length, 1);
}

function fileCase(folder: string, name: string, isByteAtATime: boolean): Case {
  return {
    name: isByteAtATime ? `${name}, a byte at a time` : name,
    async run() {
      const bytes = readFileSync(join(folder, name));
      const chunks = isByteAtATime ? Array.from(bytes, (_, at) => bytes.subarray(at, at + 1)) : [bytes];
      const parsed = await outcome(() => parse(bytes));
      for (const [frontEnd, { run, expected }] of Object.entries(FRONT_ENDS)) {
        const right = parsed.diagnostic === undefined ? { value: expected(bytes) } : parsed;
        assert.deepEqual(await outcome(() => run(chunks)), right, `${frontEnd} differs from parse`);
      }
      await checkDocuments(bytes, chunks);
    },
  };
}

export const suite: Suite = {
  name: "JSONTestSuite, every stream front end",
  isSlow: true,
  folder: "JSONTestSuite/test_parsing",
  cases: (folder) =>
    readdirSync(folder).flatMap((name) => [fileCase(folder, name, false), fileCase(folder, name, true)]),
};
