export type { SignatureAlgorithm } from "./algorithms.js";
export { type DigestAlgorithm, type DigestOptions, digest } from "./digest.js";
export type { Key, Multikey } from "./key.js";
export type { KeySet } from "./key-set.js";
export type { Mismatch } from "./mismatch.js";
export { type AddProofOptions, addProof } from "./proof/add.js";
export { type VerifyProofOptions, verifyProof } from "./proof/verify.js";
export { type SignOptions, sign, type VerifyOptions, verify } from "./signature.js";
