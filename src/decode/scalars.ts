import type { ValueKind } from "../codemap/index.js";
import { checkOptions, excerpt, JsonLimitError, type OptionTable, quoted } from "../diagnostic/index.js";
import { describeType } from "../source/index.js";
import { equals, fromJS, inexact, type JsonNumber, type JsonValue, type ValueOfKind } from "../value/index.js";
import { Decoder } from "./decoder.js";
import { type DiagnosticTree, invalid, notLiteral, notOfKind } from "./diagnostic-tree.js";

/** Bounds that a number may equal. They are compared with its exact value. */
export interface NumberRange {
  /** The lowest number allowed. */
  readonly min?: number | bigint;
  /** The highest number allowed. */
  readonly max?: number | bigint;
}

const NUMBER_OPTIONS: OptionTable<NumberRange & { exact: boolean }> = { min: "any", max: "any", exact: "boolean" };

function ofKind<Kind extends ValueKind, Value>(
  kind: Kind,
  convert: (node: ValueOfKind<Kind>) => Value | DiagnosticTree,
): Decoder<Value> {
  return new Decoder({ read: (node) => (node.is(kind) ? convert(node) : notOfKind(node, [kind])) });
}

/** `null`. */
export function nullValue(): Decoder<null> {
  return ofKind("null", () => null);
}

/** `true` or `false`. */
export function boolean(): Decoder<boolean> {
  return ofKind("boolean", (node) => node.value);
}

/** Any string. */
export function string(): Decoder<string> {
  return ofKind("string", (node) => node.value);
}

/** A number as the nearest double, which must be finite. With `exact`, one that a double would change is refused. */
export function number(options: NumberRange & { readonly exact?: boolean } = {}): Decoder<number> {
  checkRange(options);
  return ofKind("number", (node) => {
    const value = node.toNumber();
    if (!node.isFinite()) return invalid(node, "non-finite-number", `expected a finite number, found ${node.raw}`);
    if (!Number.isFinite(value) || (options.exact && !node.fitsDouble())) {
      return invalid(node, "inexact-number", inexact(node));
    }
    return outsideRange(node, "a number", options) ?? value;
  });
}

/** An integer, however it is spelled. It is always in the safe range, whatever the bounds: see `bigint`. */
export function integer(bounds: NumberRange = {}): Decoder<number> {
  checkRange(bounds);
  const range = {
    min: Math.max(Number(bounds.min ?? -Infinity), Number.MIN_SAFE_INTEGER),
    max: Math.min(Number(bounds.max ?? Infinity), Number.MAX_SAFE_INTEGER),
  };
  // Adding zero turns -0 into 0.
  return ofKind("number", (node) => notInteger(node) ?? outsideRange(node, "an integer", range) ?? node.toNumber() + 0);
}

/** An integer of any size, exactly. */
export function bigint(range: NumberRange = {}): Decoder<bigint> {
  checkRange(range);
  return ofKind("number", (node) => {
    try {
      return notInteger(node) ?? outsideRange(node, "an integer", range) ?? node.toBigInt();
    } catch (error) {
      if (!(error instanceof JsonLimitError)) throw error;
      return invalid(node, error.code, `expected an integer short enough to write out, found ${excerpt(node.raw)}`);
    }
  });
}

/** One of some scalars. They match by value: `1.0` is `1`. */
export function literal<const Values extends readonly (string | number | bigint | boolean | null)[]>(
  ...values: Values
): Decoder<Values[number]> {
  const nodes = values.map((value) => fromJS(value));
  const expected = values.map((value) => (typeof value === "string" ? quoted(value) : String(value)));
  return new Decoder({
    read(node: JsonValue): unknown {
      const at = nodes.findIndex((wanted) => equals(wanted, node));
      return at < 0 ? notLiteral(node, expected) : values[at];
    },
  });
}

/** The `JsonValue` itself, of any kind or of one of these. */
export function node<Kind extends ValueKind = ValueKind>(...kinds: readonly Kind[]): Decoder<ValueOfKind<Kind>> {
  return new Decoder({ read: (value) => (kinds.length === 0 || value.is(...kinds) ? value : notOfKind(value, kinds)) });
}

function checkRange(range: NumberRange): void {
  checkOptions(range, NUMBER_OPTIONS);
  for (const name of ["min", "max"] as const) {
    const bound = range[name];
    if (bound === undefined || typeof bound === "bigint" || typeof bound === "number") continue;
    throw new TypeError(`The option ${name} must be a number or a bigint; found ${describeType(bound)}`);
  }
}

function notInteger(node: JsonNumber): DiagnosticTree | undefined {
  return node.isInteger()
    ? undefined
    : invalid(node, "not-an-integer", `expected an integer, found ${excerpt(node.raw)}`);
}

function outsideRange(node: JsonNumber, noun: string, { min, max }: NumberRange): DiagnosticTree | undefined {
  const isLow = min !== undefined && node.compare(min) < 0;
  if (!isLow && (max === undefined || node.compare(max) <= 0)) return undefined;
  const bound = isLow ? `at least ${min}` : `at most ${max}`;
  return invalid(node, "out-of-range", `expected ${noun} of ${bound}, found ${excerpt(node.raw)}`);
}
