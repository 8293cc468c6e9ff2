// One pass over a malformed text, which lists its faults.
import { JsonLimitError } from "../../diagnostic/index.js";
import { Expect, tooDeep } from "../scanner/index.js";
import { choose } from "./choose.js";
import { edit, type Fault, point, replacing } from "./fault.js";
import type { Move } from "./guess.js";
import { CALM, closerOf, type Frame, isFinished, type Reader, type State, supplied, wantsKey } from "./reader.js";
import { misspelling } from "./spelling.js";
import { quoteFor, requote } from "./strings.js";
import { expectation, missingCloser } from "./wording.js";

/** How many lexemes before a failure may be its cause. A bracket further back is found by relocate.ts. */
const HINDSIGHT = 7;
/** A text that ends with more brackets open than this was cut off, whatever its indentation says. */
const MOST_FORGOTTEN = 8;

/** After `most` faults the rest of the text is left unread. */
export function findFaults(reader: Reader, most: number): Fault[] {
  const { first } = reader.source;
  const faults: Fault[] = [];
  /** The moves since the latest failure, each with the number of faults before it. */
  let moves: (Move & { readonly faults: number })[] = [];
  let state: State = { at: first, expect: Expect.Root, frame: undefined, last: supplied("junk", first) };
  let calm = CALM;
  /** The depth of the latest leap, if no fault has come since. It ends with its container, and the next can then start. */
  let floor = 0;
  let failedAt = -1;
  let isInConflict = false;
  while (true) {
    const depth = state.frame?.depth ?? 0;
    if (calm >= CALM || depth < floor) {
      const landing = reader.leap(state);
      if (landing !== state) moves = [];
      [state, calm, floor] = [landing, 0, depth];
    }
    refuseTooDeep(reader, state.frame);
    const lexeme = reader.next(state.at);
    if (isFinished(state, lexeme)) return faults;
    if (lexeme.sort === "end") return withEnd(reader, { state, lexeme }, faults);
    if (faults.length > most) return [...faults, unread(reader, { state, lexeme }, most)];
    if (moves.push({ state, lexeme, faults: faults.length }) > HINDSIGHT) moves.shift();

    const next = reader.step(state, lexeme);
    if (next !== undefined) {
      const fault = misspelling(reader, lexeme, wantsKey(state));
      if (fault?.code === "merge-conflict") {
        // A conflict is reported at its first marker.
        faults.push({ ...fault, isEcho: isInConflict && reader.text[lexeme.start] !== "<" });
        isInConflict = reader.text[lexeme.start] === "<";
      } else if (fault !== undefined) faults.push(fault);
      if (fault === undefined) calm++;
      else calm = floor = 0;
      state = next;
      continue;
    }
    const choice = choose(reader, moves, lexeme.start > failedAt);
    if (choice === undefined) return [...faults, cutOff(reader, { state, lexeme })];
    const { guess, move } = choice;
    faults.length = moves[move].faults;
    const fault = guess.fault();
    faults.push(follows(faults.at(-1), moves[Math.max(0, move - 1)].state) ? { ...fault, isEcho: true } : fault);
    if (choice.isLast) return faults;
    failedAt = Math.max(failedAt, lexeme.start);
    [state, moves, calm, floor] = [guess.state, [], 0, 0];
  }
}

/** Whether a fault that could not be understood reaches up to a state, so that one there is no news. */
function follows(previous: Fault | undefined, state: State): boolean {
  return (
    previous !== undefined &&
    (previous.fix === undefined || previous.isEcho === true) &&
    previous.end >= state.last.start
  );
}

function refuseTooDeep({ maxDepth, source }: Reader, innermost: Frame | undefined): void {
  if (innermost === undefined || innermost.depth <= maxDepth) return;
  let frame = innermost;
  while (frame.depth > maxDepth + 1) frame = frame.parent as Frame;
  const range = source.range(frame.start, frame.start + 1);
  throw new JsonLimitError({ code: "max-depth", severity: "error", message: tooDeep(maxDepth), range, pointer: "" });
}

/** The faults of a text that ends too soon. */
function withEnd(reader: Reader, move: Move, faults: Fault[]): Fault[] {
  const { expect, frame, last } = move.state;
  const previous = faults.at(-1);
  // Half a word or comment is no mistake of its own.
  const isHalfToken =
    previous?.end === reader.text.length && /^invalid-(?:literal|number)$|^unexpected-end$/.test(previous.code);
  if (frame === undefined) {
    const fault = replacing(move.lexeme, "", "empty-document", "Found no JSON at all, expected a value");
    return [...faults, { ...fault, edits: [edit(last.end, last.end, "null")], isEcho: isHalfToken }];
  }
  const whole = cutOff(reader, move);
  if (isHalfToken) return [...faults.with(-1, { ...(previous as Fault), isEcho: true }), whole];
  const isBetweenMembers = expect === Expect.Next || expect === Expect.FirstItem || expect === Expect.FirstKey;
  if (!isBetweenMembers || frame.depth > MOST_FORGOTTEN) return [...faults, whole];
  for (let open: Frame | undefined = frame; open !== undefined; open = open.parent) {
    const fault = missingCloser(reader.source, open, last.end);
    faults.push(
      frame.depth === 1 ? fault : { ...fault, edits: [edit(last.end, last.end, closerOf(open))], otherwise: whole },
    );
  }
  return faults;
}

/** The fault at which recovery gives up. Its edits cut the text off there. */
function unread(reader: Reader, { state, lexeme }: Move, most: number): Fault {
  const { edits } = cutOff(reader, { state, lexeme: supplied("end", state.at) });
  const message = `Found more than ${most} errors, and read no further; raise limits.maxDiagnostics to go on`;
  const ending = state.expect === Expect.Root ? "null" : edits[edits.length - 1].text;
  // The line break ends any comment before it.
  const rest = edit(lexeme.start, reader.text.length, `\n${ending}`);
  return { code: "max-diagnostics", message, ...point(lexeme.start), edits: edits.with(-1, rest) };
}

/** The fault of a text that stops short. Its edits end the last member, and close whatever is open. */
function cutOff(reader: Reader, { state, lexeme }: Move): Fault {
  const { text } = reader;
  const { last, frame } = state;
  const { start, end } = lexeme;
  const isString = lexeme.sort === "unclosed";
  const edits = isString ? requote(reader, { start, end: start + 1 }, point(end), quoteFor(reader, text[start])) : [];
  let ending = "";
  if (isString) ending = wantsKey(state) ? ":null" : "";
  else if (last.sort === "," && last.end > last.start) edits.push(edit(last.start, last.end));
  else if (last.sort === ",") ending = wantsKey(state) ? '"":null' : "null";
  else ending = state.expect === Expect.Colon ? ":null" : state.expect === Expect.Value ? "null" : "";
  for (let open = frame; open !== undefined; open = open.parent) ending += closerOf(open);
  const place = isString ? end : last.end;
  const expected = isString ? "the string's closing quote" : expectation(state);
  const message = `Found the end of the input, expected ${expected}; the file looks cut off`;
  return {
    code: "unexpected-end",
    message,
    ...point(text.length),
    edits: [...edits, edit(place, place, ending)],
    opener: isString ? start : frame?.start,
  };
}
