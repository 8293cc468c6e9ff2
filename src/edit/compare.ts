import { isNonFinite, Kind } from "../codemap/index.js";
import { compareNumberTexts } from "../value/index.js";
import type { Draft } from "./draft.js";

/** Equality as RFC 6902, section 4.6, has it, with numbers by exact value. The work is bounded by `expected`. */
export function isEqual(found: Draft, expected: Draft): boolean {
  const pairs = [[found, expected]];
  for (let pair = pairs.pop(); pair !== undefined; pair = pairs.pop()) {
    const [left, right] = pair;
    if (left.kind !== right.kind) return false;
    if (left.kind < Kind.Array) {
      if (isSameScalar(left, right)) continue;
      return false;
    }
    if (left.length !== right.length) return false;
    for (const step of right.steps()) {
      const [ours, theirs] = [left.get(step), right.get(step)];
      if (ours === undefined || theirs === undefined) return false;
      pairs.push([ours.value, theirs.value]);
    }
  }
  return true;
}

function isSameScalar(left: Draft, right: Draft): boolean {
  if (left.kind === Kind.String) return left.tree.table.string(left.record) === right.tree.table.string(right.record);
  const [a, b] = [left.tree.table.token(left.record), right.tree.table.token(right.record)];
  if (left.kind !== Kind.Number || isNonFinite(a) || isNonFinite(b)) return a === b;
  return compareNumberTexts(a, b) === 0;
}
