export { applyEdits } from "./apply-edits.js";
export { CHECK_OPTIONS, type CheckOptions, check } from "./check.js";
export { type ColumnOptions, Document, type Location } from "./document.js";
export { compareKeys, duplicateKeyDiagnostic, findDuplicateKeys, repeatedKey } from "./duplicate-keys.js";
export { examine } from "./examine.js";
export { json } from "./literal.js";
export { openText, type SourceText } from "./open-text.js";
export { type ReadOptions, type ReadSettings, resolveReadOptions } from "./options.js";
export { type ParseOptions, parse, readTree } from "./parse.js";
export { errorFor, openInput, readTable } from "./read.js";
export { type AppliedFix, collectFixes, type RepairOptions, repair } from "./repair.js";
export {
  type Dialect,
  Expect,
  GrammarCursor,
  notDecodable,
  OpenPath,
  Outcome,
  Scanner,
  scan,
  skipWhitespace,
  Terminal,
  Token,
} from "./scanner/index.js";
export { type OpenSubject, openSubject, openWellFormed, type Subject, withSubject } from "./subject.js";
export { recycle } from "./table-memory.js";
export {
  duplicateKeys,
  halfPair,
  loneSurrogates,
  overflows,
} from "./warnings.js";
