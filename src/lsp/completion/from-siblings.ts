// Without a schema, the other records of the document show what a record may hold.
import type { JsonObject, JsonValue, Step } from "../../index.js";
import type { Proposal } from "./proposal.js";
import { emptyValue, jsonOf, literal } from "./template.js";

/** How many values are looked at on each level, so that the work does not grow with the document. */
export const MAX_SIBLINGS = 400;

/** The keys of the objects that stand where `object` does, less its own. `steps` lead to it from its root. */
export function siblingKeys(roots: readonly JsonValue[], steps: readonly Step[], object: JsonObject): Proposal[] {
  return recordsLike(roots, steps, object)
    .flatMap((record) => record.entries.slice(0, MAX_SIBLINGS))
    .flatMap(({ key, value }) => (object.has(key) ? [] : { label: key, value: emptyValue(value.kind) }));
}

/** The scalars that stand at the same place in other records. `steps` lead to the place, and `parent` holds it. */
export function siblingValues(roots: readonly JsonValue[], steps: readonly Step[], parent: JsonValue): Proposal[] {
  const key = steps.at(-1) as Step;
  const values =
    parent.kind === "object"
      ? recordsLike(roots, steps.slice(0, -1), parent).flatMap((record) => record.get(String(key)) ?? [])
      : valuesAt(roots, steps.slice(0, -1)).flatMap((other) => (other === parent ? [] : childrenAt(other, key)));
  const texts = values.flatMap((value) => {
    if (value.kind === "boolean") return ["true", "false"];
    return value.is("string", "number") ? jsonOf(value) : [];
  });
  return texts.map((text) => ({ label: text, value: literal(text) }));
}

/** Records are the items of arrays, and also the values of an object that maps names to records. */
function recordsLike(roots: readonly JsonValue[], steps: readonly Step[], object: JsonObject): JsonObject[] {
  const others = (values: readonly JsonValue[]): JsonObject[] =>
    values.flatMap((value) => (value.kind === "object" && value !== object ? [value] : []));
  const alike = others(valuesAt(roots, steps));
  if (alike.length > 0 || steps.length === 0) return alike;
  const parents = valuesAt(roots, steps.slice(0, -1));
  const beside = others(parents.flatMap((parent) => (parent.kind === "object" ? parent.values() : [])));
  return beside.slice(0, MAX_SIBLINGS);
}

/** The values that steps lead to, if any index stands for the items near it. */
function valuesAt(roots: readonly JsonValue[], steps: readonly Step[]): readonly JsonValue[] {
  let values = roots;
  for (const step of steps) {
    const next: JsonValue[] = [];
    for (const value of values) if (next.length < MAX_SIBLINGS) next.push(...childrenAt(value, step));
    values = next;
  }
  return values;
}

function childrenAt(value: JsonValue, step: Step): readonly JsonValue[] {
  if (value.kind === "object") return value.getAll(String(step)).slice(-1);
  if (value.kind !== "array") return [];
  const start = Math.max(0, Math.min(Number(step) - MAX_SIBLINGS / 2, value.items.length - MAX_SIBLINGS) || 0);
  return value.items.slice(start, start + MAX_SIBLINGS);
}
