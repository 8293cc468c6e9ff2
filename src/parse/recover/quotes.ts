// Guesses that a string starts or ends elsewhere than its quotes say.
import { isWhitespace } from "../../source/index.js";
import { Expect, skipWhitespace } from "../scanner/index.js";
import { edit, type Fault, point, replacing } from "./fault.js";
import { Cost, closeQuote, type Guess, type Move } from "./guess.js";
import { closersOf, findQuote, isQuoteAt, search } from "./lexer.js";
import { type Reader, type State, wantsKey, wantsValue } from "./reader.js";
import { unquotedKey, valueFault } from "./spelling.js";
import { bodyEdits, quoteFor, requote, stringFault } from "./strings.js";
import { unexpected } from "./wording.js";

/** How many places are tried for the end of one string. */
const TRIES = 12;

const enum Likelihood {
  WrongQuote = 1.02,
  MissingQuote = 1.05,
  Unescaped = 1.25,

  BareText = 1.9,
}

export function quoteGuesses(reader: Reader, move: Move): Guess[] {
  const { state, lexeme } = move;
  const isQuoted = isQuoteAt(reader.text, lexeme.start);
  if (!wantsKey(state) && !wantsValue(state)) return [];
  if (isQuoted) return earlierEnds(reader, move).concat(laterEnds(reader, move), missingStart(reader, move));
  return missingStart(reader, move).concat(bareText(reader, move));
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
    const cost = Likelihood.MissingQuote + (isBalanced(body.slice(0, index)) ? 0 : 0.1);
    const guess = closeQuote(reader, move, point(end), cost, true);
    const mark = text[end - 1];
    if (end === from || !isQuoteAt(text, end - 1) || mark === text[lexeme.start]) return guess;
    // A quote of another kind ends the string, unless it pairs with one inside.
    const isPaired = body.slice(0, end - from).split(mark).length % 2 === 1 || text[end - 2] === "\\";
    if (isPaired && mark < "\x80") return guess;
    if (/[“‘]/.test(body.slice(0, end - from - 1))) return guess;
    return { ...guess, fault: () => stringFault(reader, { start: lexeme.start, end }) as Fault };
  });
}

function isBalanced(body: string): boolean {
  return body.split(/[[{]/).length === body.split(/[\]}]/).length;
}

/** The string goes on past a quote or line break that should have been escaped, or ends at a quote that was. */
function laterEnds(reader: Reader, { state, lexeme }: Move): Guess[] {
  const { text } = reader;
  const { start } = lexeme;
  const guesses: Guess[] = [];
  const offer = (
    cost: number,
    end: number,
    fault = (): Fault => stringFault(reader, { start, end }) as Fault,
  ): void => {
    guesses.push({ cost, state: asString(reader, state, start, end), fault });
  };
  const quotes = closersOf(text[start]);
  const escaped = text.slice(start, lexeme.end).lastIndexOf(`\\${text[start]}`);
  if (escaped > 0 && text[start + escaped - 1] !== "\\") offer(Likelihood.WrongQuote, start + escaped + 2);

  let at = lexeme.end;
  if (lexeme.sort === "unclosed") {
    while (at < text.length && !isQuoteAt(text, at)) at = findQuote(text, at + 1, quotes);
    if (at < text.length) offer(Likelihood.Unescaped, at + 1);
  } else if (!/^\s*["'{[]/.test(text.slice(at, at + 16)) || text[at] === text[start]) {
    for (let inner = 1; inner <= TRIES; inner++) {
      at = findQuote(text, at, quotes);
      if (!isQuoteAt(text, at++)) break;
      const end = at;
      if (inner === 1 && isStray(text, start, lexeme.end - 1, end)) {
        offer(Likelihood.Unescaped, end, () => withoutQuote(reader, start, lexeme.end - 1, end));
      } else if (!/^\s*[,:]\s*["'{[]/.test(text.slice(lexeme.end, lexeme.end + 16))) {
        offer(Likelihood.Unescaped + inner / 10, end);
      }
    }
  }
  reader.work += at - lexeme.end;
  return guesses;
}

/** Whether a string's one inner quote is a slip of the finger: it has no partner, and is no mark for inches. */
function isStray(text: string, start: number, quote: number, end: number): boolean {
  const isInches = /\d/.test(text[quote - 1]) && text[quote + 1] === " ";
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
  if (text[start] === '"') return [];
  const isQuoted = isQuoteAt(text, start);
  const end = findQuote(text, start, reader.dialect === "json5" && !isQuoted ? "\"'" : '"');
  reader.work += end - start;
  if (!isQuoteAt(text, end)) return [];
  const isMistyped = isQuoted && lexeme.sort === "unclosed";
  const fault = (): Fault => ({
    code: "missing-quote",
    message: `Found ${wantsKey(state) ? "a key" : "a string"} that is never opened, expected a quote at its start`,
    ...point(start),
    edits: requote(reader, point(start), { start: end, end: end + 1 }, quoteFor(reader, text[end])),
    fix: "Insert the opening quote",
  });
  // Punctuation alone between two strings is structure, whatever quotes may be wrong around it.
  const cost = /^[\s,:[\]{}]+$/.test(text.slice(start, end)) ? Likelihood.BareText : Likelihood.MissingQuote;
  const mistyped = (): Fault => stringFault(reader, { start, end: end + 1 }) as Fault;
  return [{ cost, state: asString(reader, state, start, end + 1), fault: isMistyped ? mistyped : fault }];
}

/** Several words with no quotes at all. */
function bareText(reader: Reader, { state, lexeme }: Move): Guess[] {
  const { text } = reader;
  const { start, sort } = lexeme;
  if (sort !== "word" && sort !== "junk") return [];
  const isKey = wantsKey(state);
  const isRoot = state.expect === Expect.Root;
  // Numbers side by side in an array lack commas, not quotes.
  if (!isKey && !isRoot && !state.frame?.isObject && /^(?:-?\d|true|false|null)/.test(text.slice(start, start + 5)))
    return [];
  const stop = isKey ? /:[\s"[{]|["\r\n]|$/g : isRoot ? /[[{]|$/g : /,(?!\d+\s*[,}\r\n])|[\]}"\r\n]|$/g;
  let end = search(stop, text, lexeme.end);
  reader.work += end - start;
  const isPreamble = isRoot && end < text.length;
  if (isKey && (text[end] !== ":" || /[,{}[\]]/.test(text.slice(start, end)))) return [];
  while (end > lexeme.end && isWhitespace(text.charCodeAt(end - 1))) end--;
  const span = { start, end };
  if (isPreamble) {
    const fault = (): Fault => replacing(span, "", "unexpected-character", unexpected(text, state, span));
    return [{ cost: Cost.Loss, state: { ...state, at: end }, fault }];
  }
  if (end === lexeme.end && sort === "word") return [];
  const fault = (): Fault => (isKey ? unquotedKey : valueFault)(text, span);
  return [{ cost: Likelihood.BareText, state: asString(reader, state, start, end), fault }];
}
