import { Flag } from "../../codemap/index.js";
import { Char, characterLength, isDigit, isWordUnit, Malformed, sliceText, unitAt } from "../../source/index.js";
import { fail } from "./messages.js";
import { Outcome, type Scanner } from "./scanner.js";
import { expectHex } from "./strings.js";

// ECMAScript 5.1, section 7.6, which JSON5 takes its names from.
const NAME_START = /^[\p{L}\p{Nl}$_]$/u;
const NAME_PART = /^(?:[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$]|\u200c|\u200d)$/u;

/** Takes a literal such as `true` whole, or not at all, and adds a record for it from `start`. */
export function scanWord(scanner: Scanner, word: string, start: number, tag: number): Outcome {
  const { text, position } = scanner;
  for (let index = 1; index < word.length; index++) {
    const unit = unitAt(text, position + index);
    if (unit !== word.charCodeAt(index)) {
      if (unit === Char.End) return fail(scanner, "unexpected-end", position + index, `the rest of "${word}"`);
      return fail(scanner, "invalid-literal", position, `a value such as ${word}`);
    }
  }
  scanner.add(start, position + word.length, tag);
  return Outcome.Done;
}

/** Goes on through one of JSON5's unquoted keys. */
export function scanName(scanner: Scanner): Outcome {
  const { text } = scanner;
  while (true) {
    const at = scanner.position;
    const unit = unitAt(text, at);
    const isFirst = at === scanner.tokenStart;
    const allowed = isFirst ? NAME_START : NAME_PART;
    let length = isWordUnit(unit) && !(isFirst && isDigit(unit)) ? 1 : 0;
    if (unit === Char.Backslash) {
      if (unitAt(text, at + 1) !== Char.LowerU) return fail(scanner, "invalid-escape", at + 1, "a \\u escape in a key");
      const outcome = expectHex(scanner, at + 2, 4);
      if (outcome !== Outcome.Done) return outcome;
      if (!allowed.test(String.fromCharCode(Number.parseInt(sliceText(text, at + 2, at + 6), 16)))) {
        return fail(scanner, "invalid-escape", at, "the escape of a letter, or quotes around the key");
      }
      scanner.tokenTag |= Flag.Escaped;
      length = 6;
    } else if (unit >= Char.FirstNonAscii) {
      const units = characterLength(text, at);
      if (units === Malformed.Truncated && !scanner.final) return Outcome.More;
      if (units > 0 && allowed.test(sliceText(text, at, at + units))) length = units;
      scanner.tokenTag |= Flag.NonAscii;
    } else if (unit === Char.End && !scanner.final) return Outcome.More;

    if (length === 0) {
      if (isFirst) return fail(scanner, "unexpected-character", at, "a key");
      scanner.add(scanner.tokenStart, at, scanner.tokenTag);
      return Outcome.Done;
    }
    scanner.position += length;
  }
}
