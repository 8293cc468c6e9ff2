// The pieces of comments, with the spaces and line breaks that Prettier puts around them.
import type { Comment } from "../gaps.js";
import type { Tokens } from "../tokens.js";
import { BREAK_OR_SPACE, BREAK_WITHOUT_INDENT, HARD_BREAK, type Piece } from "./pieces.js";

/** Comments that come before what they belong to. */
export function leadingPieces(comments: readonly Comment[], tokens: Tokens): Piece[] {
  return comments.flatMap((comment) => {
    const { isLine, breaksBefore, breaksAfter } = comment;
    const isAlone = isLine || (breaksBefore > 0 && breaksAfter > 0);
    const after = isAlone ? HARD_BREAK : breaksAfter > 0 ? BREAK_OR_SPACE : " ";
    return [...bodyOf(comment, tokens), after, ...blankLine(breaksAfter)];
  });
}

/** Comments that come after what they belong to. From the first that starts or must end a line, they wait for its end. */
export function trailingPieces(comments: readonly Comment[], tokens: Tokens): Piece[] {
  let waits = false;
  return comments.flatMap((comment, at): Piece[] => {
    const startsLine = comment.breaksBefore > 0 || (at > 0 && comments[at - 1].isLine);
    const before = startsLine ? [HARD_BREAK, ...blankLine(comment.breaksBefore)] : [" "];
    const pieces = [...before, ...bodyOf(comment, tokens)];
    waits ||= startsLine || comment.isLine;
    return waits ? [{ type: "suffix", pieces }] : pieces;
  });
}

/** The comments of an empty container. */
export function danglingPieces(comments: readonly Comment[], tokens: Tokens): Piece[] {
  return comments.flatMap((comment, at) => {
    const before = at === 0 ? [] : [HARD_BREAK, ...blankLine(comment.breaksBefore)];
    return [...before, ...bodyOf(comment, tokens)];
  });
}

/** Whether a comment has several lines, each starting with a star. Those are lined up under the first. */
export function isStarred(lines: readonly string[]): boolean {
  return lines.length > 1 && lines.every((line, at) => at === 0 || line.trimStart().startsWith("*"));
}

/** Lines that keep the indent they have. */
export function verbatimPieces(lines: readonly string[]): Piece[] {
  return lines.flatMap((line, at) => (at === 0 ? [line] : [BREAK_WITHOUT_INDENT, line]));
}

function bodyOf(comment: Comment, tokens: Tokens): Piece[] {
  const lines = tokens.lines(comment);
  if (comment.isLine) return [lines[0].trimEnd()];
  if (!isStarred(lines)) return verbatimPieces(lines);
  const isJsDoc = /^\/\*\*(?!\*)/.test(lines[0]);
  return lines.flatMap((line, at) => {
    if (at === 0) return [line.trimEnd()];
    const text = line.trim();
    // In the Markdown of a JSDoc comment, two spaces at the end of a line are a line break.
    return [HARD_BREAK, isJsDoc && text !== "*" && line.endsWith("  ") ? ` ${text}  ` : ` ${text}`];
  });
}

function blankLine(breaks: number): Piece[] {
  return breaks > 1 ? [HARD_BREAK] : [];
}
