// The five drafts: their addresses, and which keywords each has.
import type { JsonValue } from "../../value/index.js";

/** A version of JSON Schema. */
export type Draft = "4" | "6" | "7" | "2019-09" | "2020-12";

/** How a schema's keywords are read. */
export interface SchemaDialect {
  readonly draft: Draft;
  /** The URI of the schema that its schemas must satisfy. */
  readonly metaSchema: string;
  /** The keywords that take part in validation. */
  readonly keywords: ReadonlySet<string>;
  /** Whether its meta-schema demands that `format` be checked, whatever the options say. */
  readonly assertsFormats: boolean;
}

/** The keywords that limit a date or a time. */
export const FORMAT_LIMITS = ["formatMinimum", "formatExclusiveMinimum", "formatMaximum", "formatExclusiveMaximum"];

/** The newest first. */
export const DRAFTS: readonly Draft[] = ["2020-12", "2019-09", "7", "6", "4"];

/**
 * Each keyword by its vocabulary, with the first and last draft that has it if that is not all of them. Some go beyond
 * the drafts, since published schemas rely on them: `const` in draft 4, `dependencies` after 7, OpenAPI's `nullable`,
 * and ajv-formats' limits on dates and times.
 */
const VOCABULARIES: Readonly<Record<string, string>> = {
  core: "$ref $recursiveRef:2019-2019 $dynamicRef:2020",
  applicator: `allOf anyOf oneOf not if:7 then:7 else:7 properties patternProperties additionalProperties
    propertyNames:6 dependencies dependentSchemas:2019 items prefixItems:2020 additionalItems:4-2019 contains:6
    unevaluatedItems:2019-2019 unevaluatedProperties:2019-2019`,
  unevaluated: "unevaluatedItems:2020 unevaluatedProperties:2020",
  validation: `type nullable enum const multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength
    maxLength pattern minItems maxItems uniqueItems minContains:2019 maxContains:2019 minProperties maxProperties
    required dependentRequired:2019`,
  format: `format ${FORMAT_LIMITS.join(" ")}`,
  "format-annotation": "format",
  "format-assertion": "format",
  content: "",
  "meta-data": "",
};

const standardDialects = new Map<Draft, SchemaDialect>();

/** The dialect of a draft's own meta-schema. */
export function standardDialect(draft: Draft): SchemaDialect {
  const metaSchema = isBefore2019(draft)
    ? `http://json-schema.org/draft-0${draft}/schema`
    : `https://json-schema.org/draft/${draft}/schema`;
  const dialect = standardDialects.get(draft) ?? {
    draft,
    metaSchema,
    keywords: keywordsOf(draft, Object.keys(VOCABULARIES)),
    assertsFormats: false,
  };
  standardDialects.set(draft, dialect);
  return dialect;
}

/** The dialect that a custom meta-schema defines, from the names of the standard vocabularies that it lists. */
export function customDialect(draft: Draft, metaSchema: string, vocabularies: readonly string[]): SchemaDialect {
  const keywords = keywordsOf(draft, ["core", ...vocabularies]);
  return { draft, metaSchema, keywords, assertsFormats: vocabularies.includes("format-assertion") };
}

/** The name of the standard vocabulary that a URI stands for. */
export function vocabularyNamed(uri: string): string | undefined {
  const name = /^https:\/\/json-schema\.org\/draft\/(?:2019-09|2020-12)\/vocab\/(.+)$/.exec(uri)?.[1];
  return name !== undefined && Object.hasOwn(VOCABULARIES, name) ? name : undefined;
}

/** The draft that a `$schema` names, over HTTP or HTTPS. */
export function draftNamed(uri: string): Draft | undefined {
  const name = /^https?:\/\/json-schema\.org\/draft(?:-0|\/)([\d-]+)\/schema#?$/.exec(uri)?.[1];
  return DRAFTS.find((draft) => draft === name);
}

/** A schema's `$schema`, unless it has none or has the address that once meant "the latest draft". */
export function declaredMetaSchema(schema: JsonValue): string | undefined {
  const declared = schema.kind === "object" ? schema.get("$schema") : undefined;
  if (declared?.kind !== "string") return undefined;
  return /^https?:\/\/json-schema\.org\/schema#?$/.test(declared.value) ? undefined : declared.value;
}

/** In these drafts a `$ref` hides the keywords beside it, and an `$id` may be an anchor. */
export function isBefore2019(draft: Draft): boolean {
  return draft.length === 1;
}

function keywordsOf(draft: Draft, vocabularies: readonly string[]): Set<string> {
  const version = Number.parseInt(draft, 10);
  const keywords = new Set<string>();
  for (const entry of vocabularies.flatMap((name) => VOCABULARIES[name].split(/\s+/))) {
    const [keyword, first = 0, last = Infinity] = entry.split(/[:-]/);
    if (version >= Number(first) && version <= Number(last)) keywords.add(keyword);
  }
  return keywords;
}
