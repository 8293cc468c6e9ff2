import { isNonFinite } from "../codemap/index.js";
import { type CompareOptions, isBySpelling } from "./compare.js";
import { toDecimal } from "./decimal.js";
import type { JsonValue, ValueOrDocument } from "./json-value.js";
import { rootOf } from "./node.js";
import { firstToken } from "./serialize.js";

/** An unsigned 32-bit hash that is the same for values that `equals` with the same options. It is not cryptographic. */
export function hash(value: ValueOrDocument, options?: CompareOptions): number {
  // The sum, over every value, of a hash of its path and its token. A sum does not depend on the order of its terms.
  const bySpelling = isBySpelling(options);
  const nodes = [rootOf(value)];
  const paths = [0];
  let sum = 0;
  for (let node = nodes.pop(); node !== undefined; node = nodes.pop()) {
    const here = mixText(paths.pop() as number, bySpelling ? firstToken(node) : normalizedToken(node));
    sum = (sum + here) >>> 0;
    if (node.kind === "array") {
      node.items.forEach((item, at) => {
        nodes.push(item);
        paths.push(mix(here, at));
      });
    } else if (node.kind === "object") {
      node.entries.forEach((entry, at) => {
        nodes.push(entry.value);
        paths.push(mixText(options?.order ? mix(here, at) : here, bySpelling ? entry.rawKey : entry.key));
      });
    }
  }
  return sum;
}

/** A text that is the same for every spelling of a scalar, such as `1.0` and `1e0`. */
function normalizedToken(node: JsonValue): string {
  if (node.kind === "string") return `"${node.value}`;
  return node.kind === "number" ? normalizedNumber(node.token) : firstToken(node);
}

/** One text for all spellings of a number. */
export function normalizedNumber(token: string): string {
  if (isNonFinite(token)) return token;
  const { isNegative, digits, point } = toDecimal(token);
  return `${isNegative && digits !== "" ? "-" : ""}${digits}e${point}`;
}

/** Folds a text into a hash. */
export function mixText(seed: number, text: string): number {
  let state = seed;
  for (let at = 0; at < text.length; at++) state = mix(state, text.charCodeAt(at));
  return mix(state, ~text.length);
}

/** Folds a 32-bit word into a hash. */
export function mix(state: number, word: number): number {
  const product = Math.imul((state ^ word) + 0x7f4a7c15, 0x9e3779b1);
  const folded = Math.imul(product ^ (product >>> 15), 0x85ebca6b);
  return folded ^ (folded >>> 13);
}
