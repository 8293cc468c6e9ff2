// An `if` that asks about a key which is missing or wrong takes a branch that the author never meant. With
// `"if": { "properties": { "type": { "const": "a" } } }` and no `type`, every such `then` would apply at once.
import { Kind } from "../../codemap/index.js";
import type { SchemaNode } from "../compile/model.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import { withUnconditional } from "../evaluate/in-place.js";
import type { Instance } from "../evaluate/instance.js";
import { Verdict } from "../evaluate/verdict.js";
import { keysNear, MOST_COMPARED_KEYS } from "./keys.js";
import { Members } from "./members.js";
import { missingKeysOf, wrongKindViolation } from "./own-rules.js";

/** Tells whether a condition asks about a key that has an error under `schemas`, which are known to apply. */
export function misleadingConditions(
  schemas: readonly SchemaNode[],
  evaluator: Evaluator,
  object: number,
): (condition: SchemaNode) => boolean {
  const { instance } = evaluator;
  const { table, navigator } = instance.tree;
  const missing = new Set(schemas.flatMap((schema) => missingKeysOf(schema, instance, object)).map(({ key }) => key));
  const members = new Members(schemas, evaluator, object);
  const mistyped = keysMeantByRefused(members, instance);
  const isWrong = (key: string): boolean => {
    const value = navigator.child(object, key);
    if (value < 0) return missing.has(key) || mistyped.has(key);
    if (value - 1 === instance.schemaKey || instance.isUnknown(value - 1)) return false;
    const own = members.property(key, value - 1).schemas;
    // An error inside an array or object may have nothing to do with what the condition asks of it.
    if (table.kind(value) >= Kind.Array) return wrongKindViolation(own, instance, value) !== undefined;
    return own.some((schema) => evaluator.judge(schema, value) === Verdict.Fail);
  };
  return (condition) =>
    withUnconditional([condition]).some(({ rules }) =>
      [...(rules.object?.properties.byName.keys() ?? [])].some(isWrong),
    );
}

/** The listed keys that an object's refused keys may be mistypings of. */
function keysMeantByRefused(members: Members, instance: Instance): Set<string> {
  const meant = new Set<string>();
  for (const key of instance.tree.navigator.children(members.container).slice(0, MOST_COMPARED_KEYS)) {
    if (instance.isUnknown(key)) continue;
    const name = instance.table.string(key);
    const [nearest] = members.property(name, key).refusal ? keysNear(name, members.schemas).keys() : [];
    if (nearest !== undefined) meant.add(nearest);
  }
  return meant;
}
