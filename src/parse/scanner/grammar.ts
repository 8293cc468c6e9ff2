import { Flag, Kind } from "../../codemap/index.js";
import { scanKernel } from "../../kernel/index.js";
import { Char, isDigit, isWordUnit, Malformed, unitAt } from "../../source/index.js";
import { accelerate } from "./accelerate.js";
import { failUnexpected, failWith, tooDeep } from "./messages.js";
import { Phase, scanNumber } from "./numbers.js";
import { Outcome, type Scanner, Token } from "./scanner.js";
import { loosen, scanString } from "./strings.js";
import { Expect, expectsKey, expectsValue, isAfterComma, Terminal, transition } from "./transitions.js";
import { beginComment, json5SpaceLength, scanComment, skipWhitespace } from "./trivia.js";
import { scanName, scanWord } from "./words.js";

/**
 * Scans from the scanner's position to the end of its window, or to the first token that the grammar refuses. The
 * records, the stack and `expect` then describe the text before that token.
 */
export function scan(scanner: Scanner): Outcome {
  const { text } = scanner;
  const kernel = scanKernel();
  let outcome = resumeToken(scanner);
  while (outcome === Outcome.Done) {
    if (kernel !== undefined) accelerate(scanner, kernel);
    let unit = unitAt(text, scanner.position);
    if (unit <= Char.Space) {
      scanner.position = skipWhitespace(text, scanner.position);
      unit = unitAt(text, scanner.position);
      if (unit === Char.End) return endWindow(scanner);
    }
    outcome = scanToken(scanner, unit);
  }
  return outcome;
}

function resumeToken(scanner: Scanner): Outcome {
  switch (scanner.token) {
    case Token.None:
      return Outcome.Done;
    case Token.String:
      return scanString(scanner);
    case Token.Number:
      return scanNumber(scanner);
    case Token.Name:
      return scanName(scanner);
    default:
      return scanComment(scanner);
  }
}

function endWindow(scanner: Scanner): Outcome {
  if (!scanner.final) return Outcome.More;
  const isComplete = scanner.expect === Expect.End || (scanner.allowsMany && scanner.expect === Expect.Root);
  return isComplete ? Outcome.Done : failUnexpected(scanner);
}

function scanToken(scanner: Scanner, unit: number): Outcome {
  const { expect } = scanner;
  if (expect === Expect.End && scanner.allowsMany) {
    scanner.expect = Expect.Root;
    return Outcome.Done;
  }
  if (unit === Char.Comma) return scanSeparator(scanner, Terminal.Comma);
  if (unit === Char.Colon) return scanSeparator(scanner, Terminal.Colon);
  if (unit === Char.CloseBrace || unit === Char.CloseBracket) return scanCloser(scanner, unit === Char.CloseBrace);
  if (expectsKey(expect)) return scanKey(scanner, unit);
  return expectsValue(expect) ? scanValue(scanner, unit) : scanTrivia(scanner, unit);
}

function scanSeparator(scanner: Scanner, separator: Terminal): Outcome {
  const next = transition(scanner.expect, separator, scanner.inObject);
  if (next === undefined) return failUnexpected(scanner);
  scanner.position++;
  scanner.expect = next;
  return Outcome.Done;
}

function scanKey(scanner: Scanner, unit: number): Outcome {
  if (unit === Char.Quote) return beginString(scanner, Kind.Key, unit);
  if (scanner.dialect !== "json5") return scanTrivia(scanner, unit);
  if (unit === Char.Apostrophe) return beginString(scanner, Kind.Key, unit);
  const isName =
    unit >= Char.FirstNonAscii
      ? json5SpaceLength(scanner.text, scanner.position) === 0
      : isWordUnit(unit) || unit === Char.Backslash;
  if (!isName) return scanTrivia(scanner, unit);
  scanner.begin(Token.Name, Kind.Key, 0);
  loosen(scanner, 0);
  return scanName(scanner);
}

function scanValue(scanner: Scanner, unit: number): Outcome {
  const { position } = scanner;
  switch (unit) {
    case Char.Quote:
      return beginString(scanner, Kind.String, unit);
    case Char.OpenBrace:
    case Char.OpenBracket:
      if (scanner.stack.length >= scanner.maxDepth) {
        return failWith(scanner, "max-depth", tooDeep(scanner.maxDepth), position, position + 1);
      }
      scanner.open(scanner.position++, unit === Char.OpenBrace);
      return Outcome.Done;
    case Char.LowerT:
      return scanWord(scanner, "true", position, Kind.Boolean | Flag.True);
    case Char.LowerF:
      return scanWord(scanner, "false", position, Kind.Boolean);
    case Char.LowerN:
      return scanWord(scanner, "null", position, Kind.Null);
  }
  if (isDigit(unit) || unit === Char.Minus) return beginNumber(scanner);
  if (scanner.dialect === "json5") {
    if (unit === Char.Apostrophe) return beginString(scanner, Kind.String, unit);
    if (unit === Char.Plus || unit === Char.Dot || unit === Char.UpperI || unit === Char.UpperN) {
      return beginNumber(scanner);
    }
  }
  return scanTrivia(scanner, unit);
}

function beginString(scanner: Scanner, kind: Kind, quote: number): Outcome {
  scanner.begin(Token.String, kind, quote);
  if (quote === Char.Quote) scanner.position++;
  else loosen(scanner, 1);
  return scanString(scanner);
}

function beginNumber(scanner: Scanner): Outcome {
  scanner.begin(Token.Number, Kind.Number, Phase.Nothing);
  return scanNumber(scanner);
}

function scanCloser(scanner: Scanner, isBrace: boolean): Outcome {
  const { expect, inObject } = scanner;
  if (transition(expect, isBrace ? Terminal.CloseObject : Terminal.CloseArray, inObject) === undefined) {
    const isTrailingComma = isAfterComma(expect) && isBrace === inObject;
    if (!isTrailingComma || scanner.dialect === "json") return failUnexpected(scanner);
    scanner.strict = false;
  }
  scanner.close(++scanner.position);
  return Outcome.Done;
}

/** The last resort in every state: a comment or JSON5's whitespace, or else a diagnostic. */
function scanTrivia(scanner: Scanner, unit: number): Outcome {
  if (unit === Char.Slash) return beginComment(scanner);
  const length = scanner.dialect === "json5" ? json5SpaceLength(scanner.text, scanner.position) : 0;
  if (length === Malformed.Truncated && !scanner.final) return Outcome.More;
  if (length <= 0) return failUnexpected(scanner);
  scanner.position += length;
  scanner.strict = false;
  return Outcome.Done;
}
