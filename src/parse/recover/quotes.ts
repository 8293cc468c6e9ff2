// Guesses that a string starts or ends elsewhere than its quotes say.
import { isWhitespace } from "../../source/index.js";
import { skipWhitespace } from "../scanner/index.js";
import { edit, type Fault } from "./fault.js";
import { Cost, closeQuote, type Guess, type Move } from "./guess.js";
import { closersOf, findQuote, isQuoteAt } from "./lexer.js";
import { type Reader, type State, wantsKey, wantsValue } from "./reader.js";
import { bodyEdits, quoteFor, requote, stringFault } from "./strings.js";

/** How many places are tried for the end of one string. */
const TRIES = 12;
/** Text that starts like JSON and has no quote for this long is taken to be JSON, not a string without its quote. */
const LONGEST_LOOKALIKE = 0x2000;

const enum Likelihood {
  WrongQuote = 1.02,
  MissingQuote = 1.05,
  /** The string would hold a bracket without its partner. */
  Unbalanced = 1.15,
  Unescaped = 1.25,
  /** The string would hold what is a value without quotes. */
  Needless = 1.45,
}

/** Every way in which a string that starts at a move's lexeme could have been meant. */
export function quoteGuesses(reader: Reader, move: Move): Guess[] {
  const { state, lexeme } = move;
  if (!wantsKey(state) && !wantsValue(state)) return [];
  const later = lexeme.sort === "unclosed" ? laterLine : laterQuotes;
  const isQuoted = lexeme.sort === "unclosed" || lexeme.sort === "string";
  return (isQuoted ? [earlierEnds, escapedEnd, later, missingStart] : [missingStart]).flatMap((guess) =>
    guess(reader, move),
  );
}

function asString(reader: Reader, state: State, start: number, end: number): State {
  return reader.step(state, { sort: "string", start, end }) as State;
}

/** The closing quote is missing or mistyped, so the string swallowed what follows it. */
function earlierEnds(reader: Reader, move: Move): Guess[] {
  const { text } = reader;
  const { state, lexeme } = move;
  const from = lexeme.start + 1;
  const body = text.slice(from, lexeme.sort === "string" ? lexeme.end - 1 : lexeme.end);
  const marks = Array.from(body.matchAll(wantsKey(state) ? /:/g : /[,\]}]| \/[/*]/g), ({ index }) => index);
  const ends = marks.length > TRIES ? [marks[0], ...marks.slice(-TRIES)] : marks;
  if (lexeme.sort === "unclosed" && skipWhitespace(text, lexeme.end) < text.length) ends.push(body.length);
  return ends.flatMap((index) => {
    let end = from + index;
    // Blanks before a colon or closing bracket are likelier to be layout than text.
    if (/[:\]}/ ]/.test(body[index] ?? "")) while (end > from && isWhitespace(text.charCodeAt(end - 1))) end--;
    const cost = costAsString(
      text,
      from,
      end,
      isBalanced(body.slice(0, index)) ? Likelihood.MissingQuote : Likelihood.Unbalanced,
    );
    const isMistyped = end > from && standsForQuote(text[end - 1], text.slice(from, end), wantsKey(state) ? ",:" : ",");
    const guess = closeQuote(reader, move, { start: isMistyped ? end - 1 : end, end }, cost, true);
    const mark = text[end - 1];
    if (end === from || !isQuoteAt(text, end - 1) || mark === text[lexeme.start]) return guess;
    // A quote of another kind ends the string, unless it pairs with one inside.
    const isPaired = body.slice(0, end - from).split(mark).length % 2 === 1 || text[end - 2] === "\\";
    if (isPaired && mark < "\x80") return guess;
    if (/[“‘]/.test(body.slice(0, end - from - 1))) return guess;
    return { ...guess, fault: () => stringFault(reader, { start: lexeme.start, end }) as Fault };
  });
}

/** A literal, or a number with no string near it, is likelier to have one quote too many than one too few. */
function costAsString(text: string, start: number, end: number, otherwise: number): number {
  const body = text.slice(start, Math.min(end, start + 32));
  const isAmongNumbers =
    /^\[*-?\d[-\d.,[\]]*$/.test(body) && text.slice(Math.max(0, start - 32), start + 64).split('"').length <= 2;
  return isAmongNumbers || /^(?:true|false|null)$/.test(body) ? Likelihood.Needless : otherwise;
}

/** Whether the mark where a string lacks its quote is no likely text, and so was typed for the quote. */
function standsForQuote(mark: string, body: string, separators: string): boolean {
  return body.length > 1 && (separators.includes(mark) || ("{}[]".includes(mark) && !isBalanced(body)));
}

function isBalanced(body: string): boolean {
  return body.split(/[[{]/).length === body.split(/[\]}]/).length;
}

/** A guess that the string of a move ends at `end`, and that what is wrong with it is its spelling. */
function endingAt(reader: Reader, { state, lexeme: { start } }: Move, end: number, cost: number): Guess {
  return {
    cost,
    state: asString(reader, state, start, end),
    fault: () => stringFault(reader, { start, end }) as Fault,
  };
}

/** The closing quote has a backslash before it that was not meant to escape it, as in "C:\temp\". */
function escapedEnd(reader: Reader, move: Move): Guess[] {
  const { start, end } = move.lexeme;
  const string = reader.text.slice(start, end);
  const at = string.lastIndexOf(`\\${string[0]}`);
  return at > 0 && string[at - 1] !== "\\" ? [endingAt(reader, move, start + at + 2, Likelihood.WrongQuote)] : [];
}

/** The string goes on past line breaks that should have been escaped. */
function laterLine(reader: Reader, move: Move): Guess[] {
  const { text } = reader;
  const { start, end } = move.lexeme;
  let at = end;
  while (at < text.length && !isQuoteAt(text, at)) at = findQuote(text, at + 1, closersOf(text[start]));
  reader.work += at - end;
  return at < text.length ? [endingAt(reader, move, at + 1, Likelihood.Unescaped)] : [];
}

/** The string goes on past quotes that should have been escaped. */
function laterQuotes(reader: Reader, move: Move): Guess[] {
  const { text } = reader;
  const { start, end } = move.lexeme;
  const following = text.slice(end, end + 16);
  // Where JSON goes on after the quote, that quote did end the string: swallowing the rest would lose values.
  if (/^\s+["'{[]|^\s*[,:]\s*[-\d"'{[\]},]|^\s*[\]}]\s*[,\]}]/.test(following)) return [];
  const isMarked = /^\s*[,:\]}]/.test(following);
  const guesses: Guess[] = [];
  let at = end;
  for (let inner = 1; inner <= (isMarked ? 1 : TRIES); inner++) {
    const quote = findQuote(text, at, closersOf(text[start]));
    reader.work += quote - at;
    if (!isQuoteAt(text, quote) || (isMarked && /[,:[{]\s?$/.test(text.slice(quote - 2, quote)))) break;
    at = quote + 1;
    const guess = endingAt(reader, move, at, Likelihood.Unescaped + (inner - 1) / 20);
    const isSlip = inner === 1 && isStray(text, start, end - 1, at);
    guesses.push(isSlip ? { ...guess, fault: () => withoutQuote(reader, start, end - 1, quote + 1) } : guess);
  }
  return guesses;
}

/** Whether a string's one inner quote is a slip of the finger: it has no partner, and is no mark for inches. */
function isStray(text: string, start: number, quote: number, end: number): boolean {
  const isInches = /\d/.test(text[quote - 1]) && text[quote + 1] === " ";
  // Without the quote, JSON5's escape \0 could meet a digit, which it may not.
  if (text.endsWith("\\0", quote)) return false;
  return text[start] === '"' && !isInches && text.slice(start, end).split('\\"').length % 2 === 1;
}

function withoutQuote(reader: Reader, start: number, quote: number, end: number): Fault {
  const edits = [
    ...bodyEdits(reader, start + 1, quote, '"'),
    edit(quote, quote + 1),
    ...bodyEdits(reader, quote + 1, end - 1, '"'),
  ];
  const message = 'Found a lone double quote inside a string, expected none, or the escape \\"';
  return { code: "extra-quote", message, start: quote, end: quote + 1, edits, fix: "Remove the quote" };
}

/** The opening quote is missing or mistyped. What seemed to be a comment may be the string's start. */
function missingStart(reader: Reader, { state, lexeme }: Move): Guess[] {
  const { text } = reader;
  const { start } = lexeme;
  if (/["\s]/.test(text[start])) return [];
  const isQuoted = isQuoteAt(text, start);
  const reach = /[-\d[\]{},:]/.test(text[start]) ? text.slice(0, start + LONGEST_LOOKALIKE) : text;
  const end = findQuote(reach, start, reader.dialect === "json5" && !isQuoted ? "\"'" : '"');
  reader.work += end - start;
  if (!isQuoteAt(text, end)) return [];
  const opener = { start, end: standsForQuote(text[start], text.slice(start, end), ",:") ? start + 1 : start };
  const isMistyped = isQuoted && lexeme.sort === "unclosed";
  const fault = (): Fault => ({
    code: "missing-quote",
    message: `Found ${wantsKey(state) ? "a key" : "a string"} that is never opened, expected a quote at its start`,
    ...opener,
    edits: requote(reader, opener, { start: end, end: end + 1 }, quoteFor(reader, text[end])),
    fix: "Insert the opening quote",
  });
  // Punctuation alone between two strings is structure, whatever quotes may be wrong around it.
  const cost = /^[\s,:[\]{}]+$/.test(text.slice(start, end))
    ? Cost.BareText
    : costAsString(text, start, end, Likelihood.MissingQuote);
  const mistyped = (): Fault => stringFault(reader, { start, end: end + 1 }) as Fault;
  return [{ cost, state: asString(reader, state, start, end + 1), fault: isMistyped ? mistyped : fault }];
}
