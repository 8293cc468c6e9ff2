import { Flag } from "../../codemap/index.js";
import { Char, type Input, isDigit, isHexDigit, lowerCase, unitAt } from "../../source/index.js";
import { fail } from "./messages.js";
import { Outcome, type Scanner } from "./scanner.js";
import { loosen } from "./strings.js";
import { scanWord } from "./words.js";

/** What a number has read so far. */
export const enum Phase {
  Nothing,
  Sign,
  Zero,
  Integer,
  /** A dot after digits. */
  Dot,
  /** JSON5's dot with no digit before it. */
  BareDot,
  Fraction,
  E,
  ExponentSign,
  Exponent,
  X,
  Hex,
}

const LONGEST_EXACT_INTEGER = 15;

/** Goes on through a number. */
export function scanNumber(scanner: Scanner): Outcome {
  const { text } = scanner;
  const isJson5 = scanner.dialect === "json5";
  while (true) {
    const at = scanner.position;
    const unit = unitAt(text, at);
    if (unit === Char.End && !scanner.final) return Outcome.More;
    const phase: Phase = scanner.tokenPhase;
    switch (phase) {
      case Phase.Nothing:
        if (unit === Char.Plus) loosen(scanner, 0);
        move(scanner, Phase.Sign, unit === Char.Minus || unit === Char.Plus ? at + 1 : at);
        break;
      case Phase.Sign:
        if (unit === Char.Zero) move(scanner, Phase.Zero, at + 1);
        else if (isDigit(unit)) move(scanner, Phase.Integer, skipDigits(text, at));
        else if (isJson5 && unit === Char.Dot) moveLoosely(scanner, Phase.BareDot, 1);
        else if (isJson5 && (unit === Char.UpperI || unit === Char.UpperN)) return scanNonFinite(scanner, unit);
        else return fail(scanner, "invalid-number", at, "a digit after the sign");
        break;
      case Phase.Zero:
        if (isDigit(unit)) return fail(scanner, "invalid-number", at, "no digit after a number's leading zero");
        if (lowerCase(unit) !== Char.LowerX) move(scanner, Phase.Integer, at);
        else if (isJson5) moveLoosely(scanner, Phase.X, 1);
        else return fail(scanner, "invalid-number", at, "a decimal number; JSON has no hexadecimal");
        break;
      case Phase.Integer:
      case Phase.Fraction:
        if (phase === Phase.Integer && at - scanner.tokenStart > LONGEST_EXACT_INTEGER) scanner.tokenTag |= Flag.Wide;
        if (isDigit(unit)) move(scanner, phase, skipDigits(text, at));
        else if (unit === Char.Dot && phase === Phase.Integer) move(scanner, Phase.Dot, at + 1);
        else if (lowerCase(unit) === Char.LowerE) move(scanner, Phase.E, at + 1);
        else return finish(scanner);
        break;
      case Phase.Dot:
      case Phase.BareDot:
        scanner.tokenTag |= Flag.Decimal;
        if (isDigit(unit)) move(scanner, Phase.Fraction, skipDigits(text, at));
        else if (isJson5 && phase === Phase.Dot) moveLoosely(scanner, Phase.Fraction, 0);
        else return fail(scanner, "invalid-number", at, "a digit after the decimal point");
        break;
      case Phase.E:
        scanner.tokenTag |= Flag.Decimal | Flag.Wide;
        move(scanner, Phase.ExponentSign, unit === Char.Minus || unit === Char.Plus ? at + 1 : at);
        break;
      case Phase.ExponentSign:
      case Phase.Exponent:
        if (isDigit(unit)) move(scanner, Phase.Exponent, skipDigits(text, at));
        else if (phase === Phase.Exponent) return finish(scanner);
        else return fail(scanner, "invalid-number", at, "a digit in the exponent");
        break;
      case Phase.X:
      case Phase.Hex:
        scanner.tokenTag |= Flag.Wide;
        if (isHexDigit(unit)) move(scanner, Phase.Hex, at + 1);
        else if (phase === Phase.Hex) return finish(scanner);
        else return fail(scanner, "invalid-number", at, "a hex digit");
    }
  }
}

function move(scanner: Scanner, phase: Phase, position: number): void {
  scanner.tokenPhase = phase;
  scanner.position = position;
}

function moveLoosely(scanner: Scanner, phase: Phase, units: number): void {
  scanner.tokenPhase = phase;
  loosen(scanner, units);
}

function finish(scanner: Scanner): Outcome {
  scanner.add(scanner.tokenStart, scanner.position, scanner.tokenTag);
  return Outcome.Done;
}

function skipDigits(text: Input, start: number): number {
  let at = start + 1;
  while (isDigit(unitAt(text, at))) at++;
  return at;
}

function scanNonFinite(scanner: Scanner, unit: number): Outcome {
  loosen(scanner, 0);
  return scanWord(scanner, unit === Char.UpperI ? "Infinity" : "NaN", scanner.tokenStart, scanner.tokenTag);
}
