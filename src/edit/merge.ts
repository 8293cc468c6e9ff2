import { Kind } from "../codemap/index.js";
import { type Draft, type DraftMember, NEW } from "./draft.js";
import { emptyObject } from "./values.js";

/** The root after a merge patch (RFC 7386, section 2). Among the patch's duplicate keys the last counts. */
export function merge(root: Draft, patch: Draft): Draft {
  const pending: [target: Draft, patch: Draft][] = [];
  const begin = (target: Draft | undefined, change: Draft): Draft => {
    if (change.kind !== Kind.Object) return change;
    const merged = (target?.kind === Kind.Object ? target : emptyObject()).writable();
    pending.push([merged, change]);
    return merged;
  };
  const result = begin(root, patch);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [target, changes] = next;
    for (const key of changes.steps()) {
      const change = changes.get(key) as DraftMember;
      const old = target.get(key);
      if (change.value.kind === Kind.Null) target.remove(key);
      else if (old === undefined) target.insert({ ...change, value: begin(undefined, change.value), slot: NEW });
      else target.replace(key, { ...old, value: begin(old.value, change.value) });
    }
  }
  return result;
}
