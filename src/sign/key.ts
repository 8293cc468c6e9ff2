// Turns a key in any of its forms into one that WebCrypto can use, and refuses one that is unfit.

import { type InputLike, isInput, openSource, unshared } from "../source/index.js";
import {
  algorithmsOfCryptoKey,
  algorithmsOfJwk,
  type SignatureAlgorithm,
  unusable,
  webCryptoAlgorithm,
} from "./algorithms.js";
import type { KeyMaterial } from "./envelope.js";
import type { Jwk } from "./jwk.js";
import { fromMultibase, readMultikey } from "./multikey.js";
import { readPem } from "./pem.js";

/** A W3C verification method or key pair, with its keys as Multikey strings. */
export interface Multikey {
  /** Serves as the key's `kid`. */
  readonly id?: string;
  /** The key to verify with. */
  readonly publicKeyMultibase?: string;
  /** The key to sign with. */
  readonly secretKeyMultibase?: string;
  /** An older name for `secretKeyMultibase`. */
  readonly privateKeyMultibase?: string;
}

/**
 * A key file's contents (PEM, a Multikey or JSON, as a string or bytes), a JWK, a Multikey object or a `CryptoKey`.
 * Text is never a raw secret.
 */
export type Key = InputLike | Jwk | Multikey | CryptoKey;

export type Use = "sign" | "verify";

/** A key that has been found fit for a use. */
export interface OpenKey {
  readonly kid: string | undefined;
  /** What it allows, the default first. */
  readonly algorithms: readonly SignatureAlgorithm[];
  forAlgorithm(algorithm: SignatureAlgorithm): Promise<CryptoKey>;
}

const FORMS = "expected PEM, a JWK, a JWK Set, a Multikey or a CryptoKey";

/** Importing a key costs more than signing a short message, so it is kept while the caller's object lives unchanged. */
let imported: WeakMap<object, { readonly snapshot: string; readonly key: OpenKey }> | undefined;

/** The text of a key or signature file however it was saved, without a BOM or the whitespace around it. */
export function textOfFile(input: InputLike): string {
  const { text } = openSource(input);
  return (typeof text === "string" ? text : new TextDecoder().decode(unshared(text))).trim();
}

/** A key file's contents as an object if they are JSON, and as text if not. Any other key is given back. */
export function decodeKeyFile(key: unknown): unknown {
  if (!isInput(key)) return key;
  const text = textOfFile(key);
  try {
    return text.startsWith("{") ? JSON.parse(text) : text;
  } catch {
    throw unusable("Found malformed JSON as the key, expected a JWK");
  }
}

/** The name by which a signature picks a key from a set. */
export function kidOf(key: unknown): string | undefined {
  const { kid, id, kty } = Object(key) as Jwk & Multikey;
  const name = kty === undefined ? id : kid;
  return typeof name === "string" ? name : undefined;
}

/** @param key What `decodeKeyFile` gives. */
export async function openKey(key: unknown, use: Use): Promise<OpenKey> {
  if (key instanceof CryptoKey) return openCryptoKey(key, use);
  if (typeof key === "string") return openMaterial(await readText(key), undefined, use);
  if (typeof key !== "object" || key === null) throw unusable(`Found something else as the key, ${FORMS}`);
  const snapshot = use + JSON.stringify(key);
  imported ??= new WeakMap();
  const known = imported.get(key);
  if (known?.snapshot === snapshot) return known.key;
  const opened = await openMaterial(await readObject(key, use), kidOf(key), use);
  imported.set(key, { snapshot, key: opened });
  return opened;
}

function readText(text: string): Promise<KeyMaterial> {
  if (text.includes("-----BEGIN ")) return readPem(text);
  if (fromMultibase(text) !== undefined) return readMultikey(text);
  throw unusable(`Found no key in the text, ${FORMS}; convert DER with: openssl pkey -inform DER -in KEY -out KEY.pem`);
}

async function readObject(key: Jwk & Multikey, use: Use): Promise<KeyMaterial> {
  if (typeof key.kty === "string") return { jwk: key };
  const secret = key.secretKeyMultibase ?? key.privateKeyMultibase;
  const multikey = use === "sign" ? (secret ?? key.publicKeyMultibase) : (key.publicKeyMultibase ?? secret);
  if (multikey === undefined) throw unusable(`Found something else as the key, ${FORMS}`);
  return readMultikey(multikey);
}

async function openCryptoKey(key: CryptoKey, use: Use): Promise<OpenKey> {
  const algorithms = algorithmsOfCryptoKey(key);
  if (key.usages.includes(use)) return { kid: undefined, algorithms, forAlgorithm: async () => key };
  if (use === "verify" && key.type === "private" && key.extractable) {
    const { alg: _algorithm, ...jwk } = await crypto.subtle.exportKey("jwk", key);
    return openMaterial({ jwk, algorithms }, undefined, use);
  }
  throw unusable(`Found a ${key.type} CryptoKey that cannot ${use}, expected "${use}" among its usages`);
}

async function openMaterial(material: KeyMaterial, kid: string | undefined, use: Use): Promise<OpenKey> {
  const { jwk } = material;
  const algorithms = algorithmsOfJwk(jwk).filter((algorithm) => material.algorithms?.includes(algorithm) ?? true);
  checkPurpose(jwk, use);
  const members = keyMembers(jwk, use);
  const importFor = (algorithm: SignatureAlgorithm): Promise<CryptoKey> =>
    crypto.subtle.importKey("jwk", members, webCryptoAlgorithm(algorithm), false, [use]).catch(() => {
      throw unusable(`Found a damaged ${jwk.kty} key, expected every member that RFC 7518 requires, well-formed`);
    });
  // A damaged key is an error whatever the signature is.
  const keys = new Map([[algorithms[0], await importFor(algorithms[0])]]);
  const forAlgorithm = async (algorithm: SignatureAlgorithm): Promise<CryptoKey> => {
    const key = keys.get(algorithm) ?? (await importFor(algorithm));
    keys.set(algorithm, key);
    return key;
  };
  return { kid, algorithms, forAlgorithm };
}

/** RFC 7517, sections 4.2 and 4.3. Whoever may sign with a private key may verify with its public half. */
function checkPurpose({ kty, d, use: purpose, key_ops: operations }: Jwk, use: Use): void {
  if (purpose !== undefined && purpose !== "sig") throw unusable('Found a JWK for another "use", expected "sig"');
  if (use === "sign" && kty !== "oct" && !d) throw unusable("Found a public key, expected a private key to sign with");
  const isAllowed = Array.isArray(operations) && (operations.includes(use) || (d && operations.includes("sign")));
  if (operations !== undefined && !isAllowed) throw unusable(`Found a JWK whose "key_ops" do not include "${use}"`);
}

/** The members that make up the key, and for verifying only the public ones. */
function keyMembers({ kty, crv, x, y, n, e, k, d, p, q, dp, dq, qi }: Jwk, use: Use): JsonWebKey {
  const shared = { kty, crv, x, y, n, e, k };
  return use === "verify" ? shared : { ...shared, d, p, q, dp, dq, qi };
}
