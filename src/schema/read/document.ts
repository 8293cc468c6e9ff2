// One text of a schema, parsed.
import { type Diagnostic, JsonLimitError, JsonSyntaxError, printable } from "../../diagnostic/index.js";
import { Document, openWellFormed, resolveReadOptions, type Subject } from "../../parse/index.js";
import { describeFile, type Input, isInput, Source, toInput } from "../../source/index.js";
import { fromJS, type JsonValue, Tree } from "../../value/index.js";
import { SchemaError } from "../error.js";

/** A schema as text, as a `Document`, as a node or as a plain value. */
export type SchemaSource = Subject | boolean | object;

/** The evaluator recurses on a schema's depth, between one reference and the next. */
const MAX_DEPTH = 500;

export class SchemaDocument {
  readonly tree: Tree;
  readonly root: JsonValue;
  private readonly text: Input;

  /** Comments are allowed, as they are in editors' schemas. Throws a `SchemaError` for a malformed text. */
  constructor(
    readonly uri: string,
    source: SchemaSource,
  ) {
    const subject = isInput(source) || source instanceof Document ? source : fromJS(source);
    const dialect = describeFile(uri).dialect === "json5" ? "json5" : "jsonc";
    try {
      const { tree, record } = openWellFormed(subject, resolveReadOptions({ dialect }));
      // Compiling is lazy, so it must not share nodes that the caller may yet change.
      this.tree = new Tree(tree.table);
      this.root = this.tree.node(record);
      this.text = isInput(source) ? toInput(source) : tree.table.source.text;
    } catch (error) {
      if (!(error instanceof JsonSyntaxError || error instanceof JsonLimitError)) throw error;
      const { code, message, diagnostic } = error;
      const start = { code, severity: "error", message, range: new Source("").range(0, 0), pointer: "" } as const;
      throw new SchemaError(uri, isInput(subject) ? toInput(subject) : String(subject), diagnostic ?? start);
    }
    this.checkDepth();
  }

  /** An error at one of the document's values or keys. */
  error(record: number, code: string, message: string, options?: ErrorOptions): SchemaError {
    return this.errorFor(this.tree.diagnose(record, code, printable(message)), options);
  }

  errorFor(diagnostic: Diagnostic, options?: ErrorOptions): SchemaError {
    return new SchemaError(this.uri, this.text, diagnostic, options);
  }

  private checkDepth(): void {
    const { table } = this.tree;
    const ends: number[] = [];
    for (let record = this.root.record, end = table.next(record); record < end; record++) {
      while (record === ends[ends.length - 1]) ends.pop();
      if (table.next(record) > record + 1 && ends.push(table.next(record)) > MAX_DEPTH) {
        throw this.error(
          record,
          "max-depth",
          `Found a schema nested more than ${MAX_DEPTH} deep, which no option allows`,
        );
      }
    }
  }
}
