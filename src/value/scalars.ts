import { JsonNode } from "./node.js";
import type { Tree } from "./tree.js";

/** `null`. */
export class JsonNull extends JsonNode {
  readonly kind = "null";

  /** @internal */
  constructor(
    /** @internal */ readonly tree: Tree | undefined,
    /** @internal */ readonly record: number,
  ) {
    super();
  }
}

/** `true` or `false`. */
export class JsonBoolean extends JsonNode {
  readonly kind = "boolean";
  readonly value: boolean;

  /** @internal */
  constructor(
    /** @internal */ readonly tree: Tree | undefined,
    /** @internal */ readonly record: number,
    value: boolean,
  ) {
    super();
    this.value = value;
  }
}

/** A string, with its spelling. */
export class JsonString extends JsonNode {
  readonly kind = "string";

  /** @internal */
  constructor(
    /** @internal */ readonly tree: Tree | undefined,
    /** @internal */ readonly record: number,
    /** @internal */ private text: string | undefined,
  ) {
    super();
  }

  /** The string, unescaped. */
  get value(): string {
    this.text ??= (this.tree as Tree).table.string(this.record);
    return this.text;
  }

  /** The token as it was written, with its quotes and escapes. */
  get raw(): string {
    return this.tree === undefined ? JSON.stringify(this.text) : this.tree.table.spelling(this.record);
  }
}
