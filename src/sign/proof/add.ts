// Adds a proof to a document (Verifiable Credential Data Integrity 1.0, sections 4.2 and 4.3).
import { canonicalizeJS } from "../../canonical/index.js";
import { checkOptions, type OptionTable } from "../../diagnostic/index.js";
import { type Operation, patch } from "../../edit/index.js";
import { openSubject, resolveReadOptions } from "../../parse/index.js";
import { encodeUtf8, type InputLike, type Output, toInput } from "../../source/index.js";
import type { JsonValue } from "../../value/index.js";
import { unusable } from "../algorithms.js";
import type { DigestOptions } from "../digest.js";
import type { Key } from "../key.js";
import { type KeySet, signingKey } from "../key-set.js";
import { toMultibase } from "../multikey.js";
import { type Bytes, signBytes } from "../primitives.js";
import { checkDomain } from "./claims.js";
import { cryptosuiteOf, DEFAULT_PURPOSE, hashData, hashOf, PROOF_TYPE, unsecuredBytes } from "./cryptosuite.js";
import { writeDateTime } from "./date-time.js";

/** What a proof says, and how the document is read. */
export interface AddProofOptions extends Omit<DigestOptions, "omit"> {
  /** The URL by which verifiers know the public key. It also picks the key from a set, as its `kid`. */
  readonly verificationMethod: string;
  /** What the proof may be used for. Default `"assertionMethod"`. */
  readonly proofPurpose?: string;
  /** Default now. A string is a date and time with an offset, such as `"2026-03-14T09:26:53Z"`. */
  readonly created?: string | Date;
  /** When the proof stops verifying. By default it never does. */
  readonly expires?: string | Date;
  /** Who the proof is meant for, so that it cannot be shown to another. */
  readonly domain?: string | readonly string[];
  /** A value that the verifier chose, so that the proof cannot be shown twice. */
  readonly challenge?: string;
}

const ADD_PROOF_OPTIONS: OptionTable<AddProofOptions, DigestOptions> = {
  verificationMethod: "string",
  proofPurpose: "string",
  created: "any",
  expires: "any",
  domain: "any",
  challenge: "string",
};

/**
 * Signs a document with a W3C Data Integrity proof, and gives its text with a `proof` member added in its own layout.
 * An Ed25519 key makes an `eddsa-jcs-2022` proof, and a P-256 or P-384 key an `ecdsa-jcs-2019` one. A second proof makes
 * a proof set. Bytes come back in their encoding.
 *
 * @throws {JsonSyntaxError} If the document is malformed.
 * @throws {JsonDataError} If it is no object, has no canonical form, or the key cannot be used (`unusable-key`).
 */
export async function addProof<T extends InputLike>(
  input: T,
  privateKey: Key | KeySet,
  options: AddProofOptions,
): Promise<Output<T>> {
  checkOptions(options, ADD_PROOF_OPTIONS);
  const claims = claimsOf(options);
  const settings = resolveReadOptions(options);
  const unsecured = unsecuredBytes(toInput(input), options);
  const root = openSubject(input, settings).tree.node(0).as("object");
  const earlier = root.get("proof")?.as("object", "array");
  if (earlier?.kind === "array") for (const proof of earlier.items) proof.as("object");

  const key = await signingKey(privateKey, options.verificationMethod);
  const suite = cryptosuiteOf(key);
  if (suite === undefined)
    throw unusable(`Found a key for ${key.algorithms[0]}, expected Ed25519, P-256 or P-384 for a proof`);
  const context = root.get("@context");
  const configuration = { type: PROOF_TYPE, cryptosuite: suite.name, ...claims };
  const canonical = encodeUtf8(canonicalizeJS({ ...configuration, "@context": context?.toJS() })) as Bytes;
  const signature = await signBytes(
    key,
    suite.algorithm,
    await hashData(suite, canonical, await hashOf(suite, unsecured)),
  );
  const proof = { ...configuration, ...(context && { "@context": context }), proofValue: toMultibase(signature) };
  return patch(input, operationsToAdd(proof, earlier), settings);
}

/** The members of the proof that come from the options. */
function claimsOf(options: AddProofOptions | undefined): object {
  const { verificationMethod, proofPurpose, created, expires, domain, challenge } = options ?? {};
  if (!/^(?:[a-z][a-z\d+.-]*:|#)\S+$/i.test(verificationMethod ?? "")) {
    throw new TypeError(
      "The option verificationMethod must be the public key's URL, such as did:web:example.org#key-1",
    );
  }
  checkDomain(domain);
  const claims = {
    created: writeDateTime("created", created ?? new Date()),
    expires: expires == null ? undefined : writeDateTime("expires", expires),
    verificationMethod,
    proofPurpose: proofPurpose ?? DEFAULT_PURPOSE,
    domain,
    challenge,
  };
  return Object.fromEntries(Object.entries(claims).filter(([, value]) => value != null));
}

function operationsToAdd(proof: object, earlier: JsonValue | undefined): Operation[] {
  if (earlier?.kind !== "object") return [{ op: "add", path: earlier ? "/proof/-" : "/proof", value: proof }];
  // The set is built under a spare key and moved into place, because a copy keeps the first proof's comments.
  const spare = `/${crypto.randomUUID()}`;
  return [
    { op: "add", path: spare, value: [] },
    { op: "copy", from: "/proof", path: `${spare}/-` },
    { op: "add", path: `${spare}/-`, value: proof },
    { op: "move", from: spare, path: "/proof" },
  ];
}
