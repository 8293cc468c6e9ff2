// The documents of one schema by their URIs, and the way from a reference to its target.
import { quoted } from "../../diagnostic/index.js";
import { parsePointer } from "../../path/index.js";
import { type InputLike, isInput, toInput } from "../../source/index.js";
import { childAt, type JsonString, type JsonValue } from "../../value/index.js";
import { SchemaError } from "../error.js";
import {
  customDialect,
  type Draft,
  declaredMetaSchema,
  draftNamed,
  type SchemaDialect,
  standardDialect,
  vocabularyNamed,
} from "./dialect.js";
import { SchemaDocument } from "./document.js";
import { officialMetaSchema } from "./meta-schemas.js";
import { type Place, type Resource, ResourceIndex } from "./resources.js";
import { decodeFragment, resolveUri, splitFragment } from "./uri.js";

/** The reference for which a document is wanted. */
export interface Referrer {
  /** Where the referring document came from. */
  readonly uri: string;
  /** That document's `$id`, or else its `uri`. */
  readonly id: string;
  /** The reference as it is written. */
  readonly reference: string;
}

/** A document's text; the text with where it was really found, as after a redirect; or `undefined` if there is none. */
export type Resolved = InputLike | { readonly uri: string; readonly text: InputLike } | undefined;

/** What came of asking for a document: that, or why there is none. */
export type Retrieval = SchemaDocument | { readonly cause: unknown };

/** Checks a schema against a meta-schema, leaving out some values in it. `registry` holds the meta-schema. */
export type MetaCheck = (
  schema: Place,
  metaSchema: Place,
  registry: Registry,
  skipped: readonly JsonValue[],
) => SchemaError | undefined;

/** The drafts that are tried in turn on a schema that names none. */
const LIKELY_DRAFTS: readonly Draft[] = ["2020-12", "7", "4"];

let official: Registry | undefined;

export class Registry {
  /** What has been asked for, by address. `loadSchema` fills it ahead of time. */
  readonly retrievals = new Map<string, Retrieval>();
  private readonly resources = new Map<string, Resource>();
  private readonly indexes = new Map<SchemaDocument, ResourceIndex | SchemaError>();

  /** Without `checkAgainst`, documents are trusted. */
  constructor(
    private readonly resolve: ((uri: string, referrer: Referrer) => Resolved) | undefined,
    private readonly checkAgainst: MetaCheck | undefined,
  ) {}

  /** Takes in a document. If it names no draft, it is of the first of `drafts` that it fits, or else it is broken. */
  add(document: SchemaDocument, drafts: readonly Draft[] = LIKELY_DRAFTS): ResourceIndex {
    const known = this.indexes.get(document);
    if (known instanceof SchemaError) throw known;
    if (known !== undefined) return known;
    try {
      const index = this.buildIndex(document, drafts);
      this.indexes.set(document, index);
      for (const resource of index.resources.values()) this.name(resource.uri, resource);
      this.name(document.uri, index.root);
      return index;
    } catch (error) {
      if (error instanceof SchemaError) this.indexes.set(document, error);
      throw error;
    }
  }

  /** Whether a document is at hand for an address, or has been asked for. */
  has(uri: string): boolean {
    return this.resources.has(uri) || this.retrievals.has(uri) || officialResource(uri) !== undefined;
  }

  /** Notes what `resolve` gave for an address. */
  receive(uri: string, resolved: Resolved): Retrieval {
    if (resolved === undefined || resolved === null) return this.refuse(uri, undefined);
    const found = isInput(resolved) ? { uri, text: resolved } : resolved;
    if (typeof found.uri !== "string" || !isInput(found.text)) {
      const hint = resolved instanceof Promise ? "; for a resolve that is async, use loadSchema" : "";
      throw new TypeError(`Expected resolve to give text, { uri, text } or undefined for ${quoted(uri)}${hint}`);
    }
    const home = resolveUri("", found.uri);
    const twin = [...this.indexes.keys()].find((document) => document.uri === home);
    try {
      const document = twin ?? new SchemaDocument(home, toInput(found.text));
      this.retrievals.set(uri, document);
      return document;
    } catch (error) {
      return this.refuse(uri, error);
    }
  }

  /** Notes that there is no document for an address. `cause` is what was thrown, if anything was. */
  refuse(uri: string, cause: unknown): Retrieval {
    const retrieval = { cause };
    this.retrievals.set(uri, retrieval);
    return retrieval;
  }

  /** The schema that a reference in a resource leads to. Throws a `SchemaError` if there is none, or it is broken. */
  locate(reference: JsonString, from: Resource): Place {
    const unresolved = (reason: string, cause?: unknown): SchemaError => {
      const message = `Found the reference ${JSON.stringify(reference.value)}, but ${reason}`;
      return from.document.error(reference.record, "unresolved-ref", message, cause === undefined ? {} : { cause });
    };
    const [address, fragment] = splitFragment(reference.value);
    const uri = resolveUri(from.uri, address);
    const resource = uri === from.uri ? from : this.resourceAt(uri, referrerOf(reference, from), from.dialect.draft);
    if ("cause" in resource) throw unresolved(reasonFor(uri, resource.cause), resource.cause);
    const place = this.find(resource, fragment);
    if (place === undefined) throw unresolved("there is no schema at that place");
    return place;
  }

  /** The schema that a fragment names in a resource. Throws a `SchemaError` if it is broken. */
  find(resource: Resource, fragment: string): Place | undefined {
    const place = placeAt(resource, decodeFragment(fragment));
    if (place?.value.kind !== "object") return place?.value.kind === "boolean" ? place : undefined;
    const { index } = place.resource;
    if (!index.recognized.has(place.value)) {
      this.check(place, []);
      index.recognized.add(place.value);
    }
    return place;
  }

  private resourceAt(uri: string, referrer: Referrer, draft: Draft | undefined): Resource | { cause: unknown } {
    const known = this.resources.get(uri) ?? officialResource(uri);
    if (known !== undefined) return known;
    const retrieval = this.retrievals.get(uri) ?? this.retrieve(uri, referrer);
    if (retrieval instanceof SchemaDocument) return this.add(retrieval, draft && draftsAfter(draft)).root;
    if (retrieval.cause instanceof SchemaError) throw retrieval.cause;
    return retrieval;
  }

  private retrieve(uri: string, referrer: Referrer): Retrieval {
    let resolved: Resolved;
    try {
      resolved = this.resolve?.(uri, referrer);
    } catch (error) {
      return this.refuse(uri, error);
    }
    return this.receive(uri, resolved);
  }

  private name(uri: string, resource: Resource): void {
    if (!this.resources.has(uri)) this.resources.set(uri, resource);
  }

  private buildIndex(document: SchemaDocument, drafts: readonly Draft[]): ResourceIndex {
    const declared = declaredMetaSchema(document.root);
    const dialects = declared === undefined ? drafts.map(standardDialect) : [this.dialectNamed(declared, document)];
    let first: unknown;
    for (const dialect of dialects) {
      const index = new ResourceIndex(document, dialect);
      try {
        this.checkResources(index);
        return index;
      } catch (error) {
        first ??= error;
      }
    }
    throw first;
  }

  /** A resource may be of another draft than the one around it, and is then checked apart. */
  private checkResources(index: ResourceIndex): void {
    const foreign = [...index.resources.values()].filter(({ root }) => declaredMetaSchema(root) !== undefined);
    const apart = [...new Set([index.root, ...foreign.filter(({ root }) => index.recognized.has(root))])];
    for (const [at, resource] of apart.entries()) {
      this.check(
        { value: resource.root, resource },
        apart.slice(at + 1).map(({ root }) => root),
      );
    }
  }

  private check(place: Place, skipped: readonly JsonValue[]): void {
    if (this.checkAgainst === undefined) return;
    const { dialect, index } = place.resource;
    const standard = officialResource(dialect.metaSchema);
    const meta = standard ?? (this.resources.get(dialect.metaSchema) as Resource);
    const error = this.checkAgainst(
      place,
      { value: meta.root, resource: meta },
      (standard && official) ?? this,
      skipped,
    );
    if (error !== undefined) throw error;
    index.checkPatterns(place.value);
  }

  private dialectNamed(declared: string, document: SchemaDocument): SchemaDialect {
    const draft = draftNamed(declared);
    if (draft !== undefined) return standardDialect(draft);
    const { record } = childAt(document.root, "$schema") as JsonValue;
    const unsupported = (found: string, expected: string): SchemaError =>
      document.error(record, "unsupported-draft", `Found ${found}, expected ${expected}`);
    const unknown = unsupported(`the draft ${JSON.stringify(declared)}`, "draft 4, 6, 7, 2019-09 or 2020-12");
    // A meta-schema that leads back to this document finds this error in its place.
    this.indexes.set(document, unknown);
    const [uri, referrer] = metaSchemaRequest(declared, document);
    const meta = this.resourceAt(uri, referrer, undefined);
    if ("cause" in meta) throw unknown;
    this.name(uri, meta);
    const vocabularies = childAt(meta.root, "$vocabulary");
    if (vocabularies?.kind !== "object") return { ...standardDialect(meta.dialect.draft), metaSchema: uri };
    const needed = vocabularies.entries.find(({ key, value }) => !vocabularyNamed(key) && value.toJS() === true);
    if (needed) throw unsupported(`a meta-schema that requires ${JSON.stringify(needed.key)}`, "standard vocabularies");
    return customDialect(
      meta.dialect.draft,
      uri,
      vocabularies.keys().flatMap((key) => vocabularyNamed(key) ?? []),
    );
  }
}

/** The drafts to try on a document that names none, when one of some draft refers to it. */
export function draftsAfter(referring: Draft): Draft[] {
  return [...new Set([referring, ...LIKELY_DRAFTS])];
}

/** What `resolve` is told of a reference. */
export function referrerOf(reference: JsonString, { document, index }: Resource): Referrer {
  return { uri: document.uri, id: index.root.uri, reference: reference.value };
}

/** The arguments for `resolve` that ask for a document's custom meta-schema. */
export function metaSchemaRequest(declared: string, { uri }: SchemaDocument): [string, Referrer] {
  return [resolveUri(uri, splitFragment(declared)[0]), { uri, id: uri, reference: declared }];
}

/** An official meta-schema. Every schema shares them, so that each is compiled once. */
function officialResource(uri: string): Resource | undefined {
  official ??= new Registry(undefined, undefined);
  const known = official.retrievals.get(uri);
  const text = known === undefined ? officialMetaSchema(uri) : undefined;
  const document = text === undefined ? known : official.receive(uri, text);
  return document instanceof SchemaDocument ? official.add(document).root : undefined;
}

function reasonFor(uri: string, cause: unknown): string {
  if (cause === undefined) return `there is no schema ${JSON.stringify(uri)}`;
  return `it cannot be read: ${cause instanceof Error ? cause.message : String(cause)}`;
}

function placeAt(start: Resource, fragment: string): Place | undefined {
  if (fragment !== "" && !fragment.startsWith("/")) {
    const value = start.anchors.get(fragment);
    return value && { value, resource: start };
  }
  if (/~(?![01])/.test(fragment)) return undefined;
  let place: Place = { value: start.root, resource: start };
  for (const step of parsePointer(fragment)) {
    const value = childAt(place.value, step);
    // `#/` names the key "", but many schemas mean the root by it.
    if (value === undefined) return fragment === "/" ? place : undefined;
    place = { value, resource: start.index.resources.get(value) ?? place.resource };
  }
  return place;
}
