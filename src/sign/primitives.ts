// The two calls to WebCrypto that every signature and proof comes down to.
import { type SignatureAlgorithm, unusable, webCryptoAlgorithm } from "./algorithms.js";
import type { OpenKey } from "./key.js";

export type Bytes = Uint8Array<ArrayBuffer>;

export async function signBytes(key: OpenKey, algorithm: SignatureAlgorithm, data: Bytes): Promise<Bytes> {
  const cryptoKey = await key.forAlgorithm(algorithm);
  try {
    return new Uint8Array(await crypto.subtle.sign(webCryptoAlgorithm(algorithm), cryptoKey, data));
  } catch {
    throw unusable(`Found a key that cannot sign with ${algorithm}, expected an undamaged one`);
  }
}

/** Whether one of the keys made the signature. */
export async function verifyBytes(
  keys: readonly OpenKey[],
  algorithm: SignatureAlgorithm,
  signature: Bytes,
  data: Bytes,
): Promise<boolean> {
  for (const key of keys) {
    const cryptoKey = await key.forAlgorithm(algorithm);
    // Some hosts throw for a signature of the wrong length.
    if (await crypto.subtle.verify(webCryptoAlgorithm(algorithm), cryptoKey, signature, data).catch(() => false))
      return true;
  }
  return false;
}
