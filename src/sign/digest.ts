import { type CanonicalizeOptions, canonicalize, type Rounding } from "../canonical/index.js";
import { checkOptions, choice } from "../diagnostic/index.js";
import type { Subject } from "../parse/index.js";
import { encodeUtf8 } from "../source/index.js";

/** A hash, by the name that `openssl` or WebCrypto has for it. */
export type DigestAlgorithm = "sha256" | "sha384" | "sha512" | "SHA-256" | "SHA-384" | "SHA-512";

/** How a document is read and made canonical. */
export interface DigestOptions extends CanonicalizeOptions {
  /** Default `"error-on-integers"`: otherwise 9007199254740993 would pass for 9007199254740992. */
  readonly rounding?: Rounding;
}

const HASHES: readonly DigestAlgorithm[] = ["sha256", "sha384", "sha512", "SHA-256", "SHA-384", "SHA-512"];

/**
 * The hash of a document's canonical form (RFC 8785). The default is SHA-256.
 *
 * @throws {JsonSyntaxError} If the document is malformed.
 * @throws {JsonDataError} If it has no canonical form.
 */
export async function digest(
  input: Subject,
  algorithm?: DigestAlgorithm,
  options?: DigestOptions,
): Promise<Uint8Array> {
  const hash = choice("algorithm", algorithm, HASHES).replace("sha", "SHA-");
  return new Uint8Array(await crypto.subtle.digest(hash, canonicalBytes(input, options)));
}

export function canonicalBytes(input: Subject, options: DigestOptions | undefined): Uint8Array<ArrayBuffer> {
  // Spreading would turn options that are no object into none.
  checkOptions(options);
  const canonical = canonicalize(input, { ...options, rounding: options?.rounding ?? "error-on-integers" });
  return (typeof canonical === "string" ? encodeUtf8(canonical) : canonical) as Uint8Array<ArrayBuffer>;
}
