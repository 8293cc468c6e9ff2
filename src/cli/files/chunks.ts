import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { reasonOf } from "../exit.js";
import { progress } from "../terminal/index.js";

export type Chunks = AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 0x40000;

let isStandardInputTaken = false;
let scratch: Buffer | undefined;
let pipe: NodeJS.ReadStream | undefined;

/** Lets the process end although the writer of a pipe has not. */
export function releaseStandardInput(): void {
  pipe?.destroy();
}

/** The error for a file that the system or gunzip could not read. */
export function unreadable(error: unknown): Error {
  const isGzip = (error as NodeJS.ErrnoException).code?.startsWith("Z_");
  return new Error(`Cannot read it${isGzip ? " as gzip" : ""}: ${reasonOf(error)}`);
}

/** The bytes of a file, or of standard input if there is no path. */
export async function* readChunks(path: string | undefined, name: string, gzip: boolean): AsyncGenerator<Uint8Array> {
  try {
    const chunks = readWithProgress(path, name);
    yield* gzip ? (await import("./gzip.js")).gunzip(chunks) : chunks;
  } catch (error) {
    throw unreadable(error);
  }
}

/** The bytes of a regular file that fits one chunk. Among many small files, asking for the size costs more than reading. */
export function readIfSmall(path: string): Uint8Array | undefined {
  scratch ??= Buffer.allocUnsafeSlow(CHUNK_BYTES);
  const file = openSync(path, "r");
  try {
    for (let length = 0; length < CHUNK_BYTES; ) {
      const count = readSync(file, scratch, length, CHUNK_BYTES - length, null);
      if (count === 0) return Buffer.from(scratch.subarray(0, length));
      length += count;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}

/** The bytes of a regular file, each chunk in the same buffer: it is good only until the next is asked for. */
export async function* readInPlace(path: string, size: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let read = 0, length = readSync(file, buffer); length > 0; length = readSync(file, buffer)) {
      read += length;
      progress.bytes(path, read, size);
      yield buffer.subarray(0, length);
      // Gives the event loop a turn, so that pending output is written.
      await new Promise((resolve) => setImmediate(resolve));
    }
  } catch (error) {
    throw unreadable(error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

async function* readWithProgress(path: string | undefined, name: string): AsyncGenerator<Uint8Array> {
  if (path === undefined && isStandardInputTaken) throw new Error("another argument has taken standard input");
  isStandardInputTaken ||= path === undefined;
  const stats = path === undefined ? fstatSync(0) : statSync(path);
  const isPipe = path === undefined && !stats.isFile() && !stats.isDirectory();
  const options = { fd: path === undefined ? 0 : undefined, highWaterMark: CHUNK_BYTES };
  if (isPipe) pipe = process.stdin;
  let read = 0;
  for await (const chunk of isPipe ? process.stdin : createReadStream(path ?? "", options)) {
    read += chunk.length;
    progress.bytes(name, read, stats.isFile() ? stats.size : undefined);
    yield chunk;
  }
}

/**
 * All the bytes, if they end within `most` bytes and within `patienceMs` of the first.
 * Otherwise the same chunks again, from their start.
 */
export async function gather(
  chunks: AsyncGenerator<Uint8Array>,
  most: number,
  patienceMs?: number,
): Promise<Uint8Array | AsyncGenerator<Uint8Array>> {
  const head: Uint8Array[] = [];
  let timer: NodeJS.Timeout | undefined;
  let timeout: Promise<undefined> | undefined;
  try {
    for (let length = 0; ; ) {
      const next = chunks.next();
      const result = length > most ? undefined : await (timeout ? Promise.race([next, timeout]) : next);
      if (result === undefined) return resume(head, next, chunks);
      if (result.done) return Buffer.concat(head, length);
      head.push(result.value);
      length += result.value.length;
      if (patienceMs === undefined) continue;
      timeout ??= new Promise((resolve) => {
        timer = setTimeout(resolve, patienceMs, undefined);
      });
    }
  } finally {
    clearTimeout(timer);
  }
}

function resume(
  head: Uint8Array[],
  next: Promise<IteratorResult<Uint8Array>>,
  rest: AsyncGenerator<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  // The read may fail before anyone waits for it.
  next.catch(() => undefined);
  return (async function* () {
    try {
      while (head.length > 0) yield head.shift() as Uint8Array;
      const { done, value } = await next;
      if (!done) yield value;
      yield* rest;
    } finally {
      void rest.return(undefined);
    }
  })();
}
