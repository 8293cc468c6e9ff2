// The `jsonspan/decode` entry point.

export { type AjvError, ajvDiagnostics } from "./ajv.js";
export { array, type LengthRange, tuple } from "./arrays.js";
export { lazy, nullable, optional, union } from "./choices.js";
export { type Decoded, decode, decodeOrThrow } from "./decode.js";
export type { Decoder, Infer, Spanned } from "./decoder.js";
export { type ObjectOptions, object, type RecordOptions, record } from "./objects.js";
export {
  bigint,
  boolean,
  integer,
  literal,
  type NumberRange,
  node,
  nullValue as null,
  number,
  string,
} from "./scalars.js";
export { type StandardSchema, type ValidateOptions, validate } from "./standard-schema.js";
