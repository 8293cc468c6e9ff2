// Exact facts about a number's text: a strict JSON token, or `NaN`, `Infinity` or `-Infinity`.
// Each takes time in proportion to the text's length, however large a number the text spells.
import { isNonFinite } from "../codemap/index.js";

/** The number 0.`digits` × 10^`point`. `digits` has no zero at either end, and is empty for zero. */
export interface Decimal {
  readonly isNegative: boolean;
  readonly digits: string;
  /** An integer with no leading zero. It stays text because an exponent may have millions of digits. */
  readonly point: string;
}

/** A double adds integers of this many digits exactly. */
const EXACT_DIGITS = 15;
const EXACT_LIMIT = 1e15;

/** The parts of a finite number. */
export function toDecimal(text: string): Decimal {
  const isNegative = text[0] === "-";
  const e = text.search(/[eE]/);
  const mantissa = text.slice(isNegative ? 1 : 0, e < 0 ? text.length : e);
  const dot = mantissa.indexOf(".");
  const all = dot < 0 ? mantissa : mantissa.slice(0, dot) + mantissa.slice(dot + 1);
  const first = all.search(/[1-9]/);
  if (first < 0) return { isNegative, digits: "", point: "0" };
  const point = addToInteger(e < 0 ? "0" : text.slice(e + 1), (dot < 0 ? all.length : dot) - first);
  return { isNegative, digits: all.slice(first, startOfRun(all, "0")), point };
}

/** The sum of an integer of any length and one that is far below `EXACT_LIMIT`. */
function addToInteger(integer: string, addend: number): string {
  const digits = integer.replace(/^[+-]?0*/, "");
  if (digits.length <= EXACT_DIGITS) return String(Number(integer) + addend);
  const isNegative = integer[0] === "-";
  const low = Number(digits.slice(-EXACT_DIGITS)) + (isNegative ? -addend : addend);
  const carry = Math.floor(low / EXACT_LIMIT);
  const high = carryInto(`0${digits.slice(0, -EXACT_DIGITS)}`, carry);
  const sum = high + String(low - carry * EXACT_LIMIT).padStart(EXACT_DIGITS, "0");
  return sum.replace(/^0*/, isNegative ? "-" : "");
}

function carryInto(digits: string, carry: number): string {
  if (carry === 0) return digits;
  const run = startOfRun(digits, carry > 0 ? "9" : "0");
  const rolledOver = (carry > 0 ? "0" : "9").repeat(digits.length - run);
  return `${digits.slice(0, run - 1)}${Number(digits[run - 1]) + carry}${rolledOver}`;
}

/** Where the run of `digit` that ends `digits` starts. */
function startOfRun(digits: string, digit: string): number {
  let start = digits.length;
  while (digits[start - 1] === digit) start--;
  return start;
}

/** Orders two numbers by exact value: -1, 0 or 1. `-0` equals `0`, and `NaN` comes after everything else. */
export function compareNumberTexts(a: string, b: string): number {
  if (a === b) return 0;
  // Rounding to a double keeps order, so different doubles settle it.
  const gap = Number(a) - Number(b);
  if (gap < 0 || gap > 0) return Math.sign(gap);
  if (isNonFinite(a) || isNonFinite(b)) return Math.sign(rankOf(a) - rankOf(b));
  const left = toDecimal(a);
  const right = toDecimal(b);
  const sign = signOf(left);
  if (sign !== signOf(right) || sign === 0) return Math.sign(sign - signOf(right));
  const order = compareIntegers(left.point, right.point) || compareTexts(left.digits, right.digits);
  return order === 0 ? 0 : order * sign;
}

function rankOf(text: string): number {
  return text === "NaN" ? 2 : isNonFinite(text) ? Math.sign(Number(text)) : 0;
}

function compareIntegers(a: string, b: string): number {
  const sign = a[0] === "-" ? -1 : 1;
  if ((a[0] === "-") !== (b[0] === "-")) return sign;
  return sign * (Math.sign(a.length - b.length) || compareTexts(a, b));
}

/** Orders two strings by UTF-16 units. */
export function compareTexts(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

export function signOf({ isNegative, digits }: Decimal): number {
  return digits === "" ? 0 : isNegative ? -1 : 1;
}

export function isIntegerText(text: string): boolean {
  if (!/[.eE]/.test(text)) return !isNonFinite(text);
  const { digits, point } = toDecimal(text);
  return Number(point) >= digits.length;
}

/** Whether the number keeps its value when it is read as a double and printed again. */
export function survivesPrinting(text: string): boolean {
  const value = Number(text);
  return Number.isFinite(value) && compareNumberTexts(text, String(value)) === 0;
}

/** Whether a double stands for the number: it prints back to the same value, or is exactly that integer. */
export function fitsDouble(text: string): boolean {
  const value = Number(text);
  // An id is the usual case. A double prints an integer of up to 21 digits in full, so the texts can be compared.
  if (/^-?[1-9]\d{0,20}$/.test(text)) return BigInt(value) === BigInt(text) || String(value) === text;
  if (survivesPrinting(text)) return true;
  return Number.isInteger(value) && compareNumberTexts(text, BigInt(value).toString()) === 0;
}
