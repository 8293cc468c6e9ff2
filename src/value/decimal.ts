// Exact arithmetic facts about a strict JSON number's text. Nothing here depends on the size of the exponent's value.

/** The number 0.`digits` × 10^`point`. `digits` has no zero at either end, and is empty for zero. */
export interface Decimal {
  readonly isNegative: boolean;
  readonly digits: string;
  readonly point: bigint;
}

export function toDecimal(text: string): Decimal {
  const isNegative = text[0] === "-";
  const e = text.search(/[eE]/);
  const mantissa = text.slice(isNegative ? 1 : 0, e < 0 ? text.length : e);
  const dot = mantissa.indexOf(".");
  const all = dot < 0 ? mantissa : mantissa.slice(0, dot) + mantissa.slice(dot + 1);
  let first = 0;
  let last = all.length;
  while (all[first] === "0") first++;
  while (last > first && all[last - 1] === "0") last--;
  if (first === last) return { isNegative, digits: "", point: 0n };
  const point = BigInt((dot < 0 ? all.length : dot) - first) + (e < 0 ? 0n : BigInt(text.slice(e + 1)));
  return { isNegative, digits: all.slice(first, last), point };
}

/** Orders two numbers by exact value: negative, zero or positive. `-0` equals `0`. */
export function compareNumberTexts(a: string, b: string): number {
  if (a === b) return 0;
  // Rounding to a double keeps order, so different doubles settle it.
  const gap = Number(a) - Number(b);
  if (gap < 0 || gap > 0) return Math.sign(gap);
  const left = toDecimal(a);
  const right = toDecimal(b);
  const sign = signOf(left);
  if (sign !== signOf(right) || sign === 0) return Math.sign(sign - signOf(right));
  if (left.point !== right.point) return left.point < right.point ? -sign : sign;
  return left.digits === right.digits ? 0 : left.digits < right.digits ? -sign : sign;
}

export function signOf({ isNegative, digits }: Decimal): number {
  return digits === "" ? 0 : isNegative ? -1 : 1;
}

export function isIntegerText(text: string): boolean {
  if (!/[.eE]/.test(text)) return true;
  const { digits, point } = toDecimal(text);
  return point >= digits.length;
}

/** Whether the number keeps its value when it is read as a double and printed again. */
export function survivesPrinting(text: string): boolean {
  const value = Number(text);
  return Number.isFinite(value) && compareNumberTexts(text, String(value)) === 0;
}

/** Whether a double stands for the number: it prints back to the same value, or is exactly that integer. */
export function fitsDouble(text: string): boolean {
  if (survivesPrinting(text)) return true;
  const value = Number(text);
  return Number.isInteger(value) && compareNumberTexts(text, BigInt(value).toString()) === 0;
}
