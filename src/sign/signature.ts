// Detached JWS (RFC 7515, appendix F) over the canonical form.
import { base64url, decodeProtectedHeader, errors, FlattenedSign, flattenedVerify } from "jose";
import { excerpt, JsonLimitError } from "../diagnostic/index.js";
import type { Subject } from "../parse/index.js";
import { type Input, isInput } from "../source/index.js";
import { type SignatureAlgorithm, unusable } from "./algorithms.js";
import { canonicalBytes, type DigestOptions } from "./digest.js";
import { type Key, type OpenKey, openKey } from "./key.js";
import { textOfFile } from "./text-file.js";

/** How a document is signed or verified. */
export interface SignOptions extends DigestOptions {
  /**
   * One of the algorithms that the key allows: the one to sign with, or the only one to accept.
   * By default an RSA key signs with RS256 and a secret with HS256.
   */
  readonly algorithm?: SignatureAlgorithm;
}

/** A payload is signed as base64url text, and this is about the most that fits a string. */
const LARGEST_PAYLOAD = 400_000_000;

/** The parts of `header..signature`. */
interface Detached {
  readonly header: string;
  readonly signature: string;
  readonly algorithm: unknown;
}

/**
 * Signs a document's canonical form (RFC 8785), and gives a detached JWS: `header..signature`.
 *
 * @throws {JsonSyntaxError} If the document is malformed.
 * @throws {JsonDataError} If it has no canonical form, or the key cannot be used (`unusable-key`).
 */
export async function sign(input: Subject, key: Key, options?: SignOptions): Promise<string> {
  const payload = payloadOf(input, options);
  const opened = await openKey(key, "sign");
  const [alg] = allowedBy(opened, options);
  const signingKey = await opened.forAlgorithm(alg);
  const jws = await new FlattenedSign(payload)
    .setProtectedHeader({ alg })
    .sign(signingKey)
    .catch(() => {
      throw unusable(`Found a key that cannot sign with ${alg}, expected an undamaged one`);
    });
  return `${jws.protected}..${jws.signature}`;
}

/**
 * Whether a detached JWS is this key's signature of a document's canonical form. A signature that is malformed, or
 * whose algorithm the key does not allow, gives `false`. Nothing in its header is ever used as a key.
 *
 * @throws {JsonSyntaxError} If the document is malformed.
 * @throws {JsonDataError} If it has no canonical form, or the key cannot be used (`unusable-key`).
 */
export async function verify(input: Subject, signature: Input, key: Key, options?: SignOptions): Promise<boolean> {
  if (!isInput(signature)) throw new TypeError("Expected the signature as a string or a Uint8Array");
  const payload = payloadOf(input, options);
  const opened = await openKey(key, "verify");
  const parts = readDetached(textOfFile(signature));
  const algorithm = allowedBy(opened, options).find((allowed) => allowed === parts?.algorithm);
  if (parts === undefined || algorithm === undefined) return false;
  const jws = { protected: parts.header, payload: base64url.encode(payload), signature: parts.signature };
  try {
    await flattenedVerify(jws, await opened.forAlgorithm(algorithm), { algorithms: [algorithm] });
    return true;
  } catch (error) {
    if (error instanceof errors.JOSEError) return false;
    throw unusable(`Found a key that cannot verify with ${algorithm}, expected an undamaged one`);
  }
}

function payloadOf(input: Subject, options: SignOptions | undefined): Uint8Array {
  const payload = canonicalBytes(input, options);
  if (payload.length <= LARGEST_PAYLOAD) return payload;
  const message = `The canonical form is larger than ${LARGEST_PAYLOAD} bytes, which no option allows; sign its digest`;
  throw new JsonLimitError({ code: "max-bytes", message });
}

function allowedBy({ algorithms }: OpenKey, options: SignOptions | undefined): readonly SignatureAlgorithm[] {
  const chosen = options?.algorithm;
  if (chosen === undefined) return algorithms;
  if (algorithms.includes(chosen)) return [chosen];
  throw unusable(
    `Found the algorithm ${excerpt(String(chosen))}, expected one the key allows: ${algorithms.join(", ")}`,
  );
}

function readDetached(text: string): Detached | undefined {
  const [, header, signature] = /^([\w-]+)\.\.([\w-]+)$/.exec(text) ?? [];
  if (header === undefined) return undefined;
  try {
    const { alg, crit } = decodeProtectedHeader({ protected: header });
    // Decoding ignores the spare bits of the last character, which would give one signature several spellings.
    const isExact = base64url.encode(base64url.decode(signature)) === signature;
    // An extension can change what was signed, as "b64" does (RFC 7797).
    return isExact && crit === undefined ? { header, signature, algorithm: alg } : undefined;
  } catch {
    return undefined;
  }
}
