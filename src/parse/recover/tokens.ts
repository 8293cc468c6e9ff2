// Cuts any text into tokens, however malformed. It only finds where each one ends; spelling.ts says what is wrong inside.
import { Char, isLineBreak, type Span } from "../../source/index.js";
import { type Dialect, skipWhitespace } from "../scanner/index.js";

/** JSON's punctuation. */
export type Mark = "{" | "}" | "[" | "]" | "," | ":";

/**
 * - `unclosed`: a string that reaches the end of its line.
 * - `word`: a number, a literal, or anything else without quotes that holds a letter or digit.
 * - `symbols`: the like with no letter or digit.
 * - `trivia`: a comment, an unusual space, a Markdown fence or a merge-conflict marker.
 */
export type LexemeKind = Mark | "(" | ")" | "string" | "unclosed" | "word" | "symbols" | "trivia" | "end";

/** A token that a repair inserts has an empty span. */
export interface Lexeme extends Span {
  readonly kind: LexemeKind;
  /** The text of a string or word that a repair has made or changed, without its quotes. */
  readonly content?: string;
}

export const MARKS = ",:}]{[";
const QUOTES = "\"'`“”„‘’";

const SPACES = /[^\S \t\r\n]{1,256}|[\u200b-\u200f\u2060]{1,256}/y;
const WORD_END = /[\s\p{Cc}\u200b-\u200f\u2060{}[\],:"'`“”„‘’=;()，：]|\/[/*]|$/gu;
const BARE_URL = /[a-z][a-z+]{1,15}:\/\/[^\s\p{Cc}"'`“”,[\]{}]+/uy;
const CONFLICT_MARKER = /(?<![^\r\n\ufeff])(?:<{7}|={7}|\|{7}|>{7})/y;
/** A hash before a word may be a colour or a tag, and one before a quote in mid-line a slip of the finger. */
const HASH_COMMENT = /#+(?:\s|$)|(?<=(?:^|[\r\n])[ \t]{0,256})#+"[^"\r\n]*"/y;
const SCALAR = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const LOOSE_SCALAR = /^(?:[-+]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|infinity|nan)|true|false|null|none)$/i;
const LONGEST_LOOSE_SCALAR = 64;

/** The first token at or after `from`. */
export function nextToken(text: string, from: number, dialect: Dialect): Lexeme {
  const start = skipWhitespace(text, from);
  if (start >= text.length) return { kind: "end", start, end: start };
  const first = text[start];
  if (",:}]{[()".includes(first)) return { kind: first as LexemeKind, start, end: start + 1 };
  if (QUOTES.includes(first) && !text.startsWith("```", start)) {
    const end = findQuote(text, start + 1, closingQuotes(first), dialect === "json5");
    return isQuoteAt(text, end) ? { kind: "string", start, end: end + 1 } : { kind: "unclosed", start, end };
  }
  const afterTrivia = triviaEnd(text, start, dialect);
  if (afterTrivia > start) return { kind: "trivia", start, end: afterTrivia };
  // The slashes of a URL start no comment, except in JSON5, where what is before them is a key.
  if (dialect !== "json5" && matchAt(BARE_URL, text, start) !== null)
    return { kind: "word", start, end: BARE_URL.lastIndex };
  const end = Math.max(search(WORD_END, text, start), start + (text.startsWith("=>", start) ? 2 : 1));
  return { kind: /[\p{L}\p{N}]/u.test(text.slice(start, end)) ? "word" : "symbols", start, end };
}

/** A token that is not in the text. */
export function inserted(kind: LexemeKind, at: number, content?: string): Lexeme {
  return { kind, start: at, end: at, content };
}

/** A string's text between its quotes, or any other token's text. */
export function contentOf(text: string, { kind, start, end, content }: Lexeme): string {
  if (content !== undefined) return content;
  return text.slice(kind === "string" || kind === "unclosed" ? start + 1 : start, kind === "string" ? end - 1 : end);
}

export function isOpener(kind: string): boolean {
  return kind === "{" || kind === "[" || kind === "(";
}

export function isCloser(kind: string): boolean {
  return kind === "}" || kind === "]" || kind === ")";
}

export function startsValue({ kind }: Lexeme): boolean {
  return kind === "string" || kind === "word" || kind === "unclosed" || kind === "{" || kind === "[";
}

/** Whether a word is a number or literal of RFC 8259. */
export function isScalar(word: string): boolean {
  return SCALAR.test(word);
}

/** Whether a word is a number or literal in JSON, JavaScript or Python. */
export function isLooseScalar(word: string): boolean {
  return word.length > LONGEST_LOOSE_SCALAR ? isScalar(word) : LOOSE_SCALAR.test(word);
}

/** The quotes that end a string which starts with `opener`. Word processors do not always pair curly ones rightly. */
export function closingQuotes(opener: string): string {
  return opener < "\x80" ? opener : "‘’".includes(opener) ? "‘’" : "“”";
}

/** Past this length, a regular expression finds the next quote, backslash or line break sooner than a loop does. */
const SHORT_STRING = 64;
const STRING_STOP = /["'`“”‘’\\\r\n]|$/g;

/** The first of one or two `quotes` from `from` on that is not escaped, or else the end of the line. */
export function findQuote(text: string, from: number, quotes: string, isJson5 = false): number {
  const one = quotes.charCodeAt(0);
  const other = quotes.charCodeAt(quotes.length - 1);
  for (let at = from; at < text.length; at++) {
    if (at - from > SHORT_STRING) at = search(STRING_STOP, text, at);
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

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function lineEnd(text: string, from: number): number {
  return search(/[\r\n]|$/g, text, from);
}

/** Whether what starts like a comment is rather in a string that has lost its opening quote, such as a URL. */
function endsLikeString(text: string, start: number): boolean {
  const line = /^.*/.exec(text.slice(start, start + 512))?.[0] ?? "";
  return /^[^"]*"(?:[,:\]}]|$)/.test(line) && (line.length === 512 || line.split(/(?<!\\)"/).length % 2 === 0);
}

/** Where the trivia that starts at `start` ends, or `start` if there is none. */
function triviaEnd(text: string, start: number, dialect: Dialect): number {
  if (text.startsWith("/*", start)) {
    const isGlob = dialect === "json" && /^[^\s"]*"/.test(text.slice(start, start + 64)) && endsLikeString(text, start);
    return isGlob ? start : Math.min(text.length, search(/\*\/|$/g, text, start + 2) + 2);
  }
  const isHash = text[start] === "#" && matchAt(HASH_COMMENT, text, start) !== null;
  if (isHash || text.startsWith("//", start)) {
    if ((isHash || dialect === "json") && endsLikeString(text, start)) return start;
    return dialect === "json5" ? search(/$/gm, text, start) : lineEnd(text, start);
  }
  if (text.startsWith("<!--", start)) return Math.min(text.length, search(/-->|$/g, text, start + 4) + 3);
  if (text.startsWith("```", start)) return search(/[^`\w]|$/g, text, start);
  if (matchAt(SPACES, text, start) !== null) return SPACES.lastIndex;
  if (matchAt(CONFLICT_MARKER, text, start) === null) return start;
  // Only the first side of a conflict is read: both together would be malformed in ways that nobody wrote.
  return lineEnd(text, text[start] === "<" ? start : search(/(?<![^\r\n])>{7}|$/g, text, start));
}
