// Lines and columns, sixteen bytes at a time. A stream must count them as it goes, since its text is gone by the time
// of an error.
import { byteAt, CARRIAGE_RETURN, LINE_FEED } from "./characters";
import { fill } from "./tokens";

/** A bit for each LF, and each CR that no LF follows. */
function breaksAt(at: usize): i32 {
  const block = v128.load(at);
  const feed = inline.always(fill(LINE_FEED));
  const bare = v128.andnot(i8x16.eq(block, inline.always(fill(CARRIAGE_RETURN))), i8x16.eq(v128.load(at + 1), feed));
  return i8x16.bitmask(v128.or(i8x16.eq(block, feed), bare));
}

function isBreak(at: usize): bool {
  return byteAt(at) === LINE_FEED || (byteAt(at) === CARRIAGE_RETURN && byteAt(at + 1) !== LINE_FEED);
}

/** The lines that end between `start` and `end`. It reads the byte at `end` too. */
export function countBreaks(start: usize, end: usize): i32 {
  let count = 0;
  let at = start;
  for (; at + 16 <= end; at += 16) count += popcnt(inline.always(breaksAt(at)));
  for (; at < end; at++) count += <i32>isBreak(at);
  return count;
}

/** Writes, from `out` on, the address after each line break plus `bias`. Gives the end of that list. */
export function listLineStarts(start: usize, end: usize, bias: usize, out: usize): usize {
  let next = out;
  for (let at = start; at < end; at += 32) {
    const found = inline.always(breaksAt(at)) | (inline.always(breaksAt(at + 16)) << 16);
    for (let bits = found; bits !== 0 && at + ctz(bits) < end; bits &= bits - 1, next += 4) {
      store<u32>(next, at + ctz(bits) + 1 + bias);
    }
  }
  return next;
}

/** The UTF-16 units of the UTF-8 before `end`, back to the last line break or to `start`. */
export function countLastLine(start: usize, end: usize): i32 {
  let count = 0;
  let at = end;
  for (; at >= start + 16 && inline.always(breaksAt(at - 16)) === 0; at -= 16) {
    const block = v128.load(at - 16);
    count += popcnt(i8x16.bitmask(i8x16.ge_s(block, i8x16.splat(<i8>0xc0))));
    count += popcnt(i8x16.bitmask(i8x16.ge_u(block, i8x16.splat(<i8>0xf0))));
  }
  for (; at > start && !isBreak(at - 1); at--) {
    const byte = byteAt(at - 1);
    count += <i32>((byte & 0xc0) !== 0x80) + <i32>(byte >= 0xf0);
  }
  return count;
}
