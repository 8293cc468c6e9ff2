// Most choices among objects are told apart by one member, such as `"type": "circle"`. Looking that member up first
// spares the evaluation of every branch that lists other values for it.
import { Kind } from "../../codemap/index.js";
import type { SchemaNode } from "./model.js";
import { NameTable, type Tokens } from "./name-table.js";

/** How many references in a row are followed to find a branch's properties. */
const MOST_HOPS = 4;

const discriminators = /* @__PURE__ */ new WeakMap<readonly SchemaNode[], Discriminator | null>();

/** The discriminator of an `anyOf` or `oneOf`, if it has one. */
export function discriminatorOf(branches: readonly SchemaNode[]): Discriminator | null {
  let found = discriminators.get(branches);
  if (found === undefined) {
    found = Discriminator.of(branches) ?? null;
    discriminators.set(branches, found);
  }
  return found;
}

class Discriminator {
  private constructor(
    private readonly key: NameTable<true>,
    /** The branches that may allow each listed string, and those that list none. */
    private readonly byValue: NameTable<readonly SchemaNode[]>,
    private readonly others: readonly SchemaNode[],
  ) {}

  /** By the key for which the most branches list strings, if any two do. It reads no other document. */
  static of(branches: readonly SchemaNode[]): Discriminator | undefined {
    const tags = branches.map(tagsOf);
    const counts = new Map<string, number>();
    for (const key of tags.flatMap((own) => [...own.keys()])) counts.set(key, (counts.get(key) ?? 0) + 1);
    const [key, count] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), ["", 0]);
    const others = branches.filter((_, at) => !tags[at].has(key));
    if (count < 2 || others.length > count) return undefined;
    const byValue = new Map<string, SchemaNode[]>();
    for (const own of tags) for (const value of own.get(key) ?? []) byValue.set(value, []);
    for (const [at, branch] of branches.entries()) {
      for (const value of tags[at].get(key) ?? byValue.keys()) byValue.get(value)?.push(branch);
    }
    return new Discriminator(new NameTable(new Map([[key, true]])), new NameTable(byValue), others);
  }

  /** The only branches that an object can satisfy, in their order, or `undefined` if it has no string for the key. */
  narrow(tokens: Tokens, object: number): readonly SchemaNode[] | undefined {
    const { table } = tokens;
    let value = -1;
    for (let key = object + 1, end = table.next(object); key < end; key = table.next(key + 1)) {
      if (this.key.find(tokens, key)) value = key + 1;
    }
    if (value < 0 || table.kind(value) !== Kind.String) return undefined;
    return this.byValue.find(tokens, value) ?? this.others;
  }
}

/** The strings that a branch allows for each key whose values it lists. */
function tagsOf(branch: SchemaNode): Map<string, Iterable<string>> {
  const tags = new Map<string, Iterable<string>>();
  for (const [key, { schema }] of behindReferences(branch).rules.object?.properties.byName ?? []) {
    // Looking for the keywords first leaves the other properties uncompiled.
    if (schema === undefined || !(schema.get("const") ?? schema.get("enum"))) continue;
    const [set] = schema.rules.valueSets ?? [];
    if (set !== undefined) tags.set(key, [...set.strings.byName.keys()]);
  }
  return tags;
}

function behindReferences(start: SchemaNode): SchemaNode {
  let schema = start;
  for (let hops = 0; hops < MOST_HOPS; hops++) {
    const { onlyReference } = schema.rules;
    schema = (onlyReference?.isLocal && onlyReference.target) || schema;
  }
  return schema;
}
