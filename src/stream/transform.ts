import { type InputLike, toInput } from "../source/index.js";
import type { ChunkSource } from "./sources.js";

interface Watcher {
  readonly signal?: AbortSignal | undefined;
  write?(chunk: InputLike): void;
  end?(): void;
}

/** A transform that shows each chunk to a watcher and forwards a copy, as the writer may then reuse its buffer. */
export function passThrough<Chunk extends InputLike>({ signal, write, end }: Watcher): TransformStream<Chunk, Chunk> {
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
 * `formatStream`. It reads only as fast as its output is read.
 */
export function toTransform<T>(read: (source: ChunkSource) => AsyncIterable<T>): {
  readonly readable: ReadableStream<T>;
  readonly writable: WritableStream<InputLike>;
} {
  const stop = new AbortController();
  const input = passThrough<InputLike>({ signal: stop.signal });
  const results = read(input.readable)[Symbol.asyncIterator]();
  const readable = new ReadableStream<T>({
    async pull(controller) {
      const step = await results.next();
      if (step.done) controller.close();
      else controller.enqueue(step.value);
    },
    async cancel(reason) {
      // This also ends a read that is waiting for input, which `return` would wait behind.
      stop.abort(reason);
      await results.return?.();
    },
  });
  return { readable, writable: input.writable };
}

function copyOf(chunk: InputLike): InputLike {
  const input = toInput(chunk, "a chunk");
  return typeof input === "string" ? input : new Uint8Array(input);
}
