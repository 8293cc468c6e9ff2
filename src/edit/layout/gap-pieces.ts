/**
 * The gap between two members, cut into the pieces that an edit keeps, moves or drops. src/trivia says who owns each
 * comment. In full a gap reads:
 *
 *     before, comma, after             the rest of the previous member's line
 *     detached, space                  nobody's comments, and the whitespace below them
 *     above, leadingComma, leading     the next member's comments, around a comma if that starts its line
 */
import type { Table } from "../../codemap/index.js";
import { type Comment, countBreaks, type GapPosition, NO_COMMENTS, ownersOf, readGap } from "../../trivia/index.js";

/** Comments, whitespace or a comma, and where they are in the source. New text is at -1. */
export interface GapPiece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly comments: readonly Comment[];
}

/** What follows a member or an opening bracket on its line. */
export interface Trailing {
  /** Comments before the comma. */
  readonly before: GapPiece;
  readonly comma: GapPiece;
  readonly after: GapPiece;
}

/** What belongs to neither side. */
export interface Separator {
  readonly detached: readonly GapPiece[];
  readonly space: GapPiece;
  /** A comma that starts a line, with the whitespace after it. */
  readonly leadingComma: GapPiece;
}

/** The comments that introduce a member, each with the whitespace after it. */
export interface Leading {
  readonly above: GapPiece;
  readonly leading: GapPiece;
}

export type GapPieces = Trailing & Separator & Leading;

export const NOTHING: GapPiece = /* @__PURE__ */ newPiece("");
export const COMMA: GapPiece = /* @__PURE__ */ newPiece(",");

export function newPiece(text: string, comments: readonly Comment[] = NO_COMMENTS): GapPiece {
  return { text, start: -1, end: -1, comments };
}

export function cutGap(
  table: Table,
  start: number,
  end: number,
  position: GapPosition & { isFirst: boolean },
): GapPieces {
  const { isFirst, isLast } = position;
  const gap = readGap(table, start, end);
  const { comments, mark, beforeMark, isMarkBelow } = gap;
  const owners = ownersOf(gap, position);
  const aboveEnd = isMarkBelow ? beforeMark : comments.length;
  const detachedEnd = Math.min(aboveEnd, owners.trailing.length + owners.detached.length);
  const isWithinLine = mark < 0 && gap.firstLineEnd < 0 && !isFirst;
  let at = start;
  let taken = 0;
  /** The next piece, which ends at an offset. */
  const upTo = (offset: number): GapPiece => {
    if (offset <= at) return NOTHING;
    const [from, first] = [at, taken];
    while (comments[taken]?.start < offset) taken++;
    at = offset;
    return { text: table.source.slice(from, at), start: from, end: at, comments: comments.slice(first, taken) };
  };
  const through = (count: number): GapPiece => upTo(comments[count - 1]?.end ?? start);
  const before = through(isWithinLine ? comments.length : isMarkBelow ? 0 : beforeMark);
  const comma = upTo(isMarkBelow ? start : mark + 1);
  const after = through(owners.trailing.length);
  const detached = through(detachedEnd);
  const space = upTo(detachedEnd < aboveEnd ? comments[detachedEnd].start : isMarkBelow ? mark : end);
  const above = upTo(isMarkBelow ? mark : start);
  const leadingComma = upTo(!isMarkBelow ? start : isLast ? mark + 1 : (comments[beforeMark]?.start ?? end));
  return {
    before,
    comma,
    after,
    detached: detached === NOTHING ? [] : [detached],
    space,
    above,
    leadingComma,
    leading: upTo(end),
  };
}

export function spaceSeparator(space: string): Separator {
  return { detached: [], space: newPiece(space), leadingComma: NOTHING };
}

/**
 * One separator for gaps that have become one. Detached comments all stay. Of the whitespace after them, that with
 * the most line breaks stays, so that groups stay apart. The whitespace after an opening bracket stays what it was.
 */
export function join(gaps: readonly GapPieces[], isOpening: boolean): Separator {
  const lastDetached = Math.max(
    0,
    gaps.findLastIndex((gap) => gap.detached.length > 0),
  );
  let chosen = gaps[lastDetached];
  let tallest = 0;
  for (const gap of isOpening && lastDetached === 0 ? [] : gaps.slice(lastDetached)) {
    const breaks = countBreaks(gap.space.text);
    if (breaks >= tallest) [chosen, tallest] = [gap, breaks];
  }
  return { detached: detachedIn(gaps), space: chosen.space, leadingComma: chosen.leadingComma };
}

/** The detached comments of gaps that have become one. A blank line that was above a removed member stays above them. */
export function detachedIn(gaps: readonly GapPieces[]): GapPiece[] {
  const pieces: GapPiece[] = [];
  let blank: GapPiece | undefined;
  for (const { detached, space } of gaps) {
    for (const piece of detached) {
      const comments = piece.text.trimStart();
      const hasBlank = countBreaks(piece.text.slice(0, -comments.length)) > 1;
      if (blank === undefined || hasBlank) pieces.push(piece);
      else pieces.push(blank, newPiece(comments, piece.comments));
      blank = undefined;
    }
    if (countBreaks(space.text) > 1) blank = space;
  }
  return pieces;
}
