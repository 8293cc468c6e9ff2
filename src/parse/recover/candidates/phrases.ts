// Candidates that read several tokens as one phrase from outside JSON: bare text, a sign set apart from its number,
// joined strings, a call, an ellipsis, or a comment in an unknown style.
import { isWhitespace, type Span } from "../../../source/index.js";
import { Expect, expectsKey, expectsValue } from "../../scanner/index.js";
import { Cost } from "../costs.js";
import { startsLine } from "../layout.js";
import type { ParseStep, TokenReader } from "../reader.js";
import { asGuess, edit, replacing, type Slip } from "../slip.js";
import { withItsLine } from "../spelling.js";
import { bodyEdits } from "../strings.js";
import { contentOf, isLooseScalar, isScalar, type Lexeme, lineEnd, matchAt, search } from "../tokens.js";
import { unexpected } from "../wording.js";
import { COMMENT_LEADER, unquotedKey, valueSlip } from "../words.js";
import { asString, type RepairCandidate } from "./candidate.js";

const KEY_END = /:[\s"'[{]|[,"[\]{}\r\n]|$/g;
/** A comma between digits is taken for a decimal point or a thousands separator. */
const VALUE_END = /,(?!(?<=\d,)[\d,.]*\d[ \t]*[,}\r\n])|[\]}"\r\n]|\s\/[/*]|$/g;
const ITEM_END = /[,[\]{}"\r\n]|\s\/[/*]|$/g;
const SPACED_SIGN = /[-+−–][ \t]+\d[\d.]*(?:[eE][-+]?\d+)?(?![\w.])/y;
const IPV6_ADDRESS = /::[\da-f]/iy;
const ELLIPSIS = /\s*(?:\.\.\.|…)(?: \d+ more \w+)?(?![.\w])/y;
const CALL = /((?:new +)?[A-Za-z_$][\w$.]{0,64}\()[^()\r\n]{0,256}\)/y;
const REMARK = /[-(<#←][^"[\]{}:\r\n]{0,8}\p{L}[^"[\]{}:\r\n]{0,256}(?<![, ])(?= *[\r\n])/uy;
const PLACEHOLDER = /\$?\{\{[\w .|-]{1,64}\}\}|\$\{[\w.:-]{1,64}\}/y;

export function phrases(reader: TokenReader, step: ParseStep): RepairCandidate[] {
  const anywhere = [...ellipsis(reader, step), ...commentedLine(reader, step)];
  if (expectsKey(step.state.expect)) return [...anywhere, ...bareText(reader, step), ...joinedStrings(reader, step)];
  if (!expectsValue(step.state.expect)) return anywhere;
  return anywhere.concat(
    [bareText, placeholder, spacedSign, joinedStrings, call].flatMap((source) => source(reader, step)),
  );
}

function bareText(reader: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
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

/** A value without quotes, of one word or more, if it ends as a member does. */
export function bareValue(reader: TokenReader, step: ParseStep): RepairCandidate | undefined {
  const { text } = reader;
  const { state, token } = step;
  if (token.kind !== "word" || !expectsValue(state.expect)) return undefined;
  const word = contentOf(text, token);
  if (isLooseScalar(word)) return undefined;
  const [found = asString(token.start, token.end, word, Cost.Unusual, () => valueSlip(text, token))] = bareText(
    reader,
    step,
  );
  return matchAt(/[ \t]*[,\]}\r\n]/y, text, found.resume) === null ? undefined : found;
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
function spacedSign({ text }: TokenReader, { state, token: { start } }: ParseStep): RepairCandidate[] {
  const found = matchAt(SPACED_SIGN, text, start)?.[0];
  if (found === undefined) return [];
  const end = start + found.length;
  const isBullet = state.expect !== Expect.Value && startsLine(text, start);
  const slip = (): Slip => (isBullet ? asGuess(valueSlip(text, { start, end })) : valueSlip(text, { start, end }));
  return [{ cost: Cost.Doubled, tokens: [{ kind: "word", start, end, content: "-1" }], resume: end, slip }];
}

/** Strings that a program would join: `"a" + "b"`, or after a key `"a" "b"`. */
function joinedStrings(reader: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const parts = [token];
  for (let last = token; last.kind === "string"; ) {
    const plus = reader.next(last.end);
    const isAdjacent =
      state.expect === Expect.Value &&
      plus.kind === "string" &&
      plus.start > last.end &&
      ",}".includes(reader.next(plus.end).kind);
    if (!isAdjacent && text.slice(plus.start, plus.end) !== "+") break;
    last = isAdjacent ? plus : reader.next(plus.end);
    if (last.kind === "string") parts.push(last);
  }
  if (parts.length === 1) return [];
  const { start } = token;
  const { end } = parts[parts.length - 1];
  const plus = reader.next(token.end);
  const slip = (): Slip => {
    const edits = parts.flatMap((part, at) => [
      at === 0 ? edit(start, start + 1, '"') : edit(parts[at - 1].end - 1, part.start + 1),
      ...bodyEdits(reader, { start: part.start + 1, end: part.end - 1 }, '"'),
    ]);
    const message = `Found strings ${plus.kind === "string" ? "side by side" : 'joined by "+"'}, expected one string`;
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
  return [asString(start, end, "joined", plus.kind === "string" ? Cost.Trailer : Cost.Habit, slip)];
}

/** A call, as MongoDB's `ObjectId("…")` and Python's `Decimal('1.5')`. One scalar stands for it, and more make it text. */
function call(reader: TokenReader, { state, token: { start } }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const found = matchAt(CALL, text, start);
  if (found === null) return [];
  const span = { start, end: start + found[0].length };
  const argument = reader.next(start + found[1].length);
  const isScalarCall =
    reader.next(argument.end).end === span.end && (argument.kind === "string" || isScalar(contentOf(text, argument)));
  if (!isScalarCall && state.expect === Expect.Root) return [];
  const slip = (): Slip => {
    const message = unexpected(text, state, span);
    if (found[0] === "set()") return asGuess(replacing(span, "[]", "invalid-literal", message, "Replace with []"));
    if (!isScalarCall) return valueSlip(text, span);
    const quote = argument.kind === "string" ? '"' : "";
    const body = { start: argument.start + quote.length, end: argument.end - quote.length };
    const edits = [edit(start, body.start, quote), ...bodyEdits(reader, body, '"'), edit(body.end, span.end, quote)];
    return asGuess({ code: "invalid-literal", message, ...span, edits, fix: "Keep only the argument" });
  };
  return [asString(start, span.end, "call", Cost.Habit, slip)];
}

/** `...` stands for members that were left out. It goes with the comma before it, or else with the one after it. */
function ellipsis(reader: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const hasComma = token.kind === "," && state.expect === Expect.Next;
  const isFirst = state.expect === Expect.FirstItem || state.expect === Expect.FirstKey;
  const from = hasComma ? token.end : token.start;
  const found = hasComma || isFirst ? matchAt(ELLIPSIS, text, from)?.[0] : undefined;
  if (found === undefined) return [];
  const dots: Span = { start: from + found.length - found.trimStart().length, end: from + found.length };
  const next: Lexeme = reader.next(dots.end);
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
function commentedLine(reader: TokenReader, step: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const {
    state,
    token: { kind, start },
  } = step;
  if (kind === "trivia" || kind === "string") return [];
  if (!startsLine(text, start)) return remark(reader, step);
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

/** Words at the end of a member's line, as in `"a": 1, (optional)` and `"a": 1 <- change this`. */
function remark({ text }: TokenReader, { state, token: { start } }: ParseStep): RepairCandidate[] {
  const isAfterMember = state.expect === Expect.Next || state.expect === Expect.Key;
  const found = isAfterMember && start > state.last.end ? matchAt(REMARK, text, start)?.[0] : undefined;
  if (found === undefined) return [];
  const span = { start, end: start + found.length };
  const slip = (): Slip =>
    asGuess(replacing(span, "", "unexpected-character", unexpected(text, state, span), "Remove the remark"));
  return [{ cost: Cost.Unusual, tokens: [], resume: span.end, slip }];
}

/** A template's placeholder that was never filled in, such as `{{name}}` or `${name}`. */
function placeholder({ text }: TokenReader, { token: { start } }: ParseStep): RepairCandidate[] {
  const found = matchAt(PLACEHOLDER, text, start)?.[0];
  if (found === undefined) return [];
  const end = start + found.length;
  return [asString(start, end, found, Cost.Habit, () => valueSlip(text, { start, end }))];
}
