// A string goes through the kernel as one byte for each UTF-16 unit, so that offsets stay UTF-16 offsets. DEL stands in
// for every unit from itself up. Printing keeps those in order, so they can be set aside and put back afterwards.

const STAND_IN: i8 = 0x7f;

export function narrow(units: usize, bytes: usize, count: usize): void {
  const highest = i16x8.splat(STAND_IN);
  for (let at: usize = 0; at < count; at += 16) {
    const low = i16x8.min_u(v128.load(units + at * 2), highest);
    const high = i16x8.min_u(v128.load(units + at * 2, 16), highest);
    v128.store(bytes + at, i8x16.narrow_i16x8_u(low, high));
  }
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
  let unpaired = i16x8.splat(0);
  for (let at = units; at <= units + count * 2; at += 16) {
    const isAfterHigh = i16x8.eq(v128.and(v128.load(at - 2), topBits), high);
    unpaired = v128.or(unpaired, v128.xor(isAfterHigh, i16x8.eq(v128.and(v128.load(at), topBits), low)));
  }
  return !v128.any_true(unpaired);
}
