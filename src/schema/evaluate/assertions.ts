// The keywords that judge a value without the help of another schema. Each function names the first one that is broken.
import { Flag, Kind, type Table } from "../../codemap/index.js";
import { isHighSurrogate } from "../../source/index.js";
import type { NumberRules, ObjectRules, Property, Requirement, Rules, StringRules } from "../compile/model.js";
import { doubleAt, isIntegerAt } from "../compile/numbers.js";
import type { Instance } from "./instance.js";

/** `type`, `const`, `enum`, and the keywords for numbers and strings. */
export function brokenAssertion(rules: Rules, instance: Instance, record: number, kind: Kind): string | undefined {
  if ((rules.kinds & (1 << kind)) === 0) return "type";
  if (kind === Kind.Number && rules.integers !== undefined && !isIntegerAt(instance.table, record, rules.integers)) {
    return "type";
  }
  const { valueSets } = rules;
  if (valueSets !== undefined && !instance.containsUncertain(record)) {
    for (let at = 0; at < valueSets.length; at++)
      if (!valueSets[at].has(instance, record)) return valueSets[at].keyword;
  }
  if (kind === Kind.Number) return rules.number && brokenNumberRule(rules.number, instance, record);
  if (kind === Kind.String || kind === Kind.Key)
    return rules.string && brokenStringRule(rules.string, instance, record);
  return undefined;
}

function brokenNumberRule(rules: NumberRules, { table }: Instance, record: number): string | undefined {
  const { bounds } = rules;
  const double = doubleAt(table, record);
  for (let at = 0; at < bounds.length; at++) if (!bounds[at].allows(table, record, double)) return bounds[at].keyword;
  if (rules.multipleOf !== undefined && !rules.multipleOf.divides(table, record, double)) return "multipleOf";
  if (rules.format !== undefined && !rules.format.test(table.token(record))) return "format";
  return undefined;
}

function brokenStringRule(rules: StringRules, instance: Instance, record: number): string | undefined {
  const { table } = instance;
  if (!isSurelyOfLength(table, record, rules)) {
    const length = countCharacters(table.string(record));
    if (length < rules.minLength) return "minLength";
    if (length > rules.maxLength) return "maxLength";
  }
  if (rules.pattern !== undefined && !instance.matches(rules.pattern, record)) return "pattern";
  if (rules.format === undefined) return undefined;
  if (!instance.matches(rules.format, record)) return "format";
  for (const { keyword, allows } of rules.formatLimits) if (!allows(table.string(record))) return keyword;
  return undefined;
}

/** Whether the length of a string's token proves its length right, so that it need not be decoded. */
function isSurelyOfLength(table: Table, record: number, { minLength, maxLength }: StringRules): boolean {
  const tag = table.tag(record);
  if (tag & Flag.NeedsDecoding) return minLength === 0 && maxLength === Infinity;
  const units = table.end(record) - table.start(record) - 2;
  const unitsPerCharacter = typeof table.source.text === "string" ? 2 : tag & Flag.NonAscii ? 4 : 1;
  return units <= maxLength && units > (minLength - 1) * unitsPerCharacter;
}

/** JSON Schema counts code points. */
export function countCharacters(text: string): number {
  let count = text.length;
  for (let at = 0; at < text.length; at++) {
    if (isHighSurrogate(text.charCodeAt(at)) && (text.codePointAt(at) ?? 0) > 0xffff) count--;
  }
  return count;
}

/** The required keys that an object lacks. */
export function missingKeys(rules: ObjectRules, instance: Instance, object: number): [string, Requirement][] {
  const { properties, requirements, requiredBits, hasOtherRequirements } = rules;
  if (requiredBits === 0 && !hasOtherRequirements) return [];
  const { table } = instance;
  const present = new Set<Property | undefined>();
  for (let key = object + 1, end = table.next(object); key < end; key = table.next(key + 1)) {
    present.add(properties.find(instance, key));
  }
  const has = (key: string): boolean => present.has(properties.byName.get(key));
  return requirements
    .filter(({ when }) => when === undefined || has(when))
    .flatMap((requirement) =>
      requirement.keys.filter((key) => !has(key)).map((key): [string, Requirement] => [key, requirement]),
    );
}

/** `minProperties` and `maxProperties`. An allowed `$schema` counts only where that helps. */
export function brokenSizeRule(rules: ObjectRules, instance: Instance, object: number): string | undefined {
  if (!rules.hasSizeRule) return undefined;
  const keys = keysOf(instance, object);
  if (keys.length < rules.minProperties) return "minProperties";
  return keys.length - Number(keys.includes(instance.schemaKey)) > rules.maxProperties ? "maxProperties" : undefined;
}

/** The records of an object's keys, without those that a later one replaces. */
export function keysOf(instance: Instance, object: number): number[] {
  return instance.tree.navigator.children(object).filter((key) => !instance.isShadowed(key));
}
