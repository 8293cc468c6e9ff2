/** A token that carries structure or a value. */
export type TokenKind =
  "start-object" | "end-object" | "start-array" | "end-array" | "key" | "string" | "number" | "boolean" | "null";

/** By a record's `Kind` or a walk's `Stop`. */
export const TOKEN_KINDS: readonly (TokenKind | undefined)[] = [
  "null",
  "boolean",
  "number",
  "string",
  "key",
  undefined,
  "start-array",
  "start-object",
  "end-array",
  "end-object",
  undefined,
];
