// The one-pass expanded printer, for JSONC. The pass stops at a comment or a trailing comma; this writes what stands
// there as ../../../print/comments/in-place.ts would place it, and resumes the pass.
//
// The pass starts a line for each member and closing bracket, so the only gaps taken here are those that end so. For any
// other, such as `[/* a */ 1]` or a comment inside an entry, the text is refused and the record printer takes it.
import { byteAt, CARRIAGE_RETURN, COMMA, LINE_FEED, SLASH, SPACE } from "../characters";
import { CLOSERS, DEPTH, OUTPUT, STATE, STOP } from "../memory";
import { copy, DONE, MEMBER, NEXT, OUTPUT_FULL, printExpanded } from "../scan";
import { skipWhitespace } from "../tokens";
import { endOfComment, REFUSED } from "../whole-text";
import { putLine } from "./gaps";
import { indentLength } from "./settings";

let textStart: usize = 0;
let textEnd: usize = 0;
let isLastWindow = false;
let outputEnd: usize = 0;

/** Sets the window for the calls that follow. It starts with all the whitespace before its first token or comment. */
export function boundComments(start: usize, end: usize, isLast: bool, outEnd: usize): void {
  textStart = start;
  textEnd = end;
  isLastWindow = isLast;
  outputEnd = outEnd;
}

/** `printExpanded`, going on through comments. It stops after a token, so that the next window has the whole gap. */
export function printCommented(start: usize, firstOut: usize, firstState: i32, firstDepth: usize): usize {
  let at = start;
  store<u32>(OUTPUT, firstOut);
  store<i32>(STATE, firstState);
  store<u32>(DEPTH, firstDepth);
  while (true) {
    const resumed = at;
    at = printExpanded(at, load<u32>(OUTPUT), load<i32>(STATE), load<u32>(DEPTH));
    if (load<u32>(STOP) === OUTPUT_FULL) return at;
    const next = putComments(at);
    if (next === REFUSED) return startOfWhitespace(at, resumed);
    if (load<i32>(STATE) === DONE) return next;
    at = next;
  }
}

function startOfWhitespace(end: usize, floor: usize): usize {
  let at = end;
  while (at > floor && byteAt(at - 1) <= SPACE) at--;
  return at;
}

function hasLineBreak(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) if (byteAt(at) === LINE_FEED || byteAt(at) === CARRIAGE_RETURN) return true;
  return false;
}

/** Writes the comments where the pass has stopped. Gives the address of the next token, or refuses and changes nothing. */
function putComments(stop: usize): usize {
  const state = load<i32>(STATE);
  const depth = <usize>load<u32>(DEPTH);
  const closer = byteAt(CLOSERS + depth);
  let out = <usize>load<u32>(OUTPUT);
  let previous = startOfWhitespace(stop, textStart);
  let at = skipWhitespace(stop);
  let isFirst = true;
  while (byteAt(at) === SLASH) {
    const end = endOfComment(at, textEnd);
    if (end === REFUSED) return stopAt(textEnd);
    // Line breaks in a comment may double its length.
    if (out + depth * indentLength + (end - at) * 2 > outputEnd)
      return stopAt(state === DONE ? textStart : OUTPUT_FULL);
    const startsText = isFirst && state === MEMBER && depth === 0;
    if (!startsText && hasLineBreak(previous, at)) out = putLine(out, depth);
    else if (!startsText) store<u8>(out++, SPACE);
    out = putComment(at, end, out);
    isFirst = false;
    previous = end;
    at = skipWhitespace(end);
  }
  if (at >= textEnd && !(state === DONE && isLastWindow)) return stopAt(textEnd);
  const closes = closer !== 0 && byteAt(at) === closer;
  if (isFirst && state !== DONE && !closes) return REFUSED;
  if (state !== DONE && !isFirst && (!hasLineBreak(previous, at) || byteAt(at) === COMMA)) return stopAt(textStart);
  if (state === MEMBER && depth === 0) out = putLine(out, 0);
  if (closes) store<i32>(STATE, NEXT);
  store<u32>(OUTPUT, out);
  return at;
}

/** Tells the host why: the end of the window asks for the next, and its start refuses the text. */
function stopAt(address: usize): usize {
  store<u32>(STOP, address);
  return REFUSED;
}

function putComment(start: usize, end: usize, target: usize): usize {
  if (byteAt(start + 1) === SLASH) {
    copy(target, start, end);
    return target + end - start;
  }
  let out = target;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    if (byte !== LINE_FEED && byte !== CARRIAGE_RETURN) store<u8>(out++, byte);
    else if (byte === CARRIAGE_RETURN || byteAt(at - 1) !== CARRIAGE_RETURN) out = putLine(out, 0);
  }
  return out;
}
