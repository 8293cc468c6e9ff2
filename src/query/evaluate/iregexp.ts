// Checks a pattern against I-Regexp (RFC 9485) and rewrites it in RE2's syntax.
import { JsonLimitError, quoted } from "../../diagnostic/index.js";
import { Cursor, MAX_NESTING } from "../syntax/index.js";

/** The most characters and classes that a pattern may have once its counted repeats are written out. */
const MAX_SIZE = 20_000;
/** RE2 refuses counted repeats whose product, through nesting, is above this. Larger ones are written out. */
const MAX_REPEAT = 1000;

const CATEGORY = /\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[c-fios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}/y;
const ESCAPE = /\\[()*+\-.?[\\\]^nrt{|}]/y;
const NORMAL = /[^()*+.?[\\\]{|}\p{Cs}]/uy;
const IN_CLASS = /[^\-[\\\]\p{Cs}]/uy;
const QUANTIFIER = /[*+?]|\{\d+(?:,\d*)?\}/y;
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** Part of a pattern in RE2's syntax, its written-out size, and the largest product of repeats within it. */
export interface Translation {
  readonly text: string;
  readonly size: number;
  readonly repeats: number;
}

/** A pattern for RE2, or `undefined` if it is not an I-Regexp. */
export function translate(pattern: string): Translation | undefined {
  const translator = new Translator(pattern);
  const whole = translator.choice(0);
  return translator.isAtEnd ? whole : undefined;
}

class Translator extends Cursor {
  choice(depth: number): Translation | undefined {
    if (depth > MAX_NESTING) throw this.tooLarge(`is nested more than ${MAX_NESTING} deep`);
    let [text, size, repeats] = ["", 0, 1];
    while (!this.isAtEnd && !this.sees(")")) {
      const translation = this.take("|") ? single("|") : this.quantified(this.atom(depth));
      if (translation === undefined) return undefined;
      text += translation.text;
      size = this.checked(size + translation.size);
      repeats = Math.max(repeats, translation.repeats);
    }
    return { text, size, repeats };
  }

  private atom(depth: number): Translation | undefined {
    if (this.take("(")) {
      const inner = this.choice(depth + 1);
      return inner && this.take(")") ? { ...inner, text: `(?:${inner.text})`, size: inner.size || 1 } : undefined;
    }
    if (this.take(".")) return single("[^\\n\\r]");
    if (this.take("[")) return this.characterClass();
    // Section 5.3 maps these two unescaped, which makes them anchors; the compliance suite expects that.
    if (this.take("^")) return single("(?:^)");
    if (this.take("$")) return single("(?:$)");
    const category = this.match(CATEGORY);
    if (category !== undefined) return single(category);
    const code = this.character(NORMAL);
    return code === undefined ? undefined : single(spell(code));
  }

  private quantified(atom: Translation | undefined): Translation | undefined {
    const quantifier = atom && this.match(QUANTIFIER);
    if (atom === undefined || quantifier === undefined) return atom;
    if (quantifier.length === 1) return { ...atom, text: atom.text + quantifier };
    const [low, high = low] = quantifier.slice(1, -1).split(",");
    const least = Number(low);
    const most = high === "" ? undefined : Number(high);
    if (most !== undefined && most < least) return undefined;
    const copies = Math.max(1, most ?? least);
    const size = this.checked(atom.size * copies);
    if (atom.repeats * copies <= MAX_REPEAT) {
      return { text: `${atom.text}{${least},${most ?? ""}}`, size, repeats: atom.repeats * copies };
    }
    const rest = most === undefined ? `${atom.text}*` : `${atom.text}?`.repeat(most - least);
    return { text: atom.text.repeat(least) + rest, size, repeats: atom.repeats };
  }

  private characterClass(): Translation | undefined {
    const start = this.take("^") ? "[^" : "[";
    let body = this.take("-") ? "\\-" : "";
    for (;;) {
      if (this.take("-]")) return single(`${start}${body}\\-]`);
      if (body !== "" && this.take("]")) return single(`${start}${body}]`);
      const member = this.match(CATEGORY) ?? this.range();
      if (member === undefined) return undefined;
      body += member;
    }
  }

  private range(): string | undefined {
    const low = this.character(IN_CLASS);
    if (low === undefined) return undefined;
    if (this.sees("-]") || !this.take("-")) return spell(low);
    const high = this.character(IN_CLASS);
    return high === undefined || high < low ? undefined : `${spell(low)}-${spell(high)}`;
  }

  private character(plain: RegExp): number | undefined {
    const letter = this.match(ESCAPE)?.[1];
    return (letter === undefined ? this.match(plain) : (CONTROLS[letter] ?? letter))?.codePointAt(0);
  }

  private checked(size: number): number {
    if (size > MAX_SIZE) throw this.tooLarge(`has more than ${MAX_SIZE} characters with its repeats written out`);
    return size;
  }

  private tooLarge(reason: string): JsonLimitError {
    const message = `The regular expression ${quoted(this.text)} ${reason}, which no option allows`;
    return new JsonLimitError({ code: "max-regexp-size", message });
  }
}

function single(text: string): Translation {
  return { text, size: 1, repeats: 1 };
}

function spell(code: number): string {
  return `\\x{${code.toString(16)}}`;
}
