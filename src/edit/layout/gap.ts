/**
 * The text between two members, cut up by who owns it:
 *
 *     "a": 1,  // after: on a's line, so a's
 *
 *     // loose: a blank line parts it from b, so it is nobody's and stays where it is
 *
 *     // lead: directly above b, so b's
 *     "b": 2
 *
 * In full a gap reads: before, comma, after, loose, space, above, hang, lead. A comma that starts a line is `hang` in
 * place of `comma`, and the comments over it are `above`.
 */
import { encodeUtf8, type Source } from "../../source/index.js";

/** Comments, whitespace or a comma, and where they are in the source. New text is nowhere. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** What follows a member or an opening bracket on its line. */
export interface Tail {
  /** Comments before the comma. */
  readonly before: Piece;
  readonly comma: Piece;
  readonly after: Piece;
}

/** What belongs to neither side. */
export interface Joint {
  readonly loose: readonly Piece[];
  readonly space: Piece;
  /** A comma that starts a line, with the whitespace after it. */
  readonly hang: Piece;
}

/** The comments that introduce a member, each with the whitespace after it. */
export interface Head {
  readonly above: Piece;
  readonly lead: Piece;
}

export type Gap = Tail & Joint & Head;

/** Which ends of a gap are brackets. */
export interface Sides {
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

/** A comment, by its indexes in the gap's text. */
interface Comment {
  readonly start: number;
  readonly end: number;
}

export const NOTHING: Piece = { text: "", start: -1, end: -1 };

const MARKS = /\/\/[^\r\n]*|\/\*[\s\S]*?\*\/|[,\r\n]/g;
const JSON5_MARKS = /\/\/.*|\/\*[\s\S]*?\*\/|[,\r\n\u2028\u2029]/g;
const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;
/** An entry that was commented out says nothing about the one below it. */
const DISABLED_ENTRY = /^\/\/\s*"[^"]*"\s*:/;

export function newPiece(text: string): Piece {
  return { text, start: -1, end: -1 };
}

export function countBreaks(text: string): number {
  return text.match(LINE_BREAK)?.length ?? 0;
}

/** The comments in text that holds nothing else but whitespace and punctuation. */
export function commentsIn(text: string, isJson5: boolean): string[] {
  return (text.match(isJson5 ? JSON5_MARKS : MARKS) ?? []).filter((mark) => mark[0] === "/");
}

/** Whether such text has a line break outside its comments. */
export function endsLine(text: string, isJson5: boolean): boolean {
  return marksOf(text, isJson5).lineEnd < text.length;
}

export function readGap(source: Source, start: number, end: number, sides: Sides, isJson5: boolean): Gap {
  const text = source.slice(start, end);
  let index = 0;
  let offset = start;
  const [before, comma, after, loose, space, above, hang, lead] = cutsOf(text, sides, isJson5).map((cut): Piece => {
    if (cut <= index) return NOTHING;
    const part = text.slice(index, cut);
    const from = offset;
    index = cut;
    offset += text.length === end - start ? part.length : encodeUtf8(part).length;
    return { text: part, start: from, end: offset };
  });
  return { before, comma, after, loose: loose === NOTHING ? [] : [loose], space, above, hang, lead };
}

/** Where each of a gap's eight pieces ends. One that ends no later than those before it is empty. */
function cutsOf(text: string, { isFirst, isLast }: Sides, isJson5: boolean): number[] {
  const { comments, comma, lineEnd } = marksOf(text, isJson5);
  const endOfComments = (limit: number): number => comments.findLast(({ end }) => end <= limit)?.end ?? 0;
  const hangs = comma > lineEnd;
  const isOneLine = lineEnd === text.length;

  const beforeLimit = comma >= 0 ? (hangs ? 0 : comma) : isOneLine && !isFirst ? lineEnd : 0;
  const commaEnd = hangs ? 0 : comma + 1;
  const afterEnd = Math.max(commaEnd, isOneLine && !isLast ? 0 : endOfComments(lineEnd));

  const headEnd = hangs ? comma : text.length;
  const between = comments.filter(({ start, end }) => start >= afterEnd && end <= headEnd);
  const headStart = isLast ? headEnd : startOfHead(text, between, headEnd);
  const cuts = [endOfComments(beforeLimit), commaEnd, afterEnd, endOfComments(headStart), headStart];
  if (!hangs) return [...cuts, 0, 0, text.length];
  const hangEnd = isLast ? comma + 1 : (comments.find(({ start }) => start > comma)?.start ?? text.length);
  return [...cuts, comma, hangEnd, text.length];
}

/** A gap's comments, its comma or -1, and the end of its first line. */
function marksOf(text: string, isJson5: boolean): { comments: Comment[]; comma: number; lineEnd: number } {
  const comments: Comment[] = [];
  let comma = -1;
  let lineEnd = text.length;
  const marks = isJson5 ? JSON5_MARKS : MARKS;
  for (let found = marks.exec(text); found !== null; found = marks.exec(text)) {
    if (found[0][0] === "/") comments.push({ start: found.index, end: marks.lastIndex });
    else if (found[0] === ",") comma = found.index;
    else lineEnd = Math.min(lineEnd, found.index);
  }
  return { comments, comma, lineEnd };
}

/** The start of the comments that run up to `headEnd` with no blank line among them. */
function startOfHead(text: string, comments: readonly Comment[], headEnd: number): number {
  let headStart = headEnd;
  for (const { start, end } of comments.toReversed()) {
    if (countBreaks(text.slice(end, headStart)) > 1 || DISABLED_ENTRY.test(text.slice(start, end))) break;
    headStart = start;
  }
  return headStart;
}
