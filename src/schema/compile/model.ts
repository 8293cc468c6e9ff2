// Schemas as the evaluator sees them. Nothing is compiled, and no reference followed, until a document reaches it.
import type { JsonString, JsonValue } from "../../value/index.js";
import type { SchemaError } from "../error.js";
import type { Pattern } from "../pattern/pattern.js";
import type { Resource } from "../read/resources.js";
import type { Format, FormatLimit } from "./formats.js";
import type { NameTable } from "./name-table.js";
import type { Bound, Divisor } from "./numbers.js";
import type { ValueSet } from "./value-set.js";

/** One schema: an object of keywords, `true` or `false`. */
export interface SchemaNode {
  readonly value: JsonValue;
  readonly resource: Resource;
  readonly rules: Rules;
  /** Whether it is the schema `false`, which allows nothing. */
  readonly isFalse: boolean;
  readonly assertsFormats: boolean;
  /** A keyword's value, whether or not the dialect has that keyword. */
  get(keyword: string): JsonValue | undefined;
  /** The node of a schema inside this one. */
  below(value: JsonValue): SchemaNode;
  reference(keyword: string, written: JsonString): Reference;
}

/** A `$ref`, `$dynamicRef` or `$recursiveRef`. */
export interface Reference {
  /** The schema that it leads to, unless there is none. */
  readonly target: SchemaNode | undefined;
  /** Whether it stays within its own resource, so that following it reads no other document. */
  readonly isLocal: boolean;
  /** Why it has no target; or if it has one, the error for its leading back to itself on the same value. */
  error(): SchemaError;
}

/** A schema's keywords, grouped by the kind of value that they constrain. */
export interface Rules {
  /** A bit for each `Kind` that `type` allows. */
  readonly kinds: number;
  /** The kinds of which every value is valid, with nothing to warn of. */
  readonly freeKinds: number;
  /** The kinds of scalar that `type` allows, if its own assertions are all that it has for them. */
  readonly leafKinds: number;
  /** Its reference, if it has nothing else. */
  readonly onlyReference: Reference | undefined;
  /** Which numbers `type` allows. Draft 4 goes by spelling, so that `1.0` is no integer. */
  readonly integers: "value" | "spelling" | undefined;
  /** For `const` and `enum`. */
  readonly valueSets: readonly ValueSet[] | undefined;
  readonly number: NumberRules | undefined;
  readonly string: StringRules | undefined;
  readonly array: ArrayRules | undefined;
  readonly object: ObjectRules | undefined;
  readonly applicators: Applicators | undefined;
  /** By `deprecated`, or by the `deprecationMessage` that editors read. Both count in every draft. */
  readonly isDeprecated: boolean;
}

export interface NumberRules {
  readonly bounds: readonly Bound[];
  readonly multipleOf: Divisor | undefined;
  readonly format: Format | undefined;
}

export interface StringRules {
  readonly minLength: number;
  readonly maxLength: number;
  readonly pattern: Pattern | undefined;
  readonly format: Format | undefined;
  readonly formatLimits: readonly FormatLimit[];
}

export interface ArrayRules {
  readonly prefix: readonly SchemaNode[];
  /** For the items after `prefix`, and the keyword that it is written under. */
  readonly rest: SchemaNode | undefined;
  readonly restKeyword: string;
  readonly minItems: number;
  readonly maxItems: number;
  readonly isUnique: boolean;
  readonly contains: SchemaNode | undefined;
  readonly minContains: number;
  readonly maxContains: number;
}

/** A key that `properties` or a requirement names. */
export interface Property {
  readonly schema: SchemaNode | undefined;
  /** Its bit in `requiredBits`, or 0. */
  readonly bit: number;
}

/** Keys that must be there: always, or where the key `when` is. */
export interface Requirement {
  readonly keyword: string;
  readonly when: string | undefined;
  readonly keys: readonly string[];
}

export interface ObjectRules {
  readonly properties: NameTable<Property>;
  readonly patterns: readonly { readonly pattern: Pattern; readonly schema: SchemaNode }[];
  readonly additional: SchemaNode | undefined;
  readonly names: SchemaNode | undefined;
  readonly requirements: readonly Requirement[];
  /** The first 30 required keys have a bit each, so that one pass over an object finds whether it has them all. */
  readonly requiredBits: number;
  readonly hasOtherRequirements: boolean;
  readonly hasSizeRule: boolean;
  readonly minProperties: number;
  readonly maxProperties: number;
}

/** The keywords that apply other schemas to the same value, and those that depend on what these evaluate. */
export interface Applicators {
  readonly references: readonly Reference[];
  readonly allOf: readonly SchemaNode[];
  readonly anyOf: readonly SchemaNode[];
  readonly oneOf: readonly SchemaNode[];
  readonly not: SchemaNode | undefined;
  readonly condition: SchemaNode | undefined;
  readonly ifTrue: SchemaNode | undefined;
  readonly ifFalse: SchemaNode | undefined;
  readonly dependents: readonly { readonly key: string; readonly schema: SchemaNode }[];
  readonly unevaluatedItems: SchemaNode | undefined;
  readonly unevaluatedProperties: SchemaNode | undefined;
}
