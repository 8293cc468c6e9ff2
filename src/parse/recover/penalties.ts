// The evidence for and against a reading: what is odd about each token, in the place that the reading gives it.
import { Expect, expectsKey } from "../scanner/index.js";
import { Cost, Penalty } from "./costs.js";
import {
  closerPenalty,
  depthPenalty,
  isLineEnd,
  marginWidth,
  type Opening,
  siblingPenalty,
  startsLine,
  WrittenOpening,
} from "./layout.js";
import type { LatestMember, OpenBracket, State, TokenReader } from "./reader.js";
import { contentOf, isCloser, isLooseScalar, isOpener, isScalar, type Lexeme } from "./tokens.js";

/** A key is compared with this many before it. relocate.ts and grade.ts look at whole objects. */
const COMPARED_KEYS = 32;
/** Only this much of each end of a long string is looked at. */
const SAMPLE = 128;
/** And this much for signs that it has swallowed others. */
const WIDE_SAMPLE = 4096;
/** Signs that a repaired string has swallowed others: a quote before a colon, after a comma or colon or first on a line, or a bare key. */
const SWALLOWED = /(?<!\\)["'’”] ?:|[,:][\s[{(]{0,64}["'‘“]|(?<=[\r\n][ \t]{0,64}").|, [\w$-]{1,32}: /g;

/** The penalty of a token that the grammar allows in a state. */
export function penalty(reader: TokenReader, state: State, token: Lexeme): number {
  const { text } = reader;
  const { container } = state;
  const { kind, start, end } = token;
  if (kind === "," || kind === ":") return 0;
  if (kind === "trivia") return isInsideText(text, token) ? Cost.Abandoned : 0;
  if (isCloser(kind)) return start === end ? 0 : closingPenalty(reader, state, token);
  const own = kind === "string" ? stringPenalty(text, state, token) : wordPenalty(reader, state, token);
  return container === undefined ? own : own + placePenalty(text, state, container, token);
}

/** Whether what reads as a comment is rather the rest of a URL or a glob, with more of the JSON after it. */
function isInsideText(text: string, { start, end }: Lexeme): boolean {
  return (
    /^[\p{L}:*.]\/[/*]/u.test(text.slice(start - 1, start + 2)) &&
    text.slice(start, Math.min(end, start + SAMPLE)).includes('"')
  );
}

/** An array that is written with two braces is rarer than one with either, unless it looks like Python's set. */
function closingPenalty(reader: TokenReader, state: State, { kind, start }: Lexeme): number {
  const { text } = reader;
  const container = state.container as OpenBracket;
  const opening = openingOf(text, container);
  const crooked = closerPenalty(text, start, opening);
  if (kind !== "}" || container.isObject) return crooked;
  const first = reader.next(container.opener.end);
  const isSet =
    !opening.isBlock && first.kind !== "{" && (first.kind === "word" || first.start !== state.member?.token.start);
  return isSet ? crooked : crooked + Penalty.Misspelt;
}

function openingOf(text: string, { opener, outer }: OpenBracket): Opening {
  if (opener.end > opener.start) return new WrittenOpening(text, opener.start);
  if (outer.last.kind !== ":") return { margin: undefined, isBlock: undefined };
  return { margin: marginWidth(text, outer.last.start), isBlock: isLineEnd(text, outer.last.end) };
}

function placePenalty(text: string, { expect, member }: State, container: OpenBracket, token: Lexeme): number {
  const { kind, start, end } = token;
  if (start === end) return expect === Expect.Value ? 0 : kindPenalty(text, container, member, token);
  if (expect === Expect.Value) {
    // Some styles give a bracket a line of its own, but a scalar stays with its key.
    return !isOpener(kind) && startsLine(text, start) ? Penalty.Misaligned : 0;
  }
  const isFirst = member === undefined || member.token.start === member.token.end;
  const uneven = isFirst ? 0 : siblingPenalty(text, start, member.token.start);
  // A member that is level with the one before it says nothing new, even in a text with no indentation.
  const isNews = startsLine(text, start) && (isFirst || uneven > 0 || !startsLine(text, member.token.start));
  const depth = isNews ? depthPenalty(text, start, openingOf(text, container)) : 0;
  return uneven + depth + kindPenalty(text, container, member, token);
}

/** An object's keys should differ, and an array's items should be alike. */
function kindPenalty(
  text: string,
  { isObject }: OpenBracket,
  previous: LatestMember | undefined,
  token: Lexeme,
): number {
  if (previous === undefined) return 0;
  if (!isObject) return shapeOf(token) === shapeOf(previous.token) ? 0 : Penalty.Unlike;
  const key = contentOf(text, token);
  let earlier: LatestMember | undefined = previous;
  for (let left = COMPARED_KEYS; earlier !== undefined && left > 0; earlier = earlier.earlierKey, left--) {
    if (contentOf(text, earlier.token) === key) return Penalty.Implausible;
  }
  return 0;
}

function shapeOf({ kind }: Lexeme): string {
  return kind === "{" ? "object" : isOpener(kind) ? "array" : "scalar";
}

function wordPenalty({ text, dialect }: TokenReader, { expect }: State, token: Lexeme): number {
  if (token.kind === "(") return Penalty.Implausible;
  if (token.kind !== "word" || token.start === token.end) return 0;
  const word = contentOf(text, token);
  if (expectsKey(expect))
    return !/^[\p{L}_$]/u.test(word) ? Penalty.Implausible : dialect === "json5" ? 0 : Penalty.Slight;
  if (isScalar(word)) return 0;
  return !isLooseScalar(word) ? Penalty.BareWord : dialect === "json5" || !/\d/.test(word) ? 0 : Penalty.Misspelt;
}

/** The penalty of a string's text. One that a repair made is looked at harder. */
export function stringPenalty(text: string, { expect }: State, token: Lexeme): number {
  const content = contentOf(text, token);
  const own = textPenalty(content, expectsKey(expect));
  if (token.content === undefined || token.start === token.end) return own;
  const padded = content.startsWith(" ") || content.endsWith(" ") ? Penalty.Slight : 0;
  return own + padded + Penalty.Implausible * count(endsOf(content, WIDE_SAMPLE), SWALLOWED);
}

/** How much the text of a string looks as if JSON's own punctuation had strayed into it. */
function textPenalty(content: string, isKey: boolean): number {
  if (/^[\w$@/-]*$/.test(content)) return 0;
  const sample = endsOf(content, SAMPLE);
  const last = sample.trimEnd().at(-1);
  let total = 0;
  if (isKey && last === ":") total += Penalty.Implausible;
  else if (last === "," || last === ";" || /^\s*[,:]/.test(sample)) total += Penalty.OddText;
  if (isKey && /[ .,]/.test(sample)) total += Penalty.Slight;
  if (/^[\s,:[\]{}]*[,:][\s,:[\]{}]*$/.test(sample)) total += Penalty.OddText;
  if (count(content, /[[{]/g) !== count(content, /[\]}]/g)) total += Penalty.Unbalanced;
  // A quote after a digit stands for inches.
  if (count(content, /"/g) % 2 === 1 && !/\d\\?"(?: |$)/.test(sample)) total += Penalty.OddText;
  return total;
}

function endsOf(text: string, length: number): string {
  return text.length <= 2 * length ? text : `${text.slice(0, length)} ${text.slice(-length)}`;
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
