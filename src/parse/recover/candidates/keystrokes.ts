// Candidates that say one keystroke went wrong at the edge of a token: a stray character, one typed for another, or two
// swapped. Each is tried by retyping a copy of the text around it. A stray character becomes a space, so offsets stay.
import type { Span } from "../../../source/index.js";
import { Expect, expectsKey } from "../../scanner/index.js";
import { Cost } from "../costs.js";
import { closerPenalty, startsLine, strayBracketCost, WrittenOpening } from "../layout.js";
import { closerOf, type ParseStep, type State, type TokenReader } from "../reader.js";
import type { Slip } from "../slip.js";
import { bodyEdits } from "../strings.js";
import { contentOf, findQuote, isLooseScalar, isOpener, isScalar, type Lexeme, MARKS, nextToken } from "../tokens.js";
import { mistyped, stray, swapped } from "../wording.js";
import type { RepairCandidate } from "./candidate.js";

/** What is easily typed for each mark: its other shift state, the keys around it on a US keyboard, and its kin. */
const NEIGHBOURS: Readonly<Record<string, string>> = {
  ",": "mkl.<，、",
  ":": "LP\"'{?>.;：",
  '"': "':;{}[]?",
  "{": "[P}_+",
  "[": "{p]-=;'",
  "}": "]{|+)",
  "]": "}[\\=)'",
};
/** A string that a keystroke opens or closes is followed this far. */
const LONGEST_STRING = 0x2000;

export function isNeighbour(typed: string, meant: string): boolean {
  return typed.length === 1 && NEIGHBOURS[meant].includes(typed);
}

export function keystrokes(reader: TokenReader, step: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const { state, token } = step;
  if (token.kind === "end" || token.kind === "trivia") return [];
  // A text that starts with a bracket is no scalar.
  const isRoot = state.expect === Expect.Root && isOpener(token.kind) && !isOpener(reader.next(token.end).kind);
  const candidates: RepairCandidate[] = [];
  const add = (span: Span, typed: string, cost: number, slip: () => Slip): void => {
    const tokens = retype(reader, step, span, typed);
    if (tokens === undefined || (isRoot && !isOpener(tokens[0]?.kind))) return;
    candidates.push({ cost, tokens, resume: Math.max(span.end, tokens.at(-1)?.end ?? 0), slip });
  };
  for (const span of suspectSpans(text, token)) {
    const typed = text.slice(span.start, span.end);
    add(span, "", strayCost(text, step, span), () => stray(text, state, span));
    for (const meant of span.start === token.start ? `${MARKS}"` : MARKS) {
      const cost = typed.length === 1 && isCloserPlace(text, state, span.start, meant) ? Cost.Keystroke + 1 : Infinity;
      if (meant !== typed)
        add(span, meant, Math.min(cost, mistypedCost(typed, meant)), () => mistyped(text, state, span, meant));
    }
  }
  for (const at of new Set([token.start, token.end - 2, token.end - 1])) {
    const pair = text.slice(at, at + 2);
    if (at < token.start || !/^(?=.?[,:{}[\]"])[^\s\\\p{Cs}]{2}$/u.test(pair) || pair[0] === pair[1]) continue;
    // Nobody meant the `1 ,2` that a swap would make of `1 2,`.
    if (pair[1] === "," && text[at - 1] === " ") continue;
    // An opening quote that moves past a mark, as in `"[ a"`, moves past the space after the mark too.
    const span = { start: at, end: at === token.start && /^"[,:[{] /.test(text.slice(at, at + 3)) ? at + 3 : at + 2 };
    add(span, text.slice(at + 1, span.end) + pair[0], Cost.Keystroke, () => swapped(text, span));
  }
  return candidates;
}

/** The parts of a token that one keystroke, or one slip of the hand, could have put there. */
function suspectSpans(text: string, token: Lexeme): Span[] {
  const { kind, start, end } = token;
  const first = { start, end: start + 1 };
  if (kind === "string" || kind === "unclosed") return [first];
  if (kind === "word" && text[end] === "(") return [];
  if ((kind !== "word" && kind !== "symbols") || end === first.end) return [token];
  const word = text.slice(start, end);
  if (isScalar(word)) return [];
  const last = { start: end - 1, end };
  return /[\ud800-\udfff]/.test(word[0] + word[word.length - 1]) ? [token] : [token, first, last];
}

/** Whether `mark` would close the open container at an offset, on a line that is level with the opening one. */
function isCloserPlace(text: string, { container }: State, at: number, mark: string): boolean {
  if (container === undefined || mark !== closerOf(container) || !startsLine(text, at)) return false;
  return closerPenalty(text, at, new WrittenOpening(text, container.opener.start)) === 0;
}

function strayCost(text: string, { state, token }: ParseStep, { start, end }: Span): number {
  const typed = text.slice(start, end);
  if (/^[{}[\]]$/.test(typed)) {
    // A closing bracket that is level with its opening one was put there on purpose.
    const cost = strayBracketCost(text, start, text[start - 1] === typed && state.last.end !== start);
    return isCloserPlace(text, state, start, typed) ? Math.max(cost, Cost.Unusual) : cost;
  }
  if (/^[,:"]$/.test(typed) && (text[start - 1] === typed || text[end] === typed))
    return Cost.Doubled + (typed === '"' ? 2 : 0);
  if (typed === ",") return Cost.Omitted;
  if (typed === ":" || typed === '"') return Cost.Unusual;
  return /\d/.test(typed) || (token.kind === "word" && typed.length > 1) ? Cost.Rare : Cost.Keystroke;
}

function mistypedCost(typed: string, meant: string): number {
  if (isNeighbour(typed, meant)) return meant === '"' ? Cost.Keystroke + 1 : Cost.Keystroke;
  if (typed.length > 1 || /\d/.test(typed)) return Cost.Skipped;
  // The two separators are taken for each other more often than any other two marks.
  return ",:".includes(typed) && ",:".includes(meant) ? Cost.Rare - 1 : Cost.Rare;
}

/** The tokens that a step's token and the span become with `typed` in place of the span, if all are well spelled and in place. */
function retype(reader: TokenReader, { state, token }: ParseStep, span: Span, typed: string): Lexeme[] | undefined {
  const { text, dialect } = reader;
  const base = token.start;
  const hasQuote = typed.includes('"') || token.kind === "string" || text[span.end - 1] === '"';
  const reach = hasQuote ? findQuote(text.slice(0, span.end + LONGEST_STRING), span.end, '"') + 1 : span.end;
  const copy =
    text.slice(base, span.start) +
    typed.padEnd(span.end - span.start) +
    text.slice(span.end, Math.max(reach, token.end) + 64);
  reader.work += copy.length;
  // What is left of a word must be read again; what is left of a string is read on as it now stands.
  const end = (token.kind === "word" || token.kind === "symbols" ? Math.max(token.end, span.end) : span.end) - base;
  const tokens: Lexeme[] = [];
  let current: State | undefined = state;
  for (
    let next = nextToken(copy, 0, dialect);
    next.start < end && next.kind !== "end";
    next = nextToken(copy, next.end, dialect)
  ) {
    const { kind, start } = next;
    const content = kind === "string" || kind === "word" ? contentOf(copy, next) : undefined;
    if (kind === "word") {
      if (!isWellSpelled(content as string, expectsKey(current.expect), dialect === "json5")) return undefined;
    } else if (kind === "string") {
      const body = { start: start + 1, end: next.end - 1 };
      if (copy[start] !== '"' || bodyEdits({ text: copy, dialect }, body, '"').length > 0) return undefined;
    } else if (!MARKS.includes(kind)) return undefined;
    const retyped = { kind, start: base + start, end: base + next.end, content };
    current = reader.step(current, retyped);
    if (current === undefined) return undefined;
    tokens.push(retyped);
  }
  return tokens;
}

function isWellSpelled(word: string, isKey: boolean, isJson5: boolean): boolean {
  const isName = isJson5 && /^[A-Za-z_$][\w$]*$/.test(word);
  return isKey ? isName : isScalar(word) || (isName && isLooseScalar(word));
}
