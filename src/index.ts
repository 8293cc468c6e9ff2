// The `jsonspan` entry point.

export { type CanonicalizeOptions, canonicalize, canonicalizeJS, type Rounding } from "./canonical/index.js";
export type { CodeMap, Fragment, ValueKind } from "./codemap/index.js";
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
export { activeEngine } from "./kernel/index.js";
export {
  applyEdits,
  type CheckOptions,
  type ColumnOptions,
  check,
  type Dialect,
  Document,
  diagnosticCodes,
  json,
  type Location,
  type ParseOptions,
  parse,
  type ReadOptions,
  repair,
  type Subject,
} from "./parse/index.js";
export { formatPointer, type Pointer, parsePointer, type Step } from "./path/index.js";
export {
  type ArrayFormat,
  detectFormat,
  type FormatOptionInfo,
  type FormatOptionName,
  type FormatOptions,
  format,
  formatOptions,
  type MinifyOptions,
  minify,
  type ObjectFormat,
} from "./print/index.js";
export {
  type ColumnUnit,
  describeFile,
  type FileDescription,
  type Input,
  type InputLike,
  type OffsetUnit,
  type Output,
  type Position,
  type Range,
  type Span,
  type TextEdit,
} from "./source/index.js";
export {
  type BigIntOptions,
  type CompareOptions,
  clone,
  compare,
  equals,
  fromJS,
  hash,
  isJsonValue,
  JsonArray,
  JsonBoolean,
  type JsonEntry,
  JsonNull,
  JsonNumber,
  JsonObject,
  JsonString,
  type JsonValue,
  type ToJSOptions,
  type ValueOfKind,
  type ValueOrDocument,
  type Visit,
  walk,
  walkFragments,
} from "./value/index.js";
