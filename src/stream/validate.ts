import type { ValueKind } from "../codemap/index.js";
import { resolveReadOptions } from "../parse/index.js";
import type { InputLike } from "../source/index.js";
import { PushParser } from "./push-parser.js";
import { type ChunkSource, chunksOf, STREAM_OPTIONS, type StreamOptions } from "./sources.js";
import { passThrough } from "./transform.js";

/**
 * Reads a source to its end, in memory for depth alone, and gives the kind of its root.
 * It rejects at the first error, with what `parse` would throw.
 */
export async function validateStream(source: ChunkSource, options?: StreamOptions): Promise<ValueKind> {
  const parser = validatingParser(options);
  for await (const chunk of chunksOf(source, options?.signal)) parser.write(chunk);
  return parser.end();
}

/**
 * A step for `pipeline` or `pipeThrough` that forwards its chunks unchanged, and fails at the first error.
 * The chunk in which the error is found is not forwarded.
 */
export class Validator<Chunk extends InputLike = Uint8Array> {
  /** The chunks that were found well-formed so far. */
  readonly readable: ReadableStream<Chunk>;
  /** Takes the chunks to validate. */
  readonly writable: WritableStream<Chunk>;
  /** The kind of the root, once the input has ended and is well-formed. */
  kind: ValueKind | undefined = undefined;

  /** The options are those of `validateStream`. */
  constructor(options?: StreamOptions) {
    const parser = validatingParser(options);
    const { readable, writable } = passThrough<Chunk>({
      signal: options?.signal,
      write: (chunk) => parser.write(chunk),
      end: () => {
        this.kind = parser.end();
      },
    });
    this.readable = readable;
    this.writable = writable;
  }
}

function validatingParser(options: StreamOptions | undefined): PushParser {
  return new PushParser(undefined, resolveReadOptions(options, STREAM_OPTIONS));
}
