// Cuts any text into lexemes. It finds only where each one ends; spelling.ts judges how it is spelled.
import { Char, isLineBreak, type Span } from "../../source/index.js";
import { type Dialect, skipWhitespace } from "../scanner/index.js";

export type Punctuation = "{" | "}" | "[" | "]" | "," | ":";

/**
 * - `unclosed`: a string that reaches the end of its line.
 * - `word`: a number, a literal, or anything else without quotes that holds a letter or digit.
 * - `trivia`: a comment, an unusual space, a Markdown fence or a merge-conflict marker.
 */
export type Sort = Punctuation | "string" | "unclosed" | "word" | "junk" | "trivia" | "end";

export interface Lexeme extends Span {
  readonly sort: Sort;
}

export const PUNCTUATION = ",:}]{[";
const QUOTES = "\"'`“”„‘’";

const SPACES = /[^\S \t\r\n]{1,256}|[\u200b-\u200f\u2060]{1,256}/y;
const WORD_END = /[\s\p{Cc}\u200b-\u200f\u2060{}[\],:"'`“”„‘’=;()，：]|\/[/*]|$/gu;
const CONFLICT_MARKER = /(?<![^\r\n\ufeff])(?:<{7}|={7}|\|{7}|>{7})/y;

/** The first lexeme at or after `from`. */
export function lex(text: string, from: number, dialect: Dialect): Lexeme {
  const start = skipWhitespace(text, from);
  const first = text[start];
  if (first === undefined) return { sort: "end", start, end: start };
  if (PUNCTUATION.includes(first)) return { sort: first as Punctuation, start, end: start + 1 };
  if (QUOTES.includes(first) && !text.startsWith("```", start)) {
    const end = findQuote(text, start + 1, closersOf(first), dialect === "json5");
    return isQuoteAt(text, end) ? { sort: "string", start, end: end + 1 } : { sort: "unclosed", start, end };
  }
  const afterTrivia = triviaEnd(text, start, dialect);
  if (afterTrivia > start) return { sort: "trivia", start, end: afterTrivia };
  const end = Math.max(search(WORD_END, text, start), start + (text.startsWith("=>", start) ? 2 : 1));
  return { sort: /[\p{L}\p{N}]/u.test(text.slice(start, end)) ? "word" : "junk", start, end };
}

/** The quotes that end a string which starts with `opener`. Word processors do not always pair curly ones rightly. */
export function closersOf(opener: string): string {
  return opener < "\x80" ? opener : "‘’".includes(opener) ? "‘’" : "“”";
}

/** The first of `quotes` from `from` on that is not escaped, or else the end of the line. */
export function findQuote(text: string, from: number, quotes: string, isJson5 = false): number {
  const one = quotes.charCodeAt(0);
  const other = quotes.charCodeAt(quotes.length - 1);
  for (let at = from; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === one || unit === other || isLineBreak(unit)) return at;
    if (unit !== Char.Backslash) continue;
    if (isJson5) at += text.startsWith("\r\n", at + 1) ? 2 : 1;
    else if (!isLineBreak(text.charCodeAt(at + 1))) at++;
  }
  return text.length;
}

export function isQuoteAt(text: string, at: number): boolean {
  return at < text.length && QUOTES.includes(text[at]);
}

/** Where a global pattern next matches. The pattern must match at the end of the text. */
export function search(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return (pattern.exec(text) as RegExpExecArray).index;
}

export function lineEnd(text: string, from: number): number {
  return search(/[\r\n]|$/g, text, from);
}

/** Whether what starts like a comment is rather in a string that has lost its opening quote, such as a URL. */
function endsLikeString(text: string, start: number): boolean {
  const ahead = text.slice(start, start + 512);
  const line = /^.*/.exec(ahead)?.[0] ?? "";
  return /^[^"]*"(?:[,:\]}]|$)/.test(line) && (line.length === 512 || line.split(/(?<!\\)"/).length % 2 === 0);
}

function triviaEnd(text: string, start: number, dialect: Dialect): number {
  const head = text.slice(start, start + 2);
  if (head === "/*") {
    const isGlob = dialect === "json" && /^[^\s"]*"/.test(text.slice(start, start + 64)) && endsLikeString(text, start);
    return isGlob ? start : Math.min(text.length, search(/\*\/|$/g, text, start + 2) + 2);
  }
  if (head === "//" || head === "# ") {
    if ((head === "# " || dialect === "json") && endsLikeString(text, start)) return start;
    return dialect === "json5" ? search(/$/gm, text, start) : lineEnd(text, start);
  }
  if (head === "``") return search(/[^`\w]|$/g, text, start);
  SPACES.lastIndex = start;
  if (SPACES.test(text)) return SPACES.lastIndex;
  CONFLICT_MARKER.lastIndex = start;
  if (!CONFLICT_MARKER.test(text)) return start;
  // Only the first side of a conflict is read: both together would be malformed in ways that nobody wrote.
  return lineEnd(text, text[start] === "<" ? start : search(/(?<![^\r\n])>{7}|$/g, text, start));
}
