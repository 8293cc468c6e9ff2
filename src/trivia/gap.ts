// A gap is the text between two tokens: whitespace, comments, and at most one comma or colon, which is its mark.
// Printers, streams and edits all learn what is in a gap from this reader. The scanner has already found the comments.
import { Char, type Input, lastWhere, type Source, type Span, unitAt } from "../source/index.js";

/** A text and the start and end of each of its comments, in order. A table is one. */
export interface CommentedText {
  readonly source: Source;
  readonly comments: readonly number[];
}

export interface Comment extends Span {
  /** With its slashes and stars. */
  text: string;
  /** Whether it runs to the end of its line. */
  readonly isLine: boolean;
  /** The line breaks directly before it: 0, 1, or 2 for any number of blank lines. */
  readonly breaksBefore: number;
  /** The same, directly after it. */
  breaksAfter: number;
}

export const NO_COMMENTS: readonly Comment[] = [];

/** What a gap holds. A place in it is given as the number of comments before that place. */
export class Gap {
  comments: readonly Comment[] = NO_COMMENTS;
  /** The offset of the comma or colon, or -1. */
  mark = -1;
  /** The place of the mark, or 0. */
  beforeMark = 0;
  /** The place of the first line break, or -1. One inside a comment does not count. */
  firstLineEnd = -1;
  /** The place of the first line break after the mark, or -1. Without a mark it is `firstLineEnd`. */
  markLineEnd = -1;
  isBlankAfterFirstLine = false;
  isBlankAfterMarkLine = false;
  /** The line breaks so far: all of them, those since the mark, and those since the last mark or comment. */
  private lines = 0;
  private linesSinceMark = 0;
  private run = 0;
  /** The comment that the current run of line breaks follows. */
  private latest: Comment | undefined = undefined;
  private previousUnit = 0;

  /** Whether the mark is on a later line than the token before it, as in a file whose commas start lines. */
  get isMarkBelow(): boolean {
    return this.lines > this.linesSinceMark;
  }

  /** Takes in a stretch that cuts no comment. A stream calls this for each window that the gap crosses. */
  read({ source, comments: spans }: CommentedText, start: number, end: number): this {
    const { text } = source;
    let next = -1;
    for (let at = start; at < end; at++) {
      const unit = unitAt(text, at);
      if (unit === Char.Slash) {
        if (next < 0) next = firstCommentFrom(spans, at);
        if (spans[next] === at) {
          this.addComment(source, at, spans[next + 1]);
          at = spans[next + 1] - 1;
          next += 2;
        }
      } else if (unit === Char.LineFeed) {
        if (this.previousUnit !== Char.CarriageReturn) this.addLineBreak();
      } else if (unit === Char.Comma || unit === Char.Colon) this.addMark(at);
      else if (unit === Char.CarriageReturn || (unit >= Char.FirstNonAscii && isJson5LineBreak(text, at))) {
        this.addLineBreak();
      }
      this.previousUnit = unit;
    }
    return this;
  }

  private addComment(source: Source, start: number, end: number): void {
    const text = source.slice(start, end);
    const isLine = text.charCodeAt(1) === Char.Slash;
    this.latest = { start, end, text, isLine, breaksBefore: Math.min(this.run, 2), breaksAfter: 0 };
    if (this.comments === NO_COMMENTS) this.comments = [this.latest];
    else (this.comments as Comment[]).push(this.latest);
    this.run = 0;
  }

  private addMark(offset: number): void {
    // Only a recovered text has a second one.
    if (this.mark >= 0) return;
    this.mark = offset;
    this.beforeMark = this.comments.length;
    this.markLineEnd = -1;
    this.isBlankAfterMarkLine = false;
    this.linesSinceMark = this.run = 0;
    this.latest = undefined;
  }

  private addLineBreak(): void {
    const isBlank = ++this.run > 1;
    if (this.latest !== undefined) this.latest.breaksAfter = isBlank ? 2 : 1;
    if (++this.lines === 1) this.firstLineEnd = this.comments.length;
    else if (this.lines === 2) this.isBlankAfterFirstLine = isBlank;
    if (++this.linesSinceMark === 1) this.markLineEnd = this.comments.length;
    else if (this.linesSinceMark === 2) this.isBlankAfterMarkLine = isBlank;
  }
}

export function readGap(text: CommentedText, start: number, end: number): Gap {
  return new Gap().read(text, start, end);
}

/** Whether a comment starts in a stretch. */
export function hasComment({ comments }: CommentedText, start: number, end: number): boolean {
  return comments[firstCommentFrom(comments, start)] < end;
}

/** The same text with only those comments of a stretch that need a line break: line comments, and those of several lines. */
export function lineBreakingComments(
  { source, comments: spans }: CommentedText,
  start: number,
  end: number,
): CommentedText {
  const comments: number[] = [];
  for (let at = firstCommentFrom(spans, start); spans[at] < end; at += 2) {
    const text = source.slice(spans[at], spans[at + 1]);
    if (text.startsWith("//") || isMultiline({ text })) comments.push(spans[at], spans[at + 1]);
  }
  return { source, comments };
}

/** Whether a gap has a line break, inside a comment or not. */
export function spansLines(gap: Gap): boolean {
  return gap.firstLineEnd >= 0 || gap.comments.some(isMultiline);
}

export function isMultiline({ text }: { readonly text: string }): boolean {
  return text.includes("\n") || text.includes("\r");
}

/** The line breaks in some whitespace. */
export function countBreaks(whitespace: string): number {
  return whitespace.match(/\r\n?|[\n\u2028\u2029]/g)?.length ?? 0;
}

/** The last line break in some whitespace, and what follows it. */
export function lastLine(space: string): string {
  let at = space.length - 1;
  while (countBreaks(space[at]) === 0) at--;
  return space.slice(space.endsWith("\r\n", at + 1) ? at - 1 : at);
}

/** The index in `spans` of the first start that is `offset` or later. */
function firstCommentFrom(spans: readonly number[], offset: number): number {
  if (!(spans[0] < offset)) return 0;
  return (lastWhere(spans.length / 2, (comment) => spans[comment * 2] < offset) + 1) * 2;
}

/** Whether U+2028 or U+2029 starts at an offset. Only JSON5 allows them in a gap, and there they end a line. */
function isJson5LineBreak(text: Input, at: number): boolean {
  if (typeof text === "string") return (text.charCodeAt(at) | 1) === Char.ParagraphSeparator;
  return text[at] === 0xe2 && text[at + 1] === 0x80 && (text[at + 2] | 1) === 0xa9;
}
