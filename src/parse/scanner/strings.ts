import { Flag } from "../../codemap/index.js";
import {
  Char,
  characterLength,
  type Input,
  isDigit,
  isHexDigit,
  isLineBreak,
  lowerCase,
  Malformed,
  sequenceLength,
  unitAt,
} from "../../source/index.js";
import { accelerateString } from "./accelerate.js";
import { fail } from "./messages.js";
import { Outcome, type Scanner } from "./scanner.js";

/** Goes on through a string or quoted key. `tokenPhase` is its quote. */
export function scanString(scanner: Scanner): Outcome {
  const { text, tokenPhase: quote } = scanner;
  if (quote === Char.Quote) accelerateString(scanner);
  while (true) {
    const at = skipPlain(text, scanner.position, quote);
    const unit = unitAt(text, at);
    if (unit === quote) {
      scanner.add(scanner.tokenStart, at + 1, scanner.tokenTag);
      return Outcome.Done;
    }
    scanner.position = at;
    if (unit === Char.Backslash) {
      const outcome = scanEscape(scanner, at);
      if (outcome !== Outcome.Done) return outcome;
    } else if (unit >= Char.FirstNonAscii) {
      const length = sequenceLength(text as Uint8Array, at);
      if (length <= 0) return fail(scanner, "invalid-utf8", at, "UTF-8");
      scanner.tokenTag |= Flag.NonAscii;
      scanner.position += length;
    } else if (unit === Char.End) {
      return fail(scanner, "unexpected-end", at, "the string's closing quote");
    } else if (isLineBreak(unit)) {
      return fail(scanner, "line-break-in-string", at, "the string's closing quote, or the escape \\n");
    } else if (scanner.dialect === "json5") {
      loosen(scanner, 1);
    } else {
      return fail(scanner, "control-character", at, "an escape in its place inside a string");
    }
  }
}

/** Marks the current token as JSON5's alone, and moves on. */
export function loosen(scanner: Scanner, units: number): void {
  scanner.tokenTag |= Flag.Loose;
  scanner.strict = false;
  scanner.position += units;
}

/** Checks the hex digits of an escape. */
export function expectHex(scanner: Scanner, start: number, count: number): Outcome {
  for (let at = start; at < start + count; at++) {
    if (!isHexDigit(unitAt(scanner.text, at))) return fail(scanner, "invalid-escape", at, "a hex digit in the escape");
  }
  return Outcome.Done;
}

/** The first unit from `start` that needs a look. In bytes, that includes whatever is not ASCII. */
function skipPlain(text: Input, start: number, quote: number): number {
  const { length } = text;
  let at = start;
  if (typeof text === "string") {
    for (; at < length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === quote || unit === Char.Backslash || unit < Char.Space) break;
    }
  } else {
    for (; at < length; at++) {
      const byte = text[at];
      if (byte === quote || byte === Char.Backslash || byte < Char.Space || byte >= Char.FirstNonAscii) break;
    }
  }
  return at;
}

/** Takes the escape at `at` whole, or not at all. */
function scanEscape(scanner: Scanner, at: number): Outcome {
  const { text } = scanner;
  const letter = unitAt(text, at + 1);
  scanner.tokenTag |= Flag.Escaped;
  switch (letter) {
    case Char.Quote:
    case Char.Backslash:
    case Char.Slash:
    case Char.LowerB:
    case Char.LowerF:
    case Char.LowerN:
    case Char.LowerR:
    case Char.LowerT:
      scanner.position += 2;
      return Outcome.Done;
    case Char.LowerU: {
      const outcome = expectHex(scanner, at + 2, 4);
      if (outcome !== Outcome.Done) return outcome;
      const isSurrogate = lowerCase(unitAt(text, at + 2)) === Char.LowerD && unitAt(text, at + 3) >= Char.Zero + 8;
      if (isSurrogate) scanner.tokenTag |= Flag.Surrogate;
      scanner.position += 6;
      return Outcome.Done;
    }
  }
  if (scanner.dialect === "json5" && letter !== Char.End) return scanJson5Escape(scanner, at, letter);
  return fail(scanner, "invalid-escape", at + 1, 'one of " \\ / b f n r t u after a backslash');
}

/** JSON5, section 5.1: any character may be escaped but a digit, and an escaped line break stands for nothing. */
function scanJson5Escape(scanner: Scanner, at: number, letter: number): Outcome {
  const after = unitAt(scanner.text, at + 2);
  const isCut = after === Char.End || characterLength(scanner.text, at + 1) === Malformed.Truncated;
  if (isCut && !scanner.final) return Outcome.More;
  if (isDigit(letter) && (letter !== Char.Zero || isDigit(after))) {
    return fail(scanner, "invalid-escape", at + 1, "an escape that is not octal");
  }
  if (letter === Char.LowerX) {
    const outcome = expectHex(scanner, at + 2, 2);
    if (outcome === Outcome.Done) loosen(scanner, 4);
    return outcome;
  }
  // A character that is not ASCII is left for the string's own loop to validate.
  if (letter >= Char.FirstNonAscii) loosen(scanner, 1);
  else loosen(scanner, letter === Char.CarriageReturn && after === Char.LineFeed ? 3 : 2);
  return Outcome.Done;
}
