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
