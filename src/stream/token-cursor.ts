import { Kind, sizeOf } from "../codemap/index.js";
import { JsonDataError } from "../diagnostic/index.js";
import { type Document, type ReadOptions, resolveReadOptions } from "../parse/index.js";
import type { Range, Span } from "../source/index.js";
import type { JsonValue } from "../value/index.js";
import { Capture, documentAt } from "./capture.js";
import { Stop, TOKEN_KINDS, type TokenKind, Walk } from "./walk.js";
import { Windows } from "./windows.js";

/** Work that gives false when it needs another chunk, and is then called again. */
export type Attempt = () => boolean;

/** The base of `Reader` and `AsyncReader`: the properties of the current token. */
export abstract class TokenCursor {
  /** @internal */ protected readonly windows: Windows;
  /** @internal */ private readonly walk: Walk;
  /** @internal */ private thrown: { error: unknown } | undefined = undefined;
  /** @internal */ private captured: Document | undefined = undefined;

  /** @internal */
  constructor(options: ReadOptions | undefined) {
    this.windows = new Windows(resolveReadOptions(options));
    this.walk = new Walk(this.windows);
  }

  /** `undefined` before the first token and after the last. */
  get kind(): TokenKind | undefined {
    return TOKEN_KINDS[this.walk.stop];
  }

  /** The token's place in the whole stream. A container's start and end are its brackets. */
  get span(): Span {
    return this.walk.span;
  }

  /** `span` with lines and columns. */
  get range(): Range {
    return this.windows.rangeAt(this.walk.start, this.walk.end);
  }

  /** The token as it was written. */
  get raw(): string {
    const { table, stop, record, start, end } = this.walk;
    return stop <= Kind.Key ? table.raw(record) : table.source.slice(start, end);
  }

  /** The value of a key or string, decoded when asked for. Any other token gives `raw`. */
  get text(): string {
    const { table, stop, record } = this.walk;
    return stop === Kind.Key || stop === Kind.String ? table.string(record) : this.raw;
  }

  /** The arrays and objects that are open, one that has just started included. */
  get depth(): number {
    return this.walk.depth;
  }

  /** The pointer of the token's value. A key has its value's. */
  get pointer(): string {
    return this.kind === undefined ? "" : this.walk.pointer();
  }

  /** @internal An `Attempt` to move to the next token. */
  protected tryNext(): boolean {
    const { walk } = this;
    if (this.thrown !== undefined) throw this.thrown.error;
    while (walk.step() === Stop.Nothing) {
      this.leaveToken();
      if (!walk.nextWindow()) return this.windows.isDone;
    }
    return true;
  }

  /** @internal */
  protected skipping(): Attempt {
    const { walk } = this;
    const { depth } = walk;
    return () => {
      if (this.thrown !== undefined) throw this.thrown.error;
      while (depth > 0 && walk.depth >= depth) {
        walk.skipMembers();
        if (!this.tryNext()) return false;
      }
      return true;
    };
  }

  /** @internal Whether `readValue` must first move on: from a key, or from before the root. */
  protected get isBeforeValue(): boolean {
    return this.walk.stop === Kind.Key || this.walk.stop === Stop.Nothing;
  }

  /** @internal Reads the value that starts at the token, for `takeValue`. */
  protected capturing(): Attempt {
    const { walk, windows } = this;
    if (this.thrown !== undefined) throw this.thrown.error;
    if (walk.stop > Kind.Object) {
      const message = `Found the end of ${this.kind === undefined ? "the input" : "a container"}, expected a value to read`;
      throw new JsonDataError({ code: "no-value", message, pointer: this.pointer });
    }
    if (sizeOf(walk.table.tag(walk.record)) > 0) {
      this.captured = documentAt(windows, walk.record);
      return walk.stop >= Kind.Array ? this.skipping() : () => true;
    }
    const capture = new Capture(windows, walk.record);
    return () => {
      while (this.captured === undefined) {
        this.leaveToken();
        if (!walk.nextWindow()) return false;
        this.captured = capture.advance();
      }
      walk.skipTo(capture.next - 1);
      return this.tryNext();
    };
  }

  /** @internal */
  protected takeValue(): JsonValue {
    const { root } = this.captured as Document;
    this.captured = undefined;
    return root;
  }

  /** @internal Makes an error final: the work that it cut short cannot be taken up again. */
  protected fail(error: unknown): never {
    this.thrown = { error };
    throw error;
  }

  /** @internal */
  private leaveToken(): void {
    this.walk.stop = Stop.Nothing;
    this.walk.start = this.walk.end = this.windows.to;
  }
}
