// The faults within one lexeme: how a word, a string, a comment or a space is spelled.
import { strictNumber } from "../../codemap/index.js";
import { excerpt } from "../../diagnostic/index.js";
import type { Span } from "../../source/index.js";
import { type Dialect, describeText, Outcome, Scanner, scan } from "../scanner/index.js";
import { edit, type Fault, replacing } from "./fault.js";
import { indentBefore } from "./layout.js";
import type { Lexeme } from "./lexer.js";
import type { Reader } from "./reader.js";
import { stringFault } from "./strings.js";
import { describe } from "./wording.js";

const STRICT_WORD = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const LOOSE_NUMBER = /^[+-]?(?:0x[\da-f]{1,256}|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)$/i;
/** Each literal, with its spellings in other languages and its likely slips. */
const LITERALS: readonly (readonly [string, RegExp])[] = [
  ["true", /^(?:true|tru|tre|tue|rue|ture|treu|truee)$/i],
  ["false", /^(?:false|fals|fale|fase|flse|alse|flase|fasle|fales|falsee)$/i],
  ["null", /^(?:null|nul|nll|ull|nulll|none|nil|undefined)$/i],
];

/** What is wrong with a lexeme that the grammar took, if anything. */
export function misspelling(reader: Reader, lexeme: Lexeme, isKey: boolean): Fault | undefined {
  if (lexeme.sort === "string") return stringFault(reader, lexeme);
  if (lexeme.sort === "trivia") return triviaFault(reader, lexeme);
  if (lexeme.sort !== "word") return undefined;
  const word = reader.text.slice(lexeme.start, lexeme.end);
  if (!isKey && STRICT_WORD.test(word)) return undefined;
  if (reader.dialect === "json5" && isJson5(isKey ? `{${word}:0}` : word)) return undefined;
  return isKey ? unquotedKey(reader.text, lexeme) : valueFault(reader.text, lexeme);
}

function isJson5(text: string): boolean {
  const scanner = new Scanner("json5", 1);
  scanner.feed(text, true);
  return scan(scanner) === Outcome.Done;
}

export function unquotedKey(text: string, span: Span): Fault {
  const key = text.slice(span.start, span.end);
  const message = `Found the key ${excerpt(key)} without quotes, expected it in double quotes`;
  return replacing(span, JSON.stringify(key), "unquoted-key", message, "Put the key in double quotes");
}

/** Text without quotes where a value belongs. */
export function valueFault(text: string, span: Span): Fault {
  const word = text.slice(span.start, span.end);
  const found = `Found ${describe(text, span)}, expected`;
  const literal = LITERALS.find(([, spellings]) => spellings.test(word))?.[0];
  if (literal) return replacing(span, literal, "invalid-literal", `${found} ${literal}`, `Replace with ${literal}`);
  if (LOOSE_NUMBER.test(word)) {
    const number = strictNumber(word).replace(/^(-?)0+(?=\d)/, "$1");
    const message = `${found} ${excerpt(number)}; a JSON number has ${brokenRule(word)}`;
    return replacing(span, number, "invalid-number", message, `Replace with ${excerpt(number)}`);
  }
  if (/^[+-]?(?:nan|inf|infinity)$/i.test(word)) {
    return replacing(span, "null", "invalid-literal", `${found} a finite number; JSON has no NaN or Infinity`);
  }
  const [code, expected] = /^[+-]|^\.?\d/.test(word) ? ["invalid-number", "a number"] : ["invalid-literal", "a value"];
  return replacing(span, JSON.stringify(word), code, `${found} ${expected}; text needs double quotes`);
}

function brokenRule(number: string): string {
  if (/x/i.test(number)) return "no hexadecimal form";
  if (number[0] === "+") return "no plus sign";
  return /^-?0\d/.test(number) ? "no leading zero" : "a digit on each side of its decimal point";
}

function triviaFault({ text, dialect }: Reader, lexeme: Lexeme): Fault | undefined {
  const trivia = text.slice(lexeme.start, lexeme.end);
  if (/^[<=|>]/.test(trivia)) {
    const marker = { start: lexeme.start, end: lexeme.start + 7 };
    return {
      ...replacing(lexeme, "", "merge-conflict", "Found a merge-conflict marker, expected the conflict to be resolved"),
      ...marker,
    };
  }
  if (trivia[0] === "`") {
    return replacing(
      lexeme,
      "",
      "unexpected-character",
      "Found a Markdown code fence, expected only JSON",
      "Remove the fence",
    );
  }
  return /^[/#]/.test(trivia) ? commentFault(text, lexeme, dialect) : spaceFault(trivia, lexeme, dialect);
}

function spaceFault(trivia: string, lexeme: Lexeme, dialect: Dialect): Fault | undefined {
  if (dialect === "json5" && /^\s+$/.test(trivia)) return undefined;
  const spaces = trivia.replace(/[^\p{Zs}]/gu, "").replace(/./g, " ");
  const message = `Found ${describeText(trivia[0])}, expected an ordinary space or nothing`;
  return replacing(lexeme, spaces, "invalid-whitespace", message, spaces ? "Use an ordinary space" : "Remove it");
}

function commentFault(text: string, lexeme: Lexeme, dialect: Dialect): Fault | undefined {
  const trivia = text.slice(lexeme.start, lexeme.end);
  if (trivia[1] === "*" && !trivia.slice(2).endsWith("*/")) {
    return replacing(lexeme, "", "unexpected-end", 'Found a comment that never ends, expected "*/"');
  }
  if (dialect !== "json") {
    if (trivia[0] === "/") return undefined;
    const message = 'Found a comment that starts with "#", expected "//"';
    return {
      ...replacing(lexeme, "", "comment", message, 'Use "//"'),
      edits: [edit(lexeme.start, lexeme.start + 1, "//")],
    };
  }
  const message = `Found a comment, which JSON does not allow; JSONC ${trivia[0] === "/" ? "does" : 'has "//"'}`;
  const { start, end } = withItsLine(text, lexeme);
  return { ...replacing(lexeme, "", "comment", message, "Remove the comment"), edits: [edit(start, end)] };
}

/** A comment with the blanks that set it off, or with its whole line if it has that to itself. */
function withItsLine(text: string, { start, end }: Span): Span {
  const indent = start === 0 ? 0 : indentBefore(text, start);
  const lineBreak = /^(?:\r\n?|\n|$)/.exec(text.slice(end, end + 2))?.[0];
  if (lineBreak === undefined) return { start, end };
  if (indent >= 0) return { start: start - indent, end: end + lineBreak.length };
  return { start: start - (/[ \t]*$/.exec(text.slice(Math.max(0, start - 64), start))?.[0].length ?? 0), end };
}
