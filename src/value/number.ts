import { isNonFinite } from "../codemap/index.js";
import { checkOptions, excerpt, JsonDataError, JsonLimitError, type OptionTable } from "../diagnostic/index.js";
import { wrongArgument } from "../source/index.js";
import { compareNumberTexts, fitsDouble, isIntegerText, signOf, toDecimal } from "./decimal.js";
import { causeAt } from "./errors.js";
import type { BigIntOptions, JsonNumber, NodeTree } from "./json-value.js";
import { isJsonValue, JsonNode } from "./node.js";

const BIGINT_OPTIONS: OptionTable<BigIntOptions> = { maxDigits: "number" };

const DEFAULT_MAX_DIGITS = 10_000;
/** V8 holds 2^30 bits in a BigInt. */
const LONGEST_BIGINT = 300_000_000;

export class NumberNode extends JsonNode implements JsonNumber {
  readonly kind = "number";

  constructor(
    readonly tree: NodeTree | undefined,
    readonly record: number,
  ) {
    super();
  }

  get raw(): string {
    return (this.tree as NodeTree).table.spelling(this.record);
  }

  /** The number as strict JSON, or `NaN`, `Infinity` or `-Infinity`. */
  get token(): string {
    return (this.tree as NodeTree).table.token(this.record);
  }

  toNumber(): number {
    return Number(this.token);
  }

  toBigInt(options?: BigIntOptions): bigint {
    checkOptions(options, BIGINT_OPTIONS);
    const { token } = this;
    if (!isIntegerText(token)) {
      throw new JsonDataError(causeAt(this, "not-an-integer", `expected an integer, found ${excerpt(this.raw)}`));
    }
    const { isNegative, digits, point } = toDecimal(token);
    const most = Math.min(Math.max(options?.maxDigits ?? DEFAULT_MAX_DIGITS, token.length), LONGEST_BIGINT);
    if (!(Number(point) <= most)) {
      const message = `expected at most ${most} digits, found ${excerpt(this.raw)}; raise toBigInt's maxDigits to allow it`;
      throw new JsonLimitError(causeAt(this, "max-digits", message));
    }
    const magnitude = BigInt(digits) * 10n ** BigInt(Number(point) - digits.length);
    return isNegative ? -magnitude : magnitude;
  }

  isInteger(): boolean {
    return isIntegerText(this.token);
  }

  isZero(): boolean {
    return this.sign() === 0;
  }

  isNegative(): boolean {
    return this.sign() < 0;
  }

  isPositive(): boolean {
    return this.sign() > 0;
  }

  sign(): number {
    const { token } = this;
    return isNonFinite(token) ? Math.sign(Number(token)) : signOf(toDecimal(token));
  }

  isFinite(): boolean {
    return !isNonFinite(this.token);
  }

  fitsDouble(): boolean {
    return !this.isFinite() || fitsDouble(this.token);
  }

  compare(other: JsonNumber | number | bigint): number {
    if (typeof other === "number" || typeof other === "bigint") return compareNumberTexts(this.token, String(other));
    if (!isJsonValue(other)) throw wrongArgument("a number, a bigint or a JsonNumber", other);
    return compareNumberTexts(this.token, other.as("number").token);
  }
}
