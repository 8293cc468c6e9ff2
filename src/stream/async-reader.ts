import { resolveReadOptions } from "../parse/index.js";
import type { JsonValue } from "../value/index.js";
import type { TokenKind } from "./record-walker.js";
import { ChunkReader, type ChunkSource, STREAM_OPTIONS, type StreamOptions } from "./sources.js";
import { type Attempt, TokenCursor } from "./token-cursor.js";

/**
 * `Reader` for a source of chunks. Await each call before the next. The source is released at its end, at an error,
 * by `close`, and on leaving a `for await` loop over the reader.
 */
export class AsyncReader extends TokenCursor implements AsyncIterable<TokenKind> {
  /** @internal */ private readonly chunks: ChunkReader;
  /** @internal */ private readonly signal: AbortSignal | undefined;
  /** @internal */ private readonly stepping: Attempt = () => this.tryNext();
  /** @internal */ private isWaiting = false;
  /** @internal */ private isClosed = false;

  /** Takes hold of the source, but reads nothing before the first `next`. */
  constructor(source: ChunkSource, options?: StreamOptions) {
    super(resolveReadOptions(options, STREAM_OPTIONS));
    this.signal = options?.signal;
    this.chunks = new ChunkReader(source, this.signal);
    if (!this.signal?.aborted) this.chunks.open();
  }

  /** Moves to the next token and gives its kind; `undefined` once the whole input has been read and is well-formed. */
  async next(): Promise<TokenKind | undefined> {
    const waiting = this.complete(this.stepping);
    if (waiting !== undefined) await waiting;
    return this.kind;
  }

  /** Moves to the end of the innermost open container, which may be the one just started. It still validates. */
  async skip(): Promise<void> {
    await this.complete(this.skipping());
  }

  /**
   * The value that starts at this token, or that follows this key, or the root before the first token.
   * Its spans are in the whole stream. The reader then stands on its last token.
   */
  async readValue(): Promise<JsonValue> {
    if (this.isBeforeValue) await this.next();
    await this.complete(this.capturing());
    return this.takeValue();
  }

  /** Stops reading, and releases the source. */
  async close(): Promise<void> {
    this.isClosed = true;
    await this.chunks.release();
  }

  /** The kind of each token in turn. The loop's body may call `skip` and `readValue`. */
  async *[Symbol.asyncIterator](): AsyncGenerator<TokenKind, void, undefined> {
    try {
      for (let kind = await this.next(); kind !== undefined; kind = await this.next()) yield kind;
    } finally {
      await this.close();
    }
  }

  /** @internal Makes no promise for work that the chunk in hand is enough for. */
  private complete(attempt: Attempt): Promise<void> | undefined {
    if (this.isWaiting) throw new TypeError("Found a call on the reader before the last had ended; await each one");
    try {
      this.signal?.throwIfAborted();
      if (attempt()) return undefined;
    } catch (error) {
      return this.abandon(error);
    }
    return this.wait(attempt);
  }

  /** @internal */
  private async wait(attempt: Attempt): Promise<void> {
    this.isWaiting = true;
    try {
      do {
        const chunk = await this.chunks.read();
        if (this.isClosed) throw new TypeError("The reader has been closed");
        if (chunk === undefined) this.windows.close();
        else this.windows.push(chunk);
      } while (!attempt());
    } catch (error) {
      await this.abandon(error);
    } finally {
      this.isWaiting = false;
    }
  }

  /** @internal */
  private async abandon(error: unknown): Promise<never> {
    await this.chunks.release();
    this.fail(error);
  }
}
