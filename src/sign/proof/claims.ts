// Checks what a proof says of itself against what the verifier expects (Verifiable Credential Data Integrity 1.0,
// sections 2.1 and 4.4).
import { quoted } from "../../diagnostic/index.js";
import type { JsonObject } from "../../value/index.js";
import { type Mismatch, unsupportedForm } from "../mismatch.js";
import { CRYPTOSUITES, DEFAULT_PURPOSE, PROOF_TYPE } from "./cryptosuite.js";
import { readDateTime } from "./date-time.js";

/** What a verifier asks of a proof, besides a good signature. */
export interface ProofExpectations {
  /** The purpose that the proof must have. Default `"assertionMethod"`. */
  readonly proofPurpose?: string;
  /** If given, the proof must have this domain, or just these. */
  readonly domain?: string | readonly string[];
  /** If given, the proof must have this challenge. */
  readonly challenge?: string;
  /** The time to check expiry at. Default the present. */
  readonly now?: Date;
}

/** The members of a well-formed proof. */
export interface Claims {
  readonly cryptosuite: string;
  readonly verificationMethod: string;
  readonly proofPurpose: string;
  readonly proofValue: string;
  readonly expires?: string;
  readonly domain?: unknown;
  readonly challenge?: unknown;
}

/** A proof's members, or why it is not one that can be checked here. */
export function readClaims(proof: JsonObject): Claims | Mismatch {
  const claims = proof.toJS({ numbers: "number" }) as Record<string, unknown>;
  const unexpected = (name: string, expected: string): Mismatch =>
    unsupportedForm(`Found ${describe(claims[name])} as the proof's "${name}", expected ${expected}`);
  if (claims.type !== PROOF_TYPE) return unexpected("type", `"${PROOF_TYPE}"`);
  if (!CRYPTOSUITES.some(({ name }) => name === claims.cryptosuite)) {
    return unexpected("cryptosuite", '"eddsa-jcs-2022" or "ecdsa-jcs-2019"');
  }
  for (const name of ["verificationMethod", "proofPurpose", "proofValue"]) {
    if (typeof claims[name] !== "string") return unexpected(name, "a string");
  }
  for (const name of ["created", "expires"]) {
    if (name in claims && Number.isNaN(readDateTime(claims[name]))) return unexpected(name, "a date and time");
  }
  if ("previousProof" in claims)
    return unsupportedForm("Found a link of a proof chain, expected a proof that stands alone");
  const { cryptosuite, verificationMethod, proofPurpose, proofValue, expires, domain, challenge } = claims;
  return { cryptosuite, verificationMethod, proofPurpose, proofValue, expires, domain, challenge } as Claims;
}

export function unmetExpectation(claims: Claims, expected: ProofExpectations): Mismatch | undefined {
  const { proofPurpose = DEFAULT_PURPOSE, domain, challenge, now } = expected;
  const differs = (code: Mismatch["code"], name: string, found: unknown, wanted: unknown): Mismatch => ({
    code,
    message: `Found ${describe(found)} as the proof's ${name}, expected ${describe(wanted)}`,
  });
  if (claims.proofPurpose !== proofPurpose)
    return differs("wrong-purpose", "purpose", claims.proofPurpose, proofPurpose);
  if (domain !== undefined && !isSameSet(claims.domain, domain))
    return differs("wrong-domain", "domain", claims.domain, domain);
  if (challenge !== undefined && claims.challenge !== challenge) {
    return differs("wrong-challenge", "challenge", claims.challenge, challenge);
  }
  if (claims.expires !== undefined && readDateTime(claims.expires) <= (now?.getTime() ?? Date.now())) {
    return { code: "expired", message: `The proof expired at ${quoted(claims.expires)}` };
  }
  return undefined;
}

export function checkDomain(domain: unknown): void {
  if ([domain ?? []].flat().every((name) => typeof name === "string")) return;
  throw new TypeError("The option domain must be a string or an array of strings");
}

/** A lone string counts as a set of one. */
function isSameSet(found: unknown, wanted: string | readonly string[]): boolean {
  const [a, b] = [new Set<unknown>([found].flat()), new Set<unknown>([wanted].flat())];
  return a.size === b.size && [...b].every((item) => a.has(item));
}

function describe(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value) && value.length <= 4 && value.every((item) => typeof item === "string")) {
    return `[${value.map((item) => quoted(item)).join(", ")}]`;
  }
  return value === undefined ? "nothing" : Array.isArray(value) ? "a list" : "a value that is no string";
}
