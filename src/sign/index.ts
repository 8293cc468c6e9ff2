export type { SignatureAlgorithm } from "./algorithms.js";
export { type DigestAlgorithm, type DigestOptions, digest } from "./digest.js";
export type { Key } from "./key.js";
export { type SignOptions, sign, verify } from "./signature.js";
