import { isNonFinite } from "../codemap/index.js";
import { checkOptions, excerpt, JsonDataError, JsonLimitError, type OptionTable } from "../diagnostic/index.js";
import { compareNumberTexts, fitsDouble, isIntegerText, signOf, toDecimal } from "./decimal.js";
import { faultAt } from "./faults.js";
import { JsonNode } from "./node.js";
import type { Tree } from "./tree.js";

/** How large a `bigint` may be made. */
export interface BigIntOptions {
  /** The most digits that an exponent may expand a number to. Default 10,000. Digits written out are not limited. */
  readonly maxDigits?: number;
}

const BIGINT_OPTIONS: OptionTable<BigIntOptions> = { maxDigits: "number" };

const DEFAULT_MAX_DIGITS = 10_000;
/** V8 holds 2^30 bits in a BigInt. */
const LONGEST_BIGINT = 300_000_000;

/** A number of any size and precision, with its spelling. */
export class JsonNumber extends JsonNode {
  readonly kind = "number";

  /** @internal */
  constructor(
    /** @internal */ readonly tree: Tree | undefined,
    /** @internal */ readonly record: number,
  ) {
    super();
  }

  /** The token as it was written. For a malformed one it is what recovery took it to mean. */
  get raw(): string {
    return (this.tree as Tree).table.spelling(this.record);
  }

  /** @internal The number as strict JSON, or `NaN`, `Infinity` or `-Infinity`. */
  get token(): string {
    return (this.tree as Tree).table.token(this.record);
  }

  /** The nearest double, as `JSON.parse` gives it. */
  toNumber(): number {
    return Number(this.token);
  }

  /**
   * The exact integer, however it is spelled: `100`, `100.0` or `1e2`.
   *
   * @throws {JsonDataError} `not-an-integer`.
   * @throws {JsonLimitError} `max-digits`, for a number such as `1e999999999`.
   */
  toBigInt(options?: BigIntOptions): bigint {
    checkOptions(options, BIGINT_OPTIONS);
    const { token } = this;
    if (!isIntegerText(token)) {
      throw new JsonDataError(faultAt(this, "not-an-integer", `expected an integer, found ${excerpt(this.raw)}`));
    }
    const { isNegative, digits, point } = toDecimal(token);
    const most = Math.min(Math.max(options?.maxDigits ?? DEFAULT_MAX_DIGITS, token.length), LONGEST_BIGINT);
    if (!(Number(point) <= most)) {
      const message = `expected at most ${most} digits, found ${excerpt(this.raw)}; raise toBigInt's maxDigits to allow it`;
      throw new JsonLimitError(faultAt(this, "max-digits", message));
    }
    const magnitude = BigInt(digits) * 10n ** BigInt(Number(point) - digits.length);
    return isNegative ? -magnitude : magnitude;
  }

  /** Whether its value is an integer. `1.0` and `1e2` are. */
  isInteger(): boolean {
    return isIntegerText(this.token);
  }

  /** Whether it is exactly zero. `-0` is, and `1e-999` is not. */
  isZero(): boolean {
    return this.sign() === 0;
  }

  /** Whether it is below zero. `-0` is not. */
  isNegative(): boolean {
    return this.sign() < 0;
  }

  /** Whether it is above zero. */
  isPositive(): boolean {
    return this.sign() > 0;
  }

  /** -1, 0 or 1; `NaN` for JSON5's `NaN`. */
  sign(): number {
    const { token } = this;
    return isNonFinite(token) ? Math.sign(Number(token)) : signOf(toDecimal(token));
  }

  /** False only for JSON5's `NaN` and `Infinity`. `1e999` is finite. */
  isFinite(): boolean {
    return !isNonFinite(this.token);
  }

  /** Whether a double holds it: the nearest one prints as the same value, as for `0.1`, or is exactly this integer. */
  fitsDouble(): boolean {
    return !this.isFinite() || fitsDouble(this.token);
  }

  /** Orders it against another number by exact decimal value: -1, 0 or 1. A double counts as the decimal it prints as. */
  compare(other: JsonNumber | number | bigint): number {
    return compareNumberTexts(this.token, typeof other === "object" ? other.as("number").token : String(other));
  }
}
