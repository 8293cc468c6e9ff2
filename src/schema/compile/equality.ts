import { equals, type JsonValue } from "../../value/index.js";

/** Equality for `const`, `enum` and `uniqueItems`. It differs from `equals` in that only the last of duplicate keys counts. */
export function isSameValue(a: JsonValue, b: JsonValue): boolean {
  const pending: [JsonValue, JsonValue | undefined][] = [[a, b]];
  for (const [left, right] of pending) {
    if (left.kind !== right?.kind) return false;
    if (left.kind === "array" && right.kind === "array") {
      if (left.items.length !== right.items.length) return false;
      for (const [at, item] of left.items.entries()) pending.push([item, right.items[at]]);
    } else if (left.kind === "object" && right.kind === "object") {
      const keys = new Set(left.keys());
      if (right.keys().some((key) => !keys.has(key))) return false;
      for (const key of keys) pending.push([left.get(key) as JsonValue, right.get(key)]);
    } else if (!equals(left, right)) return false;
  }
  return true;
}
