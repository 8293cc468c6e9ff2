// A document with no schema can name one. These proposals start a JSON Schema in any of the drafts.
import type { JsonObject } from "../../index.js";
import { plainProse } from "../markup.js";
import type { Proposal } from "./proposal.js";
import { emptyValue, literal } from "./template.js";

const META_SCHEMAS = [
  "https://json-schema.org/draft/2020-12/schema",
  "https://json-schema.org/draft/2019-09/schema",
  "http://json-schema.org/draft-07/schema#",
  "http://json-schema.org/draft-06/schema#",
  "http://json-schema.org/draft-04/schema#",
];

/** The key `$schema`, for a root that is empty or whose new key was begun with a dollar sign. */
export function schemaKeyword(root: JsonObject, typed: string): Proposal[] {
  if (root.has("$schema") || (root.entries.length > 0 && !/^["']?\$/.test(typed))) return [];
  const documentation = [plainProse("The path or address of this document's JSON Schema.")];
  return [{ label: "$schema", value: emptyValue("string"), documentation }];
}

/** The values of `$schema` that need no file and no download. */
export function metaSchemas(): Proposal[] {
  return META_SCHEMAS.map((uri) => JSON.stringify(uri)).map((text) => ({ label: text, value: literal(text) }));
}
