import type { OptionTable } from "../diagnostic/index.js";
import type { ReadOptions } from "../parse/index.js";
import { type InputLike, isInput, toInput } from "../source/index.js";

/** The part of a web `ReadableStream` that is read. */
export interface WebStream {
  /** Locks the stream, and gives its reader. */
  getReader(): {
    read(): Promise<{ readonly done: boolean; readonly value?: InputLike | undefined }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** Chunks, all strings or all bytes: an iterable, a Node stream, a web `ReadableStream`, or one whole text. */
export type ChunkSource = InputLike | Iterable<InputLike> | AsyncIterable<InputLike> | WebStream;

/** How a source of chunks is read. */
export interface StreamOptions extends ReadOptions {
  /** Stops the work with the signal's reason, and releases the source. */
  readonly signal?: AbortSignal;
}

export const STREAM_OPTIONS: OptionTable<StreamOptions, ReadOptions> = { signal: "signal" };

type ReadResult = { readonly done?: boolean; readonly value?: InputLike | undefined };

interface OpenSource {
  next(): ReadResult | Promise<ReadResult>;
  /** Called once, however the reading ends. `isIdle` is true if it stopped between two reads. */
  release(isIdle: boolean, hasEnded: boolean): unknown;
}

/** Reads a source a chunk at a time. It releases the source at its end, on its error, on an abort, and when told to. */
export class ChunkReader {
  private opened: OpenSource | undefined = undefined;
  private isIdle = false;
  private isReleased = false;
  private interrupt: ((reason: unknown) => void) | undefined = undefined;

  constructor(
    private readonly source: ChunkSource,
    readonly signal?: AbortSignal,
  ) {
    if (signal?.aborted) this.abort();
    else signal?.addEventListener("abort", this.abort);
  }

  /** Takes hold of the source, which locks a web stream. The first `read` does so otherwise. */
  open(): OpenSource {
    this.opened ??= open(this.source);
    return this.opened;
  }

  /** The next chunk, or `undefined` at the end. */
  async read(): Promise<InputLike | undefined> {
    this.signal?.throwIfAborted();
    if (this.isReleased) return undefined;
    let step: ReadResult;
    try {
      this.isIdle = false;
      step = await (this.signal === undefined ? this.open().next() : this.nextUnlessAborted());
      this.isIdle = true;
    } catch (error) {
      await this.release();
      throw error;
    }
    if (step.done) await this.release(true);
    return step.done ? undefined : toInput(step.value, "a chunk");
  }

  /** Lets go of the source. An error in doing so is dropped, as it would hide the reason for stopping. */
  async release(hasEnded = false): Promise<void> {
    if (this.isReleased) return;
    this.isReleased = true;
    this.signal?.removeEventListener("abort", this.abort);
    const { isIdle } = this;
    const released = (async () => this.open().release(isIdle, hasEnded))().catch(() => undefined);
    // A generator returns only after the read that it is in, which may never end.
    if (isIdle) await released;
  }

  private readonly abort = (): void => {
    this.interrupt?.(this.signal?.reason);
    void this.release();
  };

  private nextUnlessAborted(): Promise<ReadResult> {
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      Promise.resolve(this.open().next()).then(resolve, reject);
    });
  }
}

/** The chunks of a source. Leaving the loop early releases it. */
export async function* chunksOf(source: ChunkSource, signal?: AbortSignal): AsyncGenerator<InputLike, void, undefined> {
  const reader = new ChunkReader(source, signal);
  try {
    for (let chunk = await reader.read(); chunk !== undefined; chunk = await reader.read()) yield chunk;
  } finally {
    await reader.release();
  }
}

type Results<T> = AsyncGenerator<T, void, undefined>;

/** An incremental computation: chunks are pushed into `input`, and results are pulled with `next`. */
export interface Stage<T> {
  readonly input: { push(chunk: InputLike): void; close(): void };
  /** The next result, or `undefined` if that needs another chunk, or there is no more. */
  next(): T | undefined;
}

/** A stage's results for a source. No chunk is read until the results of the last have been taken. */
export function pump<T>(source: ChunkSource, stage: Stage<T>, signal: AbortSignal | undefined): Results<T> {
  const reader = new ChunkReader(source, signal);
  return releasing(reader, resultsOf(reader, stage));
}

/** Makes a generator release a reader even if it is ended before its first `next`, when no `finally` in it would run. */
export function releasing<T>(reader: ChunkReader, results: Results<T>): Results<T> {
  const { return: end, throw: fail } = results;
  results.return = (value) => end.call(results, value).finally(() => reader.release());
  results.throw = (error) => fail.call(results, error).finally(() => reader.release());
  return results;
}

/** `pump` for a reader that the caller has made. */
export async function* resultsOf<T>(reader: ChunkReader, stage: Stage<T>): Results<T> {
  const { signal } = reader;
  try {
    for (let hasEnded = false; !hasEnded; ) {
      const chunk = await reader.read();
      hasEnded = chunk === undefined;
      if (chunk === undefined) stage.input.close();
      else stage.input.push(chunk);
      for (let result = stage.next(); result !== undefined; result = stage.next()) {
        yield result;
        signal?.throwIfAborted();
      }
    }
  } finally {
    await reader.release();
  }
}

function open(source: ChunkSource): OpenSource {
  if (isInput(source)) return openIterator([source].values(), {});
  const methods = Object(source) as Partial<WebStream & AsyncIterable<InputLike> & Iterable<InputLike>>;
  if (typeof methods.getReader === "function") return openWebStream(source as WebStream);
  const iterator = methods[Symbol.asyncIterator]?.() ?? methods[Symbol.iterator]?.();
  if (iterator !== undefined) return openIterator(iterator, methods as object);
  throw new TypeError("Expected a source of chunks: an iterable, a Node stream, a ReadableStream, a string or bytes");
}

function openWebStream(stream: WebStream): OpenSource {
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    release(_isIdle, hasEnded) {
      const cancelled = hasEnded ? undefined : reader.cancel();
      reader.releaseLock();
      return cancelled;
    },
  };
}

function openIterator(
  iterator: Iterator<InputLike> | AsyncIterator<InputLike>,
  stream: { destroy?(): void },
): OpenSource {
  return {
    next: () => iterator.next(),
    release(isIdle, hasEnded) {
      if (hasEnded) return undefined;
      // A Node stream's iterator destroys it only from between two reads.
      if (!isIdle) stream.destroy?.();
      return iterator.return?.();
    },
  };
}
