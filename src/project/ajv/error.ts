import type { Diagnostic } from "../../index.js";

/** A schema cannot be used. The diagnostic points into `text`, the contents of `file`. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";
  readonly code: string;

  constructor(
    readonly file: string,
    readonly text: Uint8Array,
    readonly diagnostic: Diagnostic,
  ) {
    const { line, column } = diagnostic.range.start;
    super(`${diagnostic.message} (${file}, line ${line}, column ${column})`);
    this.code = diagnostic.code;
  }
}
