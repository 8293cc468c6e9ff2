import { Kind, type Table, VALUE_KINDS, type ValueKind } from "../codemap/index.js";
import type { Step } from "../path/index.js";
import { minify } from "../print/index.js";
import { encodeUtf8, type Range, type Span, sliceInput } from "../source/index.js";
import type { JsonValue } from "../value/index.js";
import { normalizedPath } from "./syntax/index.js";

/** A selected node. Each property is worked out when it is read. */
export interface Match<Value extends JsonValue = JsonValue> {
  /** The selected value. */
  readonly value: Value;
  /** The value's kind, without making its node. */
  readonly kind: Value["kind"];
  /** The value's text as written, without making its node. */
  readonly text: string;
  /** The same in UTF-8. For UTF-8 input it is a view, not a copy: do not change it. */
  readonly bytes: Uint8Array;
  /** What `minify` gives for the value. It is as cheap as `text` where that has no whitespace between its tokens. */
  readonly minified: string;
  /** The keys and indexes that lead to it from what was queried. */
  readonly steps: Step[];
  /** The same as an RFC 6901 pointer. */
  readonly pointer: string;
  /** The same as an RFC 9535 normalized path. */
  readonly path: string;
  /** Its place in the input. A value that was built in code has none. */
  readonly span: Span | undefined;
  /** `span` with lines and columns. */
  readonly range: Range | undefined;
  /** Which query selected it, where several share a pass; otherwise 0. */
  readonly queryIndex: number;
}

/** A match in text, which always has a place. */
export interface LocatedMatch<Value extends JsonValue = JsonValue> extends Match<Value> {
  /** Its place in the input. */
  readonly span: Span;
  /** `span` with lines and columns. */
  readonly range: Range;
}

/** The records that some matches lie in, and what they mean to the caller. */
export interface MatchScope {
  readonly table: Table;
  /** Whether the table is a copy of a built or changed value, so that only the nodes know their places. */
  readonly isCopy: boolean;
  value(record: number): JsonValue;
  steps(record: number): Step[];
  pointer(record: number): string;
}

export class RecordMatch implements Match {
  constructor(
    private readonly scope: MatchScope,
    private readonly record: number,
    readonly queryIndex: number,
  ) {}

  get value(): JsonValue {
    return this.scope.value(this.record);
  }

  get kind(): ValueKind {
    return VALUE_KINDS[this.scope.table.kind(this.record)];
  }

  get text(): string {
    return this.scope.table.raw(this.record);
  }

  get bytes(): Uint8Array {
    const { table } = this.scope;
    const written = sliceInput(table.source.text, table.start(this.record), table.end(this.record));
    return typeof written === "string" ? encodeUtf8(written) : written;
  }

  get minified(): string {
    const { table } = this.scope;
    if (!table.strict) return minify(this.value);
    return table.kind(this.record) < Kind.Array || isCompact(table, this.record) ? this.text : minify(this.text);
  }

  get steps(): Step[] {
    return this.scope.steps(this.record);
  }

  get pointer(): string {
    return this.scope.pointer(this.record);
  }

  get path(): string {
    return normalizedPath(this.steps);
  }

  get span(): Span | undefined {
    return spanAt(this.scope, this.record);
  }

  get range(): Range | undefined {
    return this.scope.isCopy ? this.value.range : this.scope.table.range(this.record);
  }

  toJSON(): object {
    return { pointer: this.pointer, path: this.path, span: this.span, text: this.text };
  }

  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { pointer: this.pointer, span: this.span, value: this.value };
  }
}

/** Whether a value in strict JSON is no longer than its tokens and their punctuation. */
function isCompact(table: Table, value: number): boolean {
  // Each record is followed by one mark: a colon, a comma or its container's closing bracket. The value itself is not.
  let length = -1;
  for (let record = value, end = table.next(value); record < end; record++) {
    if (table.kind(record) < Kind.Array) length += table.end(record) - table.start(record) + 1;
    else length += table.next(record) === record + 1 ? 3 : 2;
  }
  return length === table.end(value) - table.start(value);
}

export function spanAt(scope: MatchScope, record: number): Span | undefined {
  return scope.isCopy ? scope.value(record).span : scope.table.span(record);
}
