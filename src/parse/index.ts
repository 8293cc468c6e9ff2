export { type CheckOptions, check } from "./check.js";
export { diagnosticCodes } from "./codes.js";
export { type ColumnOptions, Document, type Location } from "./document.js";
export {
  byPlace,
  duplicateKeys,
  enforceOptions,
  halfPair,
  loneSurrogates,
  overflows,
  repeatedKey,
  wouldRound,
} from "./findings.js";
export { json } from "./literal.js";
export { type ReadOptions, type ReadSettings, resolveReadOptions } from "./options.js";
export { type ParseOptions, parse, readTree } from "./parse.js";
export { failureDiagnostic, failureError, openInput, readTable, startScanner, takeTable } from "./read.js";
export { repair } from "./repair.js";
export {
  type Dialect,
  Expect,
  type Failure,
  json5SpaceLength,
  notDecodable,
  OpenPath,
  Outcome,
  Scanner,
  scan,
  skipWhitespace,
  Token,
} from "./scanner/index.js";
export { type OpenSubject, openSubject, openWellFormed, type Subject } from "./subject.js";
