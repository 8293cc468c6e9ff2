import { Flag } from "../codemap/index.js";
import type { Range, Span } from "../source/index.js";
import { type ToJSOptions, toJS } from "./to-js.js";
import type { Tree } from "./tree.js";

/** A JSON value as it was written, told apart by `kind`. */
export type JsonValue = JsonNull | JsonBoolean | JsonNumber | JsonString | JsonArray | JsonObject;

/** An object's member. */
export interface JsonEntry {
  readonly key: string;
  readonly value: JsonValue;
}

/** What every value has. */
export abstract class JsonNode {
  /** @internal */
  constructor(
    /** @internal */ readonly tree: Tree,
    /** @internal */ readonly record: number,
  ) {}

  get span(): Span | undefined {
    const { table } = this.tree;
    return table.source.span(table.start(this.record), table.end(this.record));
  }

  get range(): Range | undefined {
    return this.tree.table.range(this.record);
  }

  toJS(options?: ToJSOptions): unknown {
    return toJS(this as unknown as JsonValue, options);
  }
}

export class JsonNull extends JsonNode {
  readonly kind = "null";
}

export class JsonBoolean extends JsonNode {
  readonly kind = "boolean";

  get value(): boolean {
    return (this.tree.table.tag(this.record) & Flag.True) !== 0;
  }
}

export class JsonNumber extends JsonNode {
  readonly kind = "number";

  get raw(): string {
    return this.tree.table.raw(this.record);
  }
}

export class JsonString extends JsonNode {
  readonly kind = "string";

  get value(): string {
    return this.tree.table.string(this.record);
  }
}

export class JsonArray extends JsonNode {
  readonly kind = "array";
  private list: JsonValue[] | undefined = undefined;

  get items(): readonly JsonValue[] {
    this.list ??= this.tree.navigator.children(this.record).map((item) => this.tree.node(item));
    return this.list;
  }
}

export class JsonObject extends JsonNode {
  readonly kind = "object";
  private list: JsonEntry[] | undefined = undefined;

  get entries(): readonly JsonEntry[] {
    const { tree } = this;
    this.list ??= tree.navigator
      .children(this.record)
      .map((key) => ({ key: tree.table.string(key), value: tree.node(key + 1) }));
    return this.list;
  }
}
