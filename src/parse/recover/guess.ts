// The guess that needs no search. It always gets past a failure, so that recovery ends on any text.
import { Expect } from "../scanner/index.js";
import { type Fault, point, replacing } from "./fault.js";
import type { Lexeme, Sort } from "./lexer.js";
import { afterValue, closerOf, type Reader, type State, supplied, wantsKey, wantsValue } from "./reader.js";
import { quoteFor, requote } from "./strings.js";
import { describe, missingSeparator, mistaken, surplus, trailingComma, unexpected } from "./wording.js";

/** A lexeme, and the state that it was read in. */
export interface Move {
  readonly state: State;
  readonly lexeme: Lexeme;
}

/** One account of why the grammar failed. */
export interface Guess {
  /** How unlikely it is. The commonest slips cost 1. */
  readonly cost: number;
  /** Where reading goes on. */
  readonly state: State;
  /** Worded only for the guess that is chosen. */
  fault(): Fault;
}

export const enum Cost {
  Slip = 1,
  /** Something is missing that only the writer knows. */
  Gap = 1.5,
  /** Words have no quotes at all. */
  BareText = 1.9,
  /** Text is passed over. */
  Loss = 3,
}

/** The state after lexemes that are not in the text, if the grammar allows them. Reading goes on at `at`. */
export function supply(
  reader: Reader,
  from: State,
  sorts: readonly Sort[],
  place: number,
  at = from.at,
): State | undefined {
  let state: State | undefined = from;
  for (const sort of sorts) state &&= reader.step(state, supplied(sort, place));
  return state && { ...state, at, last: supplied(state.last.sort, at === from.at ? place : at) };
}

export function startsValue({ sort }: Lexeme): boolean {
  return sort === "string" || sort === "word" || sort === "unclosed" || sort === "{" || sort === "[";
}

export function plainGuess(reader: Reader, { state, lexeme }: Move): Guess {
  const { text } = reader;
  const { expect, frame, last } = state;
  const { sort } = lexeme;
  const after = (...sorts: Sort[]): State => supply(reader, state, sorts, last.end) as State;
  const gap = (filler: string, code: string, ...sorts: Sort[]): Guess => ({
    cost: Cost.Gap,
    state: after(...sorts),
    fault: () => ({ ...replacing(point(last.end), filler, code, unexpected(text, state, lexeme)), ...spanOf(lexeme) }),
  });
  const isCloser = frame !== undefined && sort === closerOf(frame);

  if (expect === Expect.End) return dropRest(reader, state, lexeme);
  if (startsValue(lexeme) && (expect === Expect.Next || expect === Expect.Colon)) {
    return {
      cost: Cost.Slip,
      state: after(expect === Expect.Next ? "," : ":"),
      fault: () => missingSeparator(text, state, lexeme),
    };
  }
  if (sort === "unclosed") return closeQuote(reader, { state, lexeme }, point(lexeme.end), Cost.Gap, false);
  if (isCloser && last.sort === "," && last.end > last.start) {
    const before = { ...state, expect: Expect.Next, last: supplied("word", last.end) };
    return { cost: Cost.Slip, state: before, fault: () => trailingComma(last, sort) };
  }
  if (isCloser || sort === ",") {
    if (expect === Expect.Value) return gap("null", "missing-value", "word");
    if (expect === Expect.Colon) return gap(":null", "missing-value", ":", "word");
  }
  if (isCloser && wantsValue(state)) return gap("null", "missing-value", "word");
  if (wantsKey(state) && sort === ":") return gap('""', "missing-key", "string");
  if (wantsKey(state) && (isCloser || startsValue(lexeme))) return gap('"":', "missing-key", "string", ":");
  if (frame !== undefined && expect === Expect.Next && "}])".includes(text[lexeme.start])) {
    const fault = (): Fault => ({ ...mistaken(text, state, lexeme, closerOf(frame)), fix: undefined });
    return { cost: Cost.Gap, state: afterValue(frame.parent, supplied(closerOf(frame), lexeme.end)), fault };
  }
  const fault = (): Fault => ({ ...surplus(text, state, lexeme), ...(sort === "," ? {} : { fix: undefined }) });
  return { cost: sort === "," ? Cost.Slip : Cost.Loss, state: { ...state, at: lexeme.end }, fault };
}

function spanOf({ start, end }: Lexeme): Pick<Fault, "start" | "end"> {
  return { start, end };
}

/** Ends the string of a move at `place`. */
export function closeQuote(
  reader: Reader,
  { state, lexeme }: Move,
  place: Pick<Lexeme, "start" | "end">,
  cost: number,
  isSure: boolean,
): Guess {
  const { start } = lexeme;
  const fault = (): Fault => ({
    code: "missing-quote",
    message: `Found ${wantsKey(state) ? "a key" : "a string"} that is never closed, expected a quote at its end`,
    ...place,
    edits: requote(reader, { start, end: start + 1 }, place, quoteFor(reader, reader.text[start])),
    fix: isSure ? "Insert the closing quote" : undefined,
    opener: start,
  });
  return { cost, state: reader.step(state, { sort: "string", start, end: place.end }) as State, fault };
}

function dropRest({ text }: Reader, state: State, lexeme: Lexeme): Guess {
  const rest = { start: lexeme.start, end: text.length };
  const isValue =
    lexeme.sort === "word" ? /^[-\dtfn]/.test(text[lexeme.start]) : startsValue(lexeme) || lexeme.sort === ",";
  const message = isValue
    ? `Found ${describe(text, lexeme)} after the first value, expected the end of the input`
    : unexpected(text, state, lexeme);
  const fault = (): Fault => ({
    ...replacing(rest, "", isValue ? "multiple-values" : "unexpected-character", message),
    end: lexeme.end,
  });
  return { cost: Cost.Loss, state: afterValue(undefined, supplied("word", text.length)), fault };
}
