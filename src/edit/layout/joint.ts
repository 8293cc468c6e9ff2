// Joints for the places where members were added or removed.
import { countBreaks, type Gap, type Joint, NOTHING, newPiece, type Piece } from "./gap.js";

export function spaceJoint(space: string): Joint {
  return { loose: [], space: newPiece(space), hang: NOTHING };
}

/**
 * One joint for gaps that have become one. Loose comments all stay. Of the spaces after them the tallest stays, as it
 * parts groups or rows; but the space after an opening bracket stays what it was.
 */
export function join(gaps: readonly Gap[], isOpening: boolean): Joint {
  const lastLoose = Math.max(
    0,
    gaps.findLastIndex((gap) => gap.loose.length > 0),
  );
  let chosen = gaps[lastLoose];
  let tallest = 0;
  for (const gap of isOpening && lastLoose === 0 ? [] : gaps.slice(lastLoose)) {
    const breaks = countBreaks(gap.space.text);
    if (breaks >= tallest) [chosen, tallest] = [gap, breaks];
  }
  return { loose: looseIn(gaps), space: chosen.space, hang: chosen.hang };
}

/** The loose comments of gaps that have become one. A blank line that was above a removed member stays above them. */
export function looseIn(gaps: readonly Gap[]): Piece[] {
  const pieces: Piece[] = [];
  let blank: Piece | undefined;
  for (const { loose, space } of gaps) {
    for (const piece of loose) {
      const comments = piece.text.trimStart();
      const hasBlank = countBreaks(piece.text.slice(0, -comments.length)) > 1;
      if (blank === undefined || hasBlank) pieces.push(piece);
      else pieces.push(blank, newPiece(comments));
      blank = undefined;
    }
    if (countBreaks(space.text) > 1) blank = space;
  }
  return pieces;
}

/** The last line break in some whitespace, and what follows it. */
export function lastLine(space: string): string {
  let at = space.length - 1;
  while (countBreaks(space[at]) === 0) at--;
  return space.slice(space.endsWith("\r\n", at + 1) ? at - 1 : at);
}
