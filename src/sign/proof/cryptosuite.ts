// The JCS cryptosuites of W3C Data Integrity: EdDSA Cryptosuites v1.0 and ECDSA Cryptosuites v1.0, section 3.3 of each.
import type { Subject } from "../../parse/index.js";
import { concatBytes } from "../../source/index.js";
import type { SignatureAlgorithm } from "../algorithms.js";
import { canonicalBytes, type DigestOptions } from "../digest.js";
import type { OpenKey } from "../key.js";
import type { Bytes } from "../primitives.js";

/** A cryptosuite with one type of key. */
export interface Cryptosuite {
  readonly name: string;
  readonly algorithm: SignatureAlgorithm;
  readonly hash: "SHA-256" | "SHA-384";
}

export const PROOF_TYPE = "DataIntegrityProof";
export const DEFAULT_PURPOSE = "assertionMethod";

export const CRYPTOSUITES: readonly Cryptosuite[] = [
  { name: "eddsa-jcs-2022", algorithm: "EdDSA", hash: "SHA-256" },
  { name: "ecdsa-jcs-2019", algorithm: "ES256", hash: "SHA-256" },
  { name: "ecdsa-jcs-2019", algorithm: "ES384", hash: "SHA-384" },
];

export function cryptosuiteOf({ algorithms }: OpenKey): Cryptosuite | undefined {
  return CRYPTOSUITES.find(({ algorithm }) => algorithms.includes(algorithm));
}

/** The canonical form of a document without its proofs. */
export function unsecuredBytes(input: Subject, options: DigestOptions | undefined): Bytes {
  if (options?.omit != null)
    throw new TypeError("There is no option omit for a proof, which covers all but the proofs");
  return canonicalBytes(input, { ...options, omit: ["/proof"] });
}

export async function hashOf({ hash }: Cryptosuite, canonical: Bytes): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest(hash, canonical));
}

/** What is signed: the hash of the proof without its `proofValue`, then that of the document without its `proof`. */
export async function hashData(suite: Cryptosuite, configuration: Bytes, documentHash: Uint8Array): Promise<Bytes> {
  return concatBytes([await hashOf(suite, configuration), documentHash]) as Bytes;
}
