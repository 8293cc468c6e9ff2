import type { JsonBoolean, JsonNull, JsonString, NodeTree } from "./json-value.js";
import { JsonNode } from "./node.js";

export class NullNode extends JsonNode implements JsonNull {
  readonly kind = "null";

  constructor(
    readonly tree: NodeTree | undefined,
    readonly record: number,
  ) {
    super();
  }
}

export class BooleanNode extends JsonNode implements JsonBoolean {
  readonly kind = "boolean";
  readonly value: boolean;

  constructor(
    readonly tree: NodeTree | undefined,
    readonly record: number,
    value: boolean,
  ) {
    super();
    this.value = value;
  }
}

export class StringNode extends JsonNode implements JsonString {
  readonly kind = "string";

  constructor(
    readonly tree: NodeTree | undefined,
    readonly record: number,
    private text: string | undefined,
  ) {
    super();
  }

  get value(): string {
    this.text ??= (this.tree as NodeTree).table.string(this.record);
    return this.text;
  }

  get raw(): string {
    return this.tree === undefined ? JSON.stringify(this.text) : this.tree.table.spelling(this.record);
  }
}
