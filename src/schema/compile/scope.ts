// Makes the node of each schema that is reached, and links references to their targets.
import type { JsonString, JsonValue } from "../../value/index.js";
import { SchemaError } from "../error.js";
import type { Registry } from "../read/registry.js";
import { type Place, type Resource, stringIn } from "../read/resources.js";
import { decodeFragment, splitFragment } from "../read/uri.js";
import type { Reference, Rules, SchemaNode } from "./model.js";
import { compileRules } from "./rules.js";

/**
 * A dynamic scope, reduced to what matters of it: the outermost schema for each dynamic anchor. A schema has one node
 * for each scope that it is reached in, so `$dynamicRef` is settled once and costs no more than `$ref`.
 */
export class Scope {
  private readonly nodes = new Map<JsonValue, SchemaNode>();
  private readonly inner = new Map<Resource, Scope>();

  constructor(
    readonly registry: Registry,
    readonly assertsFormats: boolean,
    readonly anchors: ReadonlyMap<string, Place> = new Map(),
  ) {}

  /** The node of a schema that is reached from this scope. */
  nodeAt({ value, resource }: Place): SchemaNode {
    const scope = this.enter(resource);
    const node = scope.nodes.get(value) ?? new LazyNode(value, resource, scope);
    scope.nodes.set(value, node);
    return node;
  }

  enter(resource: Resource): Scope {
    if (resource.dynamicAnchors.size === 0) return this;
    let scope = this.inner.get(resource);
    if (scope === undefined) {
      const own = [...resource.dynamicAnchors].map(([name, value]): [string, Place] => [name, { value, resource }]);
      const anchors = new Map([...own, ...this.anchors]);
      scope = anchors.size === this.anchors.size ? this : new Scope(this.registry, this.assertsFormats, anchors);
      this.inner.set(resource, scope);
    }
    return scope;
  }
}

class LazyNode implements SchemaNode {
  private compiled: Rules | undefined = undefined;

  constructor(
    readonly value: JsonValue,
    readonly resource: Resource,
    readonly scope: Scope,
  ) {}

  get rules(): Rules {
    this.compiled ??= compileRules(this);
    return this.compiled;
  }

  get isFalse(): boolean {
    return this.value.kind === "boolean" && !this.value.value;
  }

  get assertsFormats(): boolean {
    return this.scope.assertsFormats || this.resource.dialect.assertsFormats;
  }

  get(keyword: string): JsonValue | undefined {
    return this.value.kind === "object" ? this.value.get(keyword) : undefined;
  }

  below(value: JsonValue): SchemaNode {
    return this.scope.nodeAt({ value, resource: this.resource.index.resources.get(value) ?? this.resource });
  }

  reference(keyword: string, written: JsonString): Reference {
    return new LazyReference(this, keyword, written);
  }
}

class LazyReference implements Reference {
  private found: SchemaNode | undefined = undefined;
  private reason: SchemaError | undefined = undefined;

  constructor(
    private readonly owner: LazyNode,
    private readonly keyword: string,
    private readonly written: JsonString,
  ) {}

  get target(): SchemaNode | undefined {
    if (this.found === undefined && this.reason === undefined) this.resolve();
    return this.found;
  }

  get isLocal(): boolean {
    return splitFragment(this.written.value)[0] === "";
  }

  error(): SchemaError {
    const message = `Found the reference ${JSON.stringify(this.written.value)}, which leads back to itself without end`;
    return this.reason ?? this.owner.resource.document.error(this.written.record, "ref-cycle", message);
  }

  private resolve(): void {
    const { scope, resource } = this.owner;
    try {
      const place = scope.registry.locate(this.written, resource);
      const anchor = this.dynamicAnchorAt(place);
      this.found = scope.nodeAt((anchor !== undefined && scope.anchors.get(anchor)) || place);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      this.reason = error;
    }
  }

  /** A dynamic reference is an ordinary one unless it first leads to a dynamic anchor (2020-12 core, section 8.2.3.2). */
  private dynamicAnchorAt({ value, resource }: Place): string | undefined {
    if (this.keyword === "$recursiveRef") return resource.dynamicAnchors.get("") === value ? "" : undefined;
    const name = decodeFragment(splitFragment(this.written.value)[1]);
    return this.keyword === "$dynamicRef" && stringIn(value, "$dynamicAnchor") === name ? name : undefined;
  }
}
