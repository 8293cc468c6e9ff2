// What may stand between tokens: whitespace and comments.
import {
  Char,
  characterLength,
  type Input,
  isLineBreak,
  isWhitespace,
  Malformed,
  sliceText,
  unitAt,
} from "../../source/index.js";
import { COMMENT_IN_JSON, fail, failUnexpected, failWith } from "./messages.js";
import { Outcome, type Scanner, Token } from "./scanner.js";

export function skipWhitespace(text: Input, start: number): number {
  const { length } = text;
  let at = start;
  if (typeof text === "string") while (at < length && isWhitespace(text.charCodeAt(at))) at++;
  else while (at < length && isWhitespace(text[at])) at++;
  return at;
}

/** The length of the character at `at` if JSON5 counts it as whitespace, else 0; or `Malformed.Truncated`. */
export function json5SpaceLength(text: Input, at: number): number {
  const length = characterLength(text, at);
  if (length <= 0) return length;
  // JSON5, section 8, has ECMAScript's whitespace and line terminators, as `\s` does.
  return /\s/.test(sliceText(text, at, at + length)) ? length : 0;
}

/** Starts the comment at the scanner's position, which is a slash. */
export function beginComment(scanner: Scanner): Outcome {
  const { text, position } = scanner;
  const second = unitAt(text, position + 1);
  if (second === Char.End && !scanner.final) return Outcome.More;
  if (second !== Char.Slash && second !== Char.Star) return failUnexpected(scanner);
  if (scanner.dialect === "json") {
    return failWith(scanner, "comment", COMMENT_IN_JSON, position, position + 2);
  }
  scanner.begin(second === Char.Slash ? Token.LineComment : Token.BlockComment, 0, 0);
  scanner.position += 2;
  scanner.strict = false;
  return scanComment(scanner);
}

/** Goes on through a comment. A line comment ends before its line break. */
export function scanComment(scanner: Scanner): Outcome {
  const { text, final } = scanner;
  const isLine = scanner.token === Token.LineComment;
  while (true) {
    const at = scanner.position;
    const unit = unitAt(text, at);
    let length = 1;
    if (unit === Char.End) {
      return isLine && final ? endComment(scanner, at) : fail(scanner, "unexpected-end", at, 'the comment\'s "*/"');
    }
    if (unit >= Char.FirstNonAscii) {
      length = characterLength(text, at);
      if (length === Malformed.Truncated && !final) return Outcome.More;
      if (length <= 0 && typeof text !== "string") return fail(scanner, "invalid-utf8", at, "UTF-8");
      length = Math.max(1, length);
      const endsLine = isLine && scanner.dialect === "json5" && /[\u2028\u2029]/.test(sliceText(text, at, at + length));
      if (endsLine) return endComment(scanner, at);
    } else if (isLine) {
      if (isLineBreak(unit)) return endComment(scanner, at);
    } else if (unit === Char.Star) {
      if (at + 1 === text.length && !final) return Outcome.More;
      if (unitAt(text, at + 1) === Char.Slash) return endComment(scanner, at + 2);
    }
    scanner.position += length;
  }
}

function endComment(scanner: Scanner, end: number): Outcome {
  scanner.comments.push(scanner.tokenStart, end);
  scanner.position = end;
  scanner.token = Token.None;
  return Outcome.Done;
}
