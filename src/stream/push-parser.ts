import { Flag, Kind, Layout, VALUE_KINDS, type ValueKind } from "../codemap/index.js";
import type { OptionTable } from "../diagnostic/index.js";
import { type ReadOptions, resolveReadOptions } from "../parse/index.js";
import type { InputLike, Span } from "../source/index.js";
import { RecordWalker, WalkEvent } from "./record-walker.js";
import { StringPieces } from "./string-pieces.js";
import { Hold, Windows } from "./windows.js";

/** What a `PushParser` calls, in the order of the text. A string that no method asks for is never decoded. */
export interface PushHandler {
  /** An object opens. The span is that of its brace. */
  onStartObject?(span: Span): void;
  /** An object closes. The span is that of its brace. */
  onEndObject?(span: Span): void;
  /** An array opens. The span is that of its bracket. */
  onStartArray?(span: Span): void;
  /** An array closes. The span is that of its bracket. */
  onEndArray?(span: Span): void;
  /** A key, unescaped. Its value follows. */
  onKey?(key: string, span: Span): void;
  /** A string value, unescaped. With `partialStrings`, `text` is the next piece, `span` is the string so far, and the last piece is not `partial`. */
  onString?(text: string, span: Span, partial: boolean): void;
  /** A number, as it was written. */
  onNumber?(raw: string, span: Span): void;
  /** `true` or `false`. */
  onBoolean?(value: boolean, span: Span): void;
  /** `null`. */
  onNull?(span: Span): void;
}

/** How a `PushParser` reads. */
export interface PushOptions extends ReadOptions {
  /** Hands over a string value in pieces as it arrives, so that it may be of any length. Keys always come whole. */
  readonly partialStrings?: boolean;
}

const PUSH_OPTIONS: OptionTable<PushOptions, ReadOptions> = { partialStrings: "boolean" };

/** Parses one document from the chunks that it is given. With no handler it validates, in memory for depth alone. */
export class PushParser {
  /** @internal */ private readonly windows: Windows;
  /** @internal */ private readonly walker: RecordWalker;
  /** @internal */ private readonly handler: PushHandler | undefined;
  /** @internal */ private readonly pieces: StringPieces;
  /** @internal */ private rootKind: ValueKind | undefined = undefined;
  /** @internal The record of the event, or -1 where the walk already stands on the event. */
  private reached = -1;
  /** @internal */ private isBusy = false;
  /** @internal */ private isInPiece = false;
  /** @internal */ private thrown: { error: unknown } | undefined = undefined;

  /** The handler's methods are called from inside `write` and `end`. */
  constructor(handler?: PushHandler, options?: PushOptions) {
    if (handler != null && typeof handler !== "object") {
      throw new TypeError(`Expected a handler with methods such as onKey and onString, found a ${typeof handler}`);
    }
    const wantsWhole = handler?.onString !== undefined && !options?.partialStrings;
    const hold = handler == null ? Hold.Keys : wantsWhole ? Hold.All : Hold.AllButStrings;
    this.handler = handler ?? undefined;
    this.windows = new Windows(resolveReadOptions(options, PUSH_OPTIONS), hold);
    this.walker = new RecordWalker(this.windows);
    this.pieces = new StringPieces(this.windows);
  }

  /** In a handler: the arrays and objects that are open, one that has just started included. */
  get depth(): number {
    this.walker.advanceTo(this.reached);
    return this.walker.depth;
  }

  /** In a handler: the pointer of the event's value. A key has its value's. */
  get pointer(): string {
    this.walker.advanceTo(this.reached);
    return this.walker.pointer(this.isInPiece);
  }

  /**
   * Parses a chunk, which may end anywhere. The caller may reuse its buffer afterwards.
   * @throws At the first error, after the events before it. Every later call throws the same, as for a handler's own error.
   */
  write(chunk: InputLike): void {
    this.checkUsable();
    this.windows.push(chunk);
    this.run();
  }

  /**
   * Ends the input, and gives the kind of the root.
   * @throws {JsonSyntaxError} If the document is cut off.
   */
  end(): ValueKind {
    this.checkUsable();
    this.windows.close();
    this.run();
    return this.rootKind as ValueKind;
  }

  /** @internal */
  private checkUsable(): void {
    if (this.thrown !== undefined) throw this.thrown.error;
    if (this.isBusy) throw new TypeError("A handler may not call write or end on its own parser");
  }

  /** @internal */
  private run(): void {
    const { walker, handler } = this;
    this.isBusy = true;
    try {
      while (walker.nextWindow()) {
        if (walker.table.count > 0) this.rootKind ??= VALUE_KINDS[walker.table.kind(0)];
        if (handler !== undefined) this.emitWindow(handler);
      }
    } catch (error) {
      this.thrown = { error };
      throw error;
    } finally {
      this.isBusy = false;
    }
  }

  /**
   * @internal Calls the handler for each record of the window. The `RecordWalker` is advanced only when it is needed:
   * for the ends of containers, or for `depth` or `pointer`.
   */
  private emitWindow(handler: PushHandler): void {
    const { walker, pieces } = this;
    const { table } = walker;
    const { words, count } = table;
    const { base } = this.windows;
    const wantsEnds = handler.onEndArray !== undefined || handler.onEndObject !== undefined;
    for (let record = 0; record < count; record++) {
      if (wantsEnds) this.emitEnds(handler, record);
      this.reached = record;
      const tag = words[record * Layout.Words + Layout.Tag];
      const start = base + words[record * Layout.Words + Layout.Start];
      const end = base + words[record * Layout.Words + Layout.End];
      switch (tag & Layout.KindMask) {
        case Kind.Key:
          handler.onKey?.(table.string(record), { start, end });
          break;
        case Kind.String:
          if (start >= base) handler.onString?.(table.string(record), { start, end }, false);
          else handler.onString?.(pieces.last(), { start: pieces.start, end }, false);
          break;
        case Kind.Number:
          handler.onNumber?.(table.raw(record), { start, end });
          break;
        case Kind.Boolean:
          handler.onBoolean?.((tag & Flag.True) !== 0, { start, end });
          break;
        case Kind.Null:
          handler.onNull?.({ start, end });
          break;
        case Kind.Array:
          handler.onStartArray?.({ start, end: start + 1 });
          break;
        case Kind.Object:
          handler.onStartObject?.({ start, end: start + 1 });
      }
    }
    if (wantsEnds) this.emitEnds(handler, count);
    walker.advanceTo(count);
    this.reached = -1;
    if (handler.onString !== undefined && this.windows.endsInToken) this.emitPiece(handler);
  }

  /** @internal Walks onto a record, past the ends of containers that come before it. A `Close` record is such an end. */
  private emitEnds(handler: PushHandler, record: number): void {
    const { walker } = this;
    this.reached = -1;
    while (!walker.hasPassed(record)) {
      const event = walker.step();
      if (event === WalkEvent.EndArray) handler.onEndArray?.(walker.span);
      else if (event === WalkEvent.EndObject) handler.onEndObject?.(walker.span);
      else return;
    }
  }

  /** @internal */
  private emitPiece(handler: PushHandler): void {
    const { pieces, windows } = this;
    const text = pieces.next();
    this.isInPiece = true;
    if (text !== "") handler.onString?.(text, { start: pieces.start, end: windows.base + windows.to }, true);
    this.isInPiece = false;
  }
}
