// The slips in text without quotes: keys, numbers, literals and bare words.
import { strictNumber } from "../../codemap/index.js";
import { excerpt, type Fix } from "../../diagnostic/index.js";
import type { Span } from "../../source/index.js";
import { startsLine } from "./layout.js";
import { asGuess, edit, replacing, type Slip } from "./slip.js";
import { isScalar } from "./tokens.js";
import { describe } from "./wording.js";

const LOOSE_NUMBER = /^[+-]?(?:0x[\da-f]{1,256}|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)$/i;
/** Each literal, with its spellings in other languages, and its likely misspellings. */
const LITERALS: readonly (readonly [literal: string, foreign: RegExp, misspelt: RegExp])[] = [
  ["true", /^true$/i, /^(?:tru|tre|tue|rue|ture|treu|truee|ttrue|rtue)$/],
  ["false", /^false$/i, /^(?:fals|fale|fase|flse|alse|flase|fasle|fales|falsee|ffalse|aflse)$/],
  ["null", /^(?:[Nn]ull|NULL|None|nil|undefined)$/, /^(?:nul|nll|ull|nulll|nnull|unll|nlul)$/],
];
/** Words that may be a literal or text: `tue` is a day, and `none` the name of many a setting. */
const ALSO_TEXT = /^(?:tue|tre|rue|none)$/i;
const QUOTE_IT = "Put it in double quotes";
/** What starts a comment in some language, or a removed line in a diff. */
export const COMMENT_LEADER = /^(?:[#/\\;%*!<'-]|REM\b)/;

export function unquotedKey(text: string, span: Span): Slip {
  const key = text.slice(span.start, span.end);
  const message = `Found the key ${excerpt(key)} without quotes, expected it in double quotes`;
  const slip = replacing(span, JSON.stringify(key), "unquoted-key", message, "Put the key in double quotes");
  return COMMENT_LEADER.test(key) && startsLine(text, span.start) ? asGuess(slip) : slip;
}

/** Text without quotes where a value belongs, which is no number or literal of JSON's. */
export function valueSlip(text: string, span: Span): Slip {
  const word = text.slice(span.start, span.end);
  const found = `Found ${describe(text, span)}, expected`;
  const quoted: Fix = { title: QUOTE_IT, edits: [edit(span.start, span.end, JSON.stringify(word))] };
  const lower = word.toLowerCase();
  const literal = LITERALS.find(([, foreign, misspelt]) => foreign.test(word) || misspelt.test(lower))?.[0];
  if (literal !== undefined || lower === "none") {
    const meant = literal ?? "null";
    const slip = replacing(span, meant, "invalid-literal", `${found} ${meant}`, `Replace with ${meant}`);
    return ALSO_TEXT.test(word) && word !== "None" ? asGuess(slip, [quoted]) : slip;
  }
  const signed = word.replace(/^[−–]/, "-").replace(/^([+-])[ \t]+/, "$1");
  if (LOOSE_NUMBER.test(signed)) return numberSlip(text, span, signed, quoted);
  if (/^[+-]?(?:nan|inf|infinity)$/.test(lower)) {
    const message = `${found} a finite number; JSON has no NaN or Infinity`;
    return asGuess(replacing(span, "null", "invalid-literal", message, "Replace with null"), [quoted]);
  }
  const isNumeric = /^[+-]|^\.?\d/.test(word);
  const message = `${found} ${isNumeric ? "a number" : "a value"}; text needs double quotes`;
  const code = isNumeric ? "invalid-number" : "invalid-literal";
  const slip = replacing(span, JSON.stringify(word), code, message, QUOTE_IT);
  const [number, ...trimmed] = [asPlainNumber(word), ...withoutOneCharacter(word)].map((scalar) =>
    scalar === undefined ? [] : [replacement(span, scalar)],
  );
  return { ...slip, fix: undefined, suggestions: [...number, quoted, ...trimmed.flat()] };
}

function replacement({ start, end }: Span, scalar: string): Fix {
  return { title: `Replace with ${excerpt(scalar)}`, edits: [edit(start, end, scalar)] };
}

/** The number that is written with separators between its thousands, a decimal comma, or a long integer's suffix. */
function asPlainNumber(word: string): string | undefined {
  if (/^-?(?:0|[1-9]\d*)[Ln]$/.test(word)) return word.slice(0, -1);
  if (/^-?[1-9]\d{0,2}(?:[, _]\d{3})+(?:\.\d+)?$/.test(word)) return word.replace(/[, _]/g, "");
  return /^-?(?:0|[1-9]\d*),\d+$/.test(word) ? word.replace(",", ".") : undefined;
}

/** The scalars that a word is but for one character at an end, as `truex` and `5m` are. */
function withoutOneCharacter(word: string): string[] {
  return [word.slice(0, -1), word.slice(1)].map((rest) => rest.trim()).filter(isScalar);
}

function numberSlip(text: string, span: Span, word: string, quoted: Fix): Slip {
  const number = strictNumber(word).replace(/^(-?)0+(?=\d)/, "$1");
  const rule = brokenRule(text.slice(span.start, span.end));
  const message = `Found ${describe(text, span)}, expected ${excerpt(number)}; a JSON number has ${rule}`;
  const slip = replacing(span, number, "invalid-number", message, `Replace with ${excerpt(number)}`);
  // A plus sign before so many digits starts a telephone number.
  const isText = /^0\d+$|^\+\d{7,}$/.test(word);
  if (!isText && !/^[+-]?0\d/.test(word)) return slip;
  const guess = isText
    ? asGuess({ ...slip, edits: quoted.edits, fix: quoted.title }, [replacement(span, number)])
    : asGuess(slip);
  return { ...guess, suggestions: [...joinedThousands(text, span), ...(guess.suggestions ?? [])] };
}

/** In `[12,000.50]` the grammar sees two numbers, and only the second's leading zero shows that there is one. */
function joinedThousands(text: string, { start, end }: Span): Fix[] {
  const groups = /(?<![\d.])\d{1,3}((?:,[1-9]\d\d)*,)$/.exec(text.slice(Math.max(0, start - 32), start))?.[1];
  if (groups === undefined || !/^\d{3}(?:\.\d+)?$/.test(text.slice(start, end))) return [];
  return [
    {
      title: "Remove the thousands separator",
      edits: [edit(start - groups.length, start, groups.replaceAll(",", ""))],
    },
  ];
}

function brokenRule(number: string): string {
  if (/x/i.test(number)) return "no hexadecimal form";
  if (number[0] === "+") return "no plus sign";
  if (/^[−–]|\s/.test(number)) return 'a plain "-" right before its digits';
  return /^-?0\d/.test(number) ? "no leading zero" : "a digit on each side of its decimal point";
}
