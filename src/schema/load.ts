// From a schema's text or value to a `Schema`.

import { checkOptions, choice, type OptionTable, quoted } from "../diagnostic/index.js";
import type { JsonValue } from "../value/index.js";
import type { Reference, SchemaNode } from "./compile/model.js";
import { Scope } from "./compile/scope.js";
import type { SchemaError } from "./error.js";
import { Evaluator } from "./evaluate/evaluator.js";
import { Instance } from "./evaluate/instance.js";
import { Diagnostics } from "./explain/diagnostics.js";
import { Reporter } from "./explain/report.js";
import { DRAFTS, type Draft } from "./read/dialect.js";
import { SchemaDocument, type SchemaSource } from "./read/document.js";
import { prefetch } from "./read/prefetch.js";
import { type Referrer, Registry, type Resolved } from "./read/registry.js";
import type { Place, ResourceIndex } from "./read/resources.js";
import { resolveUri, splitFragment } from "./read/uri.js";
import { Schema } from "./schema.js";

/** How a schema is read. */
export interface SchemaOptions {
  /** Where the schema came from, which its references are relative to. A fragment picks the subschema to use. */
  readonly uri?: string;
  /** The draft of a schema that names none. By default it is the first of 2020-12, 7 and 4 that the schema is valid in. */
  readonly draft?: Draft;
  /** Default `"assert"`. With `"annotate"`, `format` refuses nothing. */
  readonly formats?: "assert" | "annotate";
  /**
   * Gives the document at a URI, which has no fragment. It is called once for each, when a subject first reaches a
   * reference to it. What it throws becomes the reason why that reference cannot be followed.
   */
  readonly resolve?: (uri: string, referrer: Referrer) => Resolved;
}

/** `SchemaOptions`, with a `resolve` that may be async. */
export interface LoadSchemaOptions extends Omit<SchemaOptions, "resolve"> {
  /** As in `SchemaOptions`, but it is called ahead of time, for every document that the schema can reach. */
  readonly resolve?: (uri: string, referrer: Referrer) => Resolved | PromiseLike<Resolved>;
}

const SCHEMA_OPTIONS: OptionTable<SchemaOptions> = { uri: "string", draft: "any", formats: "any", resolve: "function" };

/**
 * Reads a JSON Schema of draft 4, 6, 7, 2019-09 or 2020-12. A string is its text, which may have comments.
 *
 * @throws {SchemaError} If it is malformed, or is not a schema of its draft.
 */
export function compileSchema(schema: SchemaSource, options?: SchemaOptions): Schema {
  const builder = new SchemaBuilder(schema, options, options?.resolve);
  return builder.finish(builder.registry.add(builder.document, builder.drafts));
}

/**
 * `compileSchema` with a `resolve` that may be async. A document that cannot be had is still an error only for a subject
 * that reaches it.
 *
 * @throws {SchemaError} If the schema is malformed, or is not a schema of its draft.
 */
export async function loadSchema(schema: SchemaSource, options?: LoadSchemaOptions): Promise<Schema> {
  const builder = new SchemaBuilder(schema, options, undefined);
  const resolve = options?.resolve ?? (() => undefined);
  return builder.finish(await prefetch(builder.registry, builder.document, builder.drafts, resolve));
}

/** The steps that the two functions share. */
class SchemaBuilder {
  readonly document: SchemaDocument;
  readonly registry: Registry;
  readonly drafts: readonly Draft[] | undefined;
  private readonly fragment: string;
  private readonly assertsFormats: boolean;

  constructor(schema: SchemaSource, options: LoadSchemaOptions | undefined, resolve: SchemaOptions["resolve"]) {
    checkOptions(options, SCHEMA_OPTIONS);
    const [address, fragment] = splitFragment(options?.uri ?? "");
    this.fragment = fragment;
    this.drafts = options?.draft === undefined ? undefined : [choice("draft", options.draft, DRAFTS)];
    this.assertsFormats = choice("formats", options?.formats, ["assert", "annotate"]) === "assert";
    this.document = new SchemaDocument(resolveUri("", address), schema);
    this.registry = new Registry(resolve, checkAgainstMetaSchema);
  }

  finish({ root }: ResourceIndex): Schema {
    const { registry, document, fragment } = this;
    const place = registry.find(root, fragment);
    if (place === undefined) {
      throw document.error(document.root.record, "unresolved-ref", `Found no schema at ${quoted(`#${fragment}`)}`);
    }
    const node = new Scope(registry, this.assertsFormats).enter(root).nodeAt(place);
    refuseCycle(node);
    return new Schema(node);
  }
}

/** Throws if every subject would go round a circle of `$ref` and `allOf`. Other circles show when one is reached. */
function refuseCycle(root: SchemaNode): void {
  const isOpen = new Map<SchemaNode, boolean>();
  const pending: [SchemaNode, via: Reference | undefined, isLeaving: boolean][] = [[root, undefined, false]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [schema, via, isLeaving] = next;
    if (!isLeaving && isOpen.get(schema)) throw (via as Reference).error();
    if (!isLeaving && isOpen.has(schema)) continue;
    isOpen.set(schema, !isLeaving);
    if (isLeaving) continue;
    pending.push([schema, via, true]);
    const { allOf = [], references = [] } = schema.rules.applicators ?? {};
    for (const part of allOf) pending.push([part, via, false]);
    for (const reference of references) {
      if (reference.isLocal && reference.target !== undefined) pending.push([reference.target, reference, false]);
    }
  }
}

/** The compiled meta-schemas, by the registry that holds them. */
const metaScopes = /* @__PURE__ */ new WeakMap<Registry, Scope>();

function checkAgainstMetaSchema(
  schema: Place,
  metaSchema: Place,
  registry: Registry,
  skipped: readonly JsonValue[],
): SchemaError | undefined {
  const scope = metaScopes.get(registry) ?? new Scope(registry, false);
  metaScopes.set(registry, scope);
  const { document } = schema.resource;
  const instance = new Instance(
    document.tree,
    skipped.length > 0 ? { unknown: new Set(skipped.map(({ record }) => record)) } : {},
  );
  const diagnostics = new Diagnostics(document.tree, { limit: 1, ignore: [], schemaKey: -1 });
  new Reporter(new Evaluator(instance, () => {}), diagnostics, false).run(
    scope.nodeAt(metaSchema),
    schema.value.record,
  );
  const [first] = diagnostics.list();
  if (first === undefined) return undefined;
  const { related: _, ...own } = first;
  return document.errorFor({ ...own, code: "invalid-schema" });
}
