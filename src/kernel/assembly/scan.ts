// One pass over strict JSON that validates it and writes either records or the text laid out anew.
//
// The pass moves in two kinds of step, and stops only between them:
//
//     a member   `"key": value` or an item, up to and including an opening bracket     from any state but NEXT
//     a link     one comma or one closing bracket                                      from NEXT
//
// A step that does not fit the grammar, the window or the output is undone whole, and the registers say where the pass
// stands. The kernel never says what is wrong: the host's scanner takes over from there.
//
//     at, mark      the next byte, and the first byte of the current step
//     out           the next record, or the next byte of output
//     closer        the byte that closes the innermost container; 0 outside the root
//     depth         the containers opened by the kernel, which alone it may close
//     lastKey       a hash of the latest key's length and last four bytes
import {
  BACKSLASH,
  byteAt,
  CASE_BIT,
  CLOSE_BRACE,
  COLON,
  COMMA,
  DOT,
  isDigit,
  LOWER_E,
  LOWER_U,
  LOWER_X,
  MINUS,
  OPEN_BRACE,
  PLUS,
  QUOTE,
  SPACE,
  TO_CLOSER,
  ZERO,
} from "./characters";
import { CLOSERS, DEPTH, KEY_LENGTHS, OPEN_RECORDS, OUTPUT, RARE_FLAGS, STATE, STOP } from "./memory";
import {
  ARRAY,
  BOOLEAN,
  DECIMAL,
  ESCAPED,
  KEY,
  NON_ASCII,
  NULL,
  NUMBER,
  putRecord,
  RECORD,
  SIZE_ONE,
  STRING,
  SURROGATE,
  TRUE,
  tagOf,
  WIDE,
} from "./record";
import {
  areHexDigits,
  fill,
  isShortEscape,
  isSurrogateHex,
  skipDigits,
  skipLikelyWhitespace,
  skipWhitespace,
  stringStops,
} from "./tokens";

export const MEMBER = 0;
export const NEXT = 1;
export const DONE = 2;

/** Why a pass stopped, besides the address it had read up to. */
export const OUTPUT_FULL: usize = 0;

const TRUE_WORD: u32 = 0x65757274;
const NULL_WORD: u32 = 0x6c6c756e;
const FALS_WORD: u32 = 0x736c6166;
const LONGEST_EXACT_INTEGER: usize = 15;
/** Twice the inverse of 3 modulo 2^32: turns a length in bytes into a size as it stands in a tag. */
const BYTES_TO_SIZE: u32 = 0x55555556;
const HASH_FACTOR: u32 = 0x9e3779b1;
const KEY_HASH_BITS: u32 = 12;

let depthLimit: usize = 0;
let outputEnd: usize = 0;
let unfinishedEnd: usize = 0;
let offsetBias: usize = 0;
let indentWidth: usize = 0;
let indentByte: u32 = 0;
let lineBreak: u32 = 0;
let lineBreakLength: usize = 0;

/**
 * Sets the bounds of the passes that follow. A number that reaches `unfinished` may go on in the next window.
 * `bias` is added to an address to make a record's offset.
 */
export function bound(maxDepth: usize, outEnd: usize, unfinished: usize, bias: usize): void {
  depthLimit = maxDepth;
  outputEnd = outEnd;
  unfinishedEnd = unfinished;
  offsetBias = bias;
}

/** Sets the expanded layout. `breakBytes` is the line break, little-endian. */
export function setIndent(width: usize, byte: u32, breakBytes: u32): void {
  indentWidth = width;
  indentByte = byte;
  lineBreak = breakBytes;
  lineBreakLength = breakBytes > 0xff ? 2 : 1;
}

function putLine(start: usize, width: usize): usize {
  store<u16>(start, lineBreak);
  const end = start + lineBreakLength + width;
  const indent = i8x16.splat(<i8>indentByte);
  let at = start + lineBreakLength;
  do {
    v128.store(at, indent);
    v128.store(at, indent, 16);
    at += 32;
  } while (at < end);
  return end;
}

/** Notes that a flag is in use, which spares the host a search of every record where it is not. */
function rare(flag: u32): u32 {
  store<u32>(RARE_FLAGS, load<u32>(RARE_FLAGS) | flag);
  return flag;
}

function halt(state: i32, depth: usize, out: usize, mark: usize, stop: usize): usize {
  store<i32>(STATE, state);
  store<u32>(DEPTH, depth);
  store<u32>(OUTPUT, out);
  store<u32>(STOP, stop);
  return mark;
}

// The compiler makes one copy of the pass for each type argument, and folds away the tests of it.
type Records = u32;
type Compact = u16;
type Expanded = u8;

function pass<Mode>(start: usize, firstOut: usize, state: i32, firstDepth: usize): usize {
  const isRecording = sizeof<Mode>() === sizeof<Records>();
  const isExpanded = sizeof<Mode>() === sizeof<Expanded>();
  const bias = offsetBias;
  const outEnd = outputEnd;
  let at = start;
  let out = firstOut;
  let depth = firstDepth;
  let closer = byteAt(CLOSERS + depth);
  let isMemberDue = state === MEMBER;
  let mark: usize = 0;
  let outMark: usize = 0;
  let lastKey: usize = 0;

  while (true) {
    if (isMemberDue) {
      at = inline.always(skipLikelyWhitespace(at, depth * 2));
      mark = at;
      outMark = out;
      if (isExpanded) {
        const width = depth * indentWidth;
        if (out + width > outEnd) return halt(MEMBER, depth, out, mark, OUTPUT_FULL);
        if (depth !== 0) out = inline.always(putLine(out, width));
      } else if (out > outEnd) return halt(MEMBER, depth, out, mark, OUTPUT_FULL);

      let byte = byteAt(at);
      if (closer === CLOSE_BRACE) {
        if (byte !== QUOTE) break;
        const guess = byteAt(KEY_LENGTHS + lastKey);
        if (inline.always(putLikelyKey<Mode>(at, out, bias, guess))) at += guess + 2;
        else {
          at = inline.always(putString<Mode>(at, out, bias, KEY));
          if (<isize>at < 0) break;
          store<u8>(KEY_LENGTHS + lastKey, min(at - mark - 2, 31));
        }
        lastKey = ((load<u32>(at - 5) + <u32>(at - mark)) * HASH_FACTOR) >> (32 - KEY_HASH_BITS);
        out += isRecording ? RECORD : at - mark;
        if (byteAt(at) !== COLON) {
          at = inline.always(skipWhitespace(at));
          if (byteAt(at) !== COLON) break;
        }
        if (!isRecording) {
          store<u16>(out, COLON | (SPACE << 8));
          out += isExpanded ? 2 : 1;
        }
        byte = byteAt(++at);
        if (byte <= SPACE) {
          if (byte === SPACE) byte = byteAt(++at);
          if (byte <= SPACE) {
            at = inline.always(skipWhitespace(at));
            byte = byteAt(at);
          }
        }
      }

      const first = at;
      if (byte === QUOTE) {
        at = inline.always(putString<Mode>(at, out, bias, STRING));
        if (<isize>at < 0) break;
        out += isRecording ? RECORD : at - first;
      } else if ((byte | CASE_BIT) === OPEN_BRACE) {
        if (depth >= depthLimit) break;
        const kind = ARRAY + ((byte & CASE_BIT) >> 5);
        at = inline.always(skipLikelyWhitespace(at + 1, depth * 2 + 2));
        if (byteAt(at) !== byte + TO_CLOSER) {
          // The padding hides whether the container is empty.
          if (byteAt(at) === 0) break;
          closer = byte + TO_CLOSER;
          depth++;
          store<u8>(depth, closer, CLOSERS);
          if (isRecording) {
            store<u32>(depth * 4, out, OPEN_RECORDS);
            inline.always(putRecord(out, first + bias, 0, kind));
          } else store<u8>(out, byte);
          out += isRecording ? RECORD : 1;
          continue;
        }
        at++;
        if (isRecording) inline.always(putRecord(out, first + bias, at + bias, kind | SIZE_ONE));
        else store<u16>(out, byte | ((byte + TO_CLOSER) << 8));
        out += isRecording ? RECORD : 2;
      } else {
        let tag = NUMBER;
        if (byte === MINUS) byte = byteAt(++at);
        if (isDigit(byte)) {
          const isZero = byte === ZERO;
          byte = byteAt(++at);
          if (isDigit(byte)) {
            if (isZero) break;
            byte = byteAt(++at);
            if (isDigit(byte)) {
              at = inline.always(skipDigits(at));
              byte = byteAt(at);
              if (at - first > LONGEST_EXACT_INTEGER) tag |= inline.always(rare(WIDE));
            }
          }
          if (byte === DOT) {
            if (!isDigit(byteAt(++at))) break;
            at = inline.always(skipDigits(at));
            byte = byteAt(at);
            tag |= DECIMAL;
          }
          if (byte !== COMMA) {
            if ((byte | CASE_BIT) === LOWER_E) {
              byte = byteAt(++at);
              if (byte === PLUS || byte === MINUS) byte = byteAt(++at);
              if (!isDigit(byte)) break;
              at = inline.always(skipDigits(at));
              tag |= DECIMAL | inline.always(rare(WIDE));
            } else if ((byte | CASE_BIT) === LOWER_X) break;
            if (at === unfinishedEnd) break;
          }
        } else {
          const word = load<u32>(first);
          at = first + 4;
          if (word === NULL_WORD) tag = NULL;
          else if (word === TRUE_WORD) tag = BOOLEAN | TRUE;
          else if (word === FALS_WORD && byteAt(at++) === LOWER_E) tag = BOOLEAN;
          else break;
        }
        if (isRecording) inline.always(putRecord(out, first + bias, at + bias, tag));
        else inline.always(copy(out, first, at));
        out += isRecording ? RECORD : at - first;
      }
    }
    isMemberDue = true;

    while (true) {
      if (closer === 0) return halt(DONE, depth, out, at, at);
      if (byteAt(at) === COMMA) break;
      at = inline.always(skipLikelyWhitespace(at, depth * 2 + 1));
      if (byteAt(at) !== closer || depth === 0) {
        if (byteAt(at) === COMMA) break;
        return halt(NEXT, depth, out, at, at);
      }
      if (isRecording) {
        const record: usize = load<u32>(depth * 4, OPEN_RECORDS);
        store<u32>(record, at + 1 + bias, 4);
        store<u32>(record, tagOf(record) | (<u32>(out - record) * BYTES_TO_SIZE), 8);
      } else {
        if (isExpanded) {
          const width = (depth - 1) * indentWidth;
          if (out + width > outEnd) return halt(NEXT, depth, out, at, OUTPUT_FULL);
          out = inline.always(putLine(out, width));
        }
        store<u8>(out++, closer);
      }
      at++;
      closer = load<u8>(--depth, CLOSERS);
    }
    at++;
    if (!isRecording) store<u8>(out++, COMMA);
  }
  return halt(MEMBER, depth, outMark, mark, abs(<isize>at));
}

/** Copies whole blocks, so it writes up to 31 bytes too many. */
export function copy(target: usize, start: usize, end: usize): void {
  let at = start;
  do {
    v128.store(target + (at - start), v128.load(at));
    v128.store(target + (at - start), v128.load(at, 16), 16);
    at += 32;
  } while (at < end);
}

/**
 * Records or copies the key at `start` if it has `length` bytes and no escape. Keys come in the same order time after
 * time, so the one before tells the likely length; `skipLikelyWhitespace` says why a guess is quicker than a measurement.
 */
function putLikelyKey<Mode>(start: usize, out: usize, bias: usize, length: u32): bool {
  const front = v128.load(start, 1);
  const back = v128.load(start, 17);
  const stops = inline.always(stringStops(front)) | (inline.always(stringStops(back)) << 16);
  if (<u32>ctz(stops) !== length || byteAt(start + length + 1) !== QUOTE) return false;
  if (sizeof<Mode>() === sizeof<Records>()) {
    const high = i8x16.bitmask(front) | (i8x16.bitmask(back) << 16);
    const tag = high & (stops - 1) & ~stops ? KEY | NON_ASCII : KEY;
    inline.always(putRecord(out, start + bias, start + length + 2 + bias, tag));
  } else {
    store<u8>(out, QUOTE);
    v128.store(out, front, 1);
    v128.store(out, back, 17);
  }
  return true;
}

/** Records or copies the string at `start`. Gives its end, or minus the address of a fault. */
function putString<Mode>(start: usize, out: usize, bias: usize, kind: u32): usize {
  const isRecording = sizeof<Mode>() === sizeof<Records>();
  let tag = kind;
  let at = start + 1;
  let end: usize = 0;
  let seen = v128.load(at);
  if (!isRecording) {
    store<u8>(out, QUOTE);
    v128.store(out, seen, 1);
  }
  // Most strings end in their first block, and the closing quote alone is quicker to find than every kind of stop.
  const quotes = i8x16.bitmask(i8x16.eq(seen, inline.always(fill(QUOTE))));
  const firstStops = inline.always(stringStops(seen));
  if (firstStops & -firstStops & quotes) end = at + 1 + ctz(quotes);
  else {
    while (true) {
      const front = v128.load(at);
      const back = v128.load(at, 16);
      if (isRecording) seen = v128.or(seen, v128.or(front, back));
      else {
        v128.store(out + (at - start), front);
        v128.store(out + (at - start), back, 16);
      }
      const stops = inline.always(stringStops(front)) | (inline.always(stringStops(back)) << 16);
      if (stops === 0) {
        at += 32;
        continue;
      }
      at += ctz(stops);
      if (byteAt(at) !== BACKSLASH) break;
      if (!isRecording) store<u64>(out + (at - start), load<u64>(at));
      tag |= ESCAPED;
      const letter = byteAt(at + 1);
      if (inline.always(isShortEscape(letter))) at += 2;
      else if (letter === LOWER_U && inline.always(areHexDigits(at + 2))) {
        if (inline.always(isSurrogateHex(at + 2))) tag |= inline.always(rare(SURROGATE));
        at += 6;
      } else break;
    }
    end = byteAt(at) === QUOTE ? at + 1 : -at;
  }
  if (isRecording) inline.always(putRecord(out, start + bias, end + bias, i8x16.bitmask(seen) ? tag | NON_ASCII : tag));
  return end;
}

/**
 * Crosses the inside of a string that is too long for a member to fit the window. Gives the address of its closing quote,
 * or of the first byte that it did not take, and leaves the flags of what it took in the record at `out`.
 */
export function scanInString(start: usize, out: usize): usize {
  const end = <isize>putString<Records>(start - 1, out, 0, 0);
  return end < 0 ? -end : end - 1;
}

/** Writes records from `out`. Gives the address of the first byte that it did not take. */
export function scan(start: usize, out: usize, state: i32, depth: usize): usize {
  return pass<Records>(start, out, state, depth);
}

/** Writes the text with no whitespace. */
export function printCompact(start: usize, out: usize, state: i32, depth: usize): usize {
  return pass<Compact>(start, out, state, depth);
}

/** Writes the text with each member on a line of its own. */
export function printExpanded(start: usize, out: usize, state: i32, depth: usize): usize {
  return pass<Expanded>(start, out, state, depth);
}
