// From one schema's keywords to its `Rules`. The differences between drafts end here.
// A keyword whose value has the wrong kind is left out: only a custom meta-schema lets one through.
import { Kind } from "../../codemap/index.js";
import type { JsonEntry, JsonValue } from "../../value/index.js";
import { Pattern, toRegExp } from "../pattern/pattern.js";
import { FORMAT_LIMITS, isBefore2019 } from "../read/dialect.js";
import { type Format, formatLimit, formatNamed } from "./formats.js";
import type {
  Applicators,
  ArrayRules,
  NumberRules,
  ObjectRules,
  Property,
  Rules,
  SchemaNode,
  StringRules,
} from "./model.js";
import { NameTable } from "./name-table.js";
import { Bound, Divisor } from "./numbers.js";
import { ValueSet } from "./value-set.js";

const ALL_KINDS = 0xff;
const REQUIRED_BITS = 30;

/** The bits of `Rules.kinds` for each name of a type. `propertyNames` checks keys as strings. */
export const KIND_BITS: Readonly<Record<string, number>> = {
  null: 1 << Kind.Null,
  boolean: 1 << Kind.Boolean,
  integer: 1 << Kind.Number,
  number: 1 << Kind.Number,
  string: (1 << Kind.String) | (1 << Kind.Key),
  array: 1 << Kind.Array,
  object: 1 << Kind.Object,
};

export function compileRules(node: SchemaNode): Rules {
  const keywords = new Keywords(node);
  const types = keywords.types();
  const isInteger = types?.includes("integer") && !types.includes("number");
  const valueSets = ["const", "enum"].flatMap((keyword) => {
    const value = keywords.get(keyword);
    return value === undefined ? [] : new ValueSet(keyword, keyword === "enum" ? value.asItems() : [value]);
  });
  const kinds = node.isFalse ? 0 : (types?.reduce((bits, type) => bits | KIND_BITS[type], 0) ?? ALL_KINDS);
  const [number, string] = [numberRules(keywords), stringRules(keywords)];
  const [array, object] = [arrayRules(keywords), objectRules(keywords)];
  const inPlace = applicators(keywords);
  const isDeprecated = node.get("deprecated")?.toJS() === true || node.get("deprecationMessage")?.kind === "string";
  const constrained =
    (number || isInteger ? KIND_BITS.number : 0) |
    (string ? KIND_BITS.string : 0) |
    (array ? KIND_BITS.array : 0) |
    (object ? KIND_BITS.object : 0);
  return {
    kinds,
    freeKinds: valueSets.length > 0 || inPlace || isDeprecated ? 0 : kinds & ~constrained,
    leafKinds: inPlace || isDeprecated ? 0 : kinds & ~(KIND_BITS.array | KIND_BITS.object),
    onlyReference: keywords.size === 1 && !isDeprecated ? inPlace?.references[0] : undefined,
    integers: isInteger ? (node.resource.dialect.draft === "4" ? "spelling" : "value") : undefined,
    valueSets: valueSets.length > 0 ? valueSets : undefined,
    number,
    string,
    array,
    object,
    applicators: inPlace,
    isDeprecated,
  };
}

/** The names of the types that a schema allows, or `undefined` if it has no `type`. */
export function typesOf(node: SchemaNode): string[] | undefined {
  return new Keywords(node).types();
}

function numberRules(keywords: Keywords): NumberRules | undefined {
  const bounds: Bound[] = [];
  for (const keyword of ["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum"]) {
    const limit = keywords.get(keyword);
    if (limit?.kind !== "number") continue;
    const isLower = keyword.endsWith("inimum");
    // In draft 4 the exclusive keywords are booleans that modify the others.
    const isExclusive = keyword[0] === "e" || keywords.isTrue(isLower ? "exclusiveMinimum" : "exclusiveMaximum");
    bounds.push(new Bound(keyword, limit.token, isLower, isExclusive));
  }
  const divisor = keywords.get("multipleOf");
  const multipleOf = divisor?.kind === "number" ? Divisor.of(divisor.token) : undefined;
  const format = keywords.format("number");
  return bounds.length > 0 || multipleOf || format ? { bounds, multipleOf, format } : undefined;
}

function stringRules(keywords: Keywords): StringRules | undefined {
  const format = keywords.format("string");
  if (format === undefined && !keywords.hasAny("minLength", "maxLength", "pattern")) return undefined;
  const source = keywords.get("pattern");
  return {
    minLength: keywords.count("minLength", 0),
    maxLength: keywords.count("maxLength", Infinity),
    pattern: source?.kind === "string" ? new Pattern(toRegExp(source.value)) : undefined,
    format,
    formatLimits: FORMAT_LIMITS.flatMap((keyword) => {
      const limit = keywords.get(keyword);
      return (format && limit?.kind === "string" && formatLimit(format, keyword, limit.value)) || [];
    }),
  };
}

function arrayRules(keywords: Keywords): ArrayRules | undefined {
  if (!keywords.hasAny("items", "prefixItems", "minItems", "maxItems", "uniqueItems", "contains")) return undefined;
  const isTuple = keywords.get("items")?.kind === "array";
  const restKeyword = isTuple ? "additionalItems" : "items";
  return {
    prefix: keywords.schemas(isTuple ? "items" : "prefixItems"),
    rest: keywords.schema(restKeyword),
    restKeyword,
    minItems: keywords.count("minItems", 0),
    maxItems: keywords.count("maxItems", Infinity),
    isUnique: keywords.isTrue("uniqueItems"),
    contains: keywords.schema("contains"),
    minContains: keywords.count("minContains", 1),
    maxContains: keywords.count("maxContains", Infinity),
  };
}

function objectRules(keywords: Keywords): ObjectRules | undefined {
  const hasMembers = keywords.hasAny("properties", "patternProperties", "additionalProperties", "propertyNames");
  const hasKeys = keywords.hasAny("required", "dependencies", "dependentRequired", "minProperties", "maxProperties");
  if (!hasMembers && !hasKeys) return undefined;
  const { node } = keywords;
  const required = [...new Set(stringsIn(keywords.get("required")))];
  const properties = new Map<string, Property>();
  for (const { key, value } of keywords.entries("properties"))
    properties.set(key, { schema: node.below(value), bit: 0 });
  for (const [at, key] of required.slice(0, REQUIRED_BITS).entries()) {
    properties.set(key, { schema: properties.get(key)?.schema, bit: 1 << at });
  }
  const dependent = ["dependencies", "dependentRequired"].flatMap((keyword) =>
    keywords.entries(keyword).map(({ key, value }) => ({ keyword, when: key, keys: stringsIn(value) })),
  );
  const requirements = [{ keyword: "required", when: undefined, keys: required }, ...dependent];
  for (const key of requirements.flatMap(({ when, keys }) => (when === undefined ? keys : [when, ...keys]))) {
    if (!properties.has(key)) properties.set(key, { schema: undefined, bit: 0 });
  }
  return {
    properties: new NameTable(properties),
    patterns: keywords
      .entries("patternProperties")
      .map(({ key, value }) => ({ pattern: new Pattern(toRegExp(key)), schema: node.below(value) })),
    additional: keywords.schema("additionalProperties"),
    names: keywords.schema("propertyNames"),
    requirements,
    requiredBits: 2 ** Math.min(required.length, REQUIRED_BITS) - 1,
    hasOtherRequirements: required.length > REQUIRED_BITS || dependent.some(({ keys }) => keys.length > 0),
    hasSizeRule: keywords.hasAny("minProperties", "maxProperties"),
    minProperties: keywords.count("minProperties", 0),
    maxProperties: keywords.count("maxProperties", Infinity),
  };
}

function applicators(keywords: Keywords): Applicators | undefined {
  const { node } = keywords;
  const found: Applicators = {
    references: ["$ref", "$dynamicRef", "$recursiveRef"].flatMap((keyword) => {
      const written = keywords.get(keyword);
      return written?.kind === "string" ? node.reference(keyword, written) : [];
    }),
    allOf: keywords.schemas("allOf"),
    anyOf: keywords.schemas("anyOf"),
    oneOf: keywords.schemas("oneOf"),
    not: keywords.schema("not"),
    condition: keywords.schema("if"),
    ifTrue: keywords.schema("then"),
    ifFalse: keywords.schema("else"),
    dependents: [...keywords.entries("dependencies"), ...keywords.entries("dependentSchemas")]
      .filter(({ value }) => value.kind !== "array")
      .map(({ key, value }) => ({ key, schema: node.below(value) })),
    unevaluatedItems: keywords.schema("unevaluatedItems"),
    unevaluatedProperties: keywords.schema("unevaluatedProperties"),
  };
  return Object.values(found).some((part) => (Array.isArray(part) ? part.length > 0 : part)) ? found : undefined;
}

function stringsIn(list: JsonValue | undefined): string[] {
  return list?.kind === "array" ? list.items.flatMap((item) => (item.kind === "string" ? item.value : [])) : [];
}

/** The keywords of a schema that count in its dialect. */
class Keywords {
  private readonly values = new Map<string, JsonValue>();

  constructor(readonly node: SchemaNode) {
    const { value, resource } = node;
    if (value.kind !== "object") return;
    const isOnlyReference = isBefore2019(resource.dialect.draft) && value.get("$ref")?.kind === "string";
    for (const entry of value) {
      const counts = isOnlyReference ? entry.key === "$ref" : resource.dialect.keywords.has(entry.key);
      if (counts) this.values.set(entry.key, entry.value);
    }
  }

  get size(): number {
    return this.values.size;
  }

  get(keyword: string): JsonValue | undefined {
    return this.values.get(keyword);
  }

  hasAny(...keywords: string[]): boolean {
    return keywords.some((keyword) => this.values.has(keyword));
  }

  isTrue(keyword: string): boolean {
    const value = this.get(keyword);
    return value?.kind === "boolean" && value.value;
  }

  count(keyword: string, otherwise: number): number {
    const value = this.get(keyword);
    return value?.kind === "number" ? Number(value.token) : otherwise;
  }

  /** OpenAPI's `nullable` adds `null` to a `type`. */
  types(): string[] | undefined {
    const type = this.get("type");
    if (type === undefined) return undefined;
    const names = type.kind === "string" ? [type.value] : stringsIn(type);
    return [...names.filter((name) => Object.hasOwn(KIND_BITS, name)), ...(this.isTrue("nullable") ? ["null"] : [])];
  }

  format(kind: Format["kind"]): Format | undefined {
    const name = this.get("format");
    const format = this.node.assertsFormats && name?.kind === "string" ? formatNamed(name.value) : undefined;
    return format?.kind === kind ? format : undefined;
  }

  schema(keyword: string): SchemaNode | undefined {
    const value = this.get(keyword);
    return value && this.node.below(value);
  }

  schemas(keyword: string): SchemaNode[] {
    const list = this.get(keyword);
    return list?.kind === "array" ? list.items.map((item) => this.node.below(item)) : [];
  }

  entries(keyword: string): readonly JsonEntry[] {
    const map = this.get(keyword);
    return map?.kind === "object" ? map.entries : [];
  }
}
