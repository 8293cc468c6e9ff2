// Candidates for what stands before and after the root value: prose, a script's wrapper, or more values.
import type { Fix } from "../../../diagnostic/index.js";
import type { Span } from "../../../source/index.js";
import { Expect } from "../../scanner/index.js";
import { Cost } from "../costs.js";
import { isLineEnd } from "../layout.js";
import type { ParseStep, TokenReader } from "../reader.js";
import { asGuess, edit, replacing, type Slip } from "../slip.js";
import {
  contentOf,
  isCloser,
  isLooseScalar,
  isOpener,
  isScalar,
  type Lexeme,
  lineEnd,
  matchAt,
  search,
  startsValue,
} from "../tokens.js";
import { describe, unexpected } from "../wording.js";
import type { RepairCandidate } from "./candidate.js";

/** How many bracketed stretches of prose are compared, to find the one that is the JSON. */
const MOST_STRETCHES = 16;
/** A longer run of values gets no suggestion, which would have an edit for each. */
const LONGEST_SEQUENCE = 0x1000000;

/** Whether a step's token is one of several numbers or literals in a row, as in JSON Lines, and so no stray word. */
export function isDocument(reader: TokenReader, { state, token }: ParseStep): boolean {
  const isValue = (word: Lexeme): boolean => word.kind === "word" && isScalar(contentOf(reader.text, word));
  if (state.container !== undefined || isCloser(state.last.kind) || !isValue(token)) return false;
  if (state.expect === Expect.End) return token.start > state.last.end;
  return isLineEnd(reader.text, token.end) || isValue(reader.next(token.end));
}

/** The text before the JSON is prose, a log line's head, `callback(` or `x =`. */
export function preamble(reader: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  if (state.expect !== Expect.Root || !startsProse(reader, token)) return [];
  const start = findJson(reader, token.start);
  if (start <= token.start || start >= text.length) return [];
  const prose = text.slice(token.start, start);
  // Text that has a key on its first line, or ends in one, is an object without its bracket.
  if (/^[^\r\n]*"\s*:/.test(prose) || prose.trimEnd().endsWith('":')) return [];
  const span = { start: token.start, end: token.start + prose.trimEnd().length };
  const slip = (): Slip => {
    const found = replacing(
      span,
      "",
      "unexpected-character",
      unexpected(text, state, span),
      "Remove the text around the JSON",
    );
    return asGuess({ ...found, edits: [edit(token.start, start)] });
  };
  return [{ cost: Cost.Unusual, tokens: [], resume: start, slip }];
}

function startsProse(reader: TokenReader, token: Lexeme): boolean {
  if (token.kind !== "[") return token.kind === "word" || token.kind === "symbols" || token.kind === ")";
  // Such as a log's `[INFO]`.
  const next = reader.next(token.end);
  return next.kind === "word" && !isLooseScalar(contentOf(reader.text, next));
}

/** Where the JSON starts in some prose: inside the first fence, or else at the longest stretch in brackets. */
function findJson(reader: TokenReader, from: number): number {
  const { text } = reader;
  const fence = /(?<![^\r\n])[ \t]*```(?:json\w*|js|javascript)?[ \t]*[\r\n]\s*(?=[[{])/gi;
  fence.lastIndex = from;
  if (fence.test(text)) return fence.lastIndex;
  let longest = { start: text.length, end: text.length };
  let start = search(/[[{]|$/g, text, from);
  for (let left = MOST_STRETCHES; left > 0 && start < text.length; left--) {
    const end = valueEnd(reader, reader.next(start)) ?? text.length;
    const isProse = startsProse(reader, reader.next(start)) && end - start < 256;
    if (!isProse && end - start > longest.end - longest.start) longest = { start, end };
    start = search(/[[{]|$/g, text, end);
  }
  return longest.start;
}

/** Where the value that starts with a token ends, going by its brackets alone. Nothing if the text ends first. */
function valueEnd(reader: TokenReader, first: Lexeme): number | undefined {
  let depth = 0;
  for (let token = first; token.kind !== "end"; token = reader.next(token.end)) {
    depth += isOpener(token.kind) ? 1 : isCloser(token.kind) ? -1 : 0;
    if (depth <= 0) return token.end;
  }
  return undefined;
}

/** Everything after the root value is left out of the tree. */
export function trailer(reader: TokenReader, step: ParseStep): RepairCandidate {
  const { text } = reader;
  const { state, token } = step;
  const rest = { start: token.start, end: text.length };
  const ending = (cost: number, slip: () => Slip): RepairCandidate => ({ cost, tokens: [], resume: text.length, slip });
  const removal = (span: Span, title: string): Slip => ({
    ...replacing(span, "", "unexpected-character", unexpected(text, state, token), title),
    end: token.end,
  });
  if (matchAt(/\)\s*;?\s*$/y, text, token.start) !== null) {
    const span = { start: token.start, end: text.trimEnd().length };
    return ending(Cost.Doubled, () => removal(span, `Remove ${describe(text, span)}`));
  }
  const next = token.kind === "," ? reader.next(token.end) : token;
  const isValue =
    next.kind === "word" ? isLooseScalar(contentOf(text, next)) : startsValue(next) && !/^['`]/.test(text[next.start]);
  const isKey = isValue && reader.next(next.end).kind === ":";
  // What goes on like more of the root hints at a bracket that closed it too soon.
  const isApart = isCloser(state.last.kind)
    ? isOpener(next.kind) || !(isValue || /^[,:\]}]$/.test(token.kind) || startsEntry(reader, token.end))
    : isValue && !isKey && state.last.start === reader.next(reader.source.first).start;
  const cost =
    isApart && isWritten(text, state.last) && isWritten(text, state.member?.token) ? Cost.Trailer : Cost.Abandoned;
  if (!isValue) return ending(cost, () => asGuess(removal(rest, "Remove the text after the JSON")));
  const message = `Found ${describe(text, token)} after the first value, expected the end of the input`;
  return ending(cost, () => ({
    ...replacing(rest, "", "multiple-values", message),
    end: token.end,
    suggestions: isKey ? undefined : waysToJoin(reader, step),
  }));
}

function startsEntry(reader: TokenReader, from: number): boolean {
  const key = reader.next(from);
  return key.kind === "string" && reader.next(key.end).kind === ":";
}

/** Whether a token is in the text as it is read, and not made by a repair. */
function isWritten(text: string, token: Lexeme | undefined): boolean {
  if (token === undefined || token.content !== undefined || token.start === token.end) return false;
  if (token.kind === "word") return isLooseScalar(contentOf(text, token));
  return token.kind === "string" || text[token.start] === token.kind;
}

/** The ways to make one value of several. Two objects that are laid out like the halves of one are likeliest to be that. */
function waysToJoin(reader: TokenReader, { state, token }: ParseStep): Fix[] | undefined {
  const { text } = reader;
  const root = state.member?.token;
  if (root === undefined || text.length - token.start > LONGEST_SEQUENCE) return undefined;
  const edits = [edit(root.start, root.start, "[")];
  const starts: Lexeme[] = [];
  let end: number | undefined = state.last.end;
  for (let next = token; end !== undefined; next = reader.next(end ?? text.length)) {
    let hasComma = false;
    for (; next.kind === "trivia" || (next.kind === "," && !hasComma); next = reader.next(next.end))
      hasComma ||= next.kind === ",";
    if (!startsValue(next) || (next.kind === "word" && !isLooseScalar(contentOf(text, next)))) break;
    if (!hasComma) edits.push(edit(end, end, ","));
    starts.push(next);
    end = next.kind === "unclosed" ? undefined : valueEnd(reader, next);
  }
  // If the last value is cut off, so is the array.
  if (end !== undefined) edits.push(edit(end, end, "]"));
  const array = { title: "Put the values in an array", edits };
  const [second] = starts;
  if (starts.length !== 1 || root.kind !== "{" || second.kind !== "{" || text[state.last.start] !== "}") return [array];
  const [key, otherKey] = [root, second].map((opener) => reader.next(opener.end));
  if (key.kind !== "string" || otherKey.kind !== "string" || contentOf(text, key) === contentOf(text, otherKey))
    return [array];
  const lastMember = text.slice(0, state.last.start).trimEnd().length;
  const merged = { title: "Merge the two objects", edits: [edit(lastMember, second.end, ",")] };
  return lineEnd(text, root.start) < state.last.start ? [merged, array] : [array, merged];
}
