export { choice } from "./choice.js";
export { type CodeFrameOptions, codeFrame } from "./code-frame.js";
export type { Diagnostic, Fix, Related } from "./diagnostic.js";
export { type Cause, JsonDataError, JsonLimitError, JsonQueryError, JsonSyntaxError } from "./errors.js";
export { type Limits, MAX_HELD_BYTES, MAX_STRING_LENGTH, resolveLimits, tooLarge, tooLongForString } from "./limits.js";
export { nearMisses } from "./near-miss.js";
export { excerpt, printable, quoted } from "./printable.js";
