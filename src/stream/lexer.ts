import { Flag, Kind } from "../codemap/index.js";
import { type ReadOptions, resolveReadOptions } from "../parse/index.js";
import { Char, type Input, type Position, type Span, sliceText, unitAt } from "../source/index.js";
import { tokenTooLong } from "./limits.js";
import { TOKEN_KINDS, type TokenKind } from "./record-walker.js";
import { type SyncSource, supplier } from "./sync-source.js";
import { TextBuffer } from "./text-buffer.js";
import { Windows } from "./windows.js";

/** Any token, those that carry no value included. */
export type LexemeKind = TokenKind | "comma" | "colon" | "whitespace" | "comment" | "bom";

/** A token that is not in the window: a BOM, or whitespace that reached the window's end. */
interface BufferedToken {
  readonly raw: string;
  readonly position: Position;
}

/**
 * A cursor over every token of a document, so that their `raw` texts joined are the input.
 * It allocates nothing for a token until asked. The end and an error are given again by every later call.
 */
export class Lexer {
  /** `undefined` before the first token and after the last. */
  kind: LexemeKind | undefined = undefined;
  /** The token's offset in the whole stream. */
  start = 0;
  /** The offset after the token. */
  end = 0;

  /** @internal */ private readonly windows: Windows;
  /** @internal */ private readonly supply: () => void;
  /** @internal The window's next unit, record and comment. */ private at = 0;
  /** @internal */ private record = 0;
  /** @internal */ private comment = 0;
  /** @internal */ private buffered: BufferedToken | undefined = undefined;
  /** @internal */ private thrown: { error: unknown } | undefined = undefined;

  /** Reads nothing before the first `next`. */
  constructor(source: SyncSource, options?: ReadOptions) {
    this.windows = new Windows(resolveReadOptions(options));
    this.supply = supplier(source, this.windows);
  }

  /** `start` and `end` as an object. */
  get span(): Span {
    return { start: this.start, end: this.end };
  }

  /** The line on which the token starts, from 1. */
  get line(): number {
    return this.position.line;
  }

  /** The column at which the token starts, from 1, in UTF-16 units. */
  get column(): number {
    return this.position.column;
  }

  /** The token as it was written. */
  get raw(): string {
    const { table, base } = this.windows;
    return this.buffered?.raw ?? table.source.slice(this.start - base, this.end - base);
  }

  /** Whether the token is a key or string with a backslash. */
  get hasEscapes(): boolean {
    return this.isString && (this.windows.table.tag(this.record - 1) & Flag.Escaped) !== 0;
  }

  /** The value of a key or string. Any other token gives `raw`. */
  get text(): string {
    return this.isString ? this.windows.table.string(this.record - 1) : this.raw;
  }

  /** Moves to the next token and gives its kind, or `undefined` at the end. It throws what `parse` would, on reaching it. */
  next(): LexemeKind | undefined {
    this.buffered = undefined;
    this.start = this.end;
    this.kind = undefined;
    const hasText = this.reachText();
    if (this.end < this.windows.decoder.first) this.takeByteOrderMark();
    else if (hasText) this.takeToken();
    else if (this.thrown !== undefined) throw this.thrown.error;
    return this.kind;
  }

  /** @internal */
  private get isString(): boolean {
    return this.kind === "string" || this.kind === "key";
  }

  /** @internal */
  private get position(): Position {
    return this.buffered?.position ?? this.windows.seek(Math.max(0, this.start - this.windows.base));
  }

  /** @internal Moves on to a window with text left. False at the end, and at an error, which is thrown after the current token. */
  private reachText(): boolean {
    const { windows } = this;
    try {
      while (this.at === windows.to && !windows.isDone && this.thrown === undefined) {
        if (windows.next()) {
          this.at = windows.from;
          this.record = this.comment = 0;
        } else if (!windows.isDone) this.supply();
      }
    } catch (error) {
      this.thrown = { error };
    }
    return this.at < windows.to && this.thrown === undefined;
  }

  /** @internal */
  private takeByteOrderMark(): void {
    this.kind = "bom";
    this.end = this.windows.decoder.first;
    this.buffered = { raw: "\ufeff", position: { offset: 0, line: 1, column: 1 } };
  }

  /** @internal */
  private takeToken(): void {
    const { table, base, to } = this.windows;
    const { at } = this;
    if (at === this.recordStart()) {
      const kind = table.kind(this.record);
      this.kind = TOKEN_KINDS[kind] ?? punctuation(table.source.text, at);
      this.at = kind >= Kind.Array ? at + 1 : table.end(this.record);
      this.record++;
    } else if (at === this.commentStart()) {
      this.kind = "comment";
      this.at = table.comments[this.comment + 1];
      this.comment += 2;
    } else {
      this.kind = punctuation(table.source.text, at);
      if (this.kind !== undefined) this.at++;
      else {
        this.kind = "whitespace";
        this.skipWhitespace();
      }
    }
    this.end = base + this.at;
    if (this.kind === "whitespace" && this.at === to) this.joinWhitespace(at);
  }

  /** @internal The scanner has checked that whatever is not a record, a comment or punctuation is whitespace. */
  private skipWhitespace(): void {
    const { text } = this.windows.table.source;
    const end = Math.min(this.recordStart(), this.commentStart());
    while (this.at < end && punctuation(text, this.at) === undefined) this.at++;
  }

  /** @internal Goes on through later windows, so that where the chunks end does not show in the tokens. */
  private joinWhitespace(first: number): void {
    const { windows } = this;
    const { maxTokenBytes } = windows.settings.limits;
    const position = windows.positionAt(first);
    const buffer = new TextBuffer();
    for (let start = first; ; ) {
      buffer.add(windows.table.source.text, start, this.at);
      if (buffer.length > maxTokenBytes) {
        this.thrown = { error: tokenTooLong(maxTokenBytes, position, "") };
        throw this.thrown.error;
      }
      if (this.at < windows.to || !this.reachText()) break;
      start = this.at;
      this.skipWhitespace();
    }
    const text = buffer.take();
    this.end = this.start + text.length;
    this.buffered = { raw: sliceText(text, 0, text.length), position };
  }

  /** @internal */
  private recordStart(): number {
    const { table, to } = this.windows;
    return this.record < table.count ? table.start(this.record) : to;
  }

  /** @internal */
  private commentStart(): number {
    const { table, to } = this.windows;
    return this.comment < table.comments.length ? table.comments[this.comment] : to;
  }
}

function punctuation(text: Input, at: number): LexemeKind | undefined {
  switch (unitAt(text, at)) {
    case Char.Comma:
      return "comma";
    case Char.Colon:
      return "colon";
    case Char.CloseBrace:
      return "end-object";
    case Char.CloseBracket:
      return "end-array";
    default:
      return undefined;
  }
}
