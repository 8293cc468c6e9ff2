// The slips within one token that the grammar took: how a word, a string, a comment or a space is spelled.
import type { Span } from "../../source/index.js";
import { COMMENT_IN_JSON, type Dialect, describeText, expectsKey, Outcome, Scanner, scan } from "../scanner/index.js";
import { blanksBefore } from "./layout.js";
import { closerOf, type ParseStep, type TokenReader } from "./reader.js";
import { asGuess, edit, replacing, type Slip } from "./slip.js";
import { stringSlip } from "./strings.js";
import { isCloser, isScalar, type Lexeme } from "./tokens.js";
import { mistyped } from "./wording.js";
import { unquotedKey, valueSlip } from "./words.js";

/** What is wrong with a token that the grammar took, if anything. */
export function misspelling(reader: TokenReader, { state, token }: ParseStep): Slip | undefined {
  const { text } = reader;
  const { kind } = token;
  if (kind === "string") return stringSlip(reader, token);
  if (kind === "trivia") return triviaSlip(reader, token);
  if (kind === "(") return replacing(token, "[", "wrong-bracket", 'Found "(", expected "["', "Use square brackets");
  if (isCloser(kind) && state.container !== undefined && kind !== closerOf(state.container)) {
    const slip = mistyped(text, state, token, closerOf(state.container));
    // Parentheses with no comma inside are no tuple, but only group.
    const isGroup = kind === ")" && state.member?.token.start === reader.next(state.container.opener.end).start;
    return isGroup && !/,\s*$/.test(text.slice(Math.max(0, token.start - 16), token.start)) ? asGuess(slip) : slip;
  }
  if (kind !== "word") return undefined;
  const word = text.slice(token.start, token.end);
  const isKey = expectsKey(state.expect);
  if (!isKey && isScalar(word)) return undefined;
  if (reader.dialect === "json5" && isJson5(isKey ? `{${word}:0}` : word)) return undefined;
  return isKey ? unquotedKey(text, token) : valueSlip(text, token);
}

function isJson5(text: string): boolean {
  const scanner = new Scanner("json5", 1);
  scanner.feed(text, true);
  return scan(scanner) === Outcome.Done;
}

function triviaSlip({ text, dialect }: TokenReader, token: Lexeme): Slip | undefined {
  const trivia = text.slice(token.start, token.end);
  if (/^[/#]|^<!/.test(trivia)) return commentSlip(text, token, dialect);
  if (/^[<=|>]/.test(trivia)) {
    const message = "Found a merge-conflict marker, expected the conflict to be resolved";
    return { ...replacing(token, "", "merge-conflict", message), end: token.start + 7 };
  }
  if (trivia[0] === "`") {
    const message = "Found a Markdown code fence, expected only JSON";
    return replacing(token, "", "unexpected-character", message, "Remove the fence");
  }
  if (dialect === "json5" && /^\s+$/.test(trivia)) return undefined;
  const spaces = trivia.replace(/[^\p{Zs}]/gu, "").replace(/./g, " ");
  const message = `Found ${describeText(trivia[0])}, expected an ordinary space or nothing`;
  return replacing(token, spaces, "invalid-whitespace", message, spaces ? "Use an ordinary space" : "Remove it");
}

function commentSlip(text: string, token: Lexeme, dialect: Dialect): Slip | undefined {
  const { start, end } = token;
  const comment = text.slice(start, end);
  const [opener, closer] = comment[0] === "<" ? ["<!--", "-->"] : comment[1] === "*" ? ["/*", "*/"] : [comment[0], ""];
  if (!comment.slice(opener.length).endsWith(closer)) {
    const message = `Found a comment that never ends, expected "${closer}"`;
    return asGuess(replacing(token, "", "unexpected-end", message, "Remove the comment"));
  }
  if (dialect === "json") {
    const message = comment[0] === "/" ? COMMENT_IN_JSON : 'Found a comment, which JSON does not allow; JSONC has "//"';
    const removed = withItsLine(text, token);
    return {
      code: "comment",
      message,
      start,
      end,
      edits: [edit(removed.start, removed.end)],
      fix: "Remove the comment",
    };
  }
  if (comment[0] === "/") return undefined;
  const [meant, rewritten] =
    opener === "#"
      ? ["//", edit(start, start + 1, "//")]
      : ["/*", edit(start, end, `/*${comment.slice(4, -3).replaceAll("*/", "* /")}*/`)];
  const message = `Found a comment that starts with "${opener}", expected "${meant}"`;
  return { code: "comment", message, start, end, edits: [rewritten], fix: `Use "${meant}"` };
}

/** A comment with the blanks that set it off, or with its whole line if it has that to itself. */
export function withItsLine(text: string, { start, end }: Span): Span {
  const indent = start === 0 ? "" : blanksBefore(text, start);
  const lineBreak = /^(?:\r\n?|\n|$)/.exec(text.slice(end, end + 2))?.[0];
  if (lineBreak === undefined) return { start, end };
  if (indent !== undefined) return { start: start - indent.length, end: end + lineBreak.length };
  return { start: start - (/[ \t]*$/.exec(text.slice(Math.max(0, start - 64), start))?.[0].length ?? 0), end };
}
