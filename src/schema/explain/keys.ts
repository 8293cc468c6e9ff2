// The keys that schemas list, and which of them an unlisted key may be a mistyping of.
import { NearMissIndex } from "../../diagnostic/index.js";
import type { ObjectRules, SchemaNode } from "../compile/model.js";

/** Each key is compared with all that a schema lists, so a huge object is searched for mistypings only this far. */
export const MOST_COMPARED_KEYS = 1000;

const indexes = /* @__PURE__ */ new WeakMap<ObjectRules, NearMissIndex>();

/** The keys that some schemas allow or require by name, or the first `most` of them. */
export function listedKeys(schemas: readonly SchemaNode[], most = Infinity): string[] {
  const listed = new Set<string>();
  for (const { rules } of schemas) {
    for (const [key, { schema }] of rules.object?.properties.byName ?? []) {
      if (listed.size === most) break;
      if (!schema?.isFalse) listed.add(key);
    }
  }
  return [...listed];
}

/** The listed keys that are near a key, each with the schema that lists it. */
export function keysNear(key: string, schemas: readonly SchemaNode[]): Map<string, SchemaNode> {
  const near = new Map<string, SchemaNode>();
  for (const schema of schemas) {
    const { object } = schema.rules;
    if (object === undefined || object.properties.byName.size === 0) continue;
    const index = indexes.get(object) ?? new NearMissIndex(listedKeys([schema]));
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
