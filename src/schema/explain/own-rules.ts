// The violations of one schema's own keywords, as against those of the schemas that it brings in or gives to members.
import { Kind } from "../../codemap/index.js";
import { excerpt, quoted } from "../../diagnostic/index.js";
import type { ArrayRules, SchemaNode } from "../compile/model.js";
import type { Bound } from "../compile/numbers.js";
import { KIND_BITS, typesOf } from "../compile/rules.js";
import { brokenAssertion, brokenSizeRule, countCharacters, keysOf, missingKeys } from "../evaluate/assertions.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import { withUnconditional } from "../evaluate/in-place.js";
import type { Instance } from "../evaluate/instance.js";
import { Verdict } from "../evaluate/verdict.js";
import { stringIn } from "../read/resources.js";
import type { Violation } from "./violation.js";
import {
  count,
  describeBound,
  describeFormat,
  describeFormatLimit,
  describeLimit,
  describePattern,
  describeRecord,
  describeType,
} from "./wording.js";

/** A required key that an object lacks. */
export interface MissingKey extends Violation {
  readonly key: string;
}

/** The first of a schema's assertions that a value breaks. After one, there is no use in looking inside the value. */
export function valueViolation(schema: SchemaNode, instance: Instance, record: number): Violation | undefined {
  if (schema.isFalse) return { record, schema, keyword: "false", phrases: ["no value here"], isWrongKind: true };
  const { rules } = schema;
  const kind = instance.table.kind(record);
  const keyword = instance.isGuessed(record) ? undefined : brokenAssertion(rules, instance, record, kind);
  if (keyword === undefined) return undefined;
  const values = (rules.valueSets?.find((set) => set.keyword === keyword) ?? rules.valueSets?.[0])?.values;
  if (values !== undefined && ["type", "const", "enum"].includes(keyword)) {
    const isWrongKind = !values.some((value) => KIND_BITS[value.kind] & (1 << kind));
    return { record, schema, keyword, values, phrases: [], isWrongKind };
  }
  if (keyword === "type") {
    const isWrongKind = (rules.kinds & (1 << kind)) === 0;
    return { record, schema, keyword, phrases: (typesOf(schema) as string[]).map(describeType), isWrongKind };
  }
  if (keyword === "minLength" || keyword === "maxLength") {
    const length = count(countCharacters(instance.table.string(record)), "character");
    const found = `${describeRecord(instance.table, record)} (${length})`;
    return {
      record,
      schema,
      keyword,
      found,
      phrases: [describeLimit(keyword, rules.string?.[keyword] ?? 0, "character")],
    };
  }
  return { record, schema, keyword, phrases: [describeRule(schema, keyword)] };
}

/** Why a value is not of a kind that some schemas allow, by their own keywords or by their `$ref` and `allOf`. */
export function wrongKindViolation(
  schemas: readonly SchemaNode[],
  instance: Instance,
  record: number,
): Violation | undefined {
  for (const schema of withUnconditional(schemas)) {
    const violation = valueViolation(schema, instance, record);
    if (violation?.isWrongKind) return violation;
  }
  return undefined;
}

function describeRule(schema: SchemaNode, keyword: string): string {
  if (keyword === "pattern") return describePattern(stringIn(schema.value, keyword) as string);
  if (keyword === "format") return describeFormat(stringIn(schema.value, keyword) as string);
  if (keyword.startsWith("format")) return describeFormatLimit(keyword, stringIn(schema.value, keyword) as string);
  const { number } = schema.rules;
  if (keyword === "multipleOf") return `a multiple of ${excerpt(number?.multipleOf?.text as string)}`;
  return describeBound(number?.bounds.find((bound) => bound.keyword === keyword) as Bound);
}

/** The keys that a schema requires and an object lacks. */
export function missingKeysOf(schema: SchemaNode, instance: Instance, object: number): MissingKey[] {
  const rules = schema.rules.object;
  if (rules === undefined || instance.mayLackMembers(object)) return [];
  return missingKeys(rules, instance, object).map(([key, { keyword, when }]) => ({
    record: object,
    schema,
    keyword,
    key,
    found: when === undefined ? `an object without ${quoted(key)}` : `an object with ${quoted(when)}`,
    phrases: [when === undefined ? "that key" : `the key ${quoted(key)} too`],
  }));
}

/** What is wrong with a container as a whole: its size, a repeated item, or what it contains. */
export function containerViolations(schema: SchemaNode, evaluator: Evaluator, record: number): Violation[] {
  const { instance } = evaluator;
  const { array, object } = schema.rules;
  if (instance.isGuessed(record)) return [];
  const kind = instance.table.kind(record);
  const violations = kind === Kind.Array && array ? arrayViolations(schema, array, evaluator, record) : [];
  const keyword = kind === Kind.Object && object ? brokenSizeRule(object, instance, record) : undefined;
  if (object !== undefined && (keyword === "minProperties" || keyword === "maxProperties")) {
    const found = `an object with ${count(keysOf(instance, record).length, "key")}`;
    violations.push({ record, schema, keyword, found, phrases: [describeLimit(keyword, object[keyword], "key")] });
  }
  const isExcused = ({ keyword }: Violation): boolean =>
    /^(?:min|contains)/.test(keyword) && instance.mayLackMembers(record);
  return violations.filter((violation) => !isExcused(violation));
}

function arrayViolations(schema: SchemaNode, rules: ArrayRules, evaluator: Evaluator, record: number): Violation[] {
  const { instance } = evaluator;
  const { table, navigator } = instance.tree;
  const violations: Violation[] = [];
  const length = table.countChildren(record);
  if (length < rules.minItems || length > rules.maxItems) {
    const keyword = length < rules.minItems ? "minItems" : "maxItems";
    const found = `an array of ${count(length, "item")}`;
    violations.push({ record, schema, keyword, found, phrases: [describeLimit(keyword, rules[keyword], "item")] });
  }
  const [repeat, earlier] = (rules.isUnique && instance.findRepeat(record)) || [];
  if (repeat !== undefined) {
    const found =
      table.kind(repeat) < Kind.Array
        ? `${describeRecord(table, repeat)} again`
        : "an item that repeats an earlier one";
    violations.push({ record: repeat, earlier, schema, keyword: "uniqueItems", found, phrases: ["each item once"] });
  }
  const { contains, minContains, maxContains } = rules;
  if (contains === undefined || violations.some(({ keyword }) => keyword === "minItems")) return violations;
  const verdicts = navigator.children(record).map((item) => evaluator.judge(contains, item));
  const sure = verdicts.filter((verdict) => verdict === Verdict.Pass).length;
  if (sure > maxContains || verdicts.filter((verdict) => verdict !== Verdict.Fail).length < minContains) {
    const limit =
      sure > maxContains ? describeLimit("max", maxContains, "item") : describeLimit("min", minContains, "item");
    const [wanted] = contains.rules.valueSets?.[0].values.length === 1 ? contains.rules.valueSets[0].values : [];
    const found = `an array with ${count(sure, "item")} ${wanted ? `equal to ${excerpt(wanted.toString())}` : 'of the sort that "contains" describes'}`;
    violations.push({ record, schema, keyword: "contains", found, phrases: [limit] });
  }
  return violations;
}
