// Candidates that say a bracket, or a whole value, was left out. A missing comma or colon is in fallback.ts.
import { Expect, expectsValue } from "../../scanner/index.js";
import { Cost, Penalty } from "../costs.js";
import {
  blanksBefore,
  endOfPreviousMark,
  indentOf,
  isLineEnd,
  marginWidth,
  placeCloser,
  placeOpener,
  startsLine,
} from "../layout.js";
import { closerOf, open, type ParseStep, type State, type TokenReader } from "../reader.js";
import { asGuess, edit, point, replacing, type Slip } from "../slip.js";
import { inserted, isOpener, type Lexeme, startsValue } from "../tokens.js";
import { missingCloser, missingOpener, unexpected } from "../wording.js";
import type { RepairCandidate } from "./candidate.js";

/** The most values after one key that are taken for an array without its brackets. */
const LONGEST_LIST = 64;

export function omissions(reader: TokenReader, step: ParseStep): RepairCandidate[] {
  if (step.token.kind === "end") return [];
  if (!expectsValue(step.state.expect)) return [...closers(reader, step), ...outerOpener(reader, step)];
  return [...openers(reader, step), ...closers(reader, step), ...missingValue(reader, step), ...bareList(reader, step)];
}

function openers({ text, dialect }: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
  // A closing bracket alone is not an empty container.
  if (state.container === undefined && !startsValue(token)) return [];
  // A comment that is to be removed takes the blanks before it along, so nothing may be put among them.
  if (token.kind === "trivia" && dialect === "json") return [];
  const place = state.at === state.last.end ? placeOpener(text, state.last.end, token.start) : token.start;
  // Inside an array, any item could follow a lost "[". Without a clue here, the "]" is first taken for an extra one, and
  // relocate.ts then weighs every place.
  const hasClue = token.kind === "]" || place < token.start || state.member?.token.kind === "[";
  const marks =
    token.kind === "[" || (state.container?.isObject === false && !hasClue) ? (["{"] as const) : (["{", "["] as const);
  // A line that is left blank, or that ends at a colon, shows where a bracket was.
  const cost = place < token.start ? Cost.Omitted : Cost.MissingOpener;
  const arrayCost = isLoneScalar(text, token) ? Cost.CutOff : isLoneBlock(text, token, place) ? Cost.Rare + 1 : cost;
  return marks.map((mark) => ({
    cost: mark === "[" ? arrayCost : cost,
    tokens: [inserted(mark, place)],
    resume: place,
    slip: () => onItsOwnLine(text, state, missingOpener(place, mark)),
  }));
}

/** If the item before has a line for its opening bracket, the one that is inserted gets such a line too. */
function onItsOwnLine(text: string, { member, last }: State, slip: Slip): Slip {
  const opener = member?.token;
  if (opener === undefined || !isOpener(opener.kind) || last.kind !== "," || !isLineEnd(text, opener.end)) return slip;
  const margin = blanksBefore(text, opener.start);
  const [, lineBreak, indent] = /^(\r?\n)([ \t]*)$/.exec(text.slice(last.end, slip.start)) ?? [];
  if (margin === undefined || indent === undefined || indent.length <= margin.length) return slip;
  return { ...slip, edits: [edit(last.end, last.end, lineBreak + margin + slip.edits[0].text)] };
}

/** In `"a": "b"]`, an array of one item is hardly likelier than a stray bracket. */
function isLoneScalar(text: string, { start, end }: Lexeme): boolean {
  return text[end] === "]" && !startsLine(text, start);
}

/** An object that is laid out as a block, with no room left for a "[" before it, shows no sign of having been an item. */
function isLoneBlock(text: string, { kind, start, end }: Lexeme, place: number): boolean {
  return kind === "{" && place === start && isLineEnd(text, end) && !indentOf(text, start);
}

/** The container that ends here is the first item of an array that was never opened. */
function outerOpener(reader: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
  const { text } = reader;
  const { container } = state;
  if (container === undefined || token.kind !== closerOf(container) || container.outer.container?.isObject === false)
    return [];
  const { opener, outer } = container;
  const place = placeOpener(text, endOfPreviousMark(text, opener.start), opener.start);
  const isIndented = place < opener.start && marginWidth(text, opener.start) > marginWidth(text, place);
  if (opener.start === opener.end || !(container.isObject || isIndented)) return [];
  const isLone = text[token.end] === "]";
  const unindented = isLone && isLoneBlock(text, opener, place) ? Cost.Rare + 1 : Cost.MissingOpener + (isLone ? 1 : 0);
  const cost = isIndented ? Cost.LastCloser : unindented;
  const array = open({ ...outer, last: inserted("trivia", place) }, inserted("[", place));
  const item = open({ container: array, member: { token: opener, earlierKey: undefined }, last: array.opener }, opener);
  const from = { ...state, container: item };
  return [{ cost, from, tokens: [token], resume: token.end, slip: () => missingOpener(place, "[") }];
}

function closers({ text, source }: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
  const { container, last } = state;
  if (container === undefined) return [];
  const { opener, isObject } = container;
  const closer = closerOf(container);
  // The bracket may go on a later line, and whatever is inserted next must follow it there.
  const place = placeCloser(text, opener.start, last.end, closer).start;
  const closing = (cost: number, comma: "" | ","): RepairCandidate => ({
    cost,
    tokens: comma ? [inserted(closer, place), inserted(comma, place)] : [inserted(closer, place)],
    resume: Math.max(state.at, place),
    slip: () => missingCloser(source, opener.start, isObject, last.end, comma),
  });
  // A line that has only the bracket's indentation shows where it was.
  if (place > last.end) return [closing(Cost.Omitted - Penalty.Uneven, "")];
  const indent = startsValue(token) ? indentOf(text, token.start) : undefined;
  const isLineGone = indent !== undefined && indent <= marginWidth(text, opener.start);
  return isLineGone ? [closing(Cost.Omitted, ""), closing(Cost.CutOff, ",")] : [closing(Cost.Omitted, "")];
}

/** The string after a colon is the next entry's key. */
function missingValue({ text }: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
  if (state.expect !== Expect.Value || token.kind !== "string") return [];
  const place = state.last.end;
  const slip = (): Slip =>
    asGuess(replacing(point(place), "null,", "missing-value", unexpected(text, state, token), "Insert null"));
  return [{ cost: Cost.Gap, tokens: [inserted("word", place, "null"), inserted(",", place)], resume: state.at, slip }];
}

/** Several scalars of one kind after a key, as in `"a": "x", "y", "z"`, are an array with neither bracket. */
function bareList(reader: TokenReader, { state, token }: ParseStep): RepairCandidate[] {
  if (state.expect !== Expect.Value || (token.kind !== "string" && token.kind !== "word")) return [];
  const tokens = [inserted("[", token.start), token];
  let { end } = token;
  while (tokens.length < 2 * LONGEST_LIST) {
    const comma = reader.next(end);
    const item = comma.kind === "," ? reader.next(comma.end) : comma;
    if (comma.kind !== "," || item.kind !== token.kind || !",}".includes(reader.next(item.end).kind)) break;
    tokens.push(comma, item);
    end = item.end;
  }
  if (end === token.end) return [];
  const slip = (): Slip => {
    const message = 'Found several values for one key, expected "[" and "]" around them';
    const edits = [edit(token.start, token.start, "["), edit(end, end, "]")];
    return asGuess({ code: "missing-bracket", message, start: token.start, end, edits, fix: "Put them in an array" });
  };
  // Of only two, the second is as likely to be a key whose value is still to come.
  const cost = tokens.length > 4 ? Cost.Unusual : Cost.Gap + 1;
  return [{ cost, tokens: [...tokens, inserted("]", end)], resume: end, slip }];
}
