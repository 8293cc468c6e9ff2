import { formatPointer } from "../../index.js";

/** A schema that is an object. */
export type Keywords = Record<string, unknown>;

/** A schema within a file. */
export interface Subschema {
  readonly keywords: Keywords;
  readonly pointer: string;
  /** The URI that its references are relative to. */
  readonly base: string;
}

/** Keywords whose values are instances, not schemas. */
const DATA = ["const", "default", "enum", "examples"];
/** Keywords whose values map names, which are not keywords, to schemas. */
const MAPS = ["$defs", "definitions", "dependencies", "dependentSchemas", "patternProperties", "properties"];

export function isKeywords(value: unknown): value is Keywords {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whatever in a file may be used as a schema. A `$ref` can point below an unknown keyword, so those count too. */
export function* subschemas(
  root: unknown,
  rootBase: string,
  resolve: (base: string, reference: string) => string,
): Generator<Subschema> {
  const pending = [{ value: root, pointer: "", base: rootBase, isMap: false }];
  for (const { value, pointer, base: outer, isMap } of pending) {
    if (typeof value !== "object" || value === null) continue;
    const isSchema = !isMap && isKeywords(value);
    const base = isSchema && typeof value.$id === "string" ? resolve(outer, value.$id) : outer;
    if (isSchema) yield { keywords: value, pointer, base };
    for (const [key, child] of Object.entries(value)) {
      if (isSchema && DATA.includes(key)) continue;
      pending.push({
        value: child,
        pointer: pointer + formatPointer([key]),
        base,
        isMap: isSchema && MAPS.includes(key),
      });
    }
  }
}
