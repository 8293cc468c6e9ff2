// A string goes through the kernel as one byte for each UTF-16 unit, so that offsets stay UTF-16 offsets. DEL stands in
// for every unit from itself up. Printing keeps those in order, so they can be set aside and put back afterwards.
import { HIGHEST_UNIT, seal } from "./memory";

const STAND_IN: i8 = 0x7f;
const LAST_LATIN1: i16 = 0xff;
const BEFORE_SURROGATES = <i16>0xd7ff;

/** Makes sealed bytes of some units, and leaves a bound on those in HIGHEST_UNIT: 0xFF, 0xD7FF or 0xFFFF. */
export function narrow(units: usize, bytes: usize, count: usize): void {
  const standIn = i16x8.splat(STAND_IN);
  let highest = i16x8.splat(0);
  seal(units + count * 2);
  for (let from = units, to = bytes; to < bytes + count; from += 64, to += 32) {
    const a = v128.load(from);
    const b = v128.load(from, 16);
    const c = v128.load(from, 32);
    const d = v128.load(from, 48);
    highest = i16x8.max_u(highest, i16x8.max_u(i16x8.max_u(a, b), i16x8.max_u(c, d)));
    v128.store(to, i8x16.narrow_i16x8_u(i16x8.min_u(a, standIn), i16x8.min_u(b, standIn)));
    v128.store(to, i8x16.narrow_i16x8_u(i16x8.min_u(c, standIn), i16x8.min_u(d, standIn)), 16);
  }
  seal(bytes + count);
  const bound = exceeds(highest, BEFORE_SURROGATES) ? 0xffff : exceeds(highest, LAST_LATIN1) ? 0xd7ff : 0xff;
  store<u32>(HIGHEST_UNIT, bound);
}

function exceeds(units: v128, limit: i16): bool {
  return v128.any_true(i16x8.sub_sat_u(units, i16x8.splat(limit)));
}

function standIns(bytes: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(bytes), i8x16.splat(STAND_IN)));
}

/** Copies to `aside` each unit that the sealed `bytes` have a stand-in for. Gives their number. */
export function setAside(units: usize, bytes: usize, count: usize, aside: usize): usize {
  let out = aside;
  for (let at: usize = 0; at < count; at += 16) {
    for (let bits = inline.always(standIns(bytes + at)); bits !== 0; bits &= bits - 1, out += 2) {
      store<u16>(out, load<u16>(units + (at + ctz(bits)) * 2));
    }
  }
  return (out - aside) / 2;
}

/** Makes units of the sealed `bytes`, taking the next from `aside` for each stand-in. Gives the number taken. */
export function widen(units: usize, bytes: usize, count: usize, aside: usize): usize {
  let next = aside;
  for (let at: usize = 0; at < count; at += 16) {
    v128.store(units + at * 2, v128.load8x8_u(bytes + at));
    v128.store(units + at * 2, v128.load8x8_u(bytes + at, 8), 16);
    for (let bits = inline.always(standIns(bytes + at)); bits !== 0; bits &= bits - 1, next += 2) {
      store<u16>(units + (at + ctz(bits)) * 2, load<u16>(next));
    }
  }
  return (next - aside) / 2;
}

/** Whether each high surrogate has a low one after it, and each low one a high before. Zeros must surround the units. */
export function arePaired(units: usize, count: usize): bool {
  const topBits = i16x8.splat(<i16>0xfc00);
  const high = i16x8.splat(<i16>0xd800);
  const low = i16x8.splat(<i16>0xdc00);
  for (let group = units; group <= units + count * 2; group += 64) {
    const front = i16x8.max_u(i16x8.max_u(v128.load(group - 2), v128.load(group)), v128.load(group, 16));
    const highest = i16x8.max_u(front, i16x8.max_u(v128.load(group, 32), v128.load(group, 48)));
    if (!inline.always(exceeds(highest, BEFORE_SURROGATES))) continue;
    for (let at = group; at < group + 64; at += 16) {
      const isAfterHigh = i16x8.eq(v128.and(v128.load(at - 2), topBits), high);
      if (v128.any_true(v128.xor(isAfterHigh, i16x8.eq(v128.and(v128.load(at), topBits), low)))) return false;
    }
  }
  return true;
}
