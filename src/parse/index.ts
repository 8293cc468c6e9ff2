export { applyEdits } from "./apply-edits.js";
export { type CheckOptions, check } from "./check.js";
export { diagnosticCodes } from "./codes.js";
export { type ColumnOptions, Document, type Location } from "./document.js";
export { examine } from "./examine.js";
export {
  duplicateKeys,
  halfPair,
  loneSurrogates,
  overflows,
  repeatedKey,
} from "./findings.js";
export { json } from "./literal.js";
export { type ReadOptions, type ReadSettings, resolveReadOptions } from "./options.js";
export { type ParseOptions, parse, readTree } from "./parse.js";
export { failureError, openInput, readTable } from "./read.js";
export { repair } from "./repair.js";
export {
  type Dialect,
  Expect,
  type Failure,
  notDecodable,
  OpenPath,
  Outcome,
  Scanner,
  scan,
  skipWhitespace,
  Token,
} from "./scanner/index.js";
export { type OpenSubject, openSubject, openWellFormed, type Subject } from "./subject.js";
