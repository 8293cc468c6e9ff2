// Exact arithmetic for the numeric keywords. Doubles settle what they can, and decimal digits the rest.
import { Flag, isNonFinite, Layout, type Table } from "../../codemap/index.js";
import { Char } from "../../source/index.js";
import { compareNumberTexts, type Decimal, isIntegerText, toDecimal } from "../../value/index.js";

/** A double holds any integer of this many digits. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const UNUSUAL = Flag.Wide | Flag.Loose | Flag.Respelled;
/** `BigInt` reads digits in more than linear time, so a long number is divided a piece at a time. */
const PIECE_DIGITS = 256;

/** Whether a number is spelled with no exponent and at most 15 digits. No two such numbers round to one double. */
function isShort(table: Table, record: number): boolean {
  return (table.tag(record) & UNUSUAL) === 0 && table.end(record) - table.start(record) <= EXACT_DIGITS;
}

/** The double nearest to the number at a record. */
export function doubleAt(table: Table, record: number): number {
  const { words } = table;
  const start = words[record * Layout.Words + Layout.Start];
  const end = words[record * Layout.Words + Layout.End];
  if (words[record * Layout.Words + Layout.Tag] & UNUSUAL || end - start > EXACT_DIGITS)
    return Number(table.token(record));
  const { text } = table.source;
  let sign = 1;
  let digits = 0;
  let places = 0;
  for (let at = start; at < end; at++) {
    const unit = typeof text === "string" ? text.charCodeAt(at) : text[at];
    if (unit >= Char.Zero) digits = digits * 10 + (unit - Char.Zero);
    else if (unit === Char.Dot) places = end - at - 1;
    else sign = -1;
  }
  // Both operands are exact, so the quotient is correctly rounded.
  return places === 0 ? sign * digits : (sign * digits) / POWERS_OF_TEN[places];
}

export function isIntegerAt(table: Table, record: number, by: "value" | "spelling"): boolean {
  if ((table.tag(record) & (Flag.Decimal | Flag.Loose | Flag.Respelled)) === 0) return true;
  return by === "value" ? isIntegerText(table.token(record)) : /^-?\d+$/.test(table.token(record));
}

/** A `minimum` or `maximum`, exclusive or not. */
export class Bound {
  private readonly double: number;
  private readonly isShort: boolean;

  constructor(
    readonly keyword: string,
    readonly limit: string,
    readonly isLower: boolean,
    readonly isExclusive: boolean,
  ) {
    this.double = Number(limit);
    this.isShort = limit.length <= EXACT_DIGITS && !/[eE]/.test(limit);
  }

  /** `double` is `doubleAt` the record. Rounding keeps order, so different doubles settle it. NaN is within no bound. */
  allows(table: Table, record: number, double: number): boolean {
    if (double !== this.double) return this.isLower ? double > this.double : double < this.double;
    const order = this.isShort && isShort(table, record) ? 0 : compareNumberTexts(table.token(record), this.limit);
    return order === 0 ? !this.isExclusive : order > 0 === this.isLower;
  }
}

/** A `multipleOf`: the integer `digits` times a power of ten. */
export class Divisor {
  private readonly digits: bigint;
  /** If it is a short number: 10 to the number of its decimal places, and the integer that it makes times that. */
  private readonly scale: number | undefined;
  private readonly scaled: number;

  private constructor(
    readonly text: string,
    private readonly decimal: Decimal,
  ) {
    this.digits = BigInt(decimal.digits);
    const places = Math.max(0, decimal.digits.length - Number(decimal.point));
    const isShort = decimal.digits.length <= EXACT_DIGITS && Number(decimal.point) <= EXACT_DIGITS;
    this.scale = isShort ? POWERS_OF_TEN[places] : undefined;
    this.scaled = Math.round(Number(text) * (this.scale ?? 1));
  }

  /** Zero divides nothing, and gives `undefined`. */
  static of(text: string): Divisor | undefined {
    return isNonFinite(text) || toDecimal(text).digits === "" ? undefined : new Divisor(text, toDecimal(text));
  }

  /** `double` is `doubleAt` the record. */
  divides(table: Table, record: number, double: number): boolean {
    const { scale } = this;
    if (scale !== undefined && isShort(table, record) && Math.abs(double * scale) < 1e15) {
      // The quotient is a short number too, so it is the same double only if it is the same number.
      const scaled = Math.round(double * scale);
      return scaled / scale === double && scaled % this.scaled === 0;
    }
    const token = table.token(record);
    return !isNonFinite(token) && this.dividesExactly(toDecimal(token));
  }

  private dividesExactly({ digits, point }: Decimal): boolean {
    if (digits === "") return true;
    const zeros = gapBetween(point, this.decimal.point) - (digits.length - this.decimal.digits.length);
    // `digits` does not end in 0, so no power of ten divides it.
    if (zeros < 0) return false;
    // Each zero supplies a factor of 2 and of 5, and the divisor has fewer than four of either for each of its digits.
    const dividend = digits + "0".repeat(Math.min(zeros, 4 * this.decimal.digits.length));
    let remainder = 0n;
    for (let at = 0; at < dividend.length; at += PIECE_DIGITS) {
      const piece = dividend.slice(at, at + PIECE_DIGITS);
      remainder = (remainder * 10n ** BigInt(piece.length) + BigInt(piece)) % this.digits;
    }
    return remainder === 0n;
  }
}

/** The difference of two integers of any length: exact if it is small, and otherwise of the right sign and huge. */
function gapBetween(a: string, b: string): number {
  if (Math.abs(a.length - b.length) > EXACT_DIGITS + 1) return Infinity * compareNumberTexts(a, b);
  return Number(BigInt(a) - BigInt(b));
}
