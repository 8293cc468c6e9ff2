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
  declare readonly code: DiagnosticCode;
  declare readonly pointer: string;
  declare readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(describe(diagnostic));
    Object.assign(this, details("JsonSyntaxError", diagnostic));
  }
}

/** The document is well-formed, but not what the operation needs: no canonical form, wrong kind, no such path. */
export class JsonDataError extends TypeError {
  declare readonly code: DiagnosticCode;
  declare readonly pointer: string | undefined;
  declare readonly diagnostic: Diagnostic | undefined;

  constructor(cause: Cause) {
    super(describe(cause));
    Object.assign(this, details("JsonDataError", cause));
  }
}

/** A query, pointer or patch is malformed. The diagnostic's range is in that text. */
export class JsonQueryError extends Error {
  declare readonly code: DiagnosticCode;
  declare readonly pointer: string | undefined;
  declare readonly diagnostic: Diagnostic | undefined;

  constructor(cause: Cause) {
    super(describe(cause));
    Object.assign(this, details("JsonQueryError", cause));
  }
}

/** A limit was passed. The message names the option that raises it. */
export class JsonLimitError extends RangeError {
  declare readonly code: DiagnosticCode;
  declare readonly pointer: string | undefined;
  declare readonly diagnostic: Diagnostic | undefined;

  constructor(cause: Cause) {
    super(describe(cause));
    Object.assign(this, details("JsonLimitError", cause));
  }
}
