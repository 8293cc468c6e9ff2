import { CodeMap, type Fragment, Kind, type ValueKind } from "../codemap/index.js";
import { checkOptions, choice, type Diagnostic, JsonDataError, type OptionTable } from "../diagnostic/index.js";
import { type Pointer, parsePointer } from "../path/index.js";
import {
  type ColumnUnit,
  type OffsetUnit,
  type Position,
  type Range,
  type Source,
  type Span,
  wrongArgument,
} from "../source/index.js";
import {
  causeAt,
  Inspectable,
  type JsonValue,
  noSuchPath,
  type ToJSOptions,
  type Tree,
  type ValueOfKind,
  wrongKind,
} from "../value/index.js";

/** Where a value is, and its key if it is an object's member. */
export interface Location {
  /** The key, quotes included. An item and the root have none. */
  readonly key?: Range;
  /** The value. */
  readonly value: Range;
}

/** What columns count. */
export interface ColumnOptions {
  /** Default `"utf-16"`, as editors count. */
  readonly columns?: ColumnUnit;
}

const COLUMN_OPTIONS: OptionTable<ColumnOptions> = { columns: "any" };

const NO_DIAGNOSTICS: readonly Diagnostic[] = /* @__PURE__ */ Object.freeze([]);

/** A parsed text: its tree, its code map and its positions. Everything but the tree describes the text as it was read. */
export class Document extends Inspectable {
  /** @internal */
  private map: CodeMap | undefined = undefined;

  /** @internal */
  constructor(
    /** @internal */ readonly tree: Tree,
    /** With `recover`, everything that `check` reports. Otherwise empty. */
    readonly diagnostics: readonly Diagnostic[] = NO_DIAGNOSTICS,
  ) {
    super();
  }

  /** @internal */
  get source(): Source {
    return this.tree.table.source;
  }

  /** The value that the whole text stands for. */
  get root(): JsonValue {
    return this.tree.node(0);
  }

  /** The place of every value, entry and key in the text. */
  get codeMap(): CodeMap {
    this.map ??= new CodeMap(this.tree.table, this.tree.navigator);
    return this.map;
  }

  /** The span of each comment, in order. */
  get comments(): Span[] {
    const { comments } = this.tree.table;
    return Array.from({ length: comments.length / 2 }, (_, at) =>
      this.source.span(comments[at * 2], comments[at * 2 + 1]),
    );
  }

  /** `"byte"` for UTF-8 bytes. Otherwise spans slice the string, or the decoded text. */
  get offsetUnit(): OffsetUnit {
    return typeof this.source.text === "string" ? "utf-16" : "byte";
  }

  /** The value at a pointer. Among duplicate keys it is the last. */
  get(pointer: Pointer): JsonValue | undefined {
    return this.tree.find(parsePointer(pointer));
  }

  /**
   * The value at a pointer, which must be there and of one of these kinds. With no kinds, any will do.
   *
   * @throws {JsonDataError} `no-such-path`, placed at the nearest value on the way; or `wrong-kind`, at the value.
   */
  getAs<K extends ValueKind = ValueKind>(pointer: Pointer, ...kinds: readonly K[]): ValueOfKind<K> {
    const steps = parsePointer(pointer);
    const value = this.tree.find(steps);
    if (value === undefined) throw noSuchPath(this.root, steps);
    if (kinds.length === 0 || value.is(...kinds)) return value as ValueOfKind<K>;
    throw new JsonDataError(causeAt(value, "wrong-kind", wrongKind(kinds, value.kind), steps));
  }

  /** Where the value at a pointer is in the text. Among duplicate keys it is the last. */
  locate(pointer: Pointer): Location | undefined {
    const { table, navigator } = this.tree;
    const record = navigator.find(parsePointer(pointer));
    if (record < 0) return undefined;
    const value = table.range(record);
    return record > 0 && table.kind(record - 1) === Kind.Key ? { key: table.range(record - 1), value } : { value };
  }

  /** The pointer of the innermost value around an offset. A key and its colon belong to their value. */
  pointerAt(offset: number): string | undefined {
    const { navigator } = this.tree;
    const record = navigator.recordAt(checked("an offset", offset) - this.source.origin.offset);
    return record < 0 ? undefined : navigator.pointerOf(record);
  }

  /** The innermost fragment around an offset. `codeMap.indexAt` gives its index. */
  fragmentAt(offset: number): Fragment | undefined {
    const index = this.codeMap.indexAt(checked("an offset", offset));
    return index === undefined ? undefined : this.codeMap.at(index);
  }

  /** The line and column of an offset. One outside the text is moved to its nearer end. */
  position(offset: number, options?: ColumnOptions): Position {
    const { source } = this;
    const local = Math.max(0, Math.min(source.text.length, checked("an offset", offset) - source.origin.offset));
    return source.position(local, columnUnit(options));
  }

  /** The offset of a line and column. A column past the line's end gives that end, and likewise a line past the last. */
  offset(line: number, column: number, options?: ColumnOptions): number {
    return this.source.offset(checked("a line", line), checked("a column", column), columnUnit(options));
  }

  /** The root as plain JavaScript values. With no options it is what `JSON.parse` gives. */
  toJS(options?: ToJSOptions): unknown {
    return this.root.toJS(options);
  }

  /**
   * Lets `JSON.stringify` take a document. A number that a double would change is written exactly, through `JSON.rawJSON`.
   * Among duplicate keys the last counts.
   *
   * @throws {JsonDataError} `inexact-number` for such a number if the host has no `JSON.rawJSON`, as in Node 20;
   * `non-finite-number` for JSON5's `NaN` and `Infinity`.
   */
  toJSON(): unknown {
    return this.root.toJSON();
  }

  /** The source, exactly. */
  override toString(): string {
    return this.source.slice(0, this.source.text.length);
  }
}

function columnUnit(options: ColumnOptions | undefined): ColumnUnit {
  checkOptions(options, COLUMN_OPTIONS);
  return choice("columns", options?.columns, ["utf-16", "byte", "code-point"]);
}

function checked(role: string, value: number): number {
  if (typeof value === "number") return value;
  throw wrongArgument(`${role} as a number`, value);
}
