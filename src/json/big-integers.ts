// The quick way from the host's value to an exact one, which needs no table: find the few integers that may have been
// rounded, and follow the path to each.
import { findLongIntegers } from "../kernel/index.js";
import { Char, isDigit, lowerCase } from "../source/index.js";
import { type Holder, writeSlots } from "../value/index.js";
import { isObject } from "./language.js";

/** The digits of 2^53, the least integer that is not safe. */
const UNSAFE_DIGITS = 16;
/** Up to this length, a look for long runs of digits costs less than a call to the kernel. */
const SHORT_TEXT = 0x1000;

/**
 * Puts a `bigint` in the place of each unsafe integer in `wrapper[0]`, which `JSON.parse` made from the text. If it
 * cannot, it changes nothing and gives false.
 */
export function restoreBigIntegers(text: string, wrapper: Holder): boolean {
  if (text.length <= SHORT_TEXT && !hasLongDigitRun(text)) return true;
  const holders: unknown[] = [wrapper];
  const writes: unknown[] = [];
  if (!findLongIntegers(text, (list) => followPaths(text, list, holders, writes))) return !hasLongDigitRun(text);
  writeSlots(writes);
  return true;
}

/**
 * Adds to `writes` the holder, key and exact value of each listed number that is unsafe. `holders` has the value at each
 * depth of the latest path. Where a key is repeated, the path of an earlier value may lead to the slot of a later one.
 * If that is unsafe it is listed too, and is written last.
 */
function followPaths(text: string, list: Int32Array, holders: unknown[], writes: unknown[]): void {
  for (let at = 0; at < list.length; ) {
    const offset = list[at++];
    let level = list[at++];
    for (const depth = list[at++]; level <= depth; level++) {
      const holder = holders[level];
      const step = list[at++];
      const key = step < 0 ? keyAfter(text, ~step) : step;
      const value = isObject(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined;
      if (level < depth) holders[level + 1] = value;
      else if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
        writes.push(holder, key, numberAt(text, offset, value));
      }
    }
  }
}

/** Whether the text has sixteen digits in a row. Such a run must cross one of every sixteenth unit. */
function hasLongDigitRun(text: string): boolean {
  for (let last = UNSAFE_DIGITS - 1; last < text.length; last += UNSAFE_DIGITS) {
    const first = last - UNSAFE_DIGITS + 1;
    while (isDigit(text.charCodeAt(last))) if (last-- === first) return true;
  }
  return false;
}

function keyAfter(text: string, offset: number): string {
  let start = offset;
  while (text.charCodeAt(++start) !== Char.Quote);
  let isEscaped = false;
  let end = start + 1;
  for (; text.charCodeAt(end) !== Char.Quote; end++) {
    if (text.charCodeAt(end) !== Char.Backslash) continue;
    isEscaped = true;
    end++;
  }
  return isEscaped ? JSON.parse(text.slice(start, end + 1)) : text.slice(start + 1, end);
}

/** The integer whose digits start at an offset, or `double` if they are only a part of a number. */
function numberAt(text: string, offset: number, double: number): number | bigint {
  const start = text.charCodeAt(offset - 1) === Char.Minus ? offset - 1 : offset;
  let end = offset + UNSAFE_DIGITS;
  while (isDigit(text.charCodeAt(end))) end++;
  const next = text.charCodeAt(end);
  const isPart =
    next === Char.Dot || lowerCase(next) === Char.LowerE || lowerCase(text.charCodeAt(start - 1)) === Char.LowerE;
  return isPart ? double : BigInt(text.slice(start, end));
}
