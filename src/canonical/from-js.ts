import {
  checkOptions,
  JsonDataError,
  JsonLimitError,
  LIMIT_OPTIONS,
  type Limits,
  type OptionTable,
  printable,
  resolveLimits,
} from "../diagnostic/index.js";
import { COMPACT, Emitter, StringSink } from "../emit/index.js";
import { formatPointer } from "../path/index.js";
import { Char } from "../source/index.js";
import { nodeIn, rawJsonText } from "../value/index.js";
import { type OmitOptions, readOmit } from "./omit.js";

/** What `canonicalizeJS` leaves out, and how much it writes. */
export interface CanonicalizeJSOptions extends OmitOptions {
  /** Of these, `maxDepth` and `maxBytes` apply. */
  readonly limits?: Limits;
}

const OPTIONS: OptionTable<CanonicalizeJSOptions> = { omit: "array", limits: LIMIT_OPTIONS };

/** An array or object being written. `index` is that of its current member. */
interface OpenValue {
  readonly holder: Readonly<Record<string | number, unknown>>;
  /** An object's keys, sorted. */
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  index: number;
}

/** A cycle makes the stack grow without end, so it is looked for only at this depth, then at twice it, and so on. */
const FIRST_CYCLE_CHECK = 16;
const FEW_KEYS = 16;
const SHORT_STRING = 64;

/**
 * The RFC 8785 canonical form of a plain JavaScript value.
 * `toJSON`, `undefined`, functions, symbols and boxed values are treated as `JSON.stringify` treats them.
 *
 * @throws {JsonDataError} With a pointer, for NaN, an infinity, a BigInt, a lone surrogate or a cycle.
 */
export function canonicalizeJS(value: unknown, options?: CanonicalizeJSOptions): string {
  checkOptions(options, OPTIONS);
  const { maxDepth, maxBytes } = resolveLimits(options?.limits);
  const isOmitted = options?.omit ? omissionTest(options.omit) : undefined;
  const open: OpenValue[] = [];
  let cycleCheck = Math.min(FIRST_CYCLE_CHECK, maxDepth + 1);
  const sink = new StringSink(maxBytes, Infinity);
  const emitter = new Emitter(sink, COMPACT);
  let next = plain(value, "");
  if (next === undefined) throw errorAt("no-value", `Found ${typeof value}, expected a value that JSON can hold`, open);
  while (true) {
    if (typeof next === "object" && next !== null) {
      const keys = Array.isArray(next) ? undefined : sorted(Object.keys(next));
      const { length } = keys ?? (next as unknown[]);
      if (open.push({ holder: next as OpenValue["holder"], keys, length, index: -1 }) === cycleCheck) {
        checkNesting(open, maxDepth);
        cycleCheck = Math.min(cycleCheck * 2, maxDepth + 1);
      }
      emitter.open(keys !== undefined, false);
    } else sink.write(scalar(next, open));

    for (next = undefined; next === undefined; ) {
      if (open.length === 0) return sink.take();
      const innermost = open[open.length - 1];
      const { holder, keys } = innermost;
      const index = ++innermost.index;
      if (index === innermost.length) {
        emitter.close();
        open.pop();
        continue;
      }
      if (isOmitted?.(open)) continue;
      next = keys === undefined ? (plain(holder[index], index) ?? null) : plain(holder[keys[index]], keys[index]);
      if (next === undefined) continue;
      if (keys === undefined) emitter.member();
      else emitter.key(quote(keys[index], open));
    }
  }
}

/** Makes a test of whether the member being written is one that `omit` names. */
function omissionTest(omit: OmitOptions["omit"]): (open: readonly OpenValue[]) => boolean {
  const paths = readOmit(omit);
  const depths = new Set(paths.map((path) => path.length));
  const pointers = new Set(paths.map(formatPointer));
  return (open) => depths.has(open.length) && pointers.has(pointerOf(open));
}

function pointerOf(open: readonly OpenValue[]): string {
  return formatPointer(open.map(({ keys, index }) => keys?.[index] ?? index));
}

/** What `JSON.stringify` would write for a value (ECMAScript, SerializeJSONProperty), or `undefined` for nothing. */
function plain(value: unknown, key: string | number): unknown {
  if (typeof value === "string" || typeof value === "number" || value === null || value === undefined) return value;
  const { toJSON } = (typeof value === "symbol" || typeof value === "boolean" ? {} : value) as { toJSON?: unknown };
  let result = value as unknown;
  if (typeof toJSON === "function") {
    // RFC 8785 rounds every number to a double, which a node's own `toJSON` refuses to do.
    const node = nodeIn(value);
    result = node === undefined ? toJSON.call(value, String(key)) : node.toJS({ numbers: "number" });
  }
  if (typeof result === "function" || typeof result === "symbol") return undefined;
  if (typeof result !== "object" || result === null || result.constructor === Object || Array.isArray(result))
    return result;
  const raw = rawJsonText(result);
  if (raw !== undefined) return JSON.parse(raw);
  // The tag, unlike `instanceof`, also knows a box from another realm.
  switch (Object.prototype.toString.call(result)) {
    case "[object Number]":
      return Number(result);
    case "[object String]":
      return String(result);
    case "[object Boolean]":
    case "[object BigInt]":
      return result.valueOf();
    default:
      return result;
  }
}

function scalar(value: unknown, open: readonly OpenValue[]): string {
  if (typeof value === "string") return quote(value, open);
  if (typeof value === "bigint")
    throw errorAt("bigint", "Found a BigInt, expected a number; a string would keep it exact", open);
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw errorAt("non-finite-number", `Found ${value}, expected a number that JSON can spell`, open);
  }
  return `${value}`;
}

function quote(value: string, open: readonly OpenValue[]): string {
  let at = 0;
  if (value.length <= SHORT_STRING) {
    for (; at < value.length; at++) {
      const unit = value.charCodeAt(at);
      if (unit < Char.Space || unit === Char.Quote || unit === Char.Backslash || unit >= 0xd800) break;
    }
  }
  if (at === value.length) return `"${value}"`;
  if (!value.isWellFormed())
    throw errorAt("lone-surrogate", "Found a lone surrogate, expected it to be half of a pair", open);
  return JSON.stringify(value);
}

/** Sorts by UTF-16 units. For a few keys, insertion beats the set-up of `sort`. */
function sorted(keys: string[]): string[] {
  if (keys.length > FEW_KEYS) return keys.sort();
  for (let next = 1; next < keys.length; next++) {
    const key = keys[next];
    const first = key.charCodeAt(0);
    let at = next;
    for (; at > 0; at--) {
      // Comparing whole strings is a call into the engine; most pairs differ in their first unit.
      const gap = keys[at - 1].charCodeAt(0) - first;
      if (gap < 0 || (!(gap > 0) && keys[at - 1] < key)) break;
      keys[at] = keys[at - 1];
    }
    keys[at] = key;
  }
  return keys;
}

function checkNesting(open: readonly OpenValue[], maxDepth: number): void {
  const seen = new Set<object>();
  const repeat = open.findIndex(({ holder }) => seen.size === seen.add(holder).size);
  if (repeat >= 0) throw errorAt("cycle", "Found a value that contains itself, expected a tree", open.slice(0, repeat));
  if (open.length <= maxDepth) return;
  const message = `Found nesting deeper than ${maxDepth}; raise limits.maxDepth to allow it`;
  throw new JsonLimitError({ code: "max-depth", message });
}

function errorAt(code: string, reason: string, open: readonly OpenValue[]): JsonDataError {
  const pointer = pointerOf(open);
  return new JsonDataError({
    code,
    pointer,
    message: `${reason} (at ${pointer === "" ? "the root" : printable(pointer)})`,
  });
}
