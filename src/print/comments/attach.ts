// Prettier's placement of comments, which is the policy of the `fit` layout. This half decides which member each
// comment is printed with, and on which side of it. prettier.ts decides where the lines break.
import { Kind } from "../../codemap/index.js";
import { type Emitter, GapEnd, type PlacedComment, type Placement } from "../../emit/index.js";
import { type Comment, type Gap, isMultiline, NO_COMMENTS } from "../../trivia/index.js";
import type { PrintContext } from "../context.js";
import { hasBlankLine, memberValue } from "../members.js";
import type { PrintSettings } from "../settings.js";
import type { MemberList } from "./member-list.js";

/** A member, or the root, with its comments in the order in which they are printed. */
export interface AttachedMember {
  readonly record: number;
  readonly value: number;
  readonly leading: readonly PlacedComment[];
  readonly afterKey: readonly PlacedComment[];
  readonly beforeValue: readonly PlacedComment[];
  readonly beforeComma: readonly PlacedComment[];
  readonly afterComma: readonly PlacedComment[];
  /** Whether a blank line follows it. */
  readonly isApart: boolean;
  /** The record from which `prettier-ignore` has it printed as written: `record`, `value`, or `undefined`. */
  readonly verbatimFrom: number | undefined;
}

/** The comments of one gap: those that go with the member before it, and with the one after. */
interface Sides {
  readonly trailing: readonly Comment[];
  readonly leading: readonly Comment[];
  readonly isApart: boolean;
}

const IGNORE = /^\/[/*]\s*prettier-ignore\s*(?:\*\/)?$/;
/** With any of these options `prettier-ignore` has no effect, as the member would miss a change that was asked for. */
const OUTRANK_IGNORE: readonly string[] = ["sortKeys", "escapeNonAscii", "escapeHtml", "array", "object"];

export function* attachComments(context: PrintContext, members: MemberList): Generator<AttachedMember> {
  let before = sidesOf(members, 0);
  for (let index = 0; index < members.count; index++) {
    const after = sidesOf(members, index + 1);
    yield attachMember(context, members.member(index), before.leading, after);
    before = after;
  }
}

/** The comments of an empty container: each on a line of its own, if it expands. */
export function attachDangling({ settings }: PrintContext, { comments }: Gap): PlacedComment[] {
  return comments.map((comment) => ({ ...styled(settings, comment), breaksBefore: Math.max(1, comment.breaksBefore) }));
}

/**
 * Places a gap for the kernel, which measures no comments. That is possible if each has a line to itself or is a `//`
 * comment after a member: those expand their container and change no width. Any other gap gives `undefined`.
 */
export function placeUnmeasured(
  gap: Gap,
  next: GapEnd,
  emitter: Emitter,
  settings: PrintSettings,
): Placement | undefined {
  const { level, isEmpty } = emitter;
  if (next === GapEnd.Value || ignores(settings, gap.comments)) return undefined;
  // A kept trailing comma counts in the last member's width, and the kernel cannot find one among comments.
  if (next === GapEnd.Closer && (isEmpty || settings.trailingCommas === "keep")) return undefined;
  const { trailing, leading, isApart } = splitGap(gap, isEmpty, next !== GapEnd.Member, level.punctuation.open === "{");
  const isAbove = (comment: Comment): boolean => standsAlone(comment) || (level.depth === 0 && comment.breaksAfter > 0);
  if (!leading.every(isAbove) || (trailing.length > 0 && !followsComma(trailing[0]))) return undefined;
  const [afterMark, above] = [styleAll(settings, trailing), styleAll(settings, leading)];
  return { beforeMark: NO_COMMENTS, afterMark, breaks: isApart ? 2 : 1, leading: above, hasTrailingComma: false };
}

/** Whether a leading comment keeps its line to itself, however short it is. */
export function standsAlone({ isLine, breaksBefore, breaksAfter }: PlacedComment): boolean {
  return isLine || (breaksBefore > 0 && breaksAfter > 0);
}

/** A trailing comment that starts a line or must end one is printed after the comma, and so are all after it. */
function followsComma({ isLine, breaksBefore }: PlacedComment): boolean {
  return isLine || breaksBefore > 0;
}

function sidesOf(members: MemberList, index: number): Sides {
  if (members.isReordered) return sortedSidesOf(members, index);
  return splitGap(members.gap(index), index === 0, index === members.count, members.isObject);
}

function splitGap(gap: Gap, isFirst: boolean, isLast: boolean, isInObject: boolean): Sides {
  if (isFirst) return { trailing: NO_COMMENTS, leading: gap.comments, isApart: false };
  if (isLast) return { trailing: gap.comments, leading: NO_COMMENTS, isApart: false };
  const isApart = hasBlankLine(gap, isInObject);
  if (gap.comments.length === 0) return { trailing: NO_COMMENTS, leading: NO_COMMENTS, isApart };
  const { leading, inner, ending } = classify(gap);
  return { trailing: [...inner, ...ending].sort((a, b) => a.start - b.start), leading, isApart };
}

/** When entries move, a comment goes with its owner, whatever Prettier would attach it to. */
function sortedSidesOf(members: MemberList, index: number): Sides {
  const { trailing, detached, leading, isApart } = members.sortedGap(index);
  if (index === members.count) return { trailing: [...trailing, ...detached], leading, isApart };
  if (index > 0) return { trailing, leading: [...detached, ...leading], isApart };
  // Prettier moves a comment from the brace's line to the next. A blank line keeps it from becoming the first entry's.
  const opening = trailing.map((comment, at) =>
    at === trailing.length - 1 ? { ...comment, breaksAfter: 2 } : comment,
  );
  return { trailing: NO_COMMENTS, leading: [...opening, ...detached, ...leading], isApart };
}

/**
 * Sorts a gap's comments by where they stand. `leading` ones start a line or stand just before the next token,
 * `ending` ones end a line that they did not start, and the rest are `inner`.
 */
function classify({ comments, beforeMark }: Gap): Record<"leading" | "inner" | "ending", Comment[]> {
  // Comments that follow one another on a line start or end it together.
  const joinsNext = (at: number): boolean =>
    at + 1 < comments.length && comments[at].breaksAfter === 0 && at + 1 !== beforeMark;
  const startsLine: boolean[] = [];
  for (let at = 0; at < comments.length; at++) {
    startsLine.push(at > 0 && joinsNext(at - 1) ? startsLine[at - 1] : comments[at].breaksBefore > 0);
  }
  const [leading, inner, ending]: Comment[][] = [[], [], []];
  let endsLine = false;
  let touchesNext = true;
  for (let at = comments.length - 1; at >= 0; at--) {
    if (!joinsNext(at)) endsLine = comments[at].breaksAfter > 0;
    touchesNext &&= !startsLine[at] && !endsLine && at >= beforeMark;
    (startsLine[at] || touchesNext ? leading : endsLine ? ending : inner).push(comments[at]);
  }
  return { leading: leading.reverse(), inner: inner.reverse(), ending: ending.reverse() };
}

/** A comment inside an entry that ends its line goes above the entry. One that starts a line goes with the value. */
function attachMember(
  context: PrintContext,
  record: number,
  leading: readonly Comment[],
  after: Sides,
): AttachedMember {
  const { table, settings } = context;
  const value = memberValue(table, record);
  const gap = value === record ? undefined : context.colonGap(record);
  const inside = gap && classify(gap);
  const isEmpty = table.kind(value) >= Kind.Array && table.next(value) === value + 1;
  const dangling = isEmpty ? context.gap(table.start(value), table.end(value)).comments : NO_COMMENTS;
  const isIgnored =
    ignores(settings, leading) || ignores(settings, after.trailing) || ignores(settings, inside?.ending);
  const moved = isIgnored ? undefined : inside;
  const trailing = styleAll(settings, after.trailing);
  const waiting = trailing.findIndex(followsComma);
  return {
    record,
    value,
    leading: styleAll(settings, moved === undefined ? leading : [...leading, ...moved.ending]),
    afterKey: styleAll(settings, moved?.inner),
    beforeValue: styleAll(settings, moved?.leading),
    beforeComma: waiting < 0 ? trailing : trailing.slice(0, waiting),
    afterComma: waiting < 0 ? NO_COMMENTS : trailing.slice(waiting),
    isApart: after.isApart && settings.keepBlankLines,
    verbatimFrom: isIgnored
      ? record
      : ignores(settings, inside?.leading) || ignores(settings, dangling)
        ? value
        : undefined,
  };
}

function ignores(settings: PrintSettings, comments: readonly Comment[] = NO_COMMENTS): boolean {
  return (
    comments.some(({ text }) => IGNORE.test(text)) && !settings.changed.some((name) => OUTRANK_IGNORE.includes(name))
  );
}

function styleAll(settings: PrintSettings, comments: readonly Comment[] = NO_COMMENTS): readonly PlacedComment[] {
  return comments.length === 0 ? NO_COMMENTS : comments.map((comment) => styled(settings, comment));
}

/** A line comment loses its trailing spaces. A block whose lines all start with a star has them lined up. */
function styled(settings: PrintSettings, comment: Comment): PlacedComment {
  const { isLine, breaksBefore } = comment;
  const breaksAfter = Math.min(comment.breaksAfter, settings.keepBlankLines ? 2 : 1);
  const [first, ...rest] = isMultiline(comment) ? comment.text.split(/\r\n?|\n/) : [comment.text];
  const isAligned = rest.length > 0 && rest.every((line) => line.trimStart().startsWith("*"));
  let text = isLine ? first.trimEnd() : comment.text;
  if (isAligned) {
    // In the Markdown of a JSDoc comment, two spaces at the end of a line are a line break.
    const isJsDoc = /^\/\*\*(?!\*)/.test(first);
    const ending = (line: string): string => (isJsDoc && line.trim() !== "*" && line.endsWith("  ") ? "  " : "");
    text = [first.trimEnd(), ...rest.map((line) => ` ${line.trim()}${ending(line)}`)].join("\n");
  }
  return { text, isLine, breaksBefore, breaksAfter, isAligned };
}
