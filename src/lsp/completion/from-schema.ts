import type { JsonValue } from "../../index.js";
import type { Subschema } from "../../schema/index.js";
import {
  describeListed,
  describePlace,
  flagKeyword,
  isDeprecated,
  listedValues,
  listKeyword,
  namesKeyword,
  proseOf,
} from "../annotations.js";
import type { Proposal } from "./proposal.js";
import { emptyValue, fromBody, fromSnippet, jsonOf, literal, selected, type Template } from "./template.js";

/** The values that a `type` has few enough of to list. */
const TYPE_VALUES = new Map([
  ["boolean", [literal("true"), literal("false")]],
  ["null", [literal("null")]],
  ["object", [emptyValue("object")]],
  ["array", [emptyValue("array")]],
]);

/** The keys that an object's subschemas name, less those that are `present`. */
export function schemaKeys(subschemas: readonly Subschema[], present: ReadonlySet<string>): Proposal[] {
  const required = requiredKeys(subschemas, present);
  const wanted = subschemas.flatMap((subschema) => namesKeyword(subschema, "required"));
  const names = subschemas.flatMap((subschema) => subschema.follow(["propertyNames"]));
  const meanings = new Map(
    names.flatMap((subschema) =>
      listedValues(subschema).flatMap((name, index) =>
        name.kind === "string" ? [[name.value, describeListed(subschema, index)] as const] : [],
      ),
    ),
  );
  const keys = new Set([...subschemas.flatMap(listedKeys), ...required, ...wanted, ...meanings.keys()]);
  return [...keys].flatMap((key): Proposal[] => {
    const own = present.has(key) ? undefined : keySubschemas(subschemas, key);
    if (own === undefined || (own.length > 0 && flagKeyword(own[0], "doNotSuggest"))) return [];
    // A subschema that allows one value is an alternative, and says nothing of the key as a whole.
    const general = own.filter((subschema, index) => index === 0 || listedValues(subschema).length !== 1);
    const sure = general.filter(({ isCertain }) => isCertain === own[0].isCertain);
    const isRequired = required.has(key);
    return [
      {
        label: key,
        value: startingValue(own),
        detail: [typesOf(own).join(" | "), isRequired ? "(required)" : ""].join(" ").trim() || undefined,
        documentation: [...describePlace(general, sure), ...(meanings.get(key) ?? [])],
        isRequired,
        isDeprecated: sure.some(isDeprecated),
      },
    ];
  });
}

/** The keys that an object lacks whichever of its open alternatives it takes. */
function requiredKeys(subschemas: readonly Subschema[], present: ReadonlySet<string>): Set<string> {
  const certain = subschemas.flatMap((subschema) => (subschema.isCertain ? missingKeys(subschema, present) : []));
  const alternatives = subschemas
    .filter(({ isCertain, isCondition, keywords }) => !isCertain && !isCondition && keywords.has("required"))
    .map((subschema) => missingKeys(subschema, present));
  const shared =
    alternatives.length < 2 ? [] : alternatives[0].filter((key) => alternatives.every((keys) => keys.includes(key)));
  return new Set([...certain, ...shared]);
}

/** The keys that one subschema demands of an object, given those that it has. */
export function missingKeys(subschema: Subschema, present: ReadonlySet<string>): string[] {
  const dependent = ["dependentRequired", "dependencies"].flatMap((name) => {
    const lists = subschema.keywords.get(name);
    const entries = lists?.kind === "object" ? lists.entries.filter(({ key }) => present.has(key)) : [];
    return entries.flatMap(({ value }) => value.asItems()).flatMap((key) => (key.kind === "string" ? key.value : []));
  });
  return [...namesKeyword(subschema, "required"), ...dependent].filter((key) => !present.has(key));
}

/** The subschemas of a key's value, given those of its object. */
export function keySubschemas(subschemas: readonly Subschema[], key: string): Subschema[] {
  const follow = (...pointer: string[]): Subschema[] =>
    subschemas.flatMap((subschema) => subschema.follow(pointer)).filter(({ isCondition }) => !isCondition);
  const listed = follow("properties", key);
  return listed.length > 0 ? listed : follow("additionalProperties");
}

/** The value to write with a new key: the one that its subschemas suggest, or an empty one of their type. */
export function startingValue(subschemas: readonly Subschema[]): Template {
  const listed = subschemas.flatMap(listedValues);
  const types = typesOf(subschemas);
  const suggested = subschemas.map(({ keywords }) => keywords.get("default")).find((value) => value !== undefined);
  if (listed.length === 1 && types.length === 1) return literal(jsonOf(listed[0]));
  if (suggested !== undefined && !suggested.is("object", "array")) return selected(jsonOf(suggested));
  // Where a string may stand for a longer form, as in `"repository": "user/name"`, the string is the usual one.
  const type = types.includes("string") ? "string" : types.find((type) => type !== "null");
  if (listed.length === 0) return emptyValue(type ?? suggested?.kind);
  // Inside empty quotes, the next completion lists every choice.
  const first = selected(jsonOf(listed[0]));
  return listed[0].kind === "string" ? { ...first, snippet: emptyValue("string").snippet } : first;
}

/** The values that subschemas list or suggest. The same one may come more than once. */
export function schemaValues(subschemas: readonly Subschema[], isOneLine: boolean): Proposal[] {
  const offered = subschemas.filter((subschema) => !flagKeyword(subschema, "doNotSuggest"));
  const limits = subschemas.filter((subschema) => subschema.isCertain && listedValues(subschema).length > 0);
  const allowed = limits.map((subschema) => new Set(listedValues(subschema).map(jsonOf)));
  const defaults = offered.flatMap(({ keywords }) => keywords.get("default") ?? []).map(jsonOf);
  const proposal = (value: Template, detail?: string): Proposal => ({
    label: value.text,
    value,
    detail: defaults.includes(value.text) ? "default" : detail,
  });
  const listed = offered.flatMap((subschema) =>
    listedValues(subschema).map((value, index) => ({
      ...proposal(literal(jsonOf(value))),
      documentation: describeListed(subschema, index),
      isDeprecated: isDeprecated(subschema),
    })),
  );
  const examples = offered.flatMap((subschema) => listKeyword(subschema, "examples"));
  const types = offered.flatMap((subschema) => (listedValues(subschema).length > 0 ? [] : typesOf([subschema])));
  return [
    ...listed,
    ...offered
      .flatMap((subschema) => listKeyword(subschema, "defaultSnippets"))
      .flatMap((one) => snippet(one, isOneLine)),
    ...defaults.map((text) => proposal(literal(text))),
    ...examples.map((value) => proposal(literal(jsonOf(value)), "example")),
    ...types.flatMap((type) => TYPE_VALUES.get(type) ?? []).map((value) => proposal(value)),
  ].filter(({ value, isSnippet }: Proposal) => isSnippet || allowed.every((texts) => texts.has(value.text)));
}

function snippet(definition: JsonValue, isOneLine: boolean): Proposal[] {
  if (definition.kind !== "object") return [];
  const text = (name: string): string | undefined => {
    const value = definition.get(name);
    return value?.kind === "string" ? value.value : undefined;
  };
  const body = definition.get("body");
  const value = body === undefined ? fromSnippet(text("bodyText") ?? "") : fromBody(body, isOneLine);
  if (value === undefined || (isOneLine && value.text.includes("\n"))) return [];
  const description = proseOf(text("description"), text("markdownDescription"));
  const label = text("label") ?? value.text.replace(/\n\t*/g, " ");
  return [{ label, value, documentation: description && [description], isSnippet: true }];
}

/** A key whose schema is `false` is listed only to forbid it. */
function listedKeys({ keywords }: Subschema): string[] {
  const properties = keywords.get("properties");
  if (properties?.kind !== "object") return [];
  return properties.entries.flatMap(({ key, value }) => (value.kind === "boolean" && !value.value ? [] : key));
}

/** The types that subschemas name, or else imply by their other keywords. */
function typesOf(subschemas: readonly Subschema[]): string[] {
  const types = subschemas.flatMap((subschema) => {
    const named = namesKeyword(subschema, "type");
    if (named.length > 0) return named;
    if (subschema.keywords.has("properties")) return ["object"];
    return subschema.keywords.has("items") ? ["array"] : listedValues(subschema).map(({ kind }) => kind);
  });
  return [...new Set(types)];
}
