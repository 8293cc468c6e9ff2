import type { Diagnostic } from "../diagnostic/index.js";
import type { Input } from "../source/index.js";

/** A schema cannot be used: it is malformed, or it has a reference that leads nowhere or in a circle. */
export class SchemaError extends Error {
  /** `"SchemaError"`. */
  override readonly name = "SchemaError";
  /** `invalid-schema`, `unsupported-draft`, `unresolved-ref`, `ref-cycle`, or the code of a syntax error or limit. */
  readonly code: string;

  /** @internal */
  constructor(
    /** Where the schema's document came from, or `""` if it was given no `uri`. */
    readonly uri: string,
    /** That document's text. For a schema that was given as a value, it is the value printed. */
    readonly text: Input,
    /** What is wrong, with its range in `text`. */
    readonly diagnostic: Diagnostic,
    options?: ErrorOptions,
  ) {
    const { line, column } = diagnostic.range.start;
    super(`${diagnostic.message} (${uri === "" ? "the schema" : uri}, line ${line}, column ${column})`, options);
    this.code = diagnostic.code;
  }
}
