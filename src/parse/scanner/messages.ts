// Words the first place where the grammar fails. The diagnostic depends only on the grammar's state and on the text
// from that place on, so that it is the same however the input was cut into windows.
import { type CheckCode, printable } from "../../diagnostic/index.js";
import { Char, characterLength, isDigit, isWordUnit, Malformed, sliceText, unitAt } from "../../source/index.js";
import { Outcome, type Scanner, Token } from "./scanner.js";
import { Expect, expectation, expectsKey, isAfterComma } from "./transitions.js";

const LONGEST_WORD = 24;

export const COMMENT_IN_JSON = "Found a comment, which JSON does not allow; JSONC does";

const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  "\t": "a tab",
  "\n": "a line break",
  "\r": "a line break",
  " ": "a space",
  '"': "a double quote",
  "'": "a single quote",
  "\u00a0": "a no-break space (U+00A0)",
  "\u200b": "a zero-width space (U+200B)",
  "\ufeff": "a byte order mark (U+FEFF)",
};

/** How a message names a word or a character. */
export function describeText(text: string): string {
  if (Object.hasOwn(CHARACTER_NAMES, text)) return CHARACTER_NAMES[text];
  if (/^[\p{C}\p{Z}\p{M}]$/u.test(text)) {
    return `U+${(text.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}`;
  }
  return `"${printable(text)}"`;
}

/** Fails at the word or character at `at`, or waits until the window shows it whole. */
export function fail(scanner: Scanner, code: CheckCode, at: number, expected: string): Outcome {
  const { text, final } = scanner;
  if (at >= text.length) {
    if (!final) return Outcome.More;
    const isEmpty = scanner.expect === Expect.Root && scanner.token === Token.None && at === scanner.position;
    const message = `Found the end of the input, expected ${expected}`;
    return failWith(scanner, isEmpty ? "empty-document" : "unexpected-end", message, at, at);
  }
  const length = characterLength(text, at);
  if (length === Malformed.Truncated && !final) return Outcome.More;
  if (length <= 0 && typeof text !== "string") return failWith(scanner, "invalid-utf8", notUtf8(text[at]), at, at + 1);
  let end = at + Math.max(1, length);
  if (scanner.token === Token.None && isWordUnit(unitAt(text, at))) {
    while (end - at < LONGEST_WORD && isWordUnit(unitAt(text, end))) end++;
    if (end === text.length && !final) return Outcome.More;
  }
  return failWith(scanner, code, `Found ${describeText(sliceText(text, at, end))}, expected ${expected}`, at, end);
}

export function failWith(scanner: Scanner, code: CheckCode, message: string, start: number, end: number): Outcome {
  scanner.diagnostic = { code, message, start, end };
  return Outcome.Failed;
}

export function notUtf8(byte: number): string {
  const hex = byte.toString(16).toUpperCase();
  return `Found the byte ${hex}, expected UTF-8; the file may be Windows-1252`;
}

export function notDecodable(encoding: string): string {
  return `Found bytes that are not valid ${encoding}; the file may be cut off, or be in another encoding`;
}

export function tooDeep(maxDepth: number): string {
  return `Found nesting deeper than ${maxDepth}; raise limits.maxDepth to allow it`;
}

/** Fails at the scanner's position, where a token starts that the grammar does not allow. */
export function failUnexpected(scanner: Scanner): Outcome {
  const unit = unitAt(scanner.text, scanner.position);
  return fail(scanner, unexpectedCode(scanner, unit), scanner.position, expectedInstead(scanner, unit));
}

/** What the grammar allows in place of `unit`, in words. */
function expectedInstead({ expect, inObject, dialect }: Scanner, unit: number): string {
  const isCloser = unit === (inObject ? Char.CloseBrace : Char.CloseBracket);
  if (isCloser && isAfterComma(expect)) return `${inObject ? "a key" : "a value"} after the comma`;
  return expectation(expect, inObject ? '"}"' : '"]"', dialect === "json5" ? "a key" : "a key in double quotes");
}

function unexpectedCode({ expect, inObject }: Scanner, unit: number): CheckCode {
  if (expect === Expect.Colon) return "missing-colon";
  if (unit === Char.CloseBrace || unit === Char.CloseBracket) {
    if (expect === Expect.Root || expect === Expect.End) return "extra-bracket";
    if (expect === Expect.Value) return "missing-value";
    return inObject === (unit === Char.CloseBrace) ? "trailing-comma" : "wrong-bracket";
  }
  if (unit === Char.Comma && expect === Expect.Value) return "missing-value";
  if (unit === Char.Comma && expect !== Expect.Root) return "extra-comma";
  if (unit === Char.Apostrophe && expect < Expect.Colon) return "single-quotes";
  if (expect === Expect.Next && startsValue(unit)) return "missing-comma";
  if (expect === Expect.End && startsValue(unit)) return "multiple-values";
  if (!isWordUnit(unit) || expect >= Expect.Next) return "unexpected-character";
  return expectsKey(expect) ? "unquoted-key" : "invalid-literal";
}

function startsValue(unit: number): boolean {
  return isDigit(unit) || (unit > 0 && '"{[-tfn'.includes(String.fromCharCode(unit)));
}
