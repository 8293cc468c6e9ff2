// What a text's line breaks and indentation say about its brackets.
import { Char, isLineBreak, type TextEdit } from "../../source/index.js";
import { Cost, Penalty } from "./costs.js";
import { edit } from "./slip.js";

/** Indentation is looked for no further back than this, so that measuring it takes constant time. */
const FURTHEST = 512;
const TAB_WIDTH = 4;

/** How a container's opening bracket is laid out. Either fact is unknown for some brackets that a repair inserted. */
export interface Opening {
  /** The indentation of its line. */
  readonly margin: number | undefined;
  /** Whether it ends its line. */
  readonly isBlock: boolean | undefined;
}

function isBlank(unit: number): boolean {
  return unit === Char.Space || unit === Char.Tab;
}

/** The blanks before an offset, if it is the first thing on its line. */
export function blanksBefore(text: string, offset: number): string | undefined {
  let at = offset;
  while (offset - at < FURTHEST && isBlank(text.charCodeAt(at - 1))) at--;
  return isLineBreak(text.charCodeAt(at - 1)) ? text.slice(at, offset) : undefined;
}

export function startsLine(text: string, offset: number): boolean {
  return blanksBefore(text, offset) !== undefined;
}

/** The indentation of an offset, if it is the first thing on its line. */
export function indentOf(text: string, offset: number): number | undefined {
  const blanks = blanksBefore(text, offset);
  return blanks === undefined ? undefined : widthOf(blanks);
}

function widthOf(blanks: string): number {
  let width = 0;
  for (let at = 0; at < blanks.length; at++) width += blanks.charCodeAt(at) === Char.Tab ? TAB_WIDTH : 1;
  return width;
}

/** The blanks that start the line of an offset. A very long line counts as having none. */
function marginOf(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && !isLineBreak(text.charCodeAt(start - 1))) if (offset - --start > FURTHEST) return "";
  let end = start;
  while (end < offset && isBlank(text.charCodeAt(end))) end++;
  return text.slice(start, end);
}

/** The indentation of the line that an offset is on. */
export function marginWidth(text: string, offset: number): number {
  return widthOf(marginOf(text, offset));
}

/** Whether nothing but blanks or a comment follows an offset on its line. */
export function isLineEnd(text: string, offset: number): boolean {
  let at = offset;
  while (at - offset < FURTHEST && isBlank(text.charCodeAt(at))) at++;
  return isLineBreak(text.charCodeAt(at)) || text.startsWith("//", at);
}

/** The layout of a bracket that is in the text. Its margin is measured only if asked for, as a long line makes that slow. */
export class WrittenOpening implements Opening {
  constructor(
    private readonly text: string,
    private readonly offset: number,
  ) {}

  get margin(): number {
    return marginWidth(this.text, this.offset);
  }

  get isBlock(): boolean {
    return isLineEnd(this.text, this.offset + 1);
  }
}

/** How badly a closing bracket fits an opening one. It should start a line, level with that of the opening, or follow it inline. */
export function closerPenalty(text: string, closer: number, opening: Opening): number {
  const indent = indentOf(text, closer);
  if (indent === undefined) return opening.isBlock ? Penalty.Misaligned : 0;
  if (indent !== (opening.margin ?? indent)) return Penalty.Misaligned;
  return opening.isBlock === false ? Penalty.Slight : 0;
}

/** How badly a member fits a container: a line should be indented further than the opening's. */
export function depthPenalty(text: string, member: number, opening: Opening): number {
  const indent = indentOf(text, member);
  return indent !== undefined && indent <= (opening.margin ?? -1) ? Penalty.Misaligned : 0;
}

/** How badly a member follows another: if that one starts a line, it should start one too, level with it. */
export function siblingPenalty(text: string, member: number, previous: number): number {
  const expected = indentOf(text, previous);
  if (expected === undefined) return 0;
  const indent = indentOf(text, member);
  return indent === expected ? 0 : indent === undefined ? Penalty.Slight : Penalty.Uneven;
}

/** What it costs to assume that the bracket at an offset was not meant. One beside it may be gone already. */
export function strayBracketCost(text: string, at: number, isNeighbourGone = false): number {
  const bracket = text[at];
  if (!isNeighbourGone && (text[at - 1] === bracket || text[at + 1] === bracket)) {
    // In `[[1, 2]`, a closing bracket is as likely to be missing.
    const inner = text[at + 1] === bracket ? at + 2 : at + 1;
    if (bracket !== "[" || text[inner] === "]") return Cost.Doubled;
    // Either of two that end a line leaves the other looking out of place, which is not to count against it.
    return isLineEnd(text, inner) ? Cost.Doubled - Penalty.Slight : Cost.MissingComma;
  }
  // Among entries that each have a line, an inline array is the exception.
  const isInline = bracket === "[" && /: ?$/.test(text.slice(Math.max(0, at - 2), at)) && !isLineEnd(text, at + 1);
  if (isInline && marginWidth(text, at) > 0) return Cost.Keystroke;
  const hasOwnLine = (at === 0 || startsLine(text, at)) && /^,?[ \t]*(?:[\r\n]|$)/.test(text.slice(at + 1, at + 64));
  return hasOwnLine ? Cost.Keystroke : Cost.Rare;
}

/** Puts in the closing bracket for `opener`, after the member that ends at `after`, as the text is laid out. */
export function placeCloser(text: string, opener: number, after: number, closer: string): TextEdit {
  const gap = /^(,?)[ \t]*(\r\n?|\n)([ \t]*)(?=([^ \t]|$))/.exec(text.slice(after, after + FURTHEST));
  if (gap === null || !isLineEnd(text, opener + 1)) return edit(after, after, closer);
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
  if (gap.length > FURTHEST || /[^ \t\r\n]/.test(gap)) return before;
  const lastBreak = gap.search(/(?:\r\n?|\n)[ \t]*$/);
  const isOnItsOwnLine =
    lastBreak >= 0 && (after === 0 || text[after - 1] === ":" || /[\r\n]/.test(gap.slice(0, lastBreak)));
  return isOnItsOwnLine ? after + lastBreak : before;
}

/** Where the mark before an offset ends; or the offset itself, if a comment might lie between them. */
export function endOfPreviousMark(text: string, offset: number): number {
  const before = text.slice(Math.max(0, offset - FURTHEST), offset);
  const kept = before.trimEnd();
  const lastLine = kept.slice(Math.max(kept.lastIndexOf("\n"), kept.lastIndexOf("\r")) + 1);
  return /^[^/#]*[:,[]$|^$/.test(lastLine) ? offset - before.length + kept.length : offset;
}
