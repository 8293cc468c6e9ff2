// One pass over strict JSON that validates it and writes either records or the text laid out anew.
//
// The pass moves in two kinds of step, and stops only between them:
//
//     a member    `"key": value` or an item, up to and including an opening bracket     from any state but NEXT
//     punctuation one comma or one closing bracket                                      from NEXT
//
// A step that does not fit the grammar, the window or the output is undone whole, and the registers say where the pass
// stands. The kernel never says what is wrong: the host's scanner takes over from there.
//
//     at, mark      the next byte, and the first byte of the current step
//     out, outMark  the next record or byte of output, and where that stood when the step began
//     closer        the byte that closes the innermost container; 0 outside the root
//     depth         the containers opened by the kernel, which alone it may close
//     lastKey       a hash of the latest key, from which prefixes.ts guesses the next
import {
  BACKSLASH,
  byteAt,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DOT,
  isDigit,
  LOWER_E,
  LOWER_U,
  LOWER_X,
  MINUS,
  NINE,
  OPEN_BRACE,
  PLUS,
  QUOTE,
  SPACE,
  TO_CLOSER,
  ZERO,
} from "./characters";
import { CLOSERS, DEPTH, OPEN_RECORDS, OUTPUT, RARE_FLAGS, STATE, STOP } from "./memory";
import {
  hashKey,
  hasPrefix,
  keepPrefix,
  keyEndIn,
  keyHashIn,
  keyStartIn,
  keyTagIn,
  prefixLength,
  savedKeyHash,
  saveKeyHash,
  slotAfter,
} from "./prefixes";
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
  isAscii,
  isShortEscape,
  isSurrogateHex,
  skipDigits,
  skipInteger,
  skipLikelyWhitespace,
  skipWhitespace,
  stringStops,
} from "./tokens";

export const MEMBER = 0;
export const NEXT = 1;
export const DONE = 2;

/** In the STOP register, in place of an address: the pass stopped because its output area is full. */
export const OUTPUT_FULL: usize = 0;

const TRUE_WORD: u32 = 0x65757274;
const NULL_WORD: u32 = 0x6c6c756e;
const FALS_WORD: u32 = 0x736c6166;
const LONGEST_EXACT_INTEGER: usize = 15;
/** Twice the inverse of 3 modulo 2^32: turns a length in bytes into a size as it stands in a tag. */
const BYTES_TO_SIZE: u32 = 0x55555556;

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

/** Reports where the pass stands, in the registers. `stop` is how far it had read, or OUTPUT_FULL. */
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

/** Whether the output has no room to start a member. */
function isFull<Mode>(out: usize, depth: usize): bool {
  return (sizeof<Mode>() === sizeof<Expanded>() ? out + depth * indentWidth : out) > outputEnd;
}

function putColon<Mode>(out: usize): usize {
  store<u16>(out, COLON | (SPACE << 8));
  return out + (sizeof<Mode>() === sizeof<Expanded>() ? 2 : 1);
}

function pass<Mode>(start: usize, firstOut: usize, state: i32, firstDepth: usize): usize {
  const isRecording = sizeof<Mode>() === sizeof<Records>();
  const isExpanded = sizeof<Mode>() === sizeof<Expanded>();
  const bias = offsetBias;
  let at = start;
  let out = firstOut;
  let depth = firstDepth;
  let closer = byteAt(CLOSERS + depth);
  let isMemberDue = state === MEMBER;
  let mark: usize = 0;
  let outMark: usize = 0;
  let lastKey: u32 = 0;

  while (true) {
    if (isMemberDue) {
      let byte: u32;
      outMark = out;
      if (
        closer === CLOSE_BRACE &&
        inline.always(hasPrefix(at, inline.always(slotAfter(lastKey, depth, isRecording))))
      ) {
        const slot = inline.always(slotAfter(lastKey, depth, isRecording));
        mark = at + keyStartIn(slot);
        const keyEnd = at + keyEndIn(slot);
        if (inline.always(isFull<Mode>(out, depth))) return halt(MEMBER, depth, out, mark, OUTPUT_FULL);
        if (isRecording) {
          inline.always(putRecord(out, mark + bias, keyEnd + bias, keyTagIn(slot)));
          out += RECORD;
        } else {
          if (isExpanded && depth !== 0) out = inline.always(putLine(out, depth * indentWidth));
          inline.always(copy(out, mark, keyEnd));
          out = inline.always(putColon<Mode>(out + (keyEnd - mark)));
        }
        lastKey = keyHashIn(slot);
        at += prefixLength(slot);
        byte = byteAt(at);
        if (byte <= SPACE) {
          at = inline.always(skipWhitespace(at));
          byte = byteAt(at);
        }
      } else {
        // An item, or a member that did not start as guessed.
        const prefixStart = at;
        at = inline.always(skipLikelyWhitespace(at, depth * 2));
        mark = at;
        if (inline.always(isFull<Mode>(out, depth))) return halt(MEMBER, depth, out, mark, OUTPUT_FULL);
        if (isExpanded && depth !== 0) out = inline.always(putLine(out, depth * indentWidth));
        byte = byteAt(at);
        if (closer === CLOSE_BRACE) {
          if (byte !== QUOTE) break;
          at = inline.always(putString<Mode>(at, out, bias, KEY));
          if (<isize>at < 0) break;
          const keyEnd = at;
          let tag = isRecording ? tagOf(out) : 0;
          // `putString` may have seen bytes past the key. The flag is used for each repeat, and slows the key's decoding.
          if (tag & NON_ASCII && inline.always(isAscii(mark, keyEnd))) tag ^= NON_ASCII;
          out = isRecording ? out + RECORD : inline.always(putColon<Mode>(out + (at - mark)));
          if (byteAt(at) !== COLON) {
            at = inline.always(skipWhitespace(at));
            if (byteAt(at) !== COLON) break;
          }
          byte = byteAt(++at);
          if (byte <= SPACE) {
            if (byte === SPACE) byte = byteAt(++at);
            if (byte <= SPACE) {
              at = inline.always(skipWhitespace(at));
              byte = byteAt(at);
            }
          }
          const slot = inline.always(slotAfter(lastKey, depth, isRecording));
          lastKey = inline.always(hashKey(mark, keyEnd));
          // A key with an escape is not kept, as its repeats would not be noted by `rare`.
          if (tag & ESCAPED) inline.always(rare(ESCAPED));
          else inline.always(keepPrefix(slot, prefixStart, at, mark, keyEnd, tag, lastKey));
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
          inline.always(saveKeyHash(depth, lastKey));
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
      } else if (mayStartNumber(byte)) {
        at = inline.always(putNumber<Mode>(first, out, bias));
        if (<isize>at < 0) break;
        out += isRecording ? RECORD : at - first;
        // The rest of a row of numbers, with none of the work that other members need.
        while (isRecording && closer === CLOSE_BRACKET && byteAt(at) === COMMA && out <= outputEnd) {
          const next = at + 1 + <usize>(byteAt(at + 1) === SPACE);
          if (!mayStartNumber(byteAt(next))) break;
          const end = inline.always(putNumber<Mode>(next, out, bias));
          if (<isize>end < 0) break;
          at = end;
          out += RECORD;
        }
      } else {
        const word = load<u32>(first);
        let tag = BOOLEAN;
        at = first + 4;
        if (word === NULL_WORD) tag = NULL;
        else if (word === TRUE_WORD) tag = BOOLEAN | TRUE;
        else if (word !== FALS_WORD || byteAt(at++) !== LOWER_E) break;
        if (isRecording) inline.always(putRecord(out, first + bias, at + bias, tag));
        else store<u64>(out, load<u64>(first));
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
          if (out + width > outputEnd) return halt(NEXT, depth, out, at, OUTPUT_FULL);
          out = inline.always(putLine(out, width));
        }
        store<u8>(out++, closer);
      }
      at++;
      lastKey = inline.always(savedKeyHash(depth));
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

/** Whether a byte is a minus or a digit, or one of the two between them, which `putNumber` then refuses. */
function mayStartNumber(byte: u32): bool {
  return byte - MINUS <= NINE - MINUS;
}

/** Records or copies the number at `start`. Gives its end, or minus the address where it stops being valid. */
function putNumber<Mode>(start: usize, out: usize, bias: usize): usize {
  const digits = start + <usize>(byteAt(start) === MINUS);
  let at = inline.always(skipInteger(start));
  let tag = NUMBER;
  // The first digit may be zero only if it is the only one. Arithmetic tests that with no branch to mispredict.
  const lowest = ZERO + <u32>(at - digits > 1);
  if (byteAt(digits) - lowest > NINE - lowest) return -digits;
  if (at - start > LONGEST_EXACT_INTEGER) tag |= inline.always(rare(WIDE));
  let byte = byteAt(at);
  if (byte === DOT) {
    if (!isDigit(byteAt(at + 1))) return -(at + 1);
    at = inline.always(skipDigits(at + 1));
    byte = byteAt(at);
    tag |= DECIMAL;
  }
  if (byte !== COMMA) {
    if ((byte | CASE_BIT) === LOWER_E) {
      byte = byteAt(++at);
      if (byte === PLUS || byte === MINUS) byte = byteAt(++at);
      if (!isDigit(byte)) return -at;
      at = inline.always(skipDigits(at));
      tag |= DECIMAL | inline.always(rare(WIDE));
    } else if ((byte | CASE_BIT) === LOWER_X) return -at;
    if (at === unfinishedEnd) return -at;
  }
  if (sizeof<Mode>() === sizeof<Records>()) inline.always(putRecord(out, start + bias, at + bias, tag));
  else inline.always(copy(out, start, at));
  return at;
}

/** Records or copies the string at `start`. Gives its end, or minus the address where it stops being valid. */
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
      tag |= ESCAPED;
      // Escapes come in runs where a writer escapes all that is not ASCII.
      do {
        if (!isRecording) store<u64>(out + (at - start), load<u64>(at));
        const letter = byteAt(at + 1);
        if (letter === LOWER_U && inline.always(areHexDigits(at + 2))) {
          if (inline.always(isSurrogateHex(at + 2))) tag |= inline.always(rare(SURROGATE));
          at += 6;
        } else if (inline.always(isShortEscape(letter))) at += 2;
        else break;
      } while (byteAt(at) === BACKSLASH);
      if (byteAt(at) === BACKSLASH) break;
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
