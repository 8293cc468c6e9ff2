// The kernel's memory. The host keeps the same addresses in ../instance.ts.
//
//     below REGISTERS   constants
//     REGISTERS         what a call reports back, one 32-bit word each
//     POWERS            128-bit powers of ten, filled in on first use
//     FILLS             sixteen of each byte
//     KEY_HASHES        for each depth modulo 256, the hash of the container's own key (prefixes.ts)
//     CLOSERS           for each depth, the byte that closes the container; 0 outside the root
//     OPEN_RECORDS      for each depth, the address of the container's record
//     PREFIXES          for each hash of a key, how the member that last followed it started (prefixes.ts)
//     INPUT             the text, then PADDING zero bytes; the host lays out whatever follows
//
// Every loop may read and write up to PADDING bytes past its data. A zero byte is valid nowhere in JSON, so the padding
// stops each loop without a bounds check.

export const STATE: usize = 0x1000;
export const DEPTH: usize = 0x1004;
export const OUTPUT: usize = 0x1008;
export const STOP: usize = 0x100c;
export const ROUNDED: usize = 0x1010;
/** WIDE, SURROGATE and a key's ESCAPED, if a record may have been given them since the host last cleared this. */
export const RARE_FLAGS: usize = 0x1014;
/** A bound on the units that were last narrowed. */
export const HIGHEST_UNIT: usize = 0x1018;
export const POWERS: usize = 0x2000;
export const FILLS: usize = 0xe000;
export const KEY_HASHES: usize = 0xf000;
export const CLOSERS: usize = 0x10000;
export const OPEN_RECORDS: usize = 0x110000;
export const PREFIXES: usize = 0x510000;
export const PADDING: usize = 64;
const LAST_ADDRESS: u64 = 0xc0000000;

/** Grows the memory to hold every address below `end`. False if it cannot. */
export function reserve(end: u64): bool {
  if (end > LAST_ADDRESS) return false;
  const missing = <i32>((end + 0xffff) >> 16) - memory.size();
  return missing <= 0 || memory.grow(missing) >= 0;
}

/** Ends the text at `end`. */
export function seal(end: usize): void {
  for (let at = end; at < end + PADDING; at += 16) v128.store(at, i8x16.splat(0));
}
