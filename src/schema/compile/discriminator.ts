// Most choices among objects are told apart by one member, such as `"type": "circle"`. Looking that member up first
// spares the evaluation of every branch that lists other values for it. A choice among strings, where each branch is a
// `const` with its own title, is looked up in the same way.
import { Kind } from "../../codemap/index.js";
import type { SchemaNode } from "./model.js";
import { NameTable, type Tokens } from "./name-table.js";

/** How many references in a row are followed to find a branch's properties. */
const MOST_HOPS = 4;

/** A member's key, or `undefined` for the value itself. */
type TagKey = string | undefined;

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
    /** The member that is looked up, or `undefined` for the value itself. */
    private readonly key: NameTable<true> | undefined,
    /** The branches that may allow each listed string, and those that list none. */
    private readonly byValue: NameTable<readonly SchemaNode[]>,
    private readonly others: readonly SchemaNode[],
  ) {}

  /** By the value or member for which the most branches list strings, if any two do. It reads no other document. */
  static of(branches: readonly SchemaNode[]): Discriminator | undefined {
    const tags = branches.map(tagsOf);
    const counts = new Map<TagKey, number>();
    for (const key of tags.flatMap((own) => [...own.keys()])) counts.set(key, (counts.get(key) ?? 0) + 1);
    const [key, count] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), [undefined, 0]);
    const others = branches.filter((_, at) => !tags[at].has(key));
    if (count < 2 || others.length > count) return undefined;
    const byValue = new Map<string, SchemaNode[]>();
    for (const own of tags) for (const value of own.get(key) ?? []) byValue.set(value, []);
    for (const [at, branch] of branches.entries()) {
      for (const value of tags[at].get(key) ?? byValue.keys()) byValue.get(value)?.push(branch);
    }
    const member = key === undefined ? undefined : new NameTable(new Map([[key, true as const]]));
    return new Discriminator(member, new NameTable(byValue), others);
  }

  /** The only branches that a value can satisfy, in their order, or `undefined` if it has no string to look up. */
  narrow(tokens: Tokens, record: number): readonly SchemaNode[] | undefined {
    const { table } = tokens;
    let value = this.key === undefined ? record : -1;
    if (this.key !== undefined && table.kind(record) === Kind.Object) {
      for (let key = record + 1, end = table.next(record); key < end; key = table.next(key + 1)) {
        if (this.key.find(tokens, key)) value = key + 1;
      }
    }
    if (value < 0 || table.kind(value) !== Kind.String) return undefined;
    return this.byValue.find(tokens, value) ?? this.others;
  }
}

/** The strings that a branch lists for the value itself, and for each of its members. */
function tagsOf(branch: SchemaNode): Map<TagKey, Iterable<string>> {
  const { valueSets, object } = behindReferences(branch).rules;
  const tags = new Map<TagKey, Iterable<string>>();
  if (valueSets !== undefined) tags.set(undefined, [...valueSets[0].strings.byName.keys()]);
  for (const [key, { schema }] of object?.properties.byName ?? []) {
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
