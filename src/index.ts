// The `jsonspan` entry point.

// Canonical form
export { type CanonicalizeOptions, canonicalize, canonicalizeJS, type Rounding } from "./canonical/index.js";
// Places
export type { CodeMap, Fragment, ValueKind } from "./codemap/index.js";
// Errors
export {
  type CodeFrameOptions,
  codeFrame,
  type Diagnostic,
  type Fix,
  JsonDataError,
  JsonLimitError,
  JsonQueryError,
  JsonSyntaxError,
  type Limits,
  printable,
  type Related,
} from "./diagnostic/index.js";
// Reading
export { activeEngine } from "./kernel/index.js";
export {
  type CheckOptions,
  type ColumnOptions,
  check,
  type Dialect,
  Document,
  type Location,
  type ParseOptions,
  parse,
  type ReadOptions,
  type Subject,
} from "./parse/index.js";
export * from "./parse/literal.js";
export * from "./parse/public.js";
export { formatPointer, type Pointer, parsePointer, type Step } from "./path/index.js";
export * from "./print/public.js";
export { describeFile, type FileDescription } from "./source/file-name.js";
export {
  applyEdits,
  type ColumnUnit,
  type Input,
  type OffsetUnit,
  type Output,
  type Position,
  type Range,
  type Span,
  type TextEdit,
} from "./source/index.js";
// Values
export * from "./value/public.js";
