// Lists the path to each integer of sixteen digits or more, in a text that is known to be JSON. With nothing to validate
// and no records to write, it need not visit each token: it takes 64 bytes at a time as masks with a bit for each byte,
// after Langdale and Lemire, "Parsing gigabytes of JSON per second", and stops only at brackets and at such numbers.
//
//     index, mark   of the innermost container: its commas so far, counted from the least i32 in an object, and the offset
//                   of its latest comma or its opening bracket. A stack has the same pair for each depth.
//     listed        the least depth whose step may differ from that in the path which was listed last
//
// Each find is listed as 32-bit words: the offset of its digits; `listed`; its depth; and a step for each depth from the
// one to the other. A step is an index, or in an object the complement of an offset that the key is the next token after.
// At depth 0 is the root, as the one item of an array. A positive exponent is listed too, since under a repeated key
// `1e16` may have taken the place of an integer that rounds to it.
import {
  BACKSLASH,
  byteAt,
  CASE_BIT,
  CLOSE_BRACE,
  COMMA,
  DOT,
  LOWER_E,
  MINUS,
  NINE,
  OPEN_BRACE,
  QUOTE,
  ZERO,
} from "./characters";
import { OPEN_RECORDS } from "./memory";
import { fill } from "./tokens";

const BLOCK: usize = 64;
const LONG: u64 = 16;
const EVEN_BITS: u64 = 0x5555555555555555;
/** This bounds the list of one window. */
const DEEPEST = 0x1000;
// A level of the stack.
const INDEX = OPEN_RECORDS;
const MARK = OPEN_RECORDS + 4;
const LEVEL = 8;

let savedDepth = 0;
let listed = 0;
// What a window leaves to the next: its last digits; all ones inside a string; and 1 if it ends with half of an escape.
let savedDigits: u64 = 0;
let savedInString: u64 = 0;
let halfEscape: u64 = 0;

export function startIntegerSearch(): void {
  savedDepth = listed = 0;
  savedDigits = savedInString = halfEscape = 0;
  store<u64>(0, 0, INDEX);
}

/**
 * Searches the next window, which is whole blocks unless it is the last, and has the block before it in front of it.
 * Gives the end of the list. It gives 0 where the text is too deep.
 */
export function listLongIntegers(start: usize, end: usize, bias: usize, firstOut: usize): usize {
  let out = firstOut;
  let depth = savedDepth;
  let digits = savedDigits;
  let inString = savedInString;
  let index = load<i32>(depth * LEVEL, INDEX);
  let mark = load<usize>(depth * LEVEL, MARK);
  for (let at = start; at < end; at += BLOCK) {
    let quotes = inline.always(bitsOf(at, QUOTE));
    const backslashes = inline.always(bitsOf(at, BACKSLASH));
    if (backslashes | halfEscape) quotes &= ~inline.always(escapedBits(backslashes));
    if ((quotes | ~inString) === 0) continue;
    inString ^= inline.always(runningParity(quotes));
    const outside = ~inString;
    inString = <u64>(<i64>inString >> 63);

    const before = digits;
    digits = inline.always(bitsOf(at, ZERO)) & outside;
    const afterDigits = (digits << 1) | (before >> 63);
    const carried = clz(~before);
    const crossing = <u64>(carried - 1 < LONG - 1) & <u64>(carried + ctz(~digits) >= LONG);
    const numbers = (inline.always(longRuns(digits)) & ~afterDigits) | crossing;
    const exponents = inline.always(bitsOf(at, LOWER_E)) & afterDigits;
    let commas = inline.always(bitsOf(at, COMMA)) & outside;
    let stops = (inline.always(bitsOf(at, OPEN_BRACE)) & outside) | numbers | exponents;

    while (true) {
      const passed = commas & (stops - 1) & ~stops;
      commas ^= passed;
      index += <i32>popcnt(passed);
      mark = select<usize>(at + bias + 63 - <usize>clz(passed), mark, passed !== 0);
      store<i32>(depth * LEVEL, index, INDEX);
      store<u32>(depth * LEVEL, mark, MARK);
      if (stops === 0) break;
      const stop = at + <usize>ctz(stops);
      stops &= stops - 1;
      const byte = byteAt(stop);
      if (byte <= NINE) {
        const first = stop === at ? stop - <usize>carried : stop;
        if (byteAt(first - 1) !== DOT) out = listPath(out, first + bias, depth);
      } else if ((byte | CASE_BIT) === OPEN_BRACE) {
        if (++depth > DEEPEST) return 0;
        index = (byte & CASE_BIT) << 26;
        mark = stop + bias;
      } else if ((byte | CASE_BIT) === CLOSE_BRACE) {
        listed = min(listed, --depth);
        index = load<i32>(depth * LEVEL, INDEX);
        mark = load<usize>(depth * LEVEL, MARK);
      } else if (byteAt(stop + 1) !== MINUS) out = listPath(out, stop + 1 + bias, depth);
    }
  }
  savedDepth = depth;
  savedDigits = digits;
  savedInString = inString;
  return out;
}

function listPath(start: usize, offset: usize, depth: i32): usize {
  store<u32>(start, offset);
  store<i32>(start, listed, 4);
  store<i32>(start, depth, 8);
  let out = start + 12;
  for (let level = listed; level <= depth; level++, out += 4) {
    const index = load<i32>(level * LEVEL, INDEX);
    store<i32>(out, index < 0 ? ~load<i32>(level * LEVEL, MARK) : index);
  }
  listed = depth;
  return out;
}

/** A bit for each of a block's bytes that is of a kind. `ZERO` stands for any digit, and `OPEN_BRACE` for any bracket. */
function bitsOf(at: usize, kind: u32): u64 {
  const front = inline.always(bitsIn(v128.load(at), kind)) | (inline.always(bitsIn(v128.load(at, 16), kind)) << 16);
  const back = inline.always(bitsIn(v128.load(at, 32), kind)) | (inline.always(bitsIn(v128.load(at, 48), kind)) << 16);
  return <u64>front | ((<u64>back) << 32);
}

function bitsIn(bytes: v128, kind: u32): u32 {
  if (kind === ZERO) {
    return i8x16.bitmask(
      i8x16.lt_s(i8x16.add(bytes, inline.always(fill(0x80 - ZERO))), inline.always(fill(0x80 + 10))),
    );
  }
  const folded = kind < LOWER_E ? bytes : v128.or(bytes, inline.always(fill(CASE_BIT)));
  const found = i8x16.eq(folded, inline.always(fill(kind)));
  return i8x16.bitmask(
    kind === OPEN_BRACE ? v128.or(found, i8x16.eq(folded, inline.always(fill(CLOSE_BRACE)))) : found,
  );
}

/**
 * The bytes that come after an odd run of backslashes. Adding a run's first bit to the run carries to the byte after it,
 * and the run is odd if that is at an odd place and the first at an even one, or the other way around.
 */
function escapedBits(backslashes: u64): u64 {
  const first = halfEscape;
  const runs = backslashes & ~first;
  const starts = runs & ~(runs << 1);
  halfEscape = clz(~runs) & 1;
  return first | ((runs + (starts & EVEN_BITS)) & ~EVEN_BITS) | ((runs + (starts & ~EVEN_BITS)) & EVEN_BITS);
}

/** Each bit becomes the parity of the bits up to it, so that quotes become the strings between them. */
function runningParity(bits: u64): u64 {
  let parity = bits ^ (bits << 1);
  parity ^= parity << 2;
  parity ^= parity << 4;
  parity ^= parity << 8;
  parity ^= parity << 16;
  return parity ^ (parity << 32);
}

/** The bits from which sixteen in a row are set. */
function longRuns(bits: u64): u64 {
  let runs = bits & (bits >> 1);
  runs &= runs >> 2;
  runs &= runs >> 4;
  return runs & (runs >> 8);
}
