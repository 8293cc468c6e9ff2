// Guesses that one mark is missing, extra or mistyped.
import { Expect } from "../scanner/index.js";
import { type Fault, point, replacing } from "./fault.js";
import { Cost, type Guess, type Move, startsValue, supply } from "./guess.js";
import { indentBefore, marginOf, placeCloser, placeOpener } from "./layout.js";
import { PUNCTUATION, type Punctuation } from "./lexer.js";
import { afterValue, closerOf, open, type Reader, type State } from "./reader.js";
import { missingCloser, missingOpener, mistaken, surplus, unexpected } from "./wording.js";

/** How far around a failure the text is searched for the same key. */
const NEAR = 2048;

const enum Likelihood {
  /** The same key has that bracket after it elsewhere. */
  Usual = 1.08,
  Extra = 1.1,
  MissingCloser = 1.2,
  Mistyped = 1.3,
  MissingOpener = 1.35,
  /** Added where the text around speaks against a guess. */
  Doubt = 0.3,
}

/** Every way in which one mark at or just before a move's lexeme could be wrong. */
export function punctuationGuesses(reader: Reader, move: Move): Guess[] {
  return [wrongMark, missingOpeners, missingEnds].flatMap((guesses) => guesses(reader, move));
}

function guess(cost: number, state: State | undefined, fault: () => Fault): Guess[] {
  return state === undefined ? [] : [{ cost, state, fault }];
}

function wrongMark(reader: Reader, { state, lexeme }: Move): Guess[] {
  const { text } = reader;
  const isQuote = text[lexeme.start] === '"';
  if (!isQuote && lexeme.sort !== "junk" && !PUNCTUATION.includes(lexeme.sort)) return [];
  const found = isQuote ? { ...lexeme, end: lexeme.start + 1 } : lexeme;
  const doubt = seemsMeant(text, { state, lexeme: found }) ? Likelihood.Doubt : 0;
  const removal = guess(Likelihood.Extra + doubt, { ...state, at: found.end }, () => surplus(text, state, found));
  const replacements = [...PUNCTUATION].flatMap((mark) => {
    const next = mark === found.sort ? undefined : supply(reader, state, [mark as Punctuation], found.start, found.end);
    const cost = next && hasPrecedent(text, found.start, mark) ? Likelihood.Usual : Likelihood.Mistyped;
    return guess(cost + (isQuote || ",:".includes(mark) ? doubt : 0), next, () => mistaken(text, state, found, mark));
  });
  return removal.concat(replacements);
}

/** True of a quote against a word, a "[" after a key, a bracket with a line to itself, and a brace that keeps two equal keys apart. */
function seemsMeant(text: string, { state: { frame, expect }, lexeme: { sort, start, end } }: Move): boolean {
  const following = text.slice(end, end + 64);
  if (text[start] === '"') return /^[A-Za-z]/.test(following);
  if (!"{}[]".includes(sort)) return false;
  if (sort === "[" && expect === Expect.Value && /^[^[{,:\]}]/.test(following)) return true;
  if (indentBefore(text, start) >= 0 && /^,?[ \t]*[\r\n]/.test(following)) return true;
  const key = /^,?\s*("[^"]*":)/.exec(following)?.[1];
  if (key === undefined || !frame?.isObject || "[]".includes(sort) || text[start - 1] === sort) return false;
  return text.slice(frame.start, Math.min(start, frame.start + NEAR)).includes(key);
}

/** Whether the key before an offset has this opening bracket after it somewhere near. */
function hasPrecedent(text: string, offset: number, mark: string): boolean {
  if (!"{[".includes(mark) || text[offset] === mark) return false;
  const key = /"[^"]*": ?$/.exec(text.slice(Math.max(0, offset - 32), offset))?.[0];
  return key !== undefined && text.slice(Math.max(0, offset - NEAR), offset + NEAR).includes(key + mark);
}

function missingOpeners(reader: Reader, { state, lexeme }: Move): Guess[] {
  const { text } = reader;
  const { frame, last } = state;
  // A closing bracket alone is not an empty container.
  if (frame === undefined && !startsValue(lexeme)) return [];
  // A comment that is to be removed takes the blanks before it along, so nothing may be put among them.
  if (lexeme.sort === "trivia" && reader.dialect === "json") return [];
  const place = state.at === last.end ? placeOpener(text, last.end, lexeme.start) : lexeme.start;
  const guesses = (["{", "["] as const).flatMap((mark) => {
    const next = supply(reader, state, [mark], place, place);
    const cost = next && hasPrecedent(text, place, mark) ? Likelihood.Usual : Likelihood.MissingOpener;
    return guess(cost, next, () => missingOpener(place, mark));
  });
  if (frame === undefined || lexeme.sort !== closerOf(frame) || !reader.step(state, lexeme)) return guesses;
  // A bracket that was itself supplied has no place before it in the text.
  if (text[frame.start] !== (frame.isObject ? "{" : "[")) return guesses;
  // The container that ends here is the first item of an array that was never opened.
  const outer = placeOpener(text, endOfPrevious(text, frame.start), frame.start);
  const cost = Likelihood.MissingOpener + (outer === frame.start ? Likelihood.Doubt : 0);
  return guesses.concat(
    guess(cost, afterValue(open(frame.parent, outer, "["), lexeme), () => missingOpener(outer, "[")),
  );
}

/** Where the mark before an offset ends; or the offset itself, if a comment might lie between them. */
function endOfPrevious(text: string, offset: number): number {
  const before = text.slice(Math.max(0, offset - 256), offset);
  const kept = before.trimEnd();
  const lastLine = kept.slice(Math.max(kept.lastIndexOf("\n"), kept.lastIndexOf("\r")) + 1);
  return /^[^/#]*[:,[]$|^$/.test(lastLine) ? offset - before.length + kept.length : offset;
}

function missingEnds(reader: Reader, { state, lexeme }: Move): Guess[] {
  const { text, source } = reader;
  const { frame, last } = state;
  if (frame === undefined) return [];
  if (state.expect === Expect.Value) {
    // The string is the next entry's key.
    const fault = (): Fault => replacing(point(last.end), "null,", "missing-value", unexpected(text, state, lexeme));
    return lexeme.sort === "string" ? guess(Cost.Gap, supply(reader, state, ["word", ","], last.end), fault) : [];
  }
  const closer = closerOf(frame);
  // The bracket may go on a later line, and whatever is supplied next must follow it there.
  const place = placeCloser(text, frame.start, last.end, closer).start;
  const closed = guess(Likelihood.MissingCloser, supply(reader, state, [closer], place), () =>
    missingCloser(source, frame, last.end),
  );
  const indent = indentBefore(text, lexeme.start);
  if (indent < 0 || !startsValue(lexeme) || indent > marginOf(text, frame.start).length) return closed;
  // A whole line such as `},` is gone.
  const fault = (): Fault => missingCloser(source, frame, last.end, ",");
  return closed.concat(guess(Cost.Gap, supply(reader, state, [closer, ","], place), fault));
}
