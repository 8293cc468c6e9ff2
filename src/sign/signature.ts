// Detached signatures over the canonical form.
import { checkOptions, excerpt, type OptionTable, quoted } from "../diagnostic/index.js";
import type { Subject } from "../parse/index.js";
import { type InputLike, toInput } from "../source/index.js";
import { type SignatureAlgorithm, unusable } from "./algorithms.js";
import { canonicalBytes, type DigestOptions } from "./digest.js";
import { encodeHeader, readDetached, signingInput, toBase64Url } from "./jws.js";
import { type Key, type OpenKey, textOfFile } from "./key.js";
import { type KeySet, keysNamed, signingKey, type TrustedKeys, trustedKeys } from "./key-set.js";
import { type Mismatch, type MismatchOptions, unknownKey, verdict } from "./mismatch.js";
import { signBytes, verifyBytes } from "./primitives.js";

/** How a document is signed. */
export interface SignOptions extends DigestOptions {
  /**
   * One of the algorithms that the key allows: the one to sign with, or the only one to accept.
   * By default an RSA key signs with RS256 and a secret with HS256.
   */
  readonly algorithm?: SignatureAlgorithm;
  /** The key's name in the header, by default the JWK's own `kid`. It also picks the key from a set. */
  readonly kid?: string;
  /** Default `true`. With `false` the canonical form is signed as it is, not as base64url text (RFC 7797). */
  readonly b64?: boolean;
}

/** How a signature is verified. */
export interface VerifyOptions extends Omit<SignOptions, "kid" | "b64">, MismatchOptions {}

const SIGN_OPTIONS: OptionTable<SignOptions, DigestOptions> = { algorithm: "any", kid: "string", b64: "boolean" };
const VERIFY_OPTIONS: OptionTable<VerifyOptions, DigestOptions> = { algorithm: "any", onMismatch: "function" };

/**
 * Signs a document's canonical form (RFC 8785), and gives a detached JWS: `header..signature`.
 *
 * @throws {JsonSyntaxError} If the document is malformed.
 * @throws {JsonDataError} If it has no canonical form, or the key cannot be used (`unusable-key`).
 */
export async function sign(input: Subject, key: Key | KeySet, options?: SignOptions): Promise<string> {
  checkOptions(options, SIGN_OPTIONS);
  const kid = options?.kid ?? undefined;
  const b64 = options?.b64 ?? true;
  const payload = canonicalBytes(input, options);
  const opened = await signingKey(key, kid);
  const [alg] = allowedBy([opened], options?.algorithm);
  const header = encodeHeader({ alg, kid: kid ?? opened.kid, b64 });
  return `${header}..${toBase64Url(await signBytes(opened, alg, signingInput(header, payload, b64)))}`;
}

/**
 * Whether a detached JWS is the signature of a document's canonical form by this key, or by the key of this set that
 * its `kid` names. Any other text gives `false`, and `onMismatch` is told why. Nothing in its header is ever used as a key.
 *
 * @throws {JsonSyntaxError} If the document is malformed.
 * @throws {JsonDataError} If it has no canonical form, or the key cannot be used (`unusable-key`).
 */
export async function verify(
  input: Subject,
  signature: InputLike,
  key: Key | KeySet,
  options?: VerifyOptions,
): Promise<boolean> {
  checkOptions(options, VERIFY_OPTIONS);
  const text = textOfFile(toInput(signature, "the signature"));
  const payload = canonicalBytes(input, options);
  const trusted = await trustedKeys(key);
  const allowed = allowedBy(trusted.keys, options?.algorithm);
  return verdict(await findMismatch(payload, text, trusted, allowed), options);
}

async function findMismatch(
  payload: Uint8Array,
  text: string,
  trusted: TrustedKeys,
  allowed: readonly SignatureAlgorithm[],
): Promise<Mismatch | undefined> {
  const jws = readDetached(text);
  if ("code" in jws) return jws;
  const { alg, kid, b64, encodedHeader, signature } = jws;
  const named = kid === undefined ? trusted.keys : keysNamed(trusted, [kid]);
  if (named.length === 0) return unknownKey(trusted, "kid", kid as string);
  const accepted = allowed.filter((algorithm) => named.some(({ algorithms }) => algorithms.includes(algorithm)));
  const algorithm = accepted.find((name) => name === alg);
  if (algorithm === undefined) {
    const message = `Found the algorithm ${quoted(alg)}, expected one that the key allows: ${accepted.join(", ") || "there is none"}`;
    return { code: "wrong-algorithm", message };
  }
  const keys = named.filter(({ algorithms }) => algorithms.includes(algorithm));
  if (await verifyBytes(keys, algorithm, signature, signingInput(encodedHeader, payload, b64))) return undefined;
  if (kid === undefined || keys[0].kid === kid || (keys[0].kid === undefined && !trusted.isSet)) {
    return { code: "signature-mismatch", message: "The signature does not match" };
  }
  return {
    code: "unknown-key",
    message: `Found the kid ${quoted(kid)}, which no key has, and no key matches the signature`,
  };
}

function allowedBy(keys: readonly OpenKey[], chosen: SignatureAlgorithm | undefined): readonly SignatureAlgorithm[] {
  const all = keys.length === 1 ? keys[0].algorithms : [...new Set(keys.flatMap(({ algorithms }) => algorithms))];
  if (chosen === undefined) return all;
  if (all.includes(chosen)) return [chosen];
  throw unusable(`Found the algorithm ${excerpt(String(chosen))}, expected one the key allows: ${all.join(", ")}`);
}
