import { type InputLike, toInput, wrongArgument } from "../source/index.js";
import type { ChunkSource } from "./sources.js";

interface ChunkObserver {
  readonly signal?: AbortSignal | undefined;
  write?(chunk: InputLike): void;
  end?(): void;
}

/** A transform that shows each chunk to a watcher and forwards a copy, as the writer may then reuse its buffer. */
export function passThrough<Chunk extends InputLike>({
  signal,
  write,
  end,
}: ChunkObserver): TransformStream<Chunk, Chunk> {
  let abort = (): void => undefined;
  const watched = (work: () => void, isLast: boolean): void => {
    let isOver = true;
    try {
      work();
      isOver = isLast;
    } finally {
      if (isOver) signal?.removeEventListener("abort", abort);
    }
  };
  return new TransformStream<Chunk, Chunk>({
    start(controller) {
      abort = () => controller.error(signal?.reason);
      if (signal?.aborted) abort();
      else signal?.addEventListener("abort", abort);
    },
    transform(chunk, controller) {
      watched(() => write?.(chunk), false);
      controller.enqueue(copyOf(chunk) as Chunk);
    },
    flush: () => watched(() => end?.(), true),
  });
}

/**
 * Makes a step for `pipeThrough` or `pipeline` of any function that reads a source, such as `documents` or
 * `formatStream`. It reads only as fast as its output is read. An error reaches both sides: the readable one after the
 * results before it, and the writable one through `write` or `close`.
 */
export function toTransform<T>(read: (source: ChunkSource) => AsyncIterable<T>): {
  readonly readable: ReadableStream<T>;
  readonly writable: WritableStream<InputLike>;
} {
  if (typeof read !== "function") throw wrongArgument("a function of a source, such as documents", read);
  const { readable, writable } = new IterableTransform(read);
  return { readable, writable };
}

/** How many results `close` queues for a reader that is not reading, to learn whether the input ends well. */
const CLOSING_RESULTS = 1024;

/** Feeds what is written to a function that reads a source, and makes that function's results readable. */
class IterableTransform<T> {
  readonly readable: ReadableStream<T>;
  readonly writable: WritableStream<InputLike>;
  private readonly results: AsyncIterator<T>;
  private output!: ReadableStreamDefaultController<T>;
  private input!: WritableStreamDefaultController;
  /** The call of `results.next` that is under way. */
  private pending: Promise<void> | undefined = undefined;
  private outcome: "done" | { readonly error: unknown } | undefined = undefined;
  private onOutcome: (() => void) | undefined = undefined;

  constructor(read: (source: ChunkSource) => AsyncIterable<T>) {
    const stop = new AbortController();
    const chunks = passThrough<InputLike>({ signal: stop.signal });
    const chunkWriter = chunks.writable.getWriter();
    this.results = read(chunks.readable)[Symbol.asyncIterator]();
    this.writable = new WritableStream({
      start: (controller) => {
        this.input = controller;
      },
      // A write fails when `read` has let go of its source. The reason is in its results.
      write: (chunk) =>
        chunkWriter.write(chunk).catch(async () => {
          await this.finish();
          throw new TypeError("Found a chunk after the transform had stopped reading");
        }),
      close: () =>
        chunkWriter
          .close()
          .catch(() => undefined)
          .then(() => this.finish()),
      abort: (reason) => chunkWriter.abort(reason),
    });
    this.readable = new ReadableStream<T>({
      start: (controller) => {
        this.output = controller;
      },
      pull: async (controller) => {
        if (this.outcome === undefined) await this.advance();
        // An error empties the queue, so it waits until the results before it have been read.
        if (typeof this.outcome === "object" && controller.desiredSize === 1) throw this.outcome.error;
      },
      cancel: async (reason) => {
        this.settle({ error: reason });
        // This also ends a read that is waiting for input, which `return` would wait behind.
        stop.abort(reason);
        await this.results.return?.();
      },
    });
  }

  /** Queues the next result, or notes how the results ended. */
  private advance(): Promise<void> {
    this.pending ??= this.results.next().then(
      (step) => {
        this.pending = undefined;
        if (this.outcome !== undefined) return;
        if (step.done) this.settle("done");
        else this.output.enqueue(step.value);
      },
      (error: unknown) => this.settle({ error }),
    );
    return this.pending;
  }

  private settle(outcome: "done" | { readonly error: unknown }): void {
    if (this.outcome !== undefined) return;
    this.outcome = outcome;
    if (outcome === "done") this.output.close();
    else this.input.error(outcome.error);
    this.onOutcome?.();
  }

  /** Waits for the end of the results once no more input will come, and throws their error. */
  private async finish(): Promise<void> {
    const hasRoom = (): boolean => !this.readable.locked || (this.output.desiredSize ?? 0) > -CLOSING_RESULTS;
    while (this.outcome === undefined && hasRoom()) await this.advance();
    if (this.outcome === undefined) {
      await new Promise<void>((resolve) => {
        this.onOutcome = resolve;
      });
    }
    if (typeof this.outcome === "object") throw this.outcome.error;
  }
}

function copyOf(chunk: InputLike): InputLike {
  const input = toInput(chunk, "a chunk");
  return typeof input === "string" ? input : new Uint8Array(input);
}
