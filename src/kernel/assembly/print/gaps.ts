// Reads and writes gaps that have no comment. Each question is answered as ../../../trivia/gap.ts would answer it.
import { byteAt, CARRIAGE_RETURN, CLOSE_BRACE, COMMA, LINE_FEED, SPACE, TAB } from "../characters";
import { endOf, nextOf, startOf } from "../record";
import { fill, skipWhitespace } from "../tokens";
import { indentByte, indentLength, lineEnding } from "./settings";

function skipBlanks(start: usize): usize {
  let at = start;
  let length: i32;
  do {
    const block = v128.load(at);
    const blanks = v128.or(i8x16.eq(block, inline.always(fill(SPACE))), i8x16.eq(block, inline.always(fill(TAB))));
    length = ctz(~i8x16.bitmask(blanks));
    at += length;
  } while (length === 16);
  return at;
}

/** Whether only spaces and tabs stand between an address and the end of its line. */
export function endsLine(start: usize): bool {
  return byteAt(start) <= SPACE && byteAt(inline.always(skipBlanks(start))) < SPACE;
}

/** Whether a blank line follows a value that is not its container's last: below its line, or for an item its comma's. */
export function hasBlankLineAfter(value: usize, container: usize, closer: u32): bool {
  const next = inline.always(nextOf(value));
  let at = endOf(value);
  if (next === inline.always(nextOf(container)) || startOf(next) - at < 3) return false;
  if (byteAt(at) !== COMMA) at = closer === CLOSE_BRACE ? skipBlanks(at) : skipWhitespace(at);
  if (byteAt(at) === COMMA) at++;
  if (byteAt(at) !== LINE_FEED) at = skipBlanks(at);
  if (byteAt(at) > SPACE) return false;
  return inline.always(endsLine(at + (<u32>load<u16>(at) === (CARRIAGE_RETURN | (LINE_FEED << 8)) ? 2 : 1)));
}

export function hasTrailingComma(container: usize): bool {
  let at = endOf(container) - 2;
  while (byteAt(at) <= SPACE) at--;
  return byteAt(at) === COMMA;
}

/** Ends the line, and indents the next. */
export function putLine(start: usize, depth: usize): usize {
  store<u16>(start, lineEnding);
  let at = start + (lineEnding > 0xff ? 2 : 1);
  const end = at + depth * indentLength;
  const indent = i8x16.splat(<i8>indentByte);
  do {
    v128.store(at, indent);
    v128.store(at, indent, 16);
    at += 32;
  } while (at < end);
  return end;
}
