// Where a table's words come from. New pages of memory cost more than scanning does, and so does a copy, so:
//
//     a scan starts in the spare buffer, which the last scan or a table that is no longer needed left behind;
//     a large table keeps that buffer if it nearly fills it, and any other is copied out of it;
//     small tables share a slab, as allocating a typed array costs more than scanning a small text.
import type { Table } from "../codemap/index.js";
import { allocateWords } from "../source/index.js";

const SLAB_WORDS = 4096;
/** A table of more words than this is large. */
const LARGE_WORDS = 0x8000;
/** The least share of a buffer that a table must fill to keep it. */
const LEAST_FILL = 0.75;
/** A spare buffer of more words than this is held weakly, so that the memory comes back. */
const KEPT_WORDS = 0x200000;

let spare: Int32Array | WeakRef<Int32Array> | undefined;
let slab: Int32Array | undefined;
let slabUsed = 0;

/** A buffer to scan into, if there is one. Nobody else has it until it is given back. */
export function takeSpare(): Int32Array | undefined {
  const words = spare instanceof Int32Array ? spare : spare?.deref();
  spare = undefined;
  return words;
}

export function giveSpare(words: Int32Array): void {
  spare = words.length <= KEPT_WORDS ? words : typeof WeakRef === "function" ? new WeakRef(words) : undefined;
}

/** The first words of a scan's buffer, for a table to own. */
export function keepWords(words: Int32Array, length: number): Int32Array {
  if (length > LARGE_WORDS && length >= words.length * LEAST_FILL) return words.subarray(0, length);
  giveSpare(words);
  if (length > SLAB_WORDS / 8) {
    const own = allocateWords(length);
    own.set(words.subarray(0, length));
    return own;
  }
  if (slab === undefined || slabUsed + length > SLAB_WORDS) {
    slab = new Int32Array(SLAB_WORDS);
    slabUsed = 0;
  }
  const copy = slab.subarray(slabUsed, slabUsed + length);
  slabUsed += length;
  for (let at = 0; at < length; at++) copy[at] = words[at];
  return copy;
}

/** Gives the memory of a table to the next scan. Nothing may read the table afterwards. */
export function recycle({ words }: Table): void {
  if (words.length > LARGE_WORDS) giveSpare(new Int32Array(words.buffer));
}
