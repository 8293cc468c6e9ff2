/** The codes of syntax errors and of limits. */
const ERRORS = [
  "missing-comma",
  "extra-comma",
  "trailing-comma",
  "missing-colon",
  "missing-key",
  "missing-value",
  "missing-bracket",
  "wrong-bracket",
  "extra-bracket",
  "missing-quote",
  "extra-quote",
  "unescaped-quote",
  "single-quotes",
  "curly-quotes",
  "unquoted-key",
  "line-break-in-string",
  "control-character",
  "invalid-escape",
  "invalid-literal",
  "invalid-number",
  "invalid-whitespace",
  "unexpected-character",
  "comment",
  "multiple-values",
  "merge-conflict",
  "unexpected-end",
  "empty-document",
  "html-document",
  "gzip-data",
  "binary-data",
  "invalid-utf8",
  "invalid-encoding",
  "max-depth",
  "max-bytes",
  "max-diagnostics",
] as const;

const WARNINGS = [
  "duplicate-key",
  "lone-surrogate",
  "number-overflow",
  "unsafe-integer",
  "byte-order-mark",
  "not-utf8",
] as const;

/** A code that `check` can report. */
export type CheckCode = (typeof ERRORS | typeof WARNINGS)[number];

/**
 * A diagnostic's code: one of `check`'s, or `schema-` and a keyword. Any other string is allowed too, as queries, edits,
 * decoders and callers have codes of their own.
 */
export type DiagnosticCode = CheckCode | `schema-${string}` | (string & Record<never, never>);

/** Every code that `check` can report, and so every code that `ignore` can name. */
export const diagnosticCodes: readonly DiagnosticCode[] = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ [ERRORS, WARNINGS].flat(),
);

/** Those of `diagnosticCodes` that well-formed text can have. They are warnings, unless an option makes one an error. */
export const warningCodes: readonly DiagnosticCode[] = /* @__PURE__ */ Object.freeze(WARNINGS);
