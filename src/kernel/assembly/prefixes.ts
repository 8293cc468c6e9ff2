// Guesses how an object's member starts. Its prefix is all that comes before its value: indent, key, colon and space,
// as in `⏎    "name": `. Keys come in the same order time after time, so the key before tells the likely prefix. Text that
// equals a prefix which was valid once is valid again, and comparing takes a fraction of the work of scanning.
import { KEY_HASHES, PREFIXES } from "./memory";

// A slot holds a prefix's text, and then: its length, 0 if the slot is empty; the offsets of its key's start and end;
// the key's tag; and the key's hash, which selects the next slot.
const LONGEST: usize = 64;
const LENGTH: usize = 64;
const KEY_START: usize = 65;
const KEY_END: usize = 66;
const KEY_TAG: usize = 68;
const KEY_HASH: usize = 72;
const SLOT: usize = 80;
const SLOT_BITS: usize = 11;
const HASH_FACTOR: u32 = 0x9e3779b1;

/**
 * The slot for the member that follows a key with this hash. The depth counts because it decides the indent. A pass that
 * prints works out no tags, so it has slots of its own.
 */
export function slotAfter(hash: u32, depth: usize, hasTags: bool): usize {
  return PREFIXES + (hasTags ? 0 : SLOT << SLOT_BITS) + ((<usize>hash + depth) & ((1 << SLOT_BITS) - 1)) * SLOT;
}

/** A hash of a key's length and last bytes. */
export function hashKey(start: usize, end: usize): u32 {
  const tail = load<u64>(end - 8) >> (<u64>(8 - min<usize>(end - start, 8)) * 8);
  return ((<u32>tail + <u32>(tail >> 29) + <u32>(end - start)) * HASH_FACTOR) >> (32 - <u32>SLOT_BITS);
}

/** Keeps the hash of a container's own key, which is the best guide to the member after the container. */
export function saveKeyHash(depth: usize, hash: u32): void {
  store<u32>(KEY_HASHES + (depth & 0xff) * 4, hash);
}

export function savedKeyHash(depth: usize): u32 {
  return load<u32>(KEY_HASHES + (depth & 0xff) * 4);
}

/** How many of the next 32 bytes are the same at two addresses, up to the first that differs. */
function sameBytes(at: usize, other: usize): usize {
  const front = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(other)));
  const back = i8x16.bitmask(i8x16.eq(v128.load(at, 16), v128.load(other, 16)));
  return ctz(~(front | (back << 16)));
}

/** Whether the text at `at` starts with the slot's prefix. */
export function hasPrefix(at: usize, slot: usize): bool {
  // For an empty slot this wraps around, and no comparison passes.
  const last = prefixLength(slot) - 1;
  const same = inline.always(sameBytes(at, slot));
  return last < same || (same === 32 && last < 32 + inline.always(sameBytes(at + 32, slot + 32)));
}

/** Fills a slot with the prefix from `start` to `end`, if that fits. */
export function keepPrefix(
  slot: usize,
  start: usize,
  end: usize,
  keyStart: usize,
  keyEnd: usize,
  tag: u32,
  hash: u32,
): void {
  if (end - start > LONGEST) return;
  v128.store(slot, v128.load(start));
  v128.store(slot, v128.load(start, 16), 16);
  v128.store(slot, v128.load(start, 32), 32);
  v128.store(slot, v128.load(start, 48), 48);
  store<u8>(slot, end - start, LENGTH);
  store<u8>(slot, keyStart - start, KEY_START);
  store<u8>(slot, keyEnd - start, KEY_END);
  store<u32>(slot, tag, KEY_TAG);
  store<u32>(slot, hash, KEY_HASH);
}

export function prefixLength(slot: usize): usize {
  return load<u8>(slot, LENGTH);
}

export function keyStartIn(slot: usize): usize {
  return load<u8>(slot, KEY_START);
}

export function keyEndIn(slot: usize): usize {
  return load<u8>(slot, KEY_END);
}

export function keyTagIn(slot: usize): u32 {
  return load<u32>(slot, KEY_TAG);
}

export function keyHashIn(slot: usize): u32 {
  return load<u32>(slot, KEY_HASH);
}
