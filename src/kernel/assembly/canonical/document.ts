// The canonical form of a whole text: one pass to make its records, and one over them to write the output.
// After the text come the records, a frame for each open container, the slots of the keys being written, and the output.
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, MINUS, TO_CLOSER, ZERO } from "../characters";
import { OUTPUT, PADDING, ROUNDED, reserve } from "../memory";
import {
  ARRAY,
  DECIMAL,
  ESCAPED,
  endOf,
  KIND_MASK,
  NUMBER,
  nextOf,
  OBJECT,
  RECORD,
  startOf,
  tagOf,
  WIDE,
} from "../record";
import { copy } from "../scan";
import { REFUSED, recordText } from "../whole-text";
import { keyOf, SLOT, sortKeys } from "./keys";
import { putNumber } from "./numbers";
import { putEscapedString, putUnescapedString } from "./strings";

const FRAME: usize = 16;
const LONGEST_NUMBER: u64 = 25;
const NEGATIVE_ZERO: u32 = MINUS | (ZERO << 8);

/**
 * Writes the canonical form of the sealed text. Gives the start of the output, whose end is in the OUTPUT register;
 * or 0 if the text is not strict JSON, has no canonical form, or does not fit the memory.
 */
export function canonicalize(start: usize, end: usize, maxDepth: usize): usize {
  const records = (end + PADDING * 2) & ~15;
  const recordsEnd = recordText(start, end, records, maxDepth, false);
  if (recordsEnd === REFUSED) return REFUSED;
  const count = <u64>((recordsEnd - records) / RECORD);
  const frames = (recordsEnd + 15) & ~15;
  const slots = frames + min(count, maxDepth) * FRAME;
  // Keys are at most half of the records, and sorting them takes as much again.
  const output = slots + count * SLOT;
  // Only a number with an exponent can get longer.
  let outputEnd = output + (end - start) + PADDING;
  if (!reserve(outputEnd)) return REFUSED;
  store<i32>(ROUNDED, 0);

  // In an array, `next` and `last` are records; in an object they are slots. `closer` tells which, and is 0 at the root.
  let frame = frames;
  let next: usize = 0;
  let last: usize = 0;
  let closer: u32 = 0;
  let freeSlots = <usize>slots;
  let out = <usize>output;
  let value = records;
  while (true) {
    const tag = tagOf(value);
    const kind = tag & KIND_MASK;
    const first = startOf(value);
    if (kind >= ARRAY) {
      store<u32>(frame, next);
      store<u32>(frame, last, 4);
      store<u32>(frame, closer, 8);
      store<u32>(frame, freeSlots, 12);
      frame += FRAME;
      if (kind === OBJECT) {
        next = freeSlots;
        last = freeSlots = sortKeys(value, next);
        if (last === REFUSED) return REFUSED;
      } else {
        next = value + RECORD;
        last = nextOf(value);
      }
      closer = kind === OBJECT ? CLOSE_BRACE : CLOSE_BRACKET;
      store<u8>(out++, closer - TO_CLOSER);
      if (next === last) out++;
    } else {
      if (kind === NUMBER && (tag & (DECIMAL | WIDE) || <u32>load<u16>(first) === NEGATIVE_ZERO)) {
        if (tag & WIDE) {
          outputEnd += LONGEST_NUMBER;
          if (!reserve(outputEnd)) return REFUSED;
        }
        out = putNumber(first, endOf(value), out);
      } else if (tag & ESCAPED) out = putEscapedString(first, out);
      else {
        inline.always(copy(out, first, endOf(value)));
        out += endOf(value) - first;
      }
      if (out === REFUSED) return REFUSED;
      store<u8>(out++, COMMA);
    }

    // Every value is followed by a comma, which its container's closing bracket takes the place of.
    while (next === last) {
      if (closer === 0) {
        store<u32>(OUTPUT, out - 1);
        return <usize>output;
      }
      store<u16>(out++ - 1, closer | (COMMA << 8));
      frame -= FRAME;
      next = load<u32>(frame);
      last = load<u32>(frame, 4);
      closer = load<u32>(frame, 8);
      freeSlots = load<u32>(frame, 12);
    }
    if (closer === CLOSE_BRACKET) {
      value = next;
      next = inline.always(nextOf(value));
      continue;
    }
    const key = keyOf(next);
    if (tagOf(key) & ESCAPED) out = putUnescapedString(startOf(key) + 1, endOf(key) - 1, out);
    else {
      inline.always(copy(out, startOf(key), endOf(key)));
      out += endOf(key) - startOf(key);
    }
    store<u8>(out++, COLON);
    value = key + RECORD;
    next += SLOT;
  }
}
