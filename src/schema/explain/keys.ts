// The keys that schemas list, and which of them an unlisted key may be a mistyping of.
import { NearMissIndex } from "../../diagnostic/index.js";
import type { ObjectRules, SchemaNode } from "../compile/model.js";

const indexes = /* @__PURE__ */ new WeakMap<ObjectRules, NearMissIndex>();

/** The keys that a schema allows or requires by name. */
export function listedKeys({ rules: { object } }: SchemaNode): string[] {
  if (object === undefined) return [];
  return [...object.properties.byName].flatMap(([key, { schema }]) => (schema?.isFalse ? [] : key));
}

/** The listed keys that are near a key, each with the schema that lists it. */
export function keysNear(key: string, schemas: readonly SchemaNode[]): Map<string, SchemaNode> {
  const near = new Map<string, SchemaNode>();
  for (const schema of schemas) {
    const { object } = schema.rules;
    if (object === undefined || object.properties.byName.size === 0) continue;
    const index = indexes.get(object) ?? new NearMissIndex(listedKeys(schema));
    indexes.set(object, index);
    for (const listed of index.find(key)) if (!near.has(listed)) near.set(listed, schema);
  }
  if (near.size < 2) return near;
  return new Map(new NearMissIndex(near.keys()).find(key).map((listed) => [listed, near.get(listed) as SchemaNode]));
}

/**
 * Whether an allowed key should be questioned for being near this listed one. Not if that is deprecated, nor if it ends
 * in a colon or a space, which is a slip of the schema's own.
 */
export function isWorthWarningFor(listed: string, lister: SchemaNode): boolean {
  return !/[:\s]$/.test(listed) && !lister.rules.object?.properties.byName.get(listed)?.schema?.rules.isDeprecated;
}
