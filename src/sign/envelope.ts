// Reads a key out of its standard envelope, PKCS#8 or X.509's. WebCrypto checks the key; this only tells it the type.

import { type SignatureAlgorithm, SUPPORTED, unusable } from "./algorithms.js";
import { type DerValue, KEY_TYPES, type KeyType, privateKeyInfo, publicKeyInfo, Tag, valuesIn } from "./der.js";
import type { Jwk } from "./jwk.js";

/** A key as a JWK, with the algorithms that its envelope limits it to. */
export interface KeyMaterial {
  readonly jwk: Jwk;
  readonly algorithms?: readonly SignatureAlgorithm[];
}

const RSA_PSS = "\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x01\x0a";
const SHA_2 = "\x06\x09\x60\x86\x48\x01\x65\x03\x04\x02";
const PSS_HASHES = [
  { algorithm: "PS256", identifier: `${SHA_2}\x01`, bytes: 32 },
  { algorithm: "PS384", identifier: `${SHA_2}\x02`, bytes: 48 },
  { algorithm: "PS512", identifier: `${SHA_2}\x03`, bytes: 64 },
] as const;

/** `undefined` if the key is damaged, or of another type than those supported. */
export async function readEnvelope(envelope: string, isPrivate: boolean): Promise<KeyMaterial | undefined> {
  const [identifier, key] = valuesIn(valuesIn(envelope)[0]?.content ?? "").slice(isPrivate ? 1 : 0);
  if (key === undefined) return undefined;
  if (identifier.content.startsWith(RSA_PSS)) {
    // WebCrypto takes an RSA key only under the general identifier, even for PSS.
    const algorithms = pssAlgorithms(valuesIn(identifier.content)[1]);
    const general = isPrivate ? privateKeyInfo("RSA", key.content) : publicKeyInfo("RSA", key.content.slice(1));
    const material = await readEnvelope(general, isPrivate);
    return material && { ...material, algorithms };
  }
  const type = (Object.keys(KEY_TYPES) as KeyType[]).find((name) => KEY_TYPES[name] === identifier.content);
  // Some writers leave out RSA's empty parameters, or spell out a curve's, so without a match every type is tried.
  for (const candidate of type === undefined ? (Object.keys(KEY_TYPES) as KeyType[]) : [type]) {
    const jwk = await importAs(candidate, envelope, isPrivate).catch(() => undefined);
    if (jwk !== undefined) return { jwk };
  }
  return undefined;
}

export function damagedKey(form: string, supported = SUPPORTED): Error {
  return unusable(`Found a ${form} that is damaged or of a type that is not supported, expected ${supported}`);
}

async function importAs(type: KeyType, envelope: string, isPrivate: boolean): Promise<Jwk> {
  const bytes = Uint8Array.from(envelope, (character) => character.charCodeAt(0));
  const rsa = { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" };
  const algorithm = type === "RSA" ? rsa : type === "Ed25519" ? type : { name: "ECDSA", namedCurve: type };
  const usage = isPrivate ? "sign" : "verify";
  const key = await crypto.subtle.importKey(isPrivate ? "pkcs8" : "spki", bytes, algorithm, true, [usage]);
  // The algorithm that it was imported with was only a guess, so it must not limit the key.
  const { alg: _algorithm, key_ops: _usages, ext: _extractable, ...jwk } = await crypto.subtle.exportKey("jwk", key);
  return jwk;
}

/**
 * An RSA-PSS key may fix its hash, its mask's hash and its shortest salt (RFC 4055, section 3.1). JWS uses one hash for
 * both, and a salt as long as that hash (RFC 7518, section 3.5).
 */
function pssAlgorithms(parameters: DerValue | undefined): SignatureAlgorithm[] {
  if (parameters?.tag !== Tag.Sequence) return PSS_HASHES.map(({ algorithm }) => algorithm);
  const fields = valuesIn(parameters.content);
  const [hash, mask, salt] = [0, 1, 2].map(
    (index) => fields.find(({ tag }) => tag === Tag.Field + index)?.content ?? "",
  );
  const saltBytes = [...(valuesIn(salt)[0]?.content ?? "")].reduce((sum, byte) => sum * 0x100 + byte.charCodeAt(0), 0);
  const match = PSS_HASHES.find(({ identifier }) => hash.includes(identifier) && mask.includes(identifier));
  if (match !== undefined && saltBytes <= match.bytes) return [match.algorithm];
  throw unusable(
    "Found an RSA-PSS key whose parameters no JWS algorithm has, expected one SHA-2 hash for digest and mask; " +
      "convert the private key with: openssl rsa -in KEY -traditional -outform DER | openssl pkey -inform DER -out RSA.pem",
  );
}
