/**
 * Who owns each comment between two members. Sorting and edits move or remove a comment with its owner.
 *
 *     "a": 1, // trailing: on a's line, so a's
 *     // detached: a blank line parts it from b, so it is nobody's and stays where it is
 *
 *     // "old": true,          also detached, because it is commented-out code
 *     // leading: directly above b, so b's
 *     "b": 2
 *
 * After an opening bracket the trailing comments are the container's. Before a closing one no comment is leading.
 */
import type { Comment, Gap } from "./gap.js";

/** Where a gap stands in its container. */
export interface GapPosition {
  /** Whether a closing bracket follows it. */
  readonly isLast: boolean;
  readonly isInObject: boolean;
}

/** A gap's comments in three runs, in source order. */
export interface Owners {
  readonly trailing: readonly Comment[];
  readonly detached: readonly Comment[];
  readonly leading: readonly Comment[];
}

export function ownersOf(gap: Gap, { isLast, isInObject }: GapPosition): Owners {
  const { comments, firstLineEnd, beforeMark } = gap;
  const trailingEnd = firstLineEnd >= 0 ? firstLineEnd : isLast ? comments.length : beforeMark;
  const leadingStart = isLast ? comments.length : startOfLeading(gap, trailingEnd, isInObject);
  return {
    trailing: comments.slice(0, trailingEnd),
    detached: comments.slice(trailingEnd, leadingStart),
    leading: comments.slice(leadingStart),
  };
}

/** Goes up from the member to the first blank line or commented-out code. */
function startOfLeading({ comments, isMarkBelow, beforeMark }: Gap, floor: number, isInObject: boolean): number {
  // What follows a comma that starts the member's line is the member's.
  const end = isMarkBelow ? beforeMark : comments.length;
  let lineEnd = -1;
  for (let at = end - 1; at >= floor; at--) {
    const { breaksAfter } = comments[at];
    if (breaksAfter > 1) return at + 1;
    if (breaksAfter > 0) lineEnd = at + 1;
    // A remark after commented-out code is about that code, unless the member is on their line too.
    if (isCommentedOutCode(comments[at], isInObject)) return lineEnd < 0 ? at + 1 : lineEnd;
  }
  return floor;
}

const QUOTED_KEY = /^\s*(?:,\s*)?(?:"[^"]*"|'[^']*')\s*:/;
/** A string, a comment, a bare key with its colon, a number or literal, or punctuation. */
const TOKEN =
  /\s*(?:("(?:[^"\\\n]|\\.){0,9999}"|'(?:[^'\\\n]|\\.){0,9999}')|\/\/.*|\/\*.*|([\w$]{1,99}\s*:)|[+-]?\.?\d[\w.+-]*|true|false|null|([[\]{},:]))/y;

/**
 * Whether a comment holds a member, or a line of one, in place of prose: `// "lib": []`, `// },` or `// "old-plugin",`.
 * A lone number or word, as in `// 404`, and `// default: true`, which has no comma, read as prose.
 */
function isCommentedOutCode({ text, isLine }: Comment, isInObject: boolean): boolean {
  const body = text.slice(2, isLine ? undefined : -2).trimEnd();
  if (QUOTED_KEY.test(body)) return true;
  let hasBareKey = false;
  let isCode = false;
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < body.length; ) {
    const found = TOKEN.exec(body);
    if (found === null) return false;
    const [, string, bareKey, punctuation] = found;
    if (bareKey !== undefined) hasBareKey = true;
    else if (punctuation !== undefined) isCode = !hasBareKey || ",[{".includes(punctuation);
    else if (string !== undefined) isCode ||= !isInObject && !hasBareKey;
  }
  return isCode;
}
