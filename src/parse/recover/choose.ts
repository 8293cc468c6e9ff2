// Picks the likeliest account of a failure, by reading on from each guess and seeing what else it would make wrong.
import { Expect, skipWhitespace } from "../scanner/index.js";
import { bareTextGuesses } from "./bare-text.js";
import { Cost, type Guess, type Move, plainGuess } from "./guess.js";
import { endsLine, indentBefore, marginOf } from "./layout.js";
import { punctuationGuesses } from "./punctuation.js";
import { quoteGuesses } from "./quotes.js";
import { CALM, isFinished, type Reader, type State, wantsKey } from "./reader.js";
import { misspelling } from "./spelling.js";

/** A guess, and which of the latest moves it takes back along with all that follow. */
export interface Choice {
  readonly guess: Guess;
  readonly move: number;
  /** Whether the rest of the text is known to have no fault after it. */
  readonly isLast?: boolean;
}

interface Trial extends Choice {
  readonly cost: number;
  /** Whether nothing else failed within sight. */
  readonly isClean: boolean;
}

interface Run {
  /** The start of the first lexeme that the grammar refuses, or `Infinity`. */
  readonly reach: number;
  readonly isLast: boolean;
}

/** Lexemes read past the failure for each guess. */
const SIGHT = 16;
/** The cost of a line that is indented against the brackets. */
const MISALIGNED = 0.4;
/** Clean guesses within this cost of the best, and no more of them than `FINALISTS`, are read on until they fail. */
const MARGIN = 0.75;
const FINALISTS = 4;
/** Only a guess below this cost can show that a text which ends inside a string was not cut off. */
const PLAIN_SLIP = 1.12;

/**
 * `moves` are the latest lexemes, and the last of them failed. A failure that is not new gets no second search, which
 * could go round for ever. Gives nothing if the text was just cut off there.
 */
export function choose(reader: Reader, moves: readonly Move[], isNew: boolean): Choice | undefined {
  const failed = moves[moves.length - 1];
  const plain = { guess: plainGuess(reader, failed), move: moves.length - 1 };
  const { state, lexeme } = failed;
  const isAtEnd = skipWhitespace(reader.text, lexeme.end) === reader.text.length;
  const mayBeCutOff = isAtEnd && lexeme.sort === "unclosed" && state.expect < Expect.Colon;
  const otherwise = mayBeCutOff ? undefined : plain;
  if (!isNew || !reader.admitSearch() || (mayBeCutOff && !"]}".includes(reader.text.trimEnd().slice(-1))))
    return otherwise;

  const trials = tryAll(reader, moves, otherwise).sort((a, b) => a.cost - b.cost);
  const finalists = trials
    .filter(({ cost, isClean }) => isClean && cost <= trials[0].cost + MARGIN)
    .slice(0, FINALISTS);
  // What looks cut off, or like a second value, is that, unless one slip explains all the rest of the text.
  if (
    mayBeCutOff ||
    (state.expect === Expect.End && /^,?\s*[[{]/.test(reader.text.slice(lexeme.start, lexeme.end + 16)))
  ) {
    const best = furthest(
      reader,
      finalists.filter(({ guess }) => guess.cost < (mayBeCutOff ? PLAIN_SLIP : Cost.BareText)),
    );
    return best?.reach === Infinity ? best : otherwise;
  }
  return finalists.length < 2 || !trials[0].isClean ? trials[0] : furthest(reader, finalists);
}

/** The first of the choices after which the grammar holds longest. */
function furthest(reader: Reader, choices: readonly Choice[]): (Choice & Run) | undefined {
  let best: (Choice & Run) | undefined;
  for (const choice of choices) {
    const run = runFrom(reader, choice.guess.state);
    if (best === undefined || run.reach > best.reach) best = { ...choice, ...run };
    if (run.reach === Infinity) break;
  }
  return best;
}

function runFrom(reader: Reader, from: State): Run {
  let isLast = true;
  let floor = Infinity;
  for (let state = from, count = 0; ; count++) {
    // A leap ends with its container, so the one around that needs its own.
    const depth = state.frame?.depth ?? 0;
    if (count === CALM || depth < floor) [state, floor, count] = [reader.leap(state), depth, 0];
    const lexeme = reader.next(state.at);
    if (isFinished(state, lexeme)) return { reach: Infinity, isLast };
    const next = reader.step(state, lexeme);
    if (next === undefined || (next.frame?.depth ?? 0) > reader.maxDepth) return { reach: lexeme.start, isLast: false };
    isLast &&= misspelling(reader, lexeme, wantsKey(state)) === undefined;
    state = next;
  }
}

function tryAll(reader: Reader, moves: readonly Move[], plain: Choice | undefined): Trial[] {
  const failure = moves[moves.length - 1].lexeme;
  const oddities = [0];
  for (const move of moves) oddities.push(oddities[oddities.length - 1] + oddity(reader, move));
  const trials: Trial[] = [];
  let bound = Infinity;
  const attempt = ({ guess, move }: Choice): void => {
    // Of two equal guesses, the one nearer to the failure wins.
    const cost = guess.cost + oddities[move] + (moves.length - move) / 1000;
    const trial = { guess, move, ...readOn(reader, guess.state, failure.start, cost, bound) };
    if (trial.cost > bound) return;
    trials.push(trial);
    bound = Math.min(bound, trial.cost + MARGIN);
  };
  if (plain !== undefined) attempt(plain);
  for (let move = moves.length - 1; move >= 0; move--) {
    for (const guesses of [punctuationGuesses, quoteGuesses, bareTextGuesses]) {
      for (const guess of guesses(reader, moves[move])) attempt({ guess, move });
    }
  }
  return trials;
}

/** Adds up what is wrong or odd in the text after a guess, until that passes `bound`. */
function readOn(
  reader: Reader,
  from: State,
  failure: number,
  base: number,
  bound: number,
): Pick<Trial, "cost" | "isClean"> {
  let state = from;
  let cost = base;
  let isClean = true;
  for (let left = SIGHT; left > 0 && cost <= bound; ) {
    const lexeme = reader.next(state.at);
    if (isFinished(state, lexeme)) break;
    const next = reader.step(state, lexeme);
    if (next !== undefined) {
      cost += oddity(reader, { state, lexeme });
      if (lexeme.start >= failure) left--;
      state = next;
      continue;
    }
    if (lexeme.start < failure) return { cost: Infinity, isClean };
    isClean = false;
    if (lexeme.sort === "end") return { cost: cost + Cost.Loss, isClean };
    if (state.expect === Expect.End) return { cost: cost + Cost.Loss + left * Cost.Gap, isClean };
    const guess = plainGuess(reader, { state, lexeme });
    cost += guess.cost;
    state = guess.state;
  }
  return { cost, isClean };
}

/** The cost of a lexeme that the grammar allows but a writer would hardly mean. */
function oddity({ text, dialect }: Reader, { state, lexeme }: Move): number {
  const { sort, start, end } = lexeme;
  const { frame } = state;
  let cost = 0;
  if (sort === "word") {
    const word = text.slice(start, Math.min(end, start + 16));
    if (wantsKey(state)) cost = !/^[\p{L}_$]/u.test(word) ? Cost.Slip : dialect === "json5" ? 0 : MISALIGNED / 2;
    else if (!/^(?:[-+.\d][-+.\da-fx]*|true|false|null|none|-?infinity|nan)$/i.test(word)) cost = Cost.Slip;
  }

  if (frame === undefined || sort === "trivia" || sort === "," || sort === ":") return cost;
  const indent = indentBefore(text, start);
  const isCloser = sort === "}" || sort === "]";
  if (indent < 0) return isCloser && endsLine(text, frame.start) ? MISALIGNED : cost;
  const margin = marginOf(text, frame.start).length;
  if (state.expect === Expect.Value)
    return cost + (indent > margin + 1 && sort !== "{" && sort !== "[" ? MISALIGNED : 0);
  return cost + ((isCloser ? indent !== margin : indent <= margin) ? MISALIGNED : 0);
}
