// Finds where a token ends, sixteen bytes at a time.

import {
  BACKSLASH,
  byteAt,
  CASE_BIT,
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
  ZERO,
} from "./characters";
import { FILLS } from "./memory";

/** Each whitespace character, at the index of its low nibble. */
const SPACES = memory.data<u8>([0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0x09, 0x0a, 0, 0, 0x0d, 0, 0], 16);
/** The length of the whitespace last seen in each of 256 places; see `skipLikelyWhitespace`. */
const GAPS = memory.data(256);
/** Each letter of a two-byte escape. */
const ESCAPE_LETTERS = memory.data<u8>([
  <u8>QUOTE,
  <u8>BACKSLASH,
  <u8>SLASH,
  <u8>LOWER_B,
  <u8>LOWER_F,
  <u8>LOWER_N,
  <u8>LOWER_R,
  <u8>LOWER_T,
]);

/** Sixteen of one byte. V8 builds a constant vector anew at each use, in three instructions, and loads one in one. */
export function fill(byte: u32): v128 {
  return v128.load(FILLS + (byte & 0xff) * 16);
}

for (let byte: u32 = 0; byte < 256; byte++) v128.store(FILLS + byte * 16, i8x16.splat(<i8>byte));

/** A bit for each whitespace character in the block at `at`. */
function whitespaceBits(at: usize): i32 {
  const block = v128.load(at);
  return i8x16.bitmask(i8x16.eq(i8x16.swizzle(v128.load(SPACES), v128.and(block, inline.always(fill(0x0f)))), block));
}

export function skipWhitespace(start: usize): usize {
  let at = start;
  let length: i32;
  do {
    length = ctz(~inline.always(whitespaceBits(at)));
    at += length;
  } while (length === 16);
  return at;
}

/**
 * Skips whitespace that is probably as long as it was last time in this `place`, as indentation is.
 * Every token waits for the address of the one before, and measuring takes some twenty cycles. A right guess lets the
 * processor run on while the measurement only confirms a branch.
 */
export function skipLikelyWhitespace(start: usize, place: usize): usize {
  if (byteAt(start) > SPACE) return start;
  const guess = byteAt(GAPS + (place & 0xff));
  const bits = inline.always(whitespaceBits(start)) | (inline.always(whitespaceBits(start + 16)) << 16);
  if (<u32>ctz(~bits) === guess) return start + guess;
  const end = inline.always(skipWhitespace(start));
  store<u8>(GAPS + (place & 0xff), min(end - start, 31));
  return end;
}

/** A bit for each byte that is not a digit in the block at `at`. */
function nonDigitBits(at: usize): i32 {
  // Moves "0" to -128, so that one signed comparison finds everything else.
  const shifted = i8x16.add(v128.load(at), inline.always(fill(0x80 - ZERO)));
  return i8x16.bitmask(i8x16.gt_s(shifted, inline.always(fill(0x80 + 9))));
}

export function skipDigits(start: usize): usize {
  let at = start;
  let digits: i32;
  do {
    digits = ctz(inline.always(nonDigitBits(at)) | 0x10000);
    at += digits;
  } while (digits === 16);
  return at;
}

/**
 * Skips a number's first byte, which is a digit or a minus, and the digits after it. It measures eight bytes in one
 * word: the lengths of integers vary too much for a loop's branches to be predicted.
 */
export function skipInteger(first: usize): usize {
  const values = load<u64>(first + 1) ^ 0x3030303030303030;
  const nonDigits = ((values + 0x7676767676767676) | values) & 0x8080808080808080;
  return nonDigits === 0 ? inline.always(skipDigits(first + 9)) : first + 1 + (<usize>ctz(nonDigits) >> 3);
}

/** A bit for each quote, backslash and control character in a block. */
export function stringStops(block: v128): i32 {
  // Flipping one bit moves the quote to just above the controls, and keeps those together.
  const quoteOrControl = i8x16.le_u(v128.xor(block, inline.always(fill(QUOTE ^ SPACE))), inline.always(fill(SPACE)));
  return i8x16.bitmask(v128.or(quoteOrControl, i8x16.eq(block, inline.always(fill(BACKSLASH)))));
}

/** Whether a backslash and this byte make a whole escape. */
export function isShortEscape(byte: u32): bool {
  return v128.any_true(i8x16.eq(v128.load64_splat(ESCAPE_LETTERS), i8x16.splat(<i8>byte)));
}

export function areHexDigits(at: usize): bool {
  const four = v128.load32_splat(at);
  const digits = i8x16.lt_u(i8x16.sub(four, inline.always(fill(ZERO))), inline.always(fill(10)));
  const letters = i8x16.sub(v128.or(four, inline.always(fill(CASE_BIT))), inline.always(fill(LOWER_A)));
  return i8x16.all_true(v128.or(digits, i8x16.lt_u(letters, inline.always(fill(6)))));
}

/** Whether four hex digits are from D800 to DFFF. */
export function isSurrogateHex(at: usize): bool {
  return (byteAt(at) | CASE_BIT) === LOWER_D && byteAt(at + 1) >= ZERO + 8;
}

export function isAscii(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) {
    const high = i8x16.bitmask(v128.load(at));
    if (high !== 0) return at + ctz(high) >= end;
  }
  return true;
}
