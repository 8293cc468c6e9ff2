import type { DiagnosticCode } from "./codes.js";
import type { Diagnostic } from "./diagnostic.js";

/** What an error is made from: a diagnostic, or a code and message where there is no source to point into. */
export type Cause = Diagnostic | { readonly code: string; readonly message: string; readonly pointer?: string };

function describe(cause: Cause): string {
  if (!("range" in cause)) return cause.message;
  return `${cause.message} (line ${cause.range.start.line}, column ${cause.range.start.column})`;
}

function details(name: string, cause: Cause): object {
  return { name, code: cause.code, pointer: cause.pointer, diagnostic: "range" in cause ? cause : undefined };
}

/** The document is malformed. */
export class JsonSyntaxError extends SyntaxError {
  /** Stable and kebab-case, such as `unexpected-end`. */
  declare readonly code: DiagnosticCode;
  /** The pointer of the value in which the grammar fails. */
  declare readonly pointer: string;
  /** The same with its range, for `codeFrame`. */
  declare readonly diagnostic: Diagnostic;

  /** The message is the diagnostic's, with its line and column. */
  constructor(diagnostic: Diagnostic) {
    super(describe(diagnostic));
    Object.assign(this, details("JsonSyntaxError", diagnostic));
  }
}

/** The document is well-formed, but not what the operation needs: no canonical form, wrong kind, no such path. */
export class JsonDataError extends TypeError {
  /** Stable and kebab-case, such as `wrong-kind`. */
  declare readonly code: DiagnosticCode;
  /** The pointer of the value that it is about, if that is known. */
  declare readonly pointer: string | undefined;
  /** The same with its range, wherever there is a text to point into. */
  declare readonly diagnostic: Diagnostic | undefined;

  /** The message is the cause's, with its line and column if it has a range. */
  constructor(cause: Cause) {
    super(describe(cause));
    Object.assign(this, details("JsonDataError", cause));
  }
}

/** A query, pointer or patch is malformed. The diagnostic's range is in that text. */
export class JsonQueryError extends Error {
  /** Stable and kebab-case, such as `invalid-query`. */
  declare readonly code: DiagnosticCode;
  /** The pointer of the value that it is about, if that is known. */
  declare readonly pointer: string | undefined;
  /** The same with its range, wherever there is a text to point into. */
  declare readonly diagnostic: Diagnostic | undefined;

  /** The message is the cause's, with its line and column if it has a range. */
  constructor(cause: Cause) {
    super(describe(cause));
    Object.assign(this, details("JsonQueryError", cause));
  }
}

/** A limit was passed. The message names the option that raises it. */
export class JsonLimitError extends RangeError {
  /** Stable and kebab-case, such as `max-depth`. */
  declare readonly code: DiagnosticCode;
  /** The pointer of the value that it is about, if that is known. */
  declare readonly pointer: string | undefined;
  /** The same with its range, wherever there is a text to point into. */
  declare readonly diagnostic: Diagnostic | undefined;

  /** The message is the cause's, with its line and column if it has a range. */
  constructor(cause: Cause) {
    super(describe(cause));
    Object.assign(this, details("JsonLimitError", cause));
  }
}
