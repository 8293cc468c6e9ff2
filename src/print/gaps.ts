import type { Table } from "../codemap/index.js";
import { Char, type Input, isLineBreak, lastWhere, type Span, unitAt } from "../source/index.js";

export interface Comment extends Span {
  /** Whether it runs to the end of its line. */
  readonly isLine: boolean;
  /** The line breaks just before it: 0, 1, or 2 for a blank line. */
  readonly breaksBefore: number;
  readonly breaksAfter: number;
}

const PUNCTUATION: readonly number[] = [
  Char.Comma,
  Char.OpenBrace,
  Char.OpenBracket,
  Char.CloseBrace,
  Char.CloseBracket,
];

/** Reads what stands between the records of a table: punctuation, line breaks and comments. */
export class Gaps {
  private readonly text: Input;
  private readonly comments: readonly number[];

  constructor(table: Table) {
    this.text = table.source.text;
    this.comments = table.comments;
  }

  /** The offset of a comma or colon in a gap, outside its comments; or -1. */
  find(mark: Char, start: number, end: number): number {
    for (let at = start; at < end; at = this.stepOver(at)) {
      if (unitAt(this.text, at) === mark) return at;
    }
    return -1;
  }

  /** Whether a line ends in a stretch, inside a comment or not. */
  hasLineBreak(start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      if (isLineBreak(unitAt(this.text, at))) return true;
    }
    return false;
  }

  /** Where the line that a gap starts on ends, outside its comments; or -1 if that is past the gap. */
  lineEnd(start: number, end: number): number {
    for (let at = start; at < end; at = this.stepOver(at)) {
      // In JSON5, U+2028 and U+2029 end a line comment too.
      if (isLineBreak(unitAt(this.text, at)) || this.endsLineComment(at)) return at;
    }
    return -1;
  }

  /** Whether a blank line follows the line that a gap starts on. */
  startsWithBlankLine(start: number, end: number): boolean {
    const lineEnd = this.lineEnd(start, end);
    return lineEnd >= 0 && this.breaksFrom(lineEnd, 1) > 1;
  }

  /** Where the gap before a member starts: after the comma or bracket before it, and not before `floor`. */
  startOfGap(floor: number, end: number): number {
    const { comments, text } = this;
    let at = end;
    let comment = this.firstCommentFrom(end) - 2;
    while (at > floor) {
      if (comments[comment + 1] === at) {
        at = comments[comment];
        comment -= 2;
      } else if (PUNCTUATION.includes(unitAt(text, at - 1))) break;
      else at--;
    }
    return at;
  }

  hasComment(start: number, end: number): boolean {
    return this.comments[this.firstCommentFrom(start)] < end;
  }

  *commentsIn(from: number, to: number): Generator<Comment> {
    const { comments, text } = this;
    for (let at = this.firstCommentFrom(from); comments[at] < to; at += 2) {
      const start = comments[at];
      const end = comments[at + 1];
      const isLine = unitAt(text, start + 1) === Char.Slash;
      yield { start, end, isLine, breaksBefore: this.breaksFrom(start - 1, -1), breaksAfter: this.breaksFrom(end, 1) };
    }
  }

  /** The line breaks met from `start` in one direction, with only spaces and tabs among them. Two are enough. */
  private breaksFrom(start: number, step: 1 | -1): number {
    const { text } = this;
    let breaks = 0;
    for (let at = start; at >= 0 && breaks < 2; at += step) {
      const unit = unitAt(text, at);
      if (unit === Char.LineFeed) breaks++;
      else if (unit === Char.CarriageReturn) breaks += unitAt(text, at + 1) === Char.LineFeed ? 0 : 1;
      else if (unit !== Char.Space && unit !== Char.Tab) break;
    }
    return breaks;
  }

  private endsLineComment(at: number): boolean {
    if (unitAt(this.text, at) < Char.FirstNonAscii) return false;
    const index = this.firstCommentFrom(at) - 2;
    return this.comments[index + 1] === at && unitAt(this.text, this.comments[index] + 1) === Char.Slash;
  }

  /** The offset after the unit or comment at `at`. */
  private stepOver(at: number): number {
    if (unitAt(this.text, at) !== Char.Slash) return at + 1;
    const index = this.firstCommentFrom(at);
    return this.comments[index] === at ? this.comments[index + 1] : at + 1;
  }

  /** The index in `comments` of the first start that is `offset` or later. */
  private firstCommentFrom(offset: number): number {
    const { comments } = this;
    if (!(comments[0] < offset)) return 0;
    return (lastWhere(comments.length / 2, (comment) => comments[comment * 2] < offset) + 1) * 2;
  }
}
