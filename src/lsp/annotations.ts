// What subschemas say for people to read. Besides JSON Schema's own keywords, these are the ones that VS Code added.
import { equals, type JsonValue } from "../index.js";
import type { Subschema } from "../schema/index.js";
import { boldProse, markdownProse, type Prose, plainProse } from "./markup.js";

export function stringKeyword({ keywords }: Subschema, name: string): string | undefined {
  const value = keywords.get(name);
  return value?.kind === "string" && value.value.trim() !== "" ? value.value : undefined;
}

export function listKeyword({ keywords }: Subschema, name: string): readonly JsonValue[] {
  const value = keywords.get(name);
  return value?.kind === "array" ? value.items : [];
}

export function flagKeyword({ keywords }: Subschema, name: string): boolean {
  const value = keywords.get(name);
  return value?.kind === "boolean" && value.value;
}

/** The names in a keyword that holds one or a list of them, such as `type` or `required`. */
export function namesKeyword({ keywords }: Subschema, name: string): string[] {
  return (keywords.get(name)?.asItems() ?? []).flatMap((item) => (item.kind === "string" ? item.value : []));
}

export function isDeprecated(subschema: Subschema): boolean {
  return flagKeyword(subschema, "deprecated") || stringKeyword(subschema, "deprecationMessage") !== undefined;
}

/**
 * The title, description and deprecation of a place. Of each, the outermost subschema's is the most specific. Only the
 * subschemas that are `sure` to apply can deprecate it.
 */
export function describePlace(subschemas: readonly Subschema[], sure = subschemas): Prose[] {
  const first = <T>(read: (subschema: Subschema) => T | undefined): T | undefined =>
    subschemas.map(read).find((found) => found !== undefined);
  const title = first((subschema) => stringKeyword(subschema, "title"));
  const description = first((subschema) =>
    proseOf(stringKeyword(subschema, "description"), stringKeyword(subschema, "markdownDescription")),
  );
  const deprecated = sure.find(isDeprecated);
  const reason = deprecated && stringKeyword(deprecated, "deprecationMessage");
  return [
    title === undefined ? undefined : boldProse(title),
    description,
    deprecated && plainProse(reason === undefined ? "Deprecated." : `Deprecated: ${reason}`),
  ].filter((part) => part !== undefined);
}

/** The values that a subschema lists in `const` or `enum`. */
export function listedValues(subschema: Subschema): readonly JsonValue[] {
  const constant = subschema.keywords.get("const");
  return constant === undefined ? listKeyword(subschema, "enum") : [constant];
}

/** What a subschema says of one of its `listedValues`. A subschema that allows only that value is all about it. */
export function describeListed(subschema: Subschema, index: number): Prose[] {
  const [plain, markdown] = ["enumDescriptions", "markdownEnumDescriptions"].map((name) => {
    const item = listKeyword(subschema, name)[index];
    return item?.kind === "string" && item.value !== "" ? item.value : undefined;
  });
  const meaning = proseOf(plain, markdown);
  if (meaning !== undefined) return [meaning];
  return listedValues(subschema).length === 1 ? describePlace([subschema]) : [];
}

/** The meaning of a value, from the first subschema that lists and explains it. */
export function describeValue(subschemas: readonly Subschema[], value: JsonValue): Prose[] {
  for (const subschema of subschemas) {
    const index = listedValues(subschema).findIndex((listed) => equals(listed, value));
    const meaning = index < 0 ? [] : describeListed(subschema, index);
    if (meaning.length > 0) return meaning;
  }
  return [];
}

export function proseOf(plain: string | undefined, markdown: string | undefined): Prose | undefined {
  if (markdown !== undefined) return markdownProse(markdown, plain);
  return plain === undefined ? undefined : plainProse(plain);
}
