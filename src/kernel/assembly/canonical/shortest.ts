// Finds the digits that ECMAScript prints for the double nearest to a decimal of 16 to 19 digits.
//
// One wide multiplication by a power of ten gives the double's 53 bits and how far the decimal lies from it. That places
// the double's rounding interval around the decimal itself, in units of the decimal's last digit. The answer is the
// roundest integer in that interval, and of those the nearest to the double. Whenever a comparison is too close for the
// arithmetic's precision to decide, the host decides.
import { POWERS } from "../memory";
import { storePowerOfTen } from "./host";

/** Past this decimal exponent a double may be subnormal or infinite. */
export const WIDEST_POINT = 290;
const LOWEST_POWER = -WIDEST_POINT - 19;
const LOW_HALF: u64 = 0xffffffff;
const SMALLEST_SIGNIFICAND: u64 = 1 << 52;
/** The interval's ends are right to within about 1e-6 of a unit. */
const TOO_CLOSE = 1e-4;
/** More than the widest interval, which is 10^19 / 2^52 units. */
const TAIL = 10000;

export const UNDECIDED: u64 = 0;

function multiplyHigh(a: u64, b: u64): u64 {
  const cross = (a >> 32) * (b & LOW_HALF) + (((a & LOW_HALF) * (b & LOW_HALF)) >> 32);
  const other = (a & LOW_HALF) * (b >> 32) + (cross & LOW_HALF);
  return (a >> 32) * (b >> 32) + (cross >> 32) + (other >> 32);
}

/** Whether an end of the interval may or may not include a multiple of ten. */
function isDoubtful(end: f64): bool {
  const whole = nearest(end);
  return abs(end - whole) < TOO_CLOSE && <i32>whole % 10 === 0;
}

/** For the number `digits` × 10^`exponent`, where `digits` has 18 or 19 of them: the digits to print, at that scale. */
export function shortest(digits: u64, exponent: i32): u64 {
  const power = POWERS + <usize>(exponent - LOWEST_POWER) * 16;
  if (load<u64>(power, 8) === 0) storePowerOfTen(exponent, power);
  const scaled = digits << clz(digits);
  const partial = scaled * load<u64>(power, 8);
  const low = partial + (scaled >> 32) * (load<u64>(power) >> 32);
  const high = inline.always(multiplyHigh(scaled, load<u64>(power, 8))) + <u64>(low < partial);
  const spare = 10 + (high >> 63);
  const significand = high >> spare;
  const fraction =
    <f64>(<i64>(((high << (64 - spare)) | (low >> spare)) >> 11)) * (1.0 / <f64>(SMALLEST_SIGNIFICAND * 2));
  // At a power of two the interval is lopsided.
  const isAtEdge = significand === SMALLEST_SIGNIFICAND || significand === SMALLEST_SIGNIFICAND * 2 - 1;
  if (isAtEdge || abs(fraction - 0.5) < TOO_CLOSE) return UNDECIDED;

  // From here on, numbers count from `base`, which is a little below the decimal.
  const base = (digits / TAIL - 1) * TAIL;
  const spacing = (<f64>(<i64>(digits >> 1)) * 2) / <f64>(<i64>significand);
  const centre = <f64>(<i32>(digits - base)) + (nearest(fraction) - fraction) * spacing;
  const lowEnd = centre - spacing * 0.5;
  const highEnd = centre + spacing * 0.5;
  if (inline.always(isDoubtful(lowEnd)) || inline.always(isDoubtful(highEnd))) return UNDECIDED;

  // The interval is more than ten units wide, so it holds a multiple of ten.
  const below = <i32>lowEnd;
  const top = <i32>highEnd;
  let step = 10.0;
  if (below / 100 !== top / 100) step = 100;
  if (below / 1000 !== top / 1000) step = 1000;
  if (below / TAIL !== top / TAIL) step = TAIL;
  const chosen = nearest(centre / step) * step;
  if (abs(abs(chosen - centre) - step * 0.5) < TOO_CLOSE) return UNDECIDED;
  return base + <u64>(<i32>chosen);
}
