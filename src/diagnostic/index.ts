export { type CodeFrameOptions, codeFrame } from "./code-frame.js";
export { type CheckCode, type DiagnosticCode, diagnosticCodes, warningCodes } from "./codes.js";
export type { Diagnostic, Fix, Related } from "./diagnostic.js";
export { type Cause, JsonDataError, JsonLimitError, JsonQueryError, JsonSyntaxError } from "./errors.js";
export {
  LIMIT_OPTIONS,
  type Limits,
  MAX_HELD_BYTES,
  MAX_STRING_LENGTH,
  resolveLimits,
  tooLarge,
  tooLongForString,
} from "./limits.js";
export { NearMissIndex, nearMisses } from "./near-miss.js";
export { type AnyOptionTable, checkOptions, choice, type OptionTable } from "./options.js";
export { excerpt, printable, quoted } from "./printable.js";
