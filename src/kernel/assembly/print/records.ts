// Prints a whole text from its records, for what one pass cannot do: sorted keys, `fit`, comments, blank lines.
// It writes what the emitter (../../../emit) would, and hands each gap that has a comment to the emitter itself.
//
// After the text come the records, their measurements, a frame for each open container, the slots and copies of keys
// being sorted, and the output. The loop's state is that of the innermost open container:
//
//     next, last    its next member and the end of its members: records, or slots if it is a sorted object
//     closer        its closing bracket; 0 outside the root
//     lines         ONE_LINE, LINE_EACH, or FILLED for numbers that fill their lines
//     previous      the value last printed in it, or 0
//     comment       the start of the next comment to print
import { SLOT } from "../canonical/keys";
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, SPACE, TO_CLOSER } from "../characters";
import { OUTPUT, PADDING, reserve } from "../memory";
import { ARRAY, endOf, KIND_MASK, nextOf, OBJECT, RECORD, startOf, tagOf } from "../record";
import { copy } from "../scan";
import { REFUSED, recordText } from "../whole-text";
import { hasBlankLineAfter, hasTrailingComma, putLine } from "./gaps";
import { AFTER_ROOT, BEFORE_CLOSER, BEFORE_MEMBER, BEFORE_VALUE, nextComment, putGap } from "./host";
import { FILLS, measure, measurementOf, TOO_WIDE, widthOf } from "./measure";
import { isInTextOrder, keyIn, sortEntries } from "./order";
import {
  ADDS_TRAILING_COMMAS,
  EXPANDS_ALL,
  FITS,
  flags,
  indentColumns,
  indentLength,
  KEEPS_BLANK_LINES,
  KEEPS_TRAILING_COMMAS,
  lineWidth,
  PADS_OBJECTS,
  READS_JSONC,
  SORTS,
  SPACED,
} from "./settings";

const ONE_LINE = 0;
const LINE_EACH = 1;
const FILLED = 2;

const FRAME: usize = 24;
/** Deeper texts are rare, and are left to the host so that the frames stay small. */
const DEEPEST: usize = 0x1000;
/** The bytes that a layout is first assumed to add for each record. */
const LIKELY_GAP: u64 = 8;

let outputStart: usize = 0;
let outputBudget: u64 = 0;
/** Each growth of the memory may set off the host's garbage collector, so the steps are few and double in size. */
let growth: u64 = 0;

/** Makes room for output up to `needed`, and a few bytes more. Gives the end of the room. */
function growOutput(needed: usize): usize {
  const length = <u64>(needed - outputStart);
  if (length > outputBudget) return REFUSED;
  const end = <u64>needed + min(growth, outputBudget - length);
  growth *= 2;
  return reserve(end + PADDING) ? <usize>end : REFUSED;
}

function putToken(out: usize, record: usize): usize {
  inline.always(copy(out, startOf(record), endOf(record)));
  return out + endOf(record) - startOf(record);
}

/** Whether a comma follows the last member of a container. */
function endsInComma(container: usize, lines: i32): bool {
  if (flags & ADDS_TRAILING_COMMAS) return lines !== ONE_LINE;
  return (flags & KEEPS_TRAILING_COMMAS) !== 0 && hasTrailingComma(container);
}

/** Where the gap after `previous` starts. */
function gapStart(previous: usize, container: usize): usize {
  return previous === 0 ? startOf(container) : endOf(previous);
}

/**
 * Prints the sealed text. Gives the start of the output, whose end is in the OUTPUT register. It refuses a text that is
 * not JSON or JSONC, and one whose output would pass `budget` bytes by more than a few.
 */
export function printRecords(start: usize, end: usize, maxDepth: usize, budget: usize): usize {
  const records = (end + PADDING * 2) & ~15;
  const recordsEnd = recordText(start, end, records, min(maxDepth, DEEPEST), (flags & READS_JSONC) !== 0);
  if (recordsEnd === REFUSED) return REFUSED;
  const count = <u64>((recordsEnd - records) / RECORD);
  const frames = recordsEnd + (flags & FITS ? count * 4 : 0);
  const slots = (frames + DEEPEST * FRAME + 15) & ~15;
  // Keys are at most half of the records, and sorting them takes as much again.
  const copies = slots + (flags & SORTS ? count * SLOT : 0);
  const output = copies + (flags & SORTS ? (count * RECORD) / 2 + (end - start) + PADDING : 0);
  growth = <u64>(end - start) + count * LIKELY_GAP;
  if (!reserve(output + min(growth, <u64>budget) + PADDING)) return REFUSED;
  if (flags & FITS) measure(records, recordsEnd, recordsEnd);
  outputStart = <usize>output;
  outputBudget = budget;
  const out = putRecords(start, end, records, <usize>frames, <usize>slots, <usize>copies);
  store<u32>(OUTPUT, out);
  return out === REFUSED ? REFUSED : outputStart;
}

function putRecords(start: usize, end: usize, records: usize, frames: usize, slots: usize, copies: usize): usize {
  const space = <usize>((flags & SPACED) !== 0);
  let comment = nextComment(start);
  let out = outputStart;
  let outEnd = out;
  let freeSlots = slots;
  let depth: usize = 0;
  let container: usize = 0;
  let next = records;
  let last = nextOf(records);
  let closer: u32 = 0;
  let lines = LINE_EACH;
  let previous: usize = 0;
  let column: u64 = 0;

  while (true) {
    if (out + depth * indentLength > outEnd) {
      outEnd = growOutput(out + depth * indentLength);
      if (outEnd === REFUSED) return REFUSED;
    }
    if (next === last) {
      if (closer === 0) break;
      if (comment < endOf(container)) {
        out = putGap(
          gapStart(previous, container),
          endOf(container),
          out,
          BEFORE_CLOSER,
          closer,
          depth,
          previous === 0,
        );
        if (out === REFUSED) return REFUSED;
        comment = nextComment(endOf(container));
      } else {
        if (inline.always(endsInComma(container, lines))) store<u8>(out++, COMMA);
        if (lines !== ONE_LINE) out = inline.always(putLine(out, depth - 1));
        else if (closer === CLOSE_BRACE && flags & PADS_OBJECTS) store<u8>(out++, SPACE);
        store<u8>(out++, closer);
      }
      const frame = frames + --depth * FRAME;
      previous = container;
      container = load<u32>(frame);
      next = load<u32>(frame, 4);
      last = load<u32>(frame, 8);
      closer = load<u32>(frame, 12);
      lines = load<i32>(frame, 16);
      freeSlots = load<u32>(frame, 20);
      continue;
    }

    const isSorted = closer === CLOSE_BRACE && (flags & SORTS) !== 0;
    const member = isSorted ? keyIn(next) : next;
    const value = closer === CLOSE_BRACE ? member + RECORD : member;
    next = isSorted ? next + SLOT : inline.always(nextOf(value));
    const tag = tagOf(value);
    const isContainer = (tag & KIND_MASK) >= ARRAY;

    if (comment < startOf(member)) {
      const from = closer === 0 ? start : gapStart(previous, container);
      out = putGap(from, startOf(member), out, BEFORE_MEMBER, closer, depth, previous === 0);
      if (out === REFUSED) return REFUSED;
      comment = nextComment(startOf(member));
    } else if (lines === ONE_LINE) {
      if (previous !== 0) {
        store<u16>(out, COMMA | (SPACE << 8));
        out += 1 + space;
      } else if (closer === CLOSE_BRACE && flags & PADS_OBJECTS) store<u8>(out++, SPACE);
    } else if (closer !== 0) {
      let breaks = true;
      if (previous !== 0) {
        store<u8>(out++, COMMA);
        if (flags & KEEPS_BLANK_LINES && inline.always(hasBlankLineAfter(previous, container, closer)))
          out = putLine(out, 0);
        else breaks = lines !== FILLED;
      }
      if (lines === FILLED) {
        const needed = endOf(value) - startOf(value) + <u32>(next !== last || endsInComma(container, lines));
        column += 1 + needed;
        if (column > lineWidth) breaks = true;
        if (breaks) column = <u64>depth * indentColumns + needed;
      }
      if (breaks) out = inline.always(putLine(out, depth));
      else store<u8>(out++, SPACE);
    }

    if (closer === CLOSE_BRACE) {
      if (out + endOf(member) - startOf(member) > outEnd) {
        outEnd = growOutput(out + endOf(member) - startOf(member));
        if (outEnd === REFUSED) return REFUSED;
      }
      out = inline.always(putToken(out, member));
      if (comment < startOf(value)) {
        out = putGap(endOf(member), startOf(value), out, BEFORE_VALUE, closer, depth, false);
        if (out === REFUSED) return REFUSED;
        comment = nextComment(startOf(value));
      } else {
        store<u16>(out, COLON | (SPACE << 8));
        out += 1 + space;
      }
    }

    previous = value;
    if (!isContainer) {
      if (out + endOf(value) - startOf(value) > outEnd) {
        outEnd = growOutput(out + endOf(value) - startOf(value));
        if (outEnd === REFUSED) return REFUSED;
      }
      out = inline.always(putToken(out, value));
      continue;
    }
    const valueCloser = (tag & KIND_MASK) === OBJECT ? CLOSE_BRACE : CLOSE_BRACKET;
    const valueEnd = inline.always(nextOf(value));
    store<u8>(out++, valueCloser - TO_CLOSER);
    if (valueEnd === value + RECORD && comment >= endOf(value)) {
      store<u8>(out++, valueCloser);
      continue;
    }

    let valueLines = flags & EXPANDS_ALL ? LINE_EACH : ONE_LINE;
    if (flags & FITS && lines !== ONE_LINE) {
      const measurement = inline.always(measurementOf(value));
      let needed = <u64>(measurement & TOO_WIDE);
      if (needed !== TOO_WIDE && closer !== 0) {
        needed += <u64>depth * indentColumns + <u32>(next !== last || endsInComma(container, lines));
        if (closer === CLOSE_BRACE) needed += inline.always(widthOf(member)) + 2;
      }
      if (comment < endOf(value)) {
        // The host takes only comments that expand their container. Among numbers they also decide how lines are filled.
        if (measurement & FILLS) return REFUSED;
        valueLines = LINE_EACH;
      } else if (needed > lineWidth) valueLines = measurement & FILLS ? FILLED : LINE_EACH;
    }
    const frame = frames + depth++ * FRAME;
    store<u32>(frame, container);
    store<u32>(frame, next, 4);
    store<u32>(frame, last, 8);
    store<u32>(frame, closer, 12);
    store<i32>(frame, lines, 16);
    store<u32>(frame, freeSlots, 20);
    container = value;
    closer = valueCloser;
    lines = valueLines;
    previous = 0;
    next = value + RECORD;
    last = valueEnd;
    if (closer === CLOSE_BRACE && flags & SORTS) {
      next = freeSlots;
      last = freeSlots = sortEntries(value, next, copies);
      // Comments are printed in the order of the text, so an object that holds one must keep its order.
      if (last === REFUSED || (comment < endOf(value) && !isInTextOrder(next, last))) return REFUSED;
    }
  }
  return comment < end ? putGap(endOf(records), end, out, AFTER_ROOT, 0, 0, false) : out;
}
