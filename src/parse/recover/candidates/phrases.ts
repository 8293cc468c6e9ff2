// Candidates that read several tokens as one phrase from outside JSON: bare text, a sign set apart from its number,
// joined strings, a call, an ellipsis, or a comment in an unknown style.
import { isWhitespace, type Span } from "../../../source/index.js";
import { Expect, expectsKey, expectsValue } from "../../scanner/index.js";
import { Cost } from "../costs.js";
import { startsLine } from "../layout.js";
import type { ParseStep, Reader } from "../reader.js";
import { asGuess, edit, replacing, type Slip } from "../slip.js";
import { withItsLine } from "../spelling.js";
import { bodyEdits } from "../strings.js";
import { contentOf, isLooseScalar, isScalar, lineEnd, matchAt, search, type Token } from "../tokens.js";
import { unexpected } from "../wording.js";
import { unquotedKey, valueSlip } from "../words.js";
import { asString, type RepairCandidate } from "./candidate.js";

const KEY_END = /:[\s"'[{]|[,"[\]{}\r\n]|$/g;
/** A comma between digits is taken for a decimal point or a thousands separator. */
const VALUE_END = /,(?!(?<=\d,)[\d,.]*\d[ \t]*[,}\r\n])|[\]}"\r\n]|\s\/[/*]|$/g;
const ITEM_END = /[,[\]{}"\r\n]|\s\/[/*]|$/g;
const SPACED_SIGN = /[-+−–][ \t]+\d[\d.]*(?:[eE][-+]?\d+)?(?![\w.])/y;
const IPV6_ADDRESS = /::[\da-f]/iy;
const ELLIPSIS = /\s*(?:\.\.\.|…)(?![.\w])/y;
const CALL = /(?:new +)?[A-Za-z_$][\w$.]*\(/y;
/** What starts a comment in some language, or a removed line in a diff. */
export const COMMENT_LEADER = /^(?:[#/\\;%*!<'-]|REM\b)/;

export function phrases(reader: Reader, step: ParseStep): RepairCandidate[] {
  const anywhere = [...ellipsis(reader, step), ...commentedLine(reader, step)];
  if (expectsKey(step.state.expect)) return [...anywhere, ...bareText(reader, step)];
  if (!expectsValue(step.state.expect)) return anywhere;
  return anywhere.concat([bareText, spacedSign, joinedStrings, call].flatMap((source) => source(reader, step)));
}

function bareText(reader: Reader, { state, token }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const { start, kind } = token;
  const isAddress = kind === ":" && matchAt(IPV6_ADDRESS, text, start) !== null;
  if (kind !== "word" && kind !== "symbols" && !isAddress) return [];
  const isKey = expectsKey(state.expect);
  const stop = search(isKey ? KEY_END : state.expect === Expect.Value ? VALUE_END : ITEM_END, text, token.end);
  reader.work += stop - start;
  if (isKey && text[stop] !== ":") return [];
  let end = stop;
  while (end > token.end && isWhitespace(text.charCodeAt(end - 1))) end--;
  const content = text.slice(start, end);
  if ((end === token.end && kind === "word") || (!isKey && isPunctuationSlip(content, state.expect))) return [];
  const span = { start, end };
  // Text with more than a few scalars in it is a run of values that lack their punctuation.
  const scalars = content
    .slice(0, 256)
    .split(/[\s;[{]+/)
    .filter(isScalar).length;
  const cost = isAddress ? Cost.Habit : Cost.Unusual + Math.max(0, scalars - 3) * Cost.Doubled;
  return [asString(start, end, content, cost, () => (isKey ? unquotedKey(text, span) : valueSlip(text, span)))];
}

/** Whether bare text is rather scalars that lack their commas, as in `[1 2 3]`, `{a: 1 b: 2}` and `{"a": 1;}`. */
function isPunctuationSlip(content: string, expect: Expect): boolean {
  const [first, ...rest] = content.slice(0, 256).split(/[\s;]+/);
  if (!isLooseScalar(first)) return false;
  return expect === Expect.Value
    ? rest[0] === "" || rest.join("").includes(":")
    : !rest[0] || isLooseScalar(rest[0]) || /^['(]/.test(rest[0]);
}

/** `- 50` is a number, unless the dash starts a line in an array, as it would in YAML. */
function spacedSign({ text }: Reader, { state, token: { start } }: ParseStep): RepairCandidate[] {
  const found = matchAt(SPACED_SIGN, text, start)?.[0];
  if (found === undefined) return [];
  const end = start + found.length;
  const isBullet = state.expect !== Expect.Value && startsLine(text, start);
  const slip = (): Slip => (isBullet ? asGuess(valueSlip(text, { start, end })) : valueSlip(text, { start, end }));
  return [{ cost: Cost.Doubled, tokens: [{ kind: "word", start, end, content: "-1" }], resume: end, slip }];
}

function joinedStrings(reader: Reader, { token }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const parts = [token];
  for (let last = token; last.kind === "string"; ) {
    const plus = reader.next(last.end);
    if (text.slice(plus.start, plus.end) !== "+") break;
    last = reader.next(plus.end);
    if (last.kind === "string") parts.push(last);
  }
  if (parts.length === 1) return [];
  const { start } = token;
  const { end } = parts[parts.length - 1];
  const slip = (): Slip => {
    const edits = parts.flatMap((part, at) => [
      at === 0 ? edit(start, start + 1, '"') : edit(parts[at - 1].end - 1, part.start + 1),
      ...bodyEdits(reader, { start: part.start + 1, end: part.end - 1 }, '"'),
    ]);
    const plus = reader.next(token.end);
    const message = 'Found strings joined by "+", expected one string';
    const joined = [...edits, edit(end - 1, end, '"')];
    return asGuess({
      code: "unexpected-character",
      message,
      start: plus.start,
      end: plus.end,
      edits: joined,
      fix: "Join the strings",
    });
  };
  return [asString(start, end, "joined", Cost.Habit, slip)];
}

/** A constructor around one scalar, as MongoDB's `ObjectId("…")` and Python's `Decimal('1.5')`. */
function call(reader: Reader, { state, token: { start } }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const callee = state.expect === Expect.Root ? undefined : matchAt(CALL, text, start)?.[0];
  if (callee === undefined) return [];
  const argument = reader.next(start + callee.length);
  const closer = reader.next(argument.end);
  const content = contentOf(text, argument);
  if (closer.kind !== ")" || !(argument.kind === "string" || isScalar(content))) return [];
  const span = { start, end: closer.end };
  const slip = (): Slip => {
    const quote = argument.kind === "string" ? '"' : "";
    const body = { start: argument.start + quote.length, end: argument.end - quote.length };
    const edits = [edit(start, body.start, quote), ...bodyEdits(reader, body, '"'), edit(body.end, span.end, quote)];
    return asGuess({
      code: "invalid-literal",
      message: unexpected(text, state, span),
      ...span,
      edits,
      fix: "Keep only the argument",
    });
  };
  return [asString(start, span.end, content, Cost.Habit, slip)];
}

/** `...` stands for members that were left out. It goes with the comma before it, or else with the one after it. */
function ellipsis(reader: Reader, { state, token }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const hasComma = token.kind === "," && state.expect === Expect.Next;
  const isFirst = state.expect === Expect.FirstItem || state.expect === Expect.FirstKey;
  const from = hasComma ? token.end : token.start;
  const found = hasComma || isFirst ? matchAt(ELLIPSIS, text, from)?.[0] : undefined;
  if (found === undefined) return [];
  const dots: Span = { start: from + found.length - found.trimStart().length, end: from + found.length };
  const next: Token = reader.next(dots.end);
  const end = isFirst && next.kind === "," ? next.end : dots.end;
  const message = "Found an ellipsis, expected the members that it stands for";
  const slip = (): Slip =>
    asGuess({
      code: "unexpected-character",
      message,
      ...dots,
      edits: [edit(token.start, end)],
      fix: "Remove the ellipsis",
    });
  return [{ cost: Cost.Habit, tokens: [], resume: end, slip }];
}

/** A line that starts with `;`, `--`, `%` or the like may be a comment. */
function commentedLine(reader: Reader, { state, token: { kind, start } }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  if (kind === "trivia" || kind === "string" || !startsLine(text, start)) return [];
  if (
    !COMMENT_LEADER.test(text.slice(start, start + 4)) ||
    /^-\d|^[^"\r\n]*"[,\r\n]/.test(text.slice(start, start + 256))
  )
    return [];
  const line = { start, end: lineEnd(text, start) };
  reader.work += line.end - start;
  const slip = (): Slip => {
    const removed = withItsLine(text, line);
    const found = replacing(line, "", "unexpected-character", unexpected(text, state, line), "Remove the line");
    return asGuess({ ...found, edits: [edit(Math.max(removed.start, state.at), line.end)] });
  };
  const isDoubled = text[start + 1] === text[start] || text[start] === "#";
  return [{ cost: isDoubled ? Cost.Omitted : Cost.CutOff, tokens: [], resume: line.end, slip }];
}
