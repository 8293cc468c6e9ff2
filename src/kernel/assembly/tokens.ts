// Finds where a token ends, sixteen bytes at a time.
import {
  BACKSLASH,
  byteAt,
  CARRIAGE_RETURN,
  CASE_BIT,
  isDigit,
  LINE_FEED,
  LOWER_A,
  LOWER_B,
  LOWER_D,
  LOWER_F,
  LOWER_N,
  LOWER_R,
  LOWER_T,
  QUOTE,
  SLASH,
  SPACE,
  TAB,
  ZERO,
} from "./characters";

const WHITESPACE_BITS: u64 = (1 << SPACE) | (1 << TAB) | (1 << LINE_FEED) | (1 << CARRIAGE_RETURN);
const ESCAPE_LETTER_BITS: u32 =
  (1 << (LOWER_B - LOWER_A)) |
  (1 << (LOWER_F - LOWER_A)) |
  (1 << (LOWER_N - LOWER_A)) |
  (1 << (LOWER_R - LOWER_A)) |
  (1 << (LOWER_T - LOWER_A));

export function skipWhitespace(start: usize): usize {
  let at = start;
  let byte = byteAt(at);
  while (byte <= SPACE) {
    if (((WHITESPACE_BITS >> byte) & 1) === 0) break;
    byte = byteAt(++at);
    if (byte > SPACE) break;
    const block = v128.load(at);
    const indent = v128.or(i8x16.eq(block, i8x16.splat(<i8>SPACE)), i8x16.eq(block, i8x16.splat(<i8>TAB)));
    at += ctz(~i8x16.bitmask(indent));
    byte = byteAt(at);
  }
  return at;
}

export function skipDigits(start: usize): usize {
  let at = start;
  let digits: i32;
  do {
    // Moves "0" to -128, so that one signed comparison finds everything else.
    const shifted = i8x16.add(v128.load(at), i8x16.splat(<i8>(0x80 - ZERO)));
    digits = ctz(i8x16.bitmask(i8x16.gt_s(shifted, i8x16.splat(-128 + 9))) | 0x10000);
    at += digits;
  } while (digits === 16);
  return at;
}

/** A bit for each quote, backslash and control character in a block. */
export function stringStops(block: v128): i32 {
  // Flipping one bit moves the quote to just above the controls, and keeps those together.
  const quoteOrControl = i8x16.le_u(v128.xor(block, i8x16.splat(<i8>(QUOTE ^ SPACE))), i8x16.splat(<i8>SPACE));
  return i8x16.bitmask(v128.or(quoteOrControl, i8x16.eq(block, i8x16.splat(<i8>BACKSLASH))));
}

/** Whether a backslash and this byte make a whole escape. */
export function isShortEscape(byte: u32): bool {
  if (byte - LOWER_A < 26) return ((ESCAPE_LETTER_BITS >> (byte - LOWER_A)) & 1) !== 0;
  return byte === QUOTE || byte === BACKSLASH || byte === SLASH;
}

export function areHexDigits(at: usize): bool {
  for (let next = at; next < at + 4; next++) {
    const byte = byteAt(next);
    if (!isDigit(byte) && (byte | CASE_BIT) - LOWER_A >= 6) return false;
  }
  return true;
}

/** Whether four hex digits are from D800 to DFFF. */
export function isSurrogateHex(at: usize): bool {
  return (byteAt(at) | CASE_BIT) === LOWER_D && byteAt(at + 1) >= ZERO + 8;
}
