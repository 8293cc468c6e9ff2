// Completion runs on text that is half typed, where the parser's recovery would have to guess what the author meant.
// These functions guess nothing: they only find where each token ends, and accept any word or string.
import type { Span } from "../../index.js";

/** A `word` is anything unquoted: a number, a literal, a JSON5 key, or the start of one of them. */
export type LooseTokenKind = "{" | "}" | "[" | "]" | "," | ":" | "string" | "word" | "comment" | "end";

export interface LooseToken extends Span {
  readonly kind: LooseTokenKind;
}

const enum CodeUnit {
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Backslash = 0x5c,
  LastAscii = 0x7f,
}

const WORD = /(?:[^\s{}[\],:"'/]|\/(?![/*]))+/y;
const LINE_COMMENT = /\/\/[^\r\n]*/y;
/** Skips to a bracket, a slash, a single quote or an unclosed string. The bounds keep the matcher's stack small. */
const PLAIN_TOKENS = /[^"'{}[\]/]*(?:"[^"\\\r\n]*(?:\\.[^"\\\r\n]*){0,64}"[^"'{}[\]/]*){0,256}/y;

/** The token or comment that starts at an offset, or after the whitespace there. */
export function tokenFrom(text: string, offset: number): LooseToken {
  let start = offset;
  while (start < text.length && isWhitespace(text, start)) start++;
  if (start === text.length) return { kind: "end", start, end: start };
  const first = text[start];
  switch (first) {
    case "{":
    case "}":
    case "[":
    case "]":
    case ",":
    case ":":
      return { kind: first, start, end: start + 1 };
    case '"':
    case "'":
      return { kind: "string", start, end: Math.abs(stringEnd(text, start)) };
  }
  if (text.startsWith("//", start)) return { kind: "comment", start, end: matchEnd(LINE_COMMENT, text, start) };
  if (!text.startsWith("/*", start)) return { kind: "word", start, end: matchEnd(WORD, text, start) };
  const close = text.indexOf("*/", start + 2);
  return { kind: "comment", start, end: close < 0 ? text.length : close + 2 };
}

/** The first token from an offset on that is not a comment. */
export function nextToken(text: string, offset: number): LooseToken {
  let token = tokenFrom(text, offset);
  while (token.kind === "comment") token = tokenFrom(text, token.end);
  return token;
}

/** The first bracket from an offset on, or else the end. It is several times faster than reading each token on the way. */
export function nextBracket(text: string, offset: number): LooseToken {
  for (let from = offset; ; ) {
    const token = tokenFrom(text, matchEnd(PLAIN_TOKENS, text, from));
    const { kind } = token;
    if (kind === "{" || kind === "}" || kind === "[" || kind === "]" || kind === "end") return token;
    from = token.end;
  }
}

/** Whether the string that starts at an offset has a closing quote on its line. */
export function isClosedString(text: string, start: number): boolean {
  return stringEnd(text, start) > 0;
}

/** The offset after a string's closing quote. For a string that has none, it is the end of the line, negated. */
function stringEnd(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === quote) return at + 1;
    if (unit === CodeUnit.LineFeed || unit === CodeUnit.CarriageReturn) return -at;
    if (unit === CodeUnit.Backslash) at += text.startsWith("\r\n", at + 1) ? 2 : 1;
  }
  return -text.length;
}

function isWhitespace(text: string, offset: number): boolean {
  const unit = text.charCodeAt(offset);
  return unit <= CodeUnit.Space || (unit > CodeUnit.LastAscii && /\s/.test(text[offset]));
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}
