// Candidates that say a string starts or ends elsewhere than its quotes do.
import { isWhitespace, type Span } from "../../../source/index.js";
import { expectsKey, expectsValue, Outcome, Scanner, scan, skipWhitespace } from "../../scanner/index.js";
import { Cost, Penalty } from "../costs.js";
import type { ParseStep, State, TokenReader } from "../reader.js";
import { asGuess, edit, point, replacing, type Slip } from "../slip.js";
import { bodyEdits, quoteFor, requote, stringSlip, withOtherReadings } from "../strings.js";
import { closingQuotes, contentOf, findQuote, isQuoteAt, isScalar, matchAt, nextToken } from "../tokens.js";
import { asString, type RepairCandidate } from "./candidate.js";
import { isNeighbour } from "./keystrokes.js";

/** How many places are tried for the end of one string. */
const TRIES = 12;
/** Text that starts like JSON and has no quote for this long is taken to be JSON, not a string without its quote. */
const LONGEST_LOOKALIKE = 0x2000;
/** After a quote that ended its string: the next value, or a mark and then more JSON. */
const MORE_JSON = /\s+["'{[]|\s*(?:[,:;]|=>?)\s*[-\d"'{[\]},]|\s*[\]}]\s*[,[\]{}]/y;
const REST_OF_STRING = /[\w./@-]{2,256}(?=[,\]}\r\n])/y;

export function quotes(reader: TokenReader, step: ParseStep): RepairCandidate[] {
  const { state, token } = step;
  if (token.kind === "end" || !(expectsKey(state.expect) || expectsValue(state.expect))) return [];
  if (token.kind !== "string" && token.kind !== "unclosed") return missingStart(reader, step);
  return [earlierEnds, escapedEnd, laterEnds, doubledQuotes, earlyQuote, missingStart].flatMap((source) =>
    source(reader, step),
  );
}

/** The string of a step lacks its closing quote, which belongs in place of `place`. */
export function missingEnd(
  reader: TokenReader,
  { state, token: { start } }: ParseStep,
  place: Span,
  cost: number,
): RepairCandidate {
  const body = { start: start + 1, end: place.start };
  const content = reader.text.slice(body.start, body.end);
  return asString(start, place.end, content, cost + needlessQuotes(state, content), () => {
    const quote = quoteFor(reader, reader.text[start]);
    const slip: Slip = {
      code: "missing-quote",
      message: `Found ${expectsKey(state.expect) ? "a key" : "a string"} that is never closed, expected a quote at its end`,
      ...place,
      edits: requote(reader, { start, end: start + 1 }, place, quote),
      fix: place.start === place.end ? "Insert the closing quote" : "Replace it with the closing quote",
      opener: start,
    };
    // In `"{},` the one quote is as likely to be a stray one.
    return /^[[\]{}]+$/.test(content) ? asGuess(slip) : withOtherReadings(reader, slip, body, quote);
  });
}

/** The string of a step ends with the quote before `end`, and what is wrong is how it is spelled. */
function endingAt(reader: TokenReader, { token: { start } }: ParseStep, end: number, cost: number): RepairCandidate {
  return asString(
    start,
    end,
    reader.text.slice(start + 1, end - 1),
    cost,
    () => stringSlip(reader, { start, end }) as Slip,
  );
}

/** The closing quote is missing or mistyped, so the string swallowed what follows it. */
function earlierEnds(reader: TokenReader, step: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const { state, token } = step;
  const from = token.start + 1;
  const body = contentOf(text, token);
  const marks = Array.from(body.matchAll(expectsKey(state.expect) ? /:/g : /[,\]}]| \/[/*]/g), ({ index }) => index);
  const ends = marks.length > TRIES ? [marks[0], ...marks.slice(-TRIES)] : marks;
  if (token.kind === "unclosed" && skipWhitespace(text, token.end) < text.length) ends.push(body.length);
  return ends.flatMap((index) => {
    let end = from + index;
    // Blanks before a colon, a closing bracket or the line's end are likelier to be layout than text.
    if (body[index] !== ",") while (end > from && isWhitespace(text.charCodeAt(end - 1))) end--;
    const missing = missingEnd(reader, step, point(end), Cost.Omitted);
    const last = text[end - 1];
    if (end === from || last === text[token.start] || text[end - 2] === "\\") return missing;
    if (isOtherQuote(text, from, end)) return [endingAt(reader, step, end, Cost.Doubled), missing];
    if (end - from === 1 || !/[,:;?{}[\]]/.test(last)) return missing;
    const cost = isNeighbour(last, '"') ? Cost.Keystroke + 1 : Cost.Rare;
    return [missing, missingEnd(reader, step, { start: end - 1, end }, cost)];
  });
}

/** Whether the text of a string ends in a quote of another kind that has no partner inside it. */
function isOtherQuote(text: string, start: number, end: number): boolean {
  if (!isQuoteAt(text, end - 1)) return false;
  const before = text.slice(start, end - 1);
  return text[end - 1] < "\x80" ? before.split(text[end - 1]).length % 2 === 1 : !/[“‘]/.test(before);
}

/** The closing quote has a backslash before it that was not meant to escape it, as in "C:\temp\". */
function escapedEnd(reader: TokenReader, step: ParseStep): RepairCandidate[] {
  const { start, end } = step.token;
  const string = reader.text.slice(start, end);
  const at = string.lastIndexOf(`\\${string[0]}`);
  if (at <= 0 || string[at - 1] === "\\") return [];
  // An author who escapes other quotes or backslashes meant this one too.
  const knowsEscapes = /.\\["\\]/.test(string.slice(1, at));
  return [endingAt(reader, step, start + at + 2, knowsEscapes ? Cost.Rare : Cost.Omitted)];
}

/** The string goes on past quotes or line breaks that should have been escaped. */
function laterEnds(reader: TokenReader, step: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const { kind, start, end } = step.token;
  // Where JSON goes on after the quote, that quote did end the string: swallowing the rest would lose values.
  if (kind === "string" && matchAt(MORE_JSON, text, end) !== null) return [];
  const closers = closingQuotes(text[start]);
  const candidates: RepairCandidate[] = [];
  let at = end;
  let inner = kind === "string" ? 1 : 0;
  for (; inner <= TRIES; inner++) {
    let quote = findQuote(text, at, closers);
    while (kind === "unclosed" && quote < text.length && !isQuoteAt(text, quote))
      quote = findQuote(text, quote + 1, closers);
    reader.work += quote - at;
    if (!isQuoteAt(text, quote)) break;
    at = quote + 1;
    const content = text.slice(start + 1, quote);
    const isApostrophes = text[start] !== '"' && kind === "string" && !/(?<!\p{L})['’]|['’](?!\p{L})/u.test(content);
    const escaped = endingAt(reader, step, at, isApostrophes ? Cost.Habit : Cost.Unescaped + Math.ceil(inner / 2));
    candidates.push(...quotedJson(reader, step, at), escaped);
    if (inner === 1 && kind === "string" && text[start] === '"')
      candidates.push(withoutQuote(reader, start, end - 1, at));
  }
  return candidates;
}

/** An array or object has quotes around it, as in `"["a"]"`. */
function quotedJson({ text, dialect }: TokenReader, { state, token }: ParseStep, end: number): RepairCandidate[] {
  const { start } = token;
  const content = text.slice(start + 1, end - 1);
  if (expectsKey(state.expect) || !/^[[{]/.test(content)) return [];
  const scanner = new Scanner(dialect, TRIES);
  scanner.feed(content, true);
  if (scan(scanner) !== Outcome.Done) return [];
  const message = `Found ${content[0] === "{" ? "an object" : "an array"} in quotes, expected no quotes around it, or those inside it escaped`;
  const edits = [edit(start, start + 1), edit(end - 1, end)];
  const slip: Slip = { code: "extra-quote", message, start, end, edits, fix: "Remove the outer quotes" };
  const escaping = {
    title: "Escape the inner quotes",
    edits: bodyEdits({ text, dialect }, { start: start + 1, end: end - 1 }, '"'),
  };
  const others = text[start] === '"' ? [escaping] : [];
  return [asString(start, end, "value", Cost.Keystroke, () => asGuess(slip, others))];
}

/** The one quote inside a string is a slip of the finger. */
function withoutQuote(reader: TokenReader, start: number, quote: number, end: number): RepairCandidate {
  const { text } = reader;
  const content = text.slice(start + 1, quote) + text.slice(quote + 1, end - 1);
  const isDoubled = quote === start + 1 || quote === end - 2;
  // A quote is as likely as any mark in a string of marks, and likelier in one with an escaped quote to pair with.
  const isText = !/[\p{L}\p{N}]/u.test(content) || content.split('\\"').length % 2 === 0;
  return asString(start, end, content, isDoubled ? (isText ? Cost.Unusual + 1 : Cost.Habit) : Cost.Rare + 1, () => {
    const edits = [
      ...bodyEdits(reader, { start: start + 1, end: quote }, '"'),
      // Without the quote, JSON5's escape \0 could meet a digit, which it may not.
      text.endsWith("\\0", quote) ? edit(quote, quote + 1, '\\"') : edit(quote, quote + 1),
      ...bodyEdits(reader, { start: quote + 1, end: end - 1 }, '"'),
    ];
    const message = 'Found a lone double quote inside a string, expected none, or the escape \\"';
    return { code: "extra-quote", message, start: quote, end: quote + 1, edits, fix: "Remove the quote" };
  });
}

/** A string that had its quotes was pasted between two more, as in `""a""`, or has Python's three. */
function doubledQuotes(reader: TokenReader, { token: { start } }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const quote = text[start];
  let inner = start;
  while (inner - start < 2 && text[inner + 1] === quote) inner++;
  const string = nextToken(text, inner, reader.dialect);
  let { end } = string;
  while (end - string.end < 2 && text[end] === quote) end++;
  const extra = inner - start + end - string.end;
  const content = contentOf(text, string);
  if (string.kind !== "string" || extra < 2 || content === "") return [];
  const slip = (): Slip => {
    const edits = requote(reader, { start, end: inner + 1 }, { start: string.end - 1, end }, '"');
    const message = "Found a string with too many quotes, expected one at each end";
    const removal: Slip = { code: "extra-quote", message, start, end, edits, fix: "Remove the outer quotes" };
    return withOtherReadings(reader, removal, { start: inner + 1, end: string.end - 1 }, '"');
  };
  return [asString(start, end, content, Cost.Habit, slip)];
}

/** The closing quote was typed too soon, as in `"a".org`. */
function earlyQuote({ text }: TokenReader, { token: { kind, start, end } }: ParseStep): RepairCandidate[] {
  const rest = kind === "string" && text[start] === '"' ? matchAt(REST_OF_STRING, text, end)?.[0] : undefined;
  if (rest === undefined) return [];
  const span = { start: end - 1, end: end + rest.length };
  const message = "Found text right after a closing quote, expected it inside the string";
  const slip = (): Slip => asGuess(replacing(span, `${rest}"`, "missing-quote", message, "Move the quote to the end"));
  return [asString(start, span.end, text.slice(start + 1, end - 1) + rest, Cost.Unusual, slip)];
}

/** The opening quote is missing, or is of another kind than the closing one. */
function missingStart(reader: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const { start } = token;
  if (/["\s]/.test(text[start])) return [];
  const isQuoted = isQuoteAt(text, start);
  const reach = /[-\d[\]{},:]/.test(text[start]) ? text.slice(0, start + LONGEST_LOOKALIKE) : text;
  const end = findQuote(reach, start, reader.dialect === "json5" && !isQuoted ? "\"'" : '"');
  reader.work += end - start;
  if (!isQuoteAt(text, end)) return [];
  const content = text.slice(start, end);
  if (isQuoted && token.kind === "unclosed") {
    const slip = (): Slip => stringSlip(reader, { start, end: end + 1 }) as Slip;
    return [asString(start, end + 1, content.slice(1), Cost.Doubled, slip)];
  }
  const slip = (): Slip => {
    const quote = quoteFor(reader, text[end]);
    const message = `Found ${expectsKey(state.expect) ? "a key" : "a string"} that is never opened, expected a quote at its start`;
    const edits = requote(reader, point(start), { start: end, end: end + 1 }, quote);
    const opened: Slip = { code: "missing-quote", message, ...point(start), edits, fix: "Insert the opening quote" };
    return withOtherReadings(reader, opened, { start, end }, quote);
  };
  return [asString(start, end + 1, content, Cost.Omitted + needlessQuotes(state, content), slip)];
}

/** A number or literal with one quote may as well have one too many as one too few, and a literal is likelier to. */
function needlessQuotes({ expect }: State, content: string): number {
  if (expectsKey(expect) || !isScalar(content)) return 0;
  return /\d/.test(content) ? Penalty.Slight : Penalty.Misspelt;
}
