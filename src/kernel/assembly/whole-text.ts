// Scans a whole text into records, for the work that needs them all at once: canonical output and some layouts.
// In JSONC it steps over what stops the scan, a comment or a trailing comma, and resumes it.
import { byteAt, CARRIAGE_RETURN, CLOSE_BRACE, COLON, LINE_FEED, QUOTE, SLASH, SPACE } from "./characters";
import { CLOSERS, DEPTH, OUTPUT, PADDING, reserve, STATE, STOP } from "./memory";
import { noteComment } from "./print/host";
import { bound, DONE, MEMBER, NEXT, OUTPUT_FULL, scan, scanInString } from "./scan";
import { fill, skipWhitespace } from "./tokens";

/** In place of an address: the kernel does not take this text. */
export const REFUSED: usize = 0;

const STAR: u32 = 0x2a;
/** The first byte of U+2028 and U+2029 in UTF-8. */
const SEPARATOR_LEAD: u32 = 0xe2;

/** Writes the records of a sealed text from `records` on, making room as they come. Gives their end. */
export function recordText(start: usize, end: usize, records: usize, maxDepth: usize, isJsonc: bool): usize {
  store<u8>(CLOSERS, 0);
  store<i32>(STATE, MEMBER);
  store<u32>(DEPTH, 0);
  store<u32>(OUTPUT, records);
  // Each growth of the memory may set off the host's garbage collector, so the steps are few and double in size.
  let room = <u64>(end - start) + PADDING;
  let outEnd: usize = 0;
  let at = start;
  while (true) {
    const out = load<u32>(OUTPUT);
    if (out >= outEnd) {
      if (!reserve(<u64>out + room + PADDING)) return REFUSED;
      outEnd = out + <usize>room;
      room *= 2;
      bound(maxDepth, outEnd, 0, 0);
    }
    at = scan(at, out, load<i32>(STATE), load<u32>(DEPTH));
    if (load<u32>(STOP) === OUTPUT_FULL) continue;
    const next = isJsonc ? skipComments(at, end, false) : skipWhitespace(at);
    const state = load<i32>(STATE);
    if (state === DONE) return next === end ? load<u32>(OUTPUT) : REFUSED;
    if (!isJsonc || next === REFUSED) return REFUSED;
    const closer = byteAt(CLOSERS + load<u32>(DEPTH));
    if (state === MEMBER && closer !== 0 && byteAt(next) === closer) store<i32>(STATE, NEXT);
    else if (next === at && !(state === MEMBER && closer === CLOSE_BRACE && blankAroundColon(at, end))) return REFUSED;
    at = next;
  }
}

/** The scan takes a key and its value in one step, so comments between them are overwritten. False if there are none. */
function blankAroundColon(key: usize, end: usize): bool {
  if (byteAt(key) !== QUOTE) return false;
  const quote = scanInString(key + 1, load<u32>(OUTPUT));
  if (byteAt(quote) !== QUOTE) return false;
  let at = skipWhitespace(quote + 1);
  if (byteAt(at) === COLON) at = skipWhitespace(at + 1);
  return byteAt(at) === SLASH && skipComments(at, end, true) !== REFUSED;
}

/** Skips whitespace and comments, and reports each comment to the host. */
function skipComments(start: usize, end: usize, blanks: bool): usize {
  let at = skipWhitespace(start);
  while (byteAt(at) === SLASH) {
    const after = endOfComment(at, end);
    if (after === REFUSED || !noteComment(at, after)) return REFUSED;
    if (blanks) for (; at < after; at++) store<u8>(at, SPACE);
    at = skipWhitespace(after);
  }
  return at;
}

/** The end of the comment that starts at a slash. */
export function endOfComment(slash: usize, end: usize): usize {
  const second = byteAt(slash + 1);
  return second === SLASH ? endOfLine(slash + 2, end) : second === STAR ? endOfBlock(slash + 2, end) : REFUSED;
}

function matches(block: v128, byte: u32): i32 {
  return i8x16.bitmask(i8x16.eq(block, inline.always(fill(byte))));
}

/** U+2028 and U+2029 end a line comment in JSON5 alone, so one that has them is left to the host's scanner. */
function endOfLine(start: usize, end: usize): usize {
  for (let at = start; at < end; ) {
    const block = v128.load(at);
    const stops = matches(block, LINE_FEED) | matches(block, CARRIAGE_RETURN) | matches(block, SEPARATOR_LEAD);
    at += ctz(stops | 0x10000);
    if (stops === 0) continue;
    if (byteAt(at) !== SEPARATOR_LEAD) return at;
    if ((load<u16>(++at) | 0x100) === 0xa980) return REFUSED;
  }
  return end;
}

function endOfBlock(start: usize, end: usize): usize {
  for (let at = start; at < end; at += 16) {
    const stops = matches(v128.load(at), STAR) & matches(v128.load(at + 1), SLASH);
    if (stops !== 0) return at + ctz(stops) + 2;
  }
  return REFUSED;
}
