import { Kind } from "../../codemap/index.js";
import { JsonDataError } from "../../diagnostic/index.js";
import { Emitter, GapEnd, StringSink } from "../../emit/index.js";
import { type PrintSettings, placeGap, printCommentsOnly, Spelling } from "../../print/index.js";
import { encodeUtf8 } from "../../source/index.js";
import { Gap, NO_COMMENTS } from "../../trivia/index.js";
import { tokenTooLong } from "../limits.js";
import { RecordWalker, WalkEvent } from "../record-walker.js";
import type { Stage } from "../sources.js";
import type { Windows } from "../windows.js";

/** Output is handed over at this length, if its window has not ended first. */
const PIECE = 0x10000;

/** Pushes a stream of any dialect into the emitter, a token at a time. */
export class TokenStage implements Stage<Uint8Array> {
  private readonly walker: RecordWalker;
  private readonly sink = new StringSink();
  private readonly emitter: Emitter;
  private readonly isExpanded: boolean;
  /** Whether the input can hold comments and trailing commas, and the output is to keep them. */
  private readonly keepsComments: boolean;
  private spelling!: Spelling;
  private isInWindow = false;
  private hasEnded = false;
  /** The end of the last token in the window. */
  private at = 0;
  /** The index in the window's `comments` of the first that may still be ahead. */
  private comment = 0;
  private isAfterKey = false;
  /** What has been read since the last token, and the length of its comments. */
  private gap: Gap | undefined = undefined;
  private commentLength = 0;
  /** The text so far, while it may turn out to hold only comments. */
  private prelude: string | undefined;

  constructor(
    readonly input: Windows,
    private readonly settings: PrintSettings,
  ) {
    this.walker = new RecordWalker(input);
    this.isExpanded = settings.layout === "expanded";
    this.emitter = new Emitter(this.sink, settings, this.isExpanded);
    this.keepsComments = input.settings.dialect !== "json" && !settings.toJson;
    this.prelude = this.keepsComments ? "" : undefined;
  }

  next(): Uint8Array | undefined {
    const { sink } = this;
    while (sink.length === 0 && !this.hasEnded && (this.isInWindow || this.enterWindow())) this.printWindow();
    if (this.input.isDone && !this.hasEnded) {
      this.hasEnded = true;
      this.writeGap(GapEnd.Nothing);
    }
    return sink.length === 0 ? undefined : encodeUtf8(sink.take());
  }

  private enterWindow(): boolean {
    const { walker, input, settings } = this;
    try {
      if (!walker.nextWindow()) return false;
    } catch (error) {
      this.sink.write(printCommentsOnly(error, () => this.prelude ?? "", settings, true));
      this.hasEnded = true;
      return false;
    }
    const { text } = walker.table.source;
    this.spelling = new Spelling(settings, typeof text === "string" && !text.isWellFormed(), (_, code, message) => {
      const range = input.rangeAt(walker.start, walker.end);
      return new JsonDataError({ code, severity: "error", message, range, pointer: walker.pointer() });
    });
    this.isInWindow = true;
    this.at = input.from;
    this.comment = 0;
    return true;
  }

  private printWindow(): void {
    const { walker, sink, emitter, spelling } = this;
    const { table } = walker;
    while (sink.length < PIECE) {
      const event = walker.step();
      if (event === WalkEvent.Nothing) {
        this.leaveWindow();
        return;
      }
      if (walker.start < 0) this.copy(0, walker.end);
      else {
        this.separate(walker.start, event >= WalkEvent.EndArray);
        if (event <= Kind.Key) sink.write(spelling.respell(table, walker.record) ?? table.raw(walker.record));
        else if (event < WalkEvent.EndArray) emitter.open(event === Kind.Object, this.isExpanded);
      }
      this.at = walker.end;
      this.isAfterKey = event === Kind.Key;
    }
  }

  /** A string that outlasts the window is written as it comes. */
  private leaveWindow(): void {
    const { endsInToken, scanner, table, to, settings } = this.input;
    this.isInWindow = false;
    if (endsInToken) {
      if (scanner.tokenStart >= 0) this.separate(scanner.tokenStart, false);
      this.copy(Math.max(0, scanner.tokenStart), to);
    } else if (this.keepsComments || this.settings.keepBlankLines) this.readGap(to);
    if (this.prelude === undefined) return;
    this.prelude += table.source.slice(this.at, to);
    if (this.prelude.length > settings.limits.maxTokenBytes) this.prelude = undefined;
  }

  /** Writes the gap that ends at a token, and the token too if it is a closing bracket. */
  private separate(end: number, isCloser: boolean): void {
    if (this.settings.keepBlankLines || (this.keepsComments && this.mayBeJsonc(end, isCloser))) this.readGap(end);
    this.prelude = undefined;
    this.writeGap(isCloser ? GapEnd.Closer : this.isAfterKey ? GapEnd.Value : GapEnd.Member);
  }

  /** Whether the gap up to `end` may have a comment or a trailing comma. Most have neither, and need not be read. */
  private mayBeJsonc(end: number, isCloser: boolean): boolean {
    const { comments, strict } = this.walker.table;
    if (this.gap !== undefined || (isCloser && !strict)) return true;
    while (this.comment < comments.length && comments[this.comment] < this.at) this.comment += 2;
    return this.comment < comments.length && comments[this.comment] < end;
  }

  private readGap(end: number): void {
    const { maxTokenBytes } = this.input.settings.limits;
    const gap = this.gap ?? new Gap();
    const known = gap.comments.length;
    this.gap = gap.read(this.input.table, this.at, end);
    if (!this.keepsComments) Object.assign(gap, { comments: NO_COMMENTS, beforeMark: 0 });
    for (const comment of gap.comments.slice(known)) {
      this.commentLength += comment.text.length;
      comment.text = this.spelling.commentText(comment.text);
    }
    if (this.commentLength > maxTokenBytes) throw tokenTooLong(maxTokenBytes, this.input.positionAt(end), "");
  }

  private writeGap(next: GapEnd): void {
    const { gap, emitter } = this;
    this.gap = undefined;
    this.commentLength = 0;
    emitter.gap(next, gap && placeGap(gap, next, emitter));
  }

  private copy(start: number, end: number): void {
    this.sink.write(this.spelling.escape(this.walker.table.source.slice(start, end)));
  }
}
