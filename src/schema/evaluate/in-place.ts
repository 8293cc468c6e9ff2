// The schemas that apply to one value: from a schema to those that its `$ref`, `allOf`, `anyOf` and so on bring in.
import { Kind } from "../../codemap/index.js";
import type { Applicators, SchemaNode } from "../compile/model.js";
import type { Instance } from "./instance.js";
import { type Judge, Verdict } from "./verdict.js";

/** Schemas, the outermost first, each with the one that brought it in. */
export type Expansion = ReadonlyMap<SchemaNode, SchemaNode | undefined>;

/** Some schemas, those that `select` gives for each, and so on. Each comes once, so a cycle does no harm. */
export function expand(roots: Iterable<SchemaNode>, select: (schema: SchemaNode) => Iterable<SchemaNode>): Expansion {
  const found = new Map<SchemaNode, SchemaNode | undefined>();
  for (const root of roots) found.set(root, undefined);
  for (const schema of found.keys()) for (const next of select(schema)) if (!found.has(next)) found.set(next, schema);
  return found;
}

/** The schemas of `$ref` and `allOf`, which apply to any value. */
export function unconditional({ references, allOf }: Applicators): SchemaNode[] {
  return [...references.flatMap(({ target }) => target ?? []), ...allOf];
}

/** Some schemas, and all that they bring in by `$ref` and `allOf`. */
export function withUnconditional(roots: readonly SchemaNode[]): SchemaNode[] {
  return [...expand(roots, ({ rules }) => (rules.applicators ? unconditional(rules.applicators) : [])).keys()];
}

/** The schemas of `dependentSchemas` whose keys a value has. */
export function dependentsAt({ dependents }: Applicators, instance: Instance, record: number): SchemaNode[] {
  if (instance.table.kind(record) !== Kind.Object) return [];
  return dependents.filter(({ key }) => instance.hasKey(record, key)).map(({ schema }) => schema);
}

/** Every schema that one may bring in, whatever the value is. */
export function everyBranch(schema: SchemaNode): SchemaNode[] {
  const { applicators } = schema.rules;
  if (applicators === undefined) return [];
  const { anyOf, oneOf, ifTrue, ifFalse, dependents } = applicators;
  const conditional = [ifTrue, ifFalse, ...dependents.map(({ schema }) => schema)];
  return [...unconditional(applicators), ...anyOf, ...oneOf, ...conditional.flatMap((branch) => branch ?? [])];
}

/**
 * Tells which members of a container some keyword has evaluated, for a schema's `unevaluatedItems` or
 * `unevaluatedProperties`. A member is an item with its index, or a key.
 *
 * Where a part fails, so does the whole schema. What that part would have evaluated therefore counts, which changes no
 * verdict and spares the author a second diagnostic.
 */
export function evaluatedMembers(
  owner: SchemaNode,
  instance: Instance,
  container: number,
  judge: Judge,
): (member: number, index: number) => boolean {
  const holds = (schema: SchemaNode): boolean => judge(schema, container) !== Verdict.Fail;
  const holding = (branches: readonly SchemaNode[]): readonly SchemaNode[] => {
    const held = branches.filter(holds);
    return held.length > 0 ? held : branches;
  };
  const expansion = expand([owner], ({ rules: { applicators } }) => {
    if (applicators === undefined) return [];
    const { anyOf, oneOf, condition, ifTrue, ifFalse } = applicators;
    const outcome = condition && judge(condition, container);
    const branches = [
      ...(condition && outcome !== Verdict.Fail ? [condition, ifTrue] : []),
      ...(condition && outcome !== Verdict.Pass ? [ifFalse] : []),
    ].flatMap((branch) => branch ?? []);
    const dependents = dependentsAt(applicators, instance, container);
    return [...unconditional(applicators), ...holding(anyOf), ...holding(oneOf), ...branches, ...dependents];
  });
  const schemas = [...expansion.keys()];
  const isArray = instance.table.kind(container) === Kind.Array;
  const evaluatesAll = (schema: SchemaNode): boolean => {
    const { array, object, applicators } = schema.rules;
    if (isArray ? array?.rest : object?.additional) return true;
    if (applicators?.references.some(({ target }) => target === undefined)) return true;
    return (
      schema !== owner && (isArray ? applicators?.unevaluatedItems : applicators?.unevaluatedProperties) !== undefined
    );
  };
  if (schemas.some(evaluatesAll)) return () => true;
  if (isArray) {
    return (item, index) =>
      schemas.some(({ rules: { array }, resource }) => {
        if (array === undefined || index < array.prefix.length) return array !== undefined;
        return resource.dialect.draft === "2020-12" && array.contains && judge(array.contains, item) !== Verdict.Fail;
      });
  }
  return (key) =>
    key === instance.schemaKey ||
    schemas.some(
      ({ rules: { object } }) =>
        object?.properties.find(instance, key)?.schema ??
        object?.patterns.some(({ pattern }) => instance.matches(pattern, key)),
    );
}
