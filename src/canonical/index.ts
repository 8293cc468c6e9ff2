export { type CanonicalizeOptions, canonicalize, type Rounding } from "./canonicalize.js";
export { canonicalizeJS } from "./from-js.js";
