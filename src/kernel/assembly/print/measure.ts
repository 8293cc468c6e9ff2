// Measures containers for the `fit` layout, by the rules of ../../../print/measurements.ts.
// Each gets one word: the columns that it takes on one line, or TOO_WIDE if it always expands, and two flags.
import { CLOSE_BRACE, CLOSE_BRACKET } from "../characters";
import { ARRAY, endOf, KIND_MASK, NON_ASCII, NUMBER, nextOf, OBJECT, RECORD, startOf, tagOf } from "../record";
import { endsLine, hasBlankLineAfter, hasTrailingComma } from "./gaps";
import { displayWidth } from "./host";
import {
  FOLLOWS_BIOME,
  flags,
  KEEPS_BLANK_LINES,
  KEEPS_TRAILING_COMMAS,
  KEEPS_WRAPPED_OBJECTS,
  lineWidth,
  PADS_OBJECTS,
} from "./settings";

/** Also the mask of the width. The line width is always less. */
export const TOO_WIDE: u32 = 0x3fffffff;
/** It holds only numbers. */
export const FILLS: u32 = 1 << 30;
/** It has two members or more. */
const PLURAL: u32 = 1 << 31;
const EMPTY_WIDTH: u32 = 2;
/** The inverse of 3 modulo 2^32. It turns the offset of a record into that of its word. */
const THIRD: u32 = 0xaaaaaaab;

let firstRecord: usize = 0;
let words: usize = 0;

function wordAddress(container: usize): usize {
  return words + <u32>(container - firstRecord) * THIRD;
}

export function measurementOf(container: usize): u32 {
  return load<u32>(inline.always(wordAddress(container)));
}

export function widthOf(record: usize): u32 {
  const tag = tagOf(record);
  if ((tag & KIND_MASK) >= ARRAY) return inline.always(measurementOf(record)) & TOO_WIDE;
  return tag & NON_ASCII ? displayWidth(startOf(record), endOf(record)) : endOf(record) - startOf(record);
}

/** Puts a word for each container from `area` on. Going backwards meets every container after all that it holds. */
export function measure(records: usize, recordsEnd: usize, area: usize): void {
  firstRecord = records;
  words = area;
  for (let record = recordsEnd - RECORD; record >= records; record -= RECORD) {
    const kind = tagOf(record) & KIND_MASK;
    if (kind < ARRAY) continue;
    let word = EMPTY_WIDTH;
    if (inline.always(nextOf(record)) > record + RECORD) {
      word = kind === OBJECT ? inline.always(measureObject(record)) : inline.always(measureArray(record));
    }
    store<u32>(inline.always(wordAddress(record)), word);
  }
}

function finish(container: usize, width: u32): u32 {
  if (width > lineWidth) return TOO_WIDE;
  return flags & KEEPS_TRAILING_COMMAS ? width + <u32>hasTrailingComma(container) : width;
}

function measureObject(object: usize): u32 {
  const end = inline.always(nextOf(object));
  const plural = inline.always(nextOf(object + RECORD * 2)) < end ? PLURAL : 0;
  if (flags & KEEPS_WRAPPED_OBJECTS && inline.always(endsLine(startOf(object) + 1))) return TOO_WIDE | plural;
  // Each entry has ": " and ", ", and the braces take the place of the last ", ".
  let width: u32 = flags & PADS_OBJECTS ? 2 : 0;
  for (let key = object + RECORD; key < end && width <= lineWidth; key = inline.always(nextOf(key + RECORD))) {
    width += inline.always(widthOf(key)) + inline.always(widthOf(key + RECORD)) + 4;
    if (flags & KEEPS_BLANK_LINES && inline.always(hasBlankLineAfter(key + RECORD, object, CLOSE_BRACE)))
      width = TOO_WIDE;
  }
  return inline.always(finish(object, width)) | plural;
}

function measureArray(array: usize): u32 {
  const end = inline.always(nextOf(array));
  const first = array + RECORD;
  const plural = inline.always(nextOf(first)) < end ? PLURAL : 0;
  const kind = tagOf(first) & KIND_MASK;
  // Whether the items so far are all numbers, or all containers of one kind with two members or more.
  let isUniform = kind === NUMBER || kind >= ARRAY;
  let width: u32 = 0;
  for (let item = first; item < end && (isUniform || width <= lineWidth); item = inline.always(nextOf(item))) {
    if ((tagOf(item) & KIND_MASK) !== kind || (kind >= ARRAY && !(inline.always(measurementOf(item)) & PLURAL)))
      isUniform = false;
    if (width <= lineWidth) width += inline.always(widthOf(item)) + 2;
  }
  const fills = isUniform && kind === NUMBER;
  if (!fills && !(flags & FOLLOWS_BIOME)) {
    if (isUniform && plural) width = TOO_WIDE;
  } else if (flags & KEEPS_BLANK_LINES) {
    for (let item = first; item < end && width <= lineWidth; item = inline.always(nextOf(item))) {
      if (inline.always(hasBlankLineAfter(item, array, CLOSE_BRACKET))) width = TOO_WIDE;
    }
  }
  return inline.always(finish(array, width)) | plural | (fills ? FILLS : 0);
}
