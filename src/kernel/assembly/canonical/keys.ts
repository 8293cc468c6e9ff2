// RFC 8785, section 3.2.3: an object's keys are sorted by the UTF-16 units of their values.
//
// Sorting moves slots of 16 bytes: the key's first eight bytes, big-endian, and then the address of its record.
import { byteAt } from "../characters";
import { ESCAPED, endOf, nextOf, RECORD, startOf, tagOf } from "../record";
import { unescapeInPlace } from "./strings";

export const SLOT: usize = 16;
const HIGH_BITS: u64 = 0x8080808080808080;
const SHORT_RUN: usize = 12 * SLOT;

export function keyOf(slot: usize): usize {
  return load<u32>(slot, 8);
}

/** Fills a slot for a key whose text has no escape. */
export function putSlot(slot: usize, key: usize): void {
  const start = startOf(key) + 1;
  const length = <u64>(endOf(key) - 1 - start);
  const prefix = inline.always(bswap<u64>(load<u64>(start)));
  store<u64>(slot, length < 8 ? prefix & ~(<u64>-1 >> (length * 8)) : prefix);
  store<u32>(slot, key, 8);
}

/** UTF-8 sorts by code point. In UTF-16, U+E000 to U+FFFF (lead bytes EE and EF) come after the astral planes. */
function rank(byte: u32): i32 {
  return (byte & 0xfe) === 0xee ? byte + 0x10 : byte;
}

function compareKeys(a: usize, b: usize): i32 {
  const left = startOf(a) + 1;
  const right = startOf(b) + 1;
  const leftLength = endOf(a) - 1 - left;
  const rightLength = endOf(b) - 1 - right;
  const common = min(leftLength, rightLength);
  for (let at: usize = 0; at < common; at += 16) {
    const different = i8x16.bitmask(i8x16.ne(v128.load(left + at), v128.load(right + at)));
    if (different === 0) continue;
    const first = at + ctz(different);
    if (first < common) return rank(byteAt(left + first)) - rank(byteAt(right + first));
  }
  return <i32>(leftLength - rightLength);
}

function isBefore(a: usize, b: usize): bool {
  const left = load<u64>(a);
  const right = load<u64>(b);
  if (left !== right && (left & right & HIGH_BITS) === 0) return left < right;
  return compareKeys(keyOf(a), keyOf(b)) < 0;
}

/** A stable merge sort, which recurses on the logarithm of the number of keys. It may use as much again from `spare`. */
export function sortSlots(start: usize, end: usize, spare: usize): void {
  if (end - start <= SHORT_RUN) {
    for (let next = start + SLOT; next < end; next += SLOT) {
      v128.store(spare, v128.load(next));
      let at = next;
      for (; at > start && inline.always(isBefore(spare, at - SLOT)); at -= SLOT) v128.store(at, v128.load(at - SLOT));
      v128.store(at, v128.load(spare));
    }
    return;
  }
  const middle = start + (((end - start) >> 1) & ~(SLOT - 1));
  sortSlots(start, middle, spare);
  sortSlots(middle, end, spare);
  if (!isBefore(middle, middle - SLOT)) return;
  const spareEnd = spare + (middle - start);
  for (let at: usize = 0; at < middle - start; at += SLOT) v128.store(spare + at, v128.load(start + at));
  let right = middle;
  for (let left = spare, out = start; left < spareEnd; out += SLOT) {
    const takesRight = right < end && inline.always(isBefore(right, left));
    v128.store(out, v128.load(takesRight ? right : left));
    if (takesRight) right += SLOT;
    else left += SLOT;
  }
}

/** Fills slots from `slots` with an object's keys, in order. Gives their end, or 0 for a repeat or a lone surrogate. */
export function sortKeys(object: usize, slots: usize): usize {
  let end = slots;
  for (let key = object + RECORD, last = nextOf(object); key < last; key = nextOf(key + RECORD), end += SLOT) {
    const start = startOf(key) + 1;
    if (tagOf(key) & ESCAPED) {
      const valueEnd = unescapeInPlace(start, endOf(key) - 1);
      if (valueEnd === 0) return 0;
      store<u32>(key, valueEnd + 1, 4);
    }
    inline.always(putSlot(end, key));
  }
  sortSlots(slots, end, end);
  for (let slot = slots + SLOT; slot < end; slot += SLOT) {
    if (load<u64>(slot) === load<u64>(slot - SLOT) && compareKeys(keyOf(slot), keyOf(slot - SLOT)) === 0) return 0;
  }
  return end;
}
