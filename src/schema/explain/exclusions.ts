// The violations that consist in satisfying a schema: `not`, and more than one branch of a `oneOf`.
import { Kind } from "../../codemap/index.js";
import { quoted } from "../../diagnostic/index.js";
import type { SchemaNode } from "../compile/model.js";
import { typesOf } from "../compile/rules.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import { expand, unconditional } from "../evaluate/in-place.js";
import { Verdict } from "../evaluate/verdict.js";
import { stringIn } from "../read/resources.js";
import type { Violation } from "./violation.js";
import { describePattern, describeRecord, describeType } from "./wording.js";

/** For a value that satisfies `forbidden`, which is the `not` of `schema`. */
export function notViolation(
  schema: SchemaNode,
  forbidden: SchemaNode,
  evaluator: Evaluator,
  record: number,
): Violation {
  const reasons = satisfiedParts(forbidden, evaluator, record);
  const keys = evaluator.instance.table.kind(record) === Kind.Object ? requiredKeys(reasons) : [];
  if (keys.length > 0) return conflictingKeys(schema, "not", keys, evaluator, record);
  const phrase = reasons.map(describeOpposite).find(Boolean) ?? 'a value that "not" does not rule out';
  return { record, schema, keyword: "not", phrases: [phrase] };
}

/** For a value that satisfies several branches of the `oneOf` of `schema`. */
export function overlapViolation(
  schema: SchemaNode,
  branches: readonly SchemaNode[],
  evaluator: Evaluator,
  record: number,
): Violation {
  const { table } = evaluator.instance;
  if (table.kind(record) === Kind.Object) {
    const [left, right] = branches.slice(0, 2).map((branch) => requiredKeys(satisfiedParts(branch, evaluator, record)));
    const keys = [left.find((key) => !right.includes(key)), right.find((key) => !left.includes(key))];
    if (keys.every((key) => key !== undefined)) return conflictingKeys(schema, "oneOf", keys, evaluator, record);
  }
  const found = `${describeRecord(table, record)} that fits ${branches.length} of the schema's alternatives`;
  return { record, schema, keyword: "oneOf", found, phrases: ["it to fit only one"], isCascade: true };
}

/** Reported at the last of the keys in the text, which is likely the last that was written. */
function conflictingKeys(
  schema: SchemaNode,
  keyword: string,
  keys: readonly string[],
  { instance }: Evaluator,
  object: number,
): Violation {
  const { table, navigator } = instance.tree;
  const records = keys.map((key) => navigator.child(object, key) - 1).sort((a, b) => a - b);
  const record = records.pop() as number;
  if (records.length === 0) return { record, schema, keyword, phrases: ["an object without it"] };
  const others = records.slice(0, 5).map((key) => quoted(table.string(key)));
  const found = `${describeRecord(table, record)} beside ${others.join(" and ")}`;
  return { record, schema, keyword, found, phrases: [records.length === 1 ? "only one of them" : "not all of them"] };
}

/** A schema that a value satisfies, and the parts of it that make it so. */
function satisfiedParts(root: SchemaNode, evaluator: Evaluator, record: number): SchemaNode[] {
  const parts = expand([root], ({ rules: { applicators } }) => {
    if (applicators === undefined) return [];
    const branch = [...applicators.anyOf, ...applicators.oneOf].find(
      (each) => evaluator.judge(each, record) === Verdict.Pass,
    );
    return [...unconditional(applicators), ...(branch ? [branch] : [])];
  });
  return [...parts.keys()];
}

function requiredKeys(schemas: readonly SchemaNode[]): string[] {
  return [...new Set(schemas.flatMap(({ rules }) => rules.object?.requirements[0].keys ?? []))];
}

function describeOpposite(schema: SchemaNode): string | undefined {
  const { valueSets, string, number, array, object, applicators } = schema.rules;
  if (valueSets !== undefined) return "another value";
  if (string?.pattern !== undefined) return `no ${describePattern(stringIn(schema.value, "pattern") as string)}`;
  if (string ?? number ?? array ?? object ?? applicators) return undefined;
  const types = typesOf(schema);
  return types === undefined ? "no value here" : `anything but ${types.map(describeType).join(" or ")}`;
}
