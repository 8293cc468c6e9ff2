// A broken rule as plain data, which a choice between branches can weigh, merge or drop. Only those that are reported
// in the end cost a range and a message.
import type { Step } from "../../path/index.js";
import type { JsonValue } from "../../value/index.js";
import type { SchemaNode } from "../compile/model.js";
import type { Expansion } from "../evaluate/in-place.js";
import { stringIn } from "../read/resources.js";

export interface Violation {
  /** The value or key that it is reported at. */
  readonly record: number;
  /** For a repeated item, the one that it repeats. */
  readonly earlier?: number | undefined;
  /** The rule. The keyword is `"false"` for the schema `false`. */
  readonly schema: SchemaNode;
  readonly keyword: string;
  /** What was found, if the value at `record` does not say enough. */
  readonly found?: string;
  /** What was expected: any of these values, or anything that these phrases describe. */
  readonly values?: readonly JsonValue[];
  readonly phrases: readonly string[];
  /** For a choice whose branches want different keys: those of which the object needs one. */
  readonly wantedKeys?: readonly string[];
  /** Whether the value is not even of a kind that was expected. */
  readonly isWrongKind?: boolean;
  /** Whether it may only follow from another error inside the value, and so is dropped if there is one. */
  readonly isCascade?: boolean;
  /** The schema's own words for it. */
  readonly message?: string | undefined;
}

/** What applies to one value. */
export interface Applicable {
  readonly expansion: Expansion;
  readonly schemas: readonly SchemaNode[];
  /** Why the value is wrong as a whole. A scalar has no other violations. */
  readonly mismatch: Violation | undefined;
  /** What the choices and `not` have against a container that is otherwise of the right sort. */
  readonly violations: readonly Violation[];
}

/** One violation for a value that each branch of a choice refuses. Branches for its own kind come first. */
export function merge(violations: readonly Violation[], owner: SchemaNode, keyword: string): Violation {
  const ofKind = violations.filter(({ isWrongKind }) => !isWrongKind);
  const possible = violations.filter(({ keyword }) => keyword !== "false");
  const closest = [ofKind, possible, violations].find((list) => list.length > 0) as readonly Violation[];
  const listing = closest.filter(({ values }) => values !== undefined);
  // A list of values reads as complete, so it goes on to the other kinds. A limit on a string need not mention them.
  const shown = listing.length > 0 ? [...new Set([...closest, ...possible])] : closest;
  const [first] = listing.length > 0 ? listing : closest;
  const isUniform = closest.every((violation) => violation.keyword === first.keyword);
  const values = new Map(shown.flatMap(({ values = [] }) => values).map((value) => [value.toString(), value]));
  return {
    record: first.record,
    schema: closest.length === 1 ? first.schema : owner,
    keyword:
      closest.length > 1 && listing.length > 0 && ofKind.length > 0 ? "enum" : isUniform ? first.keyword : keyword,
    ...(isUniform && first.found !== undefined && { found: first.found }),
    ...(values.size > 0 && { values: [...values.values()] }),
    phrases: [...new Set(shown.flatMap(({ phrases }) => phrases))],
    isWrongKind: ofKind.length === 0,
    message: (ofKind.length > 0 || closest.length === 1 ? closest : []).find(({ message }) => message)?.message,
  };
}

/**
 * What a schema says should be shown when one of its keywords is broken. `errorMessage` is one text, as editors have it,
 * or a text for each keyword, as ajv-errors has it; `required` may then have one for each key.
 */
export function customMessage(schema: SchemaNode, keyword: string, key?: Step): string | undefined {
  const messages = schema.get("errorMessage");
  const forKeyword = messages?.kind === "object" ? messages.get(keyword) : undefined;
  return (
    (keyword === "pattern" || keyword === "format" ? stringIn(schema.value, "patternErrorMessage") : undefined) ??
    stringIn(schema.value, "errorMessage") ??
    stringIn(forKeyword, String(key)) ??
    stringIn(messages, keyword) ??
    stringIn(messages, "_")
  );
}

/** `customMessage` of a schema, or else of the nearest one that brought it in. */
export function inheritedMessage(
  expansion: Expansion,
  schema: SchemaNode,
  keyword: string,
  key?: Step,
): string | undefined {
  for (let at: SchemaNode | undefined = schema; at !== undefined; at = expansion.get(at)) {
    const message = customMessage(at, keyword, key);
    if (message !== undefined) return message;
  }
  return undefined;
}
