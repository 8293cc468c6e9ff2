/**
 * Keeps comments in every layout but `fit`. A comment stays between the same two tokens, and among expanded lines it
 * starts or ends a line if it did so before.
 *
 * For `sortKeys`, a member owns the comments inside it, those after it on its last line, and those before it that the
 * previous member does not own. The container keeps the rest: beside its opening bracket, and below its last member.
 */
import { Kind } from "../codemap/index.js";
import { Char } from "../source/index.js";
import type { Comment } from "./gaps.js";
import { lastMember, memberValue, nextMember } from "./members.js";
import { type Frame, NONE, ValuePrinter } from "./value-printer.js";

/** The lines that a comment stands among. */
type Place = Pick<Frame, "depth" | "isExpanded">;

/** What lies between a member's value and the next member, or the container's end. */
interface GapAfter {
  readonly start: number;
  /** Its comma, or its start if it has none. */
  readonly commaAt: number;
  /** The end of the comma's line, or -1. */
  readonly lineEnd: number;
  readonly end: number;
  readonly isLast: boolean;
}

export class CommentPrinter extends ValuePrinter {
  /** Whether the last thing written was a line comment, so that whatever comes next must start a line. */
  private mustBreak = false;

  override print(root: number, depth: number, isExpanded: boolean): void {
    const { table, settings, start, end } = this.job;
    const place = { depth, isExpanded: isExpanded || settings.layout === "expanded" };
    this.lead(start, table.start(root), place);
    super.print(root, depth, isExpanded);
    this.trail(table.end(root), end, place);
  }

  protected override separate(frame: Frame, member: number): void {
    if (this.job.holdsComment(frame.container)) this.separateAmongComments(frame, member);
    else super.separate(frame, member);
  }

  protected override writeColon(frame: Frame, key: number): void {
    const { table, gaps } = this.job;
    if (gaps.hasComment(table.end(key), table.start(key + 1))) this.writeColonAmongComments(frame, key);
    else super.writeColon(frame, key);
  }

  protected override close(frame: Frame): void {
    if (this.job.holdsComment(frame.container)) this.closeAmongComments(frame);
    else super.close(frame);
  }

  protected override writeEmpty(container: number, depth: number, isExpanded: boolean): void {
    if (this.job.holdsComment(container)) this.writeOnlyComments(container, depth, isExpanded);
    else super.writeEmpty(container, depth, isExpanded);
  }

  private separateAmongComments(frame: Frame, member: number): void {
    const { table, gaps } = this.job;
    const { container, style, previous, isExpanded } = frame;
    if (previous === NONE) {
      const opening = table.start(container) + 1;
      const lineEnd = this.lineEnd(opening, table.start(container + 1), frame);
      if (isExpanded) this.trail(opening, lineEnd, frame);
      this.pad(style.insideBrackets, isExpanded, frame);
      if (!isExpanded) this.lead(opening, lineEnd, frame);
    } else {
      this.endMember(frame, style.comma);
      this.pad(style.afterComma, isExpanded, frame);
    }
    const end = table.start(member);
    const floor = table.kind(member - 1) < Kind.Array ? table.end(member - 1) : table.start(member - 1);
    const start = gaps.startOfGap(floor, end);
    this.lead(Math.max(start, this.lineEnd(start, end, frame)), end, frame);
  }

  private writeColonAmongComments(frame: Frame, key: number): void {
    const { table, gaps } = this.job;
    const start = table.end(key);
    const end = table.start(key + 1);
    const colon = Math.max(start, gaps.find(Char.Colon, start, end));
    this.trail(start, colon, frame);
    this.pad("", false, frame);
    this.writer.write(frame.style.colon);
    const last = this.trail(colon, end, frame);
    this.pad(frame.style.afterColon, frame.isExpanded && last !== undefined && last.breaksAfter > 0, frame);
  }

  private closeAmongComments(frame: Frame): void {
    const { job } = this;
    const { container, style, depth, isExpanded } = frame;
    this.endMember(frame, job.hasTrailingComma(container) ? style.comma : "");
    const { lineEnd, end } = this.gapAfter(lastMember(job.table, container), frame);
    if (lineEnd >= 0) this.trail(lineEnd, end, frame);
    this.pad(style.insideBrackets, isExpanded, { depth: depth - 1, isExpanded });
    this.writer.write(style.close);
  }

  private writeOnlyComments(container: number, depth: number, mayExpand: boolean): void {
    const { job, writer } = this;
    const style = job.styleOf(container);
    const start = job.table.start(container);
    const end = job.table.end(container);
    const isExpanded = mayExpand && (job.gaps.hasLineBreak(start, end) || job.gaps.lineEnd(start, end) >= 0);
    writer.write(style.open);
    this.trail(start, end, { depth: depth + 1, isExpanded }, isExpanded ? this.space : "");
    this.pad("", isExpanded, { depth, isExpanded });
    writer.write(style.close);
  }

  /** Writes the comma, if any, of the member last printed, and the comments that it owns after its value. */
  private endMember(frame: Frame, comma: string): void {
    const { start, commaAt, lineEnd, end, isLast } = this.gapAfter(frame.previous, frame);
    const ownedEnd = lineEnd >= 0 ? lineEnd : isLast ? end : commaAt;
    // On one line, a comment after a comma would seem to belong to whichever entry is sorted next.
    const commaGoesLast = frame.queue !== undefined && (!frame.isExpanded || lineEnd < 0) && frame.next !== NONE;
    const middle = commaGoesLast ? ownedEnd : commaAt;
    this.trail(start, middle, frame);
    if (comma !== "") {
      this.pad("", false, frame);
      this.writer.write(comma);
    }
    this.trail(middle, ownedEnd, frame);
  }

  private gapAfter(member: number, frame: Frame): GapAfter {
    const { table, gaps } = this.job;
    const next = nextMember(table, member);
    const isLast = next === table.next(frame.container);
    const start = table.end(memberValue(table, member));
    const end = isLast ? table.end(frame.container) : table.start(next);
    const commaAt = Math.max(start, gaps.find(Char.Comma, start, end));
    return { start, commaAt, lineEnd: this.lineEnd(commaAt, end, frame), end, isLast };
  }

  /** Where a gap's first line ends, or -1 if it does not end there, or if neither layout nor order depends on it. */
  private lineEnd(start: number, end: number, frame: Frame): number {
    return frame.isExpanded || frame.queue !== undefined ? this.job.gaps.lineEnd(start, end) : -1;
  }

  /** Writes the comments of a stretch, each with the space after it. */
  private lead(start: number, end: number, place: Place): void {
    for (const comment of this.job.gaps.commentsIn(start, end)) {
      this.writeComment(comment);
      this.pad(this.space, place.isExpanded && comment.breaksAfter > 0, place);
    }
  }

  /** Writes the comments of a stretch, each with the space before it, and gives the last. */
  private trail(start: number, end: number, place: Place, firstSpace: string = this.space): Comment | undefined {
    let last: Comment | undefined;
    for (const comment of this.job.gaps.commentsIn(start, end)) {
      this.pad(last === undefined ? firstSpace : this.space, place.isExpanded && comment.breaksBefore > 0, place);
      this.writeComment(comment);
      last = comment;
    }
    return last;
  }

  private writeComment(comment: Comment): void {
    const { tokens, settings } = this.job;
    this.writer.write(tokens.lines(comment).join(settings.lineEnding));
    this.mustBreak = comment.isLine;
  }

  /** Starts a line if that is wanted or needed, and writes `spaces` if not. */
  private pad(spaces: string, breaks: boolean, { depth, isExpanded }: Place): void {
    if (breaks || this.mustBreak) this.writer.newLine(isExpanded ? depth : 0);
    else this.writer.write(spaces);
    this.mustBreak = false;
  }

  private get space(): string {
    return this.job.settings.layout === "compact" ? "" : " ";
  }
}
