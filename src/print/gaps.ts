import type { Table } from "../codemap/index.js";
import { Char, type Input, isLineBreak, lastWhere, type Span, unitAt } from "../source/index.js";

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

  /** Whether the line that a gap starts on holds no more than a comma and comments, and a blank line follows. */
  startsWithBlankLine(start: number, end: number): boolean {
    let at = start;
    while (at < end && !isLineBreak(unitAt(this.text, at))) at = this.stepOver(at);
    return at < end && this.breaksFrom(at, 1) > 1;
  }

  /** The line breaks met from `start` in one direction, with only spaces and tabs among them. Two are enough. */
  breaksFrom(start: number, step: 1 | -1): number {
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

  hasComment(start: number, end: number): boolean {
    return this.comments[this.firstCommentFrom(start)] < end;
  }

  commentsIn(start: number, end: number): Span[] {
    const { comments } = this;
    const found: Span[] = [];
    for (let at = this.firstCommentFrom(start); comments[at] < end; at += 2) {
      found.push({ start: comments[at], end: comments[at + 1] });
    }
    return found;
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
