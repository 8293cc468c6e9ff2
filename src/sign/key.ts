import { exportJWK, importJWK, type JWK } from "jose";
import { type Input, isInput } from "../source/index.js";
import { algorithmsOfCryptoKey, algorithmsOfJwk, type SignatureAlgorithm, unusable } from "./algorithms.js";
import { readPem } from "./pem.js";
import { textOfFile } from "./text-file.js";

/** A key file's contents (PEM or a JWK, as a string or bytes), a JWK, or a `CryptoKey`. Text is never a raw secret. */
export type Key = Input | JWK | CryptoKey;

export type Use = "sign" | "verify";

/** A key that has been found fit for a use. */
export interface OpenKey {
  /** What it allows, the default first. */
  readonly algorithms: readonly SignatureAlgorithm[];
  forAlgorithm(algorithm: SignatureAlgorithm): Promise<CryptoKey | Uint8Array>;
}

const FORMS = "expected PEM, a JWK or a CryptoKey";

export async function openKey(key: Key, use: Use): Promise<OpenKey> {
  if (isInput(key)) return openJwk(await readKeyFile(key), use);
  return key instanceof CryptoKey ? openCryptoKey(key, use) : openJwk(key, use);
}

async function readKeyFile(input: Input): Promise<JWK> {
  const text = textOfFile(input);
  if (!text.startsWith("{")) {
    if (text.includes("-----BEGIN ")) return readPem(text);
    throw unusable(
      `Found no key in the text, ${FORMS}; convert DER with: openssl pkey -inform DER -in KEY -out KEY.pem`,
    );
  }
  try {
    return JSON.parse(text);
  } catch {
    throw unusable("Found malformed JSON as the key, expected a JWK");
  }
}

async function openCryptoKey(key: CryptoKey, use: Use): Promise<OpenKey> {
  const algorithms = algorithmsOfCryptoKey(key);
  if (key.usages.includes(use)) return { algorithms, forAlgorithm: async () => key };
  if (use === "verify" && key.type === "private" && key.extractable) {
    return openJwk({ ...(await exportJWK(key)), alg: algorithms[0] }, use);
  }
  throw unusable(`Found a ${key.type} CryptoKey that cannot ${use}, expected "${use}" among its usages`);
}

async function openJwk(jwk: JWK, use: Use): Promise<OpenKey> {
  if (typeof jwk?.kty !== "string") {
    const isSet = Array.isArray((jwk as { keys?: unknown } | undefined)?.keys);
    throw unusable(isSet ? "Found a JWK Set, expected one of its keys" : `Found something else as the key, ${FORMS}`);
  }
  const algorithms = algorithmsOfJwk(jwk);
  checkPurpose(jwk, use);
  const material = materialOf(jwk, use);
  const forAlgorithm = (algorithm: SignatureAlgorithm): Promise<CryptoKey | Uint8Array> =>
    importJWK(material, algorithm).catch(() => {
      throw unusable(`Found a damaged ${jwk.kty} key, expected every member that RFC 7518 requires, well-formed`);
    });
  // A damaged key is an error whatever the signature is.
  const usual = await forAlgorithm(algorithms[0]);
  return {
    algorithms,
    forAlgorithm: async (algorithm) => (algorithm === algorithms[0] ? usual : forAlgorithm(algorithm)),
  };
}

/** RFC 7517, sections 4.2 and 4.3. Whoever may sign with a private key may verify with its public half. */
function checkPurpose({ kty, d, use: purpose, key_ops: operations }: JWK, use: Use): void {
  if (purpose !== undefined && purpose !== "sig") throw unusable('Found a JWK for another "use", expected "sig"');
  if (use === "sign" && kty !== "oct" && !d) throw unusable("Found a public key, expected a private key to sign with");
  const isAllowed = Array.isArray(operations) && (operations.includes(use) || (d && operations.includes("sign")));
  if (operations !== undefined && !isAllowed) throw unusable(`Found a JWK whose "key_ops" do not include "${use}"`);
}

/** The members that make up the key, and for verifying only the public ones. */
function materialOf({ kty, crv, x, y, n, e, k, d, p, q, dp, dq, qi }: JWK, use: Use): JWK {
  const shared = { kty, crv, x, y, n, e, k };
  return use === "verify" ? shared : { ...shared, d, p, q, dp, dq, qi };
}
