// Guesses that one mark is missing, extra or mistyped.
import { Expect } from "../scanner/index.js";
import { type Fault, point, replacing } from "./fault.js";
import { Cost, type Guess, type Move, startsValue, supply } from "./guess.js";
import { indentBefore, marginOf, placeOpener } from "./layout.js";
import { PUNCTUATION, type Punctuation } from "./lexer.js";
import { afterValue, closerOf, open, type Reader, type State } from "./reader.js";
import { missingCloser, missingOpener, mistaken, surplus, unexpected } from "./wording.js";

const enum Likelihood {
  Extra = 1.1,
  MissingCloser = 1.2,
  Mistyped = 1.3,
  MissingOpener = 1.35,
  /** Added where the layout speaks against a guess. */
  Doubt = 0.3,
}

/** Every way in which one mark at or just before a move's lexeme could be wrong. */
export function punctuationGuesses(reader: Reader, { state, lexeme }: Move): Guess[] {
  const { text, source } = reader;
  const { frame, last } = state;
  const guesses: Guess[] = [];
  const offer = (cost: number, next: State | undefined, fault: () => Fault): void => {
    if (next !== undefined) guesses.push({ cost, state: next, fault });
  };

  const isQuote = text[lexeme.start] === '"';
  if (isQuote || lexeme.sort === "junk" || PUNCTUATION.includes(lexeme.sort)) {
    const found = isQuote ? { ...lexeme, end: lexeme.start + 1 } : lexeme;
    const isAlone =
      "{}[]".includes(lexeme.sort) &&
      indentBefore(text, lexeme.start) >= 0 &&
      /^,?[ \t]*[\r\n]/.test(text.slice(lexeme.end, lexeme.end + 8));
    // A quote against a word is likely to be that word's.
    const doubt = isAlone || (isQuote && /\w/.test(text.slice(found.end, found.end + 1))) ? Likelihood.Doubt : 0;
    offer(Likelihood.Extra + doubt, { ...state, at: found.end }, () => surplus(text, state, found));
    for (const mark of PUNCTUATION) {
      if (mark === lexeme.sort) continue;
      const next = supply(reader, state, [mark as Punctuation], found.start, found.end);
      offer(Likelihood.Mistyped + (isQuote ? doubt : 0), next, () => mistaken(text, state, found, mark));
    }
  }
  for (const mark of ["{", "["] as const) {
    const place = placeOpener(text, Math.max(last.end, state.at), lexeme.start);
    offer(Likelihood.MissingOpener, supply(reader, state, [mark], place, place), () => missingOpener(place, mark));
  }
  if (frame === undefined) return guesses;

  const closer = closerOf(frame);
  offer(Likelihood.MissingCloser, supply(reader, state, [closer], last.end), () =>
    missingCloser(source, frame, last.end),
  );
  const indent = indentBefore(text, lexeme.start);
  if (indent >= 0 && startsValue(lexeme) && indent <= marginOf(source, frame.start).length) {
    // A whole line such as `},` is gone.
    offer(Cost.Gap, supply(reader, state, [closer, ","], last.end), () => missingCloser(source, frame, last.end, ","));
  }
  if (lexeme.sort === closer && reader.step(state, lexeme) !== undefined) {
    // The container that ends here is the first item of an array that was never opened.
    const place = placeOpener(text, blanksBefore(text, frame.start), frame.start);
    offer(
      Likelihood.MissingOpener + (place === frame.start ? Likelihood.Doubt : 0),
      afterValue(open(frame.parent, place, "["), lexeme),
      () => missingOpener(place, "["),
    );
  }
  if (state.expect === Expect.Value && lexeme.sort === "string") {
    // The string is the next entry's key.
    const fault = (): Fault => replacing(point(last.end), "null,", "missing-value", unexpected(text, state, lexeme));
    offer(Cost.Gap, supply(reader, state, ["word", ","], last.end), fault);
  }
  return guesses;
}

function blanksBefore(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && " \t\r\n".includes(text[at - 1])) at--;
  // A line comment may end on the line before, and a bracket must not join it.
  return at === 0 ||
    (":,[".includes(text[at - 1]) &&
      !/\/\/|# /.test(
        text
          .slice(Math.max(0, at - 256), at)
          .split(/[\r\n]/)
          .at(-1) as string,
      ))
    ? at
    : offset;
}
