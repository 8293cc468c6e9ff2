import { Kind, sizeOf } from "../codemap/index.js";
import { JsonDataError } from "../diagnostic/index.js";
import { type Document, type ReadOptions, resolveReadOptions } from "../parse/index.js";
import type { Range, Span } from "../source/index.js";
import type { JsonValue } from "../value/index.js";
import { Capture, documentAt } from "./capture.js";
import { RecordWalker, TOKEN_KINDS, type TokenKind, WalkEvent } from "./record-walker.js";
import { Windows } from "./windows.js";

/** Work that gives false when it needs another chunk, and is then called again. */
export type Attempt = () => boolean;

/** The base of `Reader` and `AsyncReader`: the properties of the current token. */
export abstract class TokenCursor {
  /** @internal */ protected readonly windows: Windows;
  /** @internal */ private readonly walker: RecordWalker;
  /** @internal */ private thrown: { error: unknown } | undefined = undefined;
  /** @internal */ private captured: Document | undefined = undefined;

  /** @internal */
  constructor(options: ReadOptions | undefined) {
    this.windows = new Windows(resolveReadOptions(options));
    this.walker = new RecordWalker(this.windows);
  }

  /** `undefined` before the first token and after the last. */
  get kind(): TokenKind | undefined {
    return TOKEN_KINDS[this.walker.event];
  }

  /** The token's place in the whole stream. A container's start and end are its brackets. */
  get span(): Span {
    return this.walker.span;
  }

  /** `span` with lines and columns. */
  get range(): Range {
    return this.windows.rangeAt(this.walker.start, this.walker.end);
  }

  /** The token as it was written. */
  get raw(): string {
    const { table, event, record, start, end } = this.walker;
    return event <= Kind.Key ? table.raw(record) : table.source.slice(start, end);
  }

  /** The value of a key or string, decoded when asked for. Any other token gives `raw`. */
  get text(): string {
    const { table, event, record } = this.walker;
    return event === Kind.Key || event === Kind.String ? table.string(record) : this.raw;
  }

  /** The arrays and objects that are open, one that has just started included. */
  get depth(): number {
    return this.walker.depth;
  }

  /** The pointer of the token's value. A key has its value's. */
  get pointer(): string {
    return this.kind === undefined ? "" : this.walker.pointer();
  }

  /** @internal An `Attempt` to move to the next token. */
  protected tryNext(): boolean {
    const { walker } = this;
    if (this.thrown !== undefined) throw this.thrown.error;
    while (walker.step() === WalkEvent.Nothing) {
      this.leaveToken();
      if (!walker.nextWindow()) return this.windows.isDone;
    }
    return true;
  }

  /** @internal */
  protected skipping(): Attempt {
    const { walker } = this;
    const { depth } = walker;
    return () => {
      if (this.thrown !== undefined) throw this.thrown.error;
      while (depth > 0 && walker.depth >= depth) {
        walker.skipMembers();
        if (!this.tryNext()) return false;
      }
      return true;
    };
  }

  /** @internal Whether `readValue` must first move on: from a key, or from before the root. */
  protected get isBeforeValue(): boolean {
    return this.walker.event === Kind.Key || this.walker.event === WalkEvent.Nothing;
  }

  /** @internal Reads the value that starts at the token, for `takeValue`. */
  protected capturing(): Attempt {
    const { walker, windows } = this;
    if (this.thrown !== undefined) throw this.thrown.error;
    if (walker.event > Kind.Object) {
      const message = `Found the end of ${this.kind === undefined ? "the input" : "a container"}, expected a value to read`;
      throw new JsonDataError({ code: "no-value", message, pointer: this.pointer });
    }
    if (sizeOf(walker.table.tag(walker.record)) > 0) {
      this.captured = documentAt(windows, walker.record);
      return walker.event >= Kind.Array ? this.skipping() : () => true;
    }
    const capture = new Capture(windows, walker.record);
    return () => {
      while (this.captured === undefined) {
        this.leaveToken();
        if (!walker.nextWindow()) return false;
        this.captured = capture.advance();
      }
      walker.skipTo(capture.next - 1);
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
    this.walker.event = WalkEvent.Nothing;
    this.walker.start = this.walker.end = this.windows.to;
  }
}
