// Why a signature or proof was not accepted.
import { quoted } from "../diagnostic/index.js";
import type { TrustedKeys } from "./key-set.js";

/** Why `verify` or `verifyProof` gave `false`. */
export interface Mismatch {
  /** Stable and kebab-case. Only `"signature-mismatch"` says that the document or the key is another. */
  readonly code:
    | "signature-mismatch"
    | "unsupported-form"
    | "wrong-algorithm"
    | "unknown-key"
    | "no-proof"
    | "wrong-purpose"
    | "wrong-domain"
    | "wrong-challenge"
    | "expired";
  /** One line that says what was found and what was expected. */
  readonly message: string;
}

/** The option that both verifiers have. */
export interface MismatchOptions {
  /** Is called once with the reason, when the answer is `false`. */
  readonly onMismatch?: (mismatch: Mismatch) => void;
}

/** How many of a set's keys a message names. */
const LISTED_KEYS = 5;

export function verdict(mismatch: Mismatch | undefined, options: MismatchOptions | undefined): boolean {
  if (mismatch !== undefined) options?.onMismatch?.(mismatch);
  return mismatch === undefined;
}

export function unsupportedForm(message: string): Mismatch {
  return { code: "unsupported-form", message };
}

/** @param what The kind of name, such as "kid". */
export function unknownKey({ keys, unfit }: TrustedKeys, what: string, name: string): Mismatch {
  const reason = unfit.get(name);
  const listed = keys.slice(0, LISTED_KEYS).map(({ kid }) => quoted(kid ?? ""));
  const message =
    reason === undefined
      ? `Found the ${what} ${quoted(name)}, expected one that the key set has: ${listed.join(", ")}${keys.length > LISTED_KEYS ? ", …" : ""}`
      : `The set's key ${quoted(name)} cannot verify: ${reason}`;
  return { code: "unknown-key", message };
}
