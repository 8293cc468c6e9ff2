// Proves that an object's keys differ, from a 64-bit hash of each. An object for which it cannot is a suspect: two of its
// hashes are equal, or a key has to be decoded first. The host compares the keys of those alone.
//
// The host passes a table's records in runs, each with the text of its keys. Between runs a stack holds the open objects:
//
//     … | header | hash hash hash | header | hash hash |
//         parent                    current            top
import { PADDING, reserve } from "./memory";
import { endOf, KEY, KIND_MASK, NEEDS_DECODING, OBJECT, RECORD, startOf, tagOf } from "./record";

// The fields of a header: the parent's header, the object's index in the table, the index after its subtree, and
// whether it is a suspect already.
const PARENT: usize = 0;
const INDEX: usize = 4;
const END_INDEX: usize = 8;
const IS_SUSPECT: usize = 12;
const HEADER: usize = 16;
const HASH: usize = 8;

/** Up to this many hashes, comparing every pair is quicker than a hash table. */
const FEW_HASHES: usize = 6;
/** Keys made to collide would take quadratic time, so a longer run of taken slots makes the object a suspect. */
const MOST_PROBES = 64;
const HASH_FACTOR: u64 = 0x9e3779b97f4a7c15;
const NO_END: u32 = 0xffffffff;

let current: usize = 0;
let top: usize = 0;
let suspect: i32 = -1;

/** Starts a search, with its stack at an address above all else. */
export function startKeySearch(stack: usize): void {
  store<u32>(stack, NO_END, END_INDEX);
  current = stack;
  top = stack + HEADER;
}

/**
 * Goes through the records from `start` to `end`, and stops early at the end of a suspect, which `nextSuspect` then gives.
 * Gives the address reached, or 0 if there is no memory. An offset, shifted by `unitShift` and plus `bias`, is an address.
 */
export function searchKeys(start: usize, end: usize, firstIndex: u32, bias: usize, unitShift: usize): usize {
  if (!reserve(<u64>top + ((end - start) / RECORD) * HEADER + PADDING)) return 0;
  let header = current;
  let out = top;
  let endIndex = load<u32>(header, END_INDEX);
  let index = firstIndex;
  let record = start;
  suspect = -1;
  while (true) {
    if (index === endIndex) {
      const isDistinct = !load<u32>(header, IS_SUSPECT) && inline.always(areDistinct(header + HEADER, out));
      out = header;
      header = load<u32>(out, PARENT);
      endIndex = load<u32>(header, END_INDEX);
      if (isDistinct) continue;
      suspect = load<u32>(out, INDEX);
      break;
    }
    if (record === end) break;
    const tag = tagOf(record);
    if ((tag & KIND_MASK) === KEY) {
      const first = (startOf(record) << unitShift) + bias;
      const last = (endOf(record) << unitShift) + bias;
      if (tag & NEEDS_DECODING) store<u32>(header, 1, IS_SUSPECT);
      else {
        store<u64>(out, inline.always(hashOf(first, last)));
        out += HASH;
      }
    } else if ((tag & KIND_MASK) === OBJECT) {
      endIndex = index + (tag >> 3);
      store<u32>(out, header, PARENT);
      store<u32>(out, index, INDEX);
      store<u32>(out, endIndex, END_INDEX);
      store<u32>(out, 0, IS_SUSPECT);
      header = out;
      out += HEADER;
    }
    record += RECORD;
    index++;
  }
  current = header;
  top = out;
  return record;
}

/** The index of the object that stopped `searchKeys`, or -1 if it came to the end of its records. */
export function nextSuspect(): i32 {
  return suspect;
}

function hashOf(start: usize, end: usize): u64 {
  let hash: u64 = 0;
  let at = start;
  for (; at + 8 < end; at += 8) hash = rotl<u64>((hash ^ load<u64>(at)) * HASH_FACTOR, 29);
  // The shift drops the bytes that come after the key.
  return (hash ^ (load<u64>(at) << (<u64>(at + 8 - end) * 8))) * HASH_FACTOR;
}

function areDistinct(start: usize, end: usize): bool {
  if (end - start > FEW_HASHES * HASH) return areManyDistinct(start, end);
  for (let at = start + HASH; at < end; at += HASH) {
    for (let other = start; other < at; other += HASH) if (load<u64>(other) === load<u64>(at)) return false;
  }
  return true;
}

/** Enters the address of each hash in a table at `end`, which is a quarter full at most. */
function areManyDistinct(start: usize, end: usize): bool {
  const bits = 34 - clz<u32>((end - start) / HASH - 1);
  const size: u64 = (<u64>4) << bits;
  if (!reserve(end + size)) return false;
  const mask = <usize>size - 1;
  for (let at: usize = 0; at < mask; at += 16) v128.store(end + at, i8x16.splat(0));
  for (let at = start; at < end; at += HASH) {
    const hash = load<u64>(at);
    let slot = <usize>(((hash ^ (hash >> 32)) * HASH_FACTOR) >> (64 - bits)) * 4;
    for (let probes = 0; load<u32>(end + slot) !== 0; slot = (slot + 4) & mask) {
      if (load<u64>(load<u32>(end + slot)) === hash || ++probes > MOST_PROBES) return false;
    }
    store<u32>(end + slot, at);
  }
  return true;
}
