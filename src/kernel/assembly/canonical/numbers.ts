// RFC 8785, section 3.2.2.3: a number is printed as ECMAScript prints the nearest double.
import { byteAt, DOT, isDigit, LOWER_E, MINUS, PLUS, ZERO } from "../characters";
import { ROUNDED } from "../memory";
import { copy } from "../scan";
import { putHardNumber } from "./host";
import { shortest, UNDECIDED, WIDEST_POINT } from "./shortest";

/** Bits of the ROUNDED register: some number, or some number past 10^15, may have changed its value. */
const ANY_ROUNDED = 1;
const LARGE_ROUNDED = 3;

/** Any decimal of this many digits comes back from a double as it was. */
const SAFE_DIGITS = 15;
const MOST_DIGITS = 19;
const EIGHTEEN_DIGITS: u64 = 100000000000000000;
const EIGHT_DIGITS: u64 = 100000000;
const ZEROS: u64 = 0x3030303030303030;
/** 24 digits, and room to read past them. */
const DIGITS = memory.data(64, 16);
const DIGITS_END = DIGITS + 24;

/** Writes the number from `start` to `end`. Gives the end of the output, or 0 if it has no canonical form. */
export function putNumber(start: usize, end: usize, target: usize): usize {
  const isNegative = byteAt(start) === MINUS;
  let at = start + <usize>isNegative;
  // The number is 0.`digits` × 10^`point`, and `digits` has `count` of them.
  let digits: u64 = 0;
  let count = 0;
  if (byteAt(at) === ZERO) at++;
  for (; isDigit(byteAt(at)); at++, count++) digits = digits * 10 + (byteAt(at) - ZERO);
  let point = count;
  if (byteAt(at) === DOT) {
    at++;
    if (count === 0) for (; byteAt(at) === ZERO; at++) point--;
    for (; areEightDigits(load<u64>(at)); at += 8, count += 8)
      digits = digits * EIGHT_DIGITS + readEight(load<u64>(at));
    for (; isDigit(byteAt(at)); at++, count++) digits = digits * 10 + (byteAt(at) - ZERO);
  }
  if (count === 0) {
    store<u8>(target, ZERO);
    return target + 1;
  }
  if (at < end) point += readExponent(at + 1, end);
  if (count > MOST_DIGITS || abs(point) > WIDEST_POINT) return putByHost(start, end, target);

  while (count > SAFE_DIGITS && digits % 10 === 0) {
    digits /= 10;
    count--;
  }
  if (count > SAFE_DIGITS) {
    for (; digits < EIGHTEEN_DIGITS; count++) digits *= 10;
    const printed = inline.always(shortest(digits, point - count));
    if (printed === UNDECIDED) return putByHost(start, end, target);
    if (printed !== digits)
      store<i32>(ROUNDED, load<i32>(ROUNDED) | (point > SAFE_DIGITS ? LARGE_ROUNDED : ANY_ROUNDED));
    digits = printed;
  }

  const upper = digits / EIGHT_DIGITS;
  const top = upper / EIGHT_DIGITS;
  store<u64>(DIGITS, inline.always(spellEight(top)));
  store<u64>(DIGITS, inline.always(spellEight(upper - top * EIGHT_DIGITS)), 8);
  store<u64>(DIGITS, inline.always(spellEight(digits - upper * EIGHT_DIGITS)), 16);
  // Rounding may have carried into one more digit, or left one fewer.
  let first = DIGITS_END - count - 1;
  for (point++; byteAt(first) === ZERO; first++) point--;
  let last = DIGITS_END;
  while (byteAt(last - 1) === ZERO) last--;
  store<u8>(target, MINUS);
  return inline.always(putDecimal(first, last, point, target + <usize>isNegative));
}

function putByHost(start: usize, end: usize, target: usize): usize {
  store<i32>(ROUNDED, LARGE_ROUNDED);
  return putHardNumber(start, end, target);
}

/** An exponent's value. One that is too long to hold counts as far out of range. */
function readExponent(start: usize, end: usize): i32 {
  let value = 0;
  for (let at = start + <usize>!isDigit(byteAt(start)); at < end; at++) {
    value = value >= 100000000 ? 1000000000 : value * 10 + <i32>(byteAt(at) - ZERO);
  }
  return byteAt(start) === MINUS ? -value : value;
}

function areEightDigits(word: u64): bool {
  return (((word + 0x4646464646464646) | (word - ZEROS)) & 0x8080808080808080) === 0;
}

/** The value of eight digits, by joining neighbours three times over. */
function readEight(word: u64): u64 {
  const ones = word - ZEROS;
  const pairs = (ones * 10 + (ones >> 8)) & 0x00ff00ff00ff00ff;
  const fours = (pairs * 100 + (pairs >> 16)) & 0x0000ffff0000ffff;
  return (fours * 10000 + (fours >> 32)) & 0xffffffff;
}

/** The eight digits of a value, by halving three times over. Each multiplication and shift is a division. */
function spellEight(value: u64): u64 {
  const front = (value * 109951163) >> 40;
  const fours = front | ((value - front * 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const pairs = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f000f000f;
  return (tens | ((pairs - tens * 10) << 8)) + ZEROS;
}

/** ECMAScript's Number::toString, for the digits from `first` to `last`. */
function putDecimal(first: usize, last: usize, point: i32, out: usize): usize {
  const count = <i32>(last - first);
  if (point > 0 && point <= 21) {
    inline.always(copy(out, first, last));
    if (point >= count) {
      v128.store(out + count, i8x16.splat(<i8>ZERO));
      store<u64>(out + count, ZEROS, 16);
      return out + point;
    }
    store<u8>(out + point, DOT);
    inline.always(copy(out + point + 1, first + point, last));
    return out + count + 1;
  }
  if (point <= 0 && point > -6) {
    store<u64>(out, ZEROS);
    store<u8>(out, DOT, 1);
    copy(out + 2 - point, first, last);
    return out + 2 - point + count;
  }
  store<u8>(out, byteAt(first));
  store<u8>(out, DOT, 1);
  copy(out + 2, first + 1, last);
  let at = out + (count > 1 ? count + 1 : 1);
  store<u8>(at++, LOWER_E);
  store<u8>(at++, point > 0 ? PLUS : MINUS);
  const exponent = abs(point - 1);
  if (exponent >= 100) store<u8>(at++, ZERO + exponent / 100);
  if (exponent >= 10) store<u8>(at++, ZERO + ((exponent / 10) % 10));
  store<u8>(at++, ZERO + (exponent % 10));
  return at;
}
