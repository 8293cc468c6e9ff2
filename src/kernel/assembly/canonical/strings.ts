// RFC 8785, section 3.2.2.2: only controls, the quote and the backslash are escaped, each in its shortest way.
import {
  BACKSLASH,
  byteAt,
  CARRIAGE_RETURN,
  LINE_FEED,
  LOWER_A,
  LOWER_B,
  LOWER_F,
  LOWER_N,
  LOWER_R,
  LOWER_T,
  LOWER_U,
  QUOTE,
  SLASH,
  SPACE,
  TAB,
  ZERO,
} from "../characters";
import { stringStops } from "../tokens";

const BACKSPACE: u32 = 0x08;
const FORM_FEED: u32 = 0x0c;
const LONE_SURROGATE: u32 = 0x110000;
/** `\u` and `\u00`, little-endian. */
const BACKSLASH_U: u32 = BACKSLASH | (LOWER_U << 8);
const BACKSLASH_U_00: u32 = BACKSLASH_U | (ZERO << 16) | (ZERO << 24);

function readUnit(at: usize): u32 {
  let unit: u32 = 0;
  for (let next = at; next < at + 4; next++) unit = (unit << 4) | ((byteAt(next) & 15) + 9 * (byteAt(next) >> 6));
  return unit;
}

/** The code point of the `\u` escape at `at`, with the next one if they are a pair. */
function readCodePoint(at: usize): u32 {
  const unit = readUnit(at + 2);
  if ((unit & 0xf800) !== 0xd800) return unit;
  if (unit >= 0xdc00 || <u32>load<u16>(at + 6) !== BACKSLASH_U) return LONE_SURROGATE;
  const low = readUnit(at + 8) - 0xdc00;
  return low < 0x400 ? 0x10000 + ((unit - 0xd800) << 10) + low : LONE_SURROGATE;
}

function putUtf8(code: u32, out: usize): usize {
  if (code < 0x80) {
    store<u8>(out, code);
    return out + 1;
  }
  const tails: u32 = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  store<u8>(out, (0xff80 >> tails) | (code >> (6 * tails)));
  for (let tail: u32 = 1; tail <= tails; tail++) store<u8>(out + tail, 0x80 | ((code >> (6 * (tails - tail))) & 0x3f));
  return out + tails + 1;
}

function controlOf(letter: u32): u32 {
  if (letter === LOWER_N) return LINE_FEED;
  if (letter === LOWER_R) return CARRIAGE_RETURN;
  if (letter === LOWER_T) return TAB;
  if (letter === LOWER_B) return BACKSPACE;
  return letter === LOWER_F ? FORM_FEED : letter;
}

/** The letter of a character's two-byte escape, or 0. */
function letterOf(code: u32): u32 {
  if (code === LINE_FEED) return LOWER_N;
  if (code === CARRIAGE_RETURN) return LOWER_R;
  if (code === TAB) return LOWER_T;
  if (code === BACKSPACE) return LOWER_B;
  if (code === FORM_FEED) return LOWER_F;
  return code === QUOTE || code === BACKSLASH ? code : 0;
}

/** Writes an ASCII character, or one byte of another, escaped if it must be. */
function putByte(byte: u32, out: usize): usize {
  const letter = letterOf(byte);
  if (letter !== 0) {
    store<u16>(out, BACKSLASH | (letter << 8));
    return out + 2;
  }
  if (byte >= SPACE) {
    store<u8>(out, byte);
    return out + 1;
  }
  store<u32>(out, BACKSLASH_U_00);
  store<u8>(out, ZERO + (byte >> 4), 4);
  store<u8>(out, (byte & 15) + ((byte & 15) < 10 ? ZERO : LOWER_A - 10), 5);
  return out + 6;
}

/** Writes the string token at `start`. Gives the end of the output, or 0 for a lone surrogate. */
export function putEscapedString(start: usize, target: usize): usize {
  store<u8>(target, QUOTE);
  let at = start + 1;
  let out = target + 1;
  while (true) {
    const block = v128.load(at);
    v128.store(out, block);
    const stops = inline.always(stringStops(block));
    if (stops === 0) {
      at += 16;
      out += 16;
      continue;
    }
    at += ctz(stops);
    out += ctz(stops);
    if (byteAt(at) === QUOTE) return out + 1;
    const letter = byteAt(at + 1);
    if (letter === LOWER_U) {
      const code = readCodePoint(at);
      if (code === LONE_SURROGATE) return 0;
      out = code < 0x80 ? putByte(code, out) : putUtf8(code, out);
      at += code < 0x10000 ? 6 : 12;
    } else {
      if (letter !== SLASH) out++;
      store<u8>(out++, letter);
      at += 2;
    }
  }
}

/** Replaces the text from `start` to `end` with its value, which is never longer. Gives its end, or 0 as above. */
export function unescapeInPlace(start: usize, end: usize): usize {
  let out = start;
  for (let at = start; at < end; ) {
    if (byteAt(at) !== BACKSLASH) store<u8>(out++, byteAt(at++));
    else if (byteAt(at + 1) === LOWER_U) {
      const code = readCodePoint(at);
      if (code === LONE_SURROGATE) return 0;
      out = putUtf8(code, out);
      at += code < 0x10000 ? 6 : 12;
    } else {
      store<u8>(out++, controlOf(byteAt(at + 1)));
      at += 2;
    }
  }
  return out;
}

/** Writes a value that `unescapeInPlace` made, in quotes. */
export function putUnescapedString(start: usize, end: usize, target: usize): usize {
  store<u8>(target, QUOTE);
  let out = target + 1;
  for (let at = start; at < end; at++) out = putByte(byteAt(at), out);
  store<u8>(out, QUOTE);
  return out + 1;
}
