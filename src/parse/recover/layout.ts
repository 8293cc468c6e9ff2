// What a text's line breaks and indentation say about its brackets.
import { Char, isLineBreak, type TextEdit } from "../../source/index.js";
import { edit } from "./fault.js";

/** Indentation is measured up to here, so that measuring it takes constant time. */
const DEEPEST = 512;

function isBlank(unit: number): boolean {
  return unit === Char.Space || unit === Char.Tab;
}

/** The indentation before an offset that is first on its line, or else -1. */
export function indentBefore(text: string, offset: number): number {
  let at = offset;
  while (offset - at < DEEPEST && isBlank(text.charCodeAt(at - 1))) at--;
  return isLineBreak(text.charCodeAt(at - 1)) ? offset - at : -1;
}

/** The blanks that start the line of an offset. A very long line counts as having none. */
export function marginOf(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && !isLineBreak(text.charCodeAt(start - 1))) if (offset - --start > DEEPEST) return "";
  let end = start;
  while (end < offset && isBlank(text.charCodeAt(end))) end++;
  return text.slice(start, end);
}

/** Whether the bracket at an offset is the last thing on its line. */
export function endsLine(text: string, bracket: number): boolean {
  return /^[ \t]*(?:[\r\n]|\/\/)/.test(text.slice(bracket + 1, bracket + 16));
}

/** Puts in the closing bracket for `opener`, after the member that ends at `after`, as the text is laid out. */
export function placeCloser(text: string, opener: number, after: number, closer: string): TextEdit {
  const gap = /^(,?)[ \t]*(\r\n?|\n)([ \t]*)(?=([^ \t]|$))/.exec(text.slice(after, after + DEEPEST));
  if (gap === null || !endsLine(text, opener)) return edit(after, after, closer);
  const [whole, comma, lineBreak, blanks, next] = gap;
  const margin = marginOf(text, opener);
  const isVacant = comma === "" && blanks === margin && /^[,\r\n]/.test(next);
  return isVacant
    ? edit(after + whole.length, after + whole.length, closer)
    : edit(after, after, lineBreak + margin + closer);
}

/** Where an opening bracket belongs, between what ends at `after` and the first member, which starts at `before`. */
export function placeOpener(text: string, after: number, before: number): number {
  const gap = text.slice(after, before);
  if (gap.length > DEEPEST || /[^ \t\r\n]/.test(gap)) return before;
  const lastBreak = gap.search(/(?:\r\n?|\n)[ \t]*$/);
  const isOnItsOwnLine =
    lastBreak >= 0 && (after === 0 || text[after - 1] === ":" || /[\r\n]/.test(gap.slice(0, lastBreak)));
  return isOnItsOwnLine ? after + lastBreak : before;
}
