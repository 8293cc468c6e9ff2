// UTF-8 validation by three nibble look-ups, after Keiser and Lemire, "Validating UTF-8 in less than one instruction
// per byte". Each table gives the ways in which a pair of bytes could be invalid; it is so if all three agree.
import { seal } from "./memory";
import { fill } from "./tokens";

const TOO_SHORT: i8 = 1; // a lead byte, then no continuation
const TOO_LONG: i8 = 2; // ASCII, then a continuation
const OVERLONG_3: i8 = 4; // E0 80..9F
const TOO_LARGE: i8 = 8; // F4..FF 90..BF
const SURROGATE: i8 = 16; // ED A0..BF
const OVERLONG_2: i8 = 32; // C0..C1
const BAD_4: i8 = 64; // F0 80..8F, or F5..FF 80..8F
const TWO_TAILS: i8 = -128; // two continuations: right only as a third or fourth byte

const ANY_LOW: i8 = TOO_SHORT | TOO_LONG | TWO_TAILS;
const PAST_F4: i8 = ANY_LOW | TOO_LARGE | BAD_4;
const TAIL: i8 = TOO_LONG | OVERLONG_2 | TWO_TAILS;

// biome-ignore format: one row for each group of nibbles
const BY_FIRST_HIGH = memory.data<i8>([
  TOO_LONG, TOO_LONG, TOO_LONG, TOO_LONG, TOO_LONG, TOO_LONG, TOO_LONG, TOO_LONG,
  TWO_TAILS, TWO_TAILS, TWO_TAILS, TWO_TAILS,
  TOO_SHORT | OVERLONG_2, TOO_SHORT, TOO_SHORT | OVERLONG_3 | SURROGATE, TOO_SHORT | TOO_LARGE | BAD_4,
], 16);
// biome-ignore format: one row for each group of nibbles
const BY_FIRST_LOW = memory.data<i8>([
  ANY_LOW | OVERLONG_2 | OVERLONG_3 | BAD_4, ANY_LOW | OVERLONG_2, ANY_LOW, ANY_LOW, ANY_LOW | TOO_LARGE,
  PAST_F4, PAST_F4, PAST_F4, PAST_F4, PAST_F4, PAST_F4, PAST_F4, PAST_F4, PAST_F4 | SURROGATE, PAST_F4, PAST_F4,
], 16);
// biome-ignore format: one row for each group of nibbles
const BY_SECOND_HIGH = memory.data<i8>([
  TOO_SHORT, TOO_SHORT, TOO_SHORT, TOO_SHORT, TOO_SHORT, TOO_SHORT, TOO_SHORT, TOO_SHORT,
  TAIL | OVERLONG_3 | BAD_4, TAIL | OVERLONG_3 | TOO_LARGE, TAIL | SURROGATE | TOO_LARGE, TAIL | SURROGATE | TOO_LARGE,
  TOO_SHORT, TOO_SHORT, TOO_SHORT, TOO_SHORT,
], 16);

/**
 * `end` if the bytes from `start` are valid UTF-8, else an address no more than 16 bytes before the first invalid byte.
 * The three bytes before `start` must be ASCII.
 */
function validUtf8End(start: usize, end: usize): usize {
  const nibble = inline.always(fill(0x0f));
  const byFirstHigh = v128.load(BY_FIRST_HIGH);
  const byFirstLow = v128.load(BY_FIRST_LOW);
  const bySecondHigh = v128.load(BY_SECOND_HIGH);
  for (let group = start; group < end; group += 64) {
    const front = v128.or(v128.or(v128.load(group - 3), v128.load(group)), v128.load(group, 16));
    if (i8x16.bitmask(v128.or(front, v128.or(v128.load(group, 32), v128.load(group, 48)))) === 0) continue;
    for (let at = group; at < group + 64; at += 16) {
      const first = v128.load(at - 1);
      const firstHigh = i8x16.swizzle(byFirstHigh, v128.and(i16x8.shr_u(first, 4), nibble));
      const firstLow = i8x16.swizzle(byFirstLow, v128.and(first, nibble));
      const secondHigh = i8x16.swizzle(bySecondHigh, v128.and(i16x8.shr_u(v128.load(at), 4), nibble));
      const third = i8x16.sub_sat_u(v128.load(at - 2), inline.always(fill(0xe0 - 0x80)));
      const fourth = i8x16.sub_sat_u(v128.load(at - 3), inline.always(fill(0xf0 - 0x80)));
      const mustBeTail = v128.and(v128.or(third, fourth), inline.always(fill(0x80)));
      if (v128.any_true(v128.xor(v128.and(v128.and(firstHigh, firstLow), secondHigh), mustBeTail))) return min(at, end);
    }
  }
  return end;
}

/** Seals the text where it stops being valid UTF-8, so that no pass reads past that. Gives that address. */
export function sealValid(start: usize, end: usize): usize {
  seal(end);
  const validEnd = validUtf8End(start, end);
  seal(validEnd);
  return validEnd;
}
