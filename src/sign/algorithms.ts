// Which JWS algorithms a key allows (RFC 7518, section 3; RFC 8037; RFC 9864). The first of each list is the default.

import { JsonDataError } from "../diagnostic/index.js";
import type { Jwk } from "./jwk.js";

/** A JWS algorithm. */
export type SignatureAlgorithm = "EdDSA" | "Ed25519" | `${"ES" | "RS" | "PS" | "HS"}${256 | 384 | 512}`;

export const SUPPORTED = "Ed25519, ECDSA (P-256, P-384 or P-521), RSA or HMAC";

const EDWARDS: readonly SignatureAlgorithm[] = ["EdDSA", "Ed25519"];
const RSA: readonly SignatureAlgorithm[] = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512"];
const HMAC: readonly SignatureAlgorithm[] = ["HS256", "HS384", "HS512"];
const LEAST_RSA_BITS = 2048;
const LEAST_SECRET_BITS = 256;

/** The error for a key that cannot be used. No message quotes the key, and no error is attached that might. */
export function unusable(message: string): JsonDataError {
  return new JsonDataError({ code: "unusable-key", message });
}

export function algorithmsOfJwk(jwk: Jwk): readonly SignatureAlgorithm[] {
  const all = algorithmsOfType(jwk);
  if (jwk.alg === undefined) return all;
  const named = all.find((algorithm) => algorithm === jwk.alg);
  if (named === undefined) throw unusable(`Found a JWK whose "alg" does not suit it, expected ${all.join(" or ")}`);
  // These are two names for one algorithm.
  return all === EDWARDS ? [named, ...all.filter((other) => other !== named)] : [named];
}

/** A `CryptoKey` is bound to one algorithm and hash. */
export function algorithmsOfCryptoKey(key: CryptoKey): readonly SignatureAlgorithm[] {
  const { name, namedCurve, hash, modulusLength, length } = key.algorithm as RsaHashedKeyAlgorithm &
    EcKeyAlgorithm &
    HmacKeyAlgorithm;
  if (name === "Ed25519") return EDWARDS;
  if (name === "ECDSA") return algorithmsOfCurve(namedCurve);
  const family = { HMAC: "HS", "RSASSA-PKCS1-v1_5": "RS", "RSA-PSS": "PS" }[name];
  if (family === undefined) throw unsupported();
  const all = family === "HS" ? algorithmsOfSecret(length) : algorithmsOfModulus(modulusLength);
  const bound = all.filter((algorithm) => algorithm === hash.name.replace("SHA-", family));
  if (bound.length === 0) throw unusable(`Found a key for ${name} with ${hash.name}, expected ${all.join(" or ")}`);
  return bound;
}

/** What WebCrypto is told, both to import a key for an algorithm and to sign with it. */
export function webCryptoAlgorithm(algorithm: SignatureAlgorithm): Algorithm & Record<string, unknown> {
  const bits = Number(algorithm.slice(2));
  const hash = `SHA-${bits}`;
  switch (algorithm.slice(0, 2)) {
    case "HS":
      return { name: "HMAC", hash };
    case "RS":
      return { name: "RSASSA-PKCS1-v1_5", hash };
    case "PS":
      return { name: "RSA-PSS", hash, saltLength: bits / 8 };
    case "ES":
      return { name: "ECDSA", hash, namedCurve: `P-${bits === 512 ? 521 : bits}` };
    default:
      return { name: "Ed25519" };
  }
}

function algorithmsOfType({ kty, crv, n, k }: Jwk): readonly SignatureAlgorithm[] {
  if (kty === "OKP" && crv === "Ed25519") return EDWARDS;
  if (kty === "EC") return algorithmsOfCurve(crv);
  if (kty === "RSA") return algorithmsOfModulus(bitsIn(n, "n"));
  if (kty === "oct") return algorithmsOfSecret(bitsIn(k, "k"));
  throw unsupported();
}

function algorithmsOfCurve(curve: string | undefined): SignatureAlgorithm[] {
  if (curve === "P-256") return ["ES256"];
  if (curve === "P-384") return ["ES384"];
  if (curve === "P-521") return ["ES512"];
  throw unsupported();
}

function algorithmsOfModulus(bits: number): readonly SignatureAlgorithm[] {
  if (bits >= LEAST_RSA_BITS) return RSA;
  throw unusable(`Found an RSA key of ${bits} bits, expected ${LEAST_RSA_BITS} or more`);
}

/** A secret must be as long as the hash. */
function algorithmsOfSecret(bits: number): SignatureAlgorithm[] {
  if (bits >= LEAST_SECRET_BITS) return HMAC.filter((algorithm) => bits >= Number(algorithm.slice("HS".length)));
  throw unusable(`Found an HMAC secret of ${bits} bits, expected ${LEAST_SECRET_BITS} or more`);
}

function bitsIn(encoded: string | undefined, name: string): number {
  const digits = typeof encoded === "string" ? /^([\w-]*)={0,2}$/.exec(encoded)?.[1] : undefined;
  if (digits !== undefined && digits.length % 4 !== 1) return Math.floor((digits.length * 3) / 4) * 8;
  throw unusable(`Found a JWK without a well-formed "${name}", expected base64url text`);
}

function unsupported(): JsonDataError {
  return unusable(`Found a key of a type that is not supported, expected ${SUPPORTED}`);
}
