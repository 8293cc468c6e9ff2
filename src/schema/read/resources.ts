// Finds what a schema's document identifies (`$id` and anchors) and what it refers to.
import { quoted } from "../../diagnostic/index.js";
import type { JsonObject, JsonString, JsonValue } from "../../value/index.js";
import { toRegExp } from "../pattern/pattern.js";
import { declaredMetaSchema, draftNamed, isBefore2019, type SchemaDialect, standardDialect } from "./dialect.js";
import type { SchemaDocument } from "./document.js";
import { decodeFragment, resolveUri, splitFragment } from "./uri.js";

/** A schema with a URI of its own, and everything in it down to the next such schema. */
export class Resource {
  readonly anchors = new Map<string, JsonObject>();
  /** By `$dynamicAnchor`. A `$recursiveAnchor` is the one named `""`. */
  readonly dynamicAnchors = new Map<string, JsonObject>();

  constructor(
    readonly index: ResourceIndex,
    readonly root: JsonValue,
    readonly uri: string,
    readonly dialect: SchemaDialect,
  ) {}

  get document(): SchemaDocument {
    return this.index.document;
  }
}

/** A schema, and the resource that it belongs to. */
export interface Place {
  readonly value: JsonValue;
  readonly resource: Resource;
}

/** The keywords whose value is a schema or an array of schemas. */
const APPLICATORS = /* @__PURE__ */ new Set(
  /* @__PURE__ */ `allOf anyOf oneOf not if then else additionalProperties propertyNames items prefixItems
  additionalItems contains unevaluatedItems unevaluatedProperties`.split(/\s+/),
);
/** The keywords whose value maps names to schemas. */
const MAPS = ["$defs", "definitions", "dependencies", "dependentSchemas", "patternProperties", "properties"];
/** The keywords whose values are instances, where `$id` and `$ref` mean nothing. */
const DATA = ["const", "default", "enum", "examples", "defaultSnippets"];
const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];

/** The resources and references of one document. */
export class ResourceIndex {
  readonly root: Resource;
  /** By their root. */
  readonly resources = new Map<JsonValue, Resource>();
  /** The value of every `$ref` and its kin. */
  readonly references = new Map<JsonString, Resource>();
  /** The schemas that the meta-schema sees as such. The rest lie below unknown keywords. */
  readonly recognized = new Set<JsonValue>();

  constructor(
    readonly document: SchemaDocument,
    dialect: SchemaDialect,
  ) {
    const { root, uri } = document;
    const [id] = splitFragment((root.kind === "object" && idOf(root, dialect)) || "");
    this.root = new Resource(this, root, resolveUri(uri, id), dialect);
    this.resources.set(root, this.root);
    // A `$ref` can point below an unknown keyword, so those parts are indexed too, but last: the first name wins.
    const others = this.walk([{ value: root, resource: this.root }], true);
    this.walk(others, false);
  }

  /** Throws a `SchemaError` for the first malformed regular expression in a schema or below it. */
  checkPatterns(schema: JsonValue): void {
    for (const value of subschemasOf(schema)) {
      const [pattern, patterns] = [value.get("pattern"), value.get("patternProperties")];
      if (pattern?.kind === "string") this.checkPattern(pattern.value, pattern.record);
      if (patterns?.kind === "object")
        for (const entry of patterns) this.checkPattern(entry.key, entry.value.record - 1);
    }
  }

  private checkPattern(source: string, record: number): void {
    try {
      toRegExp(source);
    } catch (error) {
      const reason = (error as Error).message.split(": ").at(-1)?.toLowerCase();
      throw this.document.error(
        record,
        "invalid-schema",
        `Found ${quoted(source)}, expected a regular expression (${reason})`,
      );
    }
  }

  /** Indexes some schemas and those below them, and returns what lies below their unknown keywords. */
  private walk(pending: Place[], isRecognized: boolean): Place[] {
    const others = isRecognized ? [] : pending;
    for (const { value, resource: outer } of pending) {
      if (value.kind === "array") for (const item of value.items) pending.push({ value: item, resource: outer });
      if (value.kind !== "object") continue;
      if (isRecognized) this.recognized.add(value);
      const resource = this.identify(value, outer);
      for (const { key, value: child } of value) {
        if (child.kind === "string" && REFERENCES.includes(key)) this.references.set(child, resource);
        if ((child.kind !== "object" && child.kind !== "array") || DATA.includes(key)) continue;
        const list = APPLICATORS.has(key) || MAPS.includes(key) ? pending : others;
        for (const value of schemasIn(key, child)) list.push({ value, resource });
      }
    }
    return others;
  }

  private identify(schema: JsonObject, outer: Resource): Resource {
    const draft = draftNamed(declaredMetaSchema(schema) ?? "");
    const dialect = draft === undefined ? outer.dialect : standardDialect(draft);
    const isRoot = schema === outer.root;
    const isHidden = !isRoot && isBefore2019(dialect.draft) && schema.has("$ref");
    const [id, fragment] = splitFragment((!isHidden && idOf(schema, dialect)) || "");
    const uri = isRoot ? outer.uri : resolveUri(outer.uri, id);
    const resource = uri === outer.uri ? outer : new Resource(this, schema, uri, dialect);
    if (resource !== outer) this.resources.set(schema, resource);
    const dynamicAnchor = stringIn(schema, "$dynamicAnchor");
    for (const anchor of [decodeFragment(fragment), stringIn(schema, "$anchor"), dynamicAnchor]) {
      if (anchor && !resource.anchors.has(anchor)) resource.anchors.set(anchor, schema);
    }
    if (dynamicAnchor && !resource.dynamicAnchors.has(dynamicAnchor))
      resource.dynamicAnchors.set(dynamicAnchor, schema);
    if (schema === resource.root && schema.get("$recursiveAnchor")?.toJS() === true)
      resource.dynamicAnchors.set("", schema);
    return resource;
  }
}

function schemasIn(keyword: string, value: JsonValue): readonly JsonValue[] {
  return value.kind === "object" && MAPS.includes(keyword) ? value.values() : value.asItems();
}

/** A schema and all that its known keywords hold, if they are objects. */
function* subschemasOf(root: JsonValue): Generator<JsonObject> {
  const pending = [root];
  for (const schema of pending) {
    if (schema.kind !== "object") continue;
    yield schema;
    for (const { key, value } of schema) {
      if (APPLICATORS.has(key) || MAPS.includes(key)) for (const child of schemasIn(key, value)) pending.push(child);
    }
  }
}

function idOf(schema: JsonObject, { draft }: SchemaDialect): string | undefined {
  return stringIn(schema, draft === "4" ? "id" : "$id");
}

/** The value of a keyword, if it is a string. */
export function stringIn(schema: JsonValue | undefined, keyword: string): string | undefined {
  const value = schema?.kind === "object" ? schema.get(keyword) : undefined;
  return value?.kind === "string" ? value.value : undefined;
}
