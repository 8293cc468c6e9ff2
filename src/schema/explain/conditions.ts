// An `if` that asks about a key which is missing or wrong takes a branch that the author never meant. With
// `"if": { "properties": { "type": { "const": "a" } } }` and no `type`, every such `then` would apply at once.
import { Kind } from "../../codemap/index.js";
import type { SchemaNode } from "../compile/model.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import { expand, unconditional } from "../evaluate/in-place.js";
import { Verdict } from "../evaluate/verdict.js";
import { Members } from "./members.js";
import { missingKeysOf } from "./own-rules.js";

/** Tells whether a condition asks about a key that has an error under `schemas`, which apply whatever it says. */
export function misleadingConditions(
  schemas: readonly SchemaNode[],
  evaluator: Evaluator,
  object: number,
): (condition: SchemaNode) => boolean {
  const { instance } = evaluator;
  const { table, navigator } = instance.tree;
  const missing = new Set(schemas.flatMap((schema) => missingKeysOf(schema, instance, object)).map(({ key }) => key));
  const members = new Members(schemas, evaluator, object);
  const isWrong = (key: string): boolean => {
    const value = navigator.child(object, key);
    if (value < 0) return missing.has(key);
    if (table.kind(value) >= Kind.Array || value - 1 === instance.schemaKey || instance.isUnknown(value - 1))
      return false;
    return members.property(key, value - 1).schemas.some((schema) => evaluator.judge(schema, value) === Verdict.Fail);
  };
  return (condition) => {
    const parts = expand([condition], ({ rules }) => (rules.applicators ? unconditional(rules.applicators) : []));
    return [...parts.keys()].some(({ rules }) => [...(rules.object?.properties.byName.keys() ?? [])].some(isWrong));
  };
}
