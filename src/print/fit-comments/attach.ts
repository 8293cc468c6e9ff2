// Decides, as Prettier does, which of its two neighbours each comment in a gap belongs to.
import type { Char } from "../../source/index.js";
import type { Comment, Gaps } from "../gaps.js";

/** The comments of one gap, by where they stand. */
export interface Attached {
  /** They start a line, or stand just before the second neighbour on its line. */
  readonly leading: readonly Comment[];
  /** They stand inside a line, and not just before the second neighbour. */
  readonly inner: readonly Comment[];
  /** They end a line that they did not start. */
  readonly ending: readonly Comment[];
}

const NOTHING: Attached = { leading: [], inner: [], ending: [] };

/** Sorts the comments between two neighbours. `mark` is the comma or colon that parts those. */
export function attach(gaps: Gaps, start: number, end: number, mark: Char): Attached {
  if (!gaps.hasComment(start, end)) return NOTHING;
  const comments = [...gaps.commentsIn(start, end)];
  const markAt = gaps.find(mark, start, end);
  // Comments that follow one another on a line start or end it together.
  const joinsNext = (at: number): boolean =>
    at + 1 < comments.length &&
    comments[at].breaksAfter === 0 &&
    !(comments[at].end <= markAt && markAt < comments[at + 1].start);
  const startsLine: boolean[] = [];
  for (let at = 0; at < comments.length; at++) {
    startsLine.push(at > 0 && joinsNext(at - 1) ? startsLine[at - 1] : comments[at].breaksBefore > 0);
  }
  const [leading, inner, ending]: Comment[][] = [[], [], []];
  let endsLine = false;
  let touchesNext = true;
  for (let at = comments.length - 1; at >= 0; at--) {
    const comment = comments[at];
    if (comment.isLine || !joinsNext(at)) endsLine = comment.isLine || comment.breaksAfter > 0;
    touchesNext &&= !startsLine[at] && !endsLine && comment.start > markAt;
    (startsLine[at] || touchesNext ? leading : endsLine ? ending : inner).push(comment);
  }
  return { leading: leading.reverse(), inner: inner.reverse(), ending: ending.reverse() };
}

/** The comments that go with the first of two members, in source order. */
export function trailingOf({ inner, ending }: Attached): readonly Comment[] {
  if (inner.length === 0) return ending;
  return [...inner, ...ending].sort((a, b) => a.start - b.start);
}
