// Verifies the proofs in a document (section 3.3.2 of both cryptosuites).
import { canonicalize } from "../../canonical/index.js";
import { checkOptions, JsonLimitError, type OptionTable, quoted } from "../../diagnostic/index.js";
import { patch } from "../../edit/index.js";
import { openWellFormed, resolveReadOptions, type Subject } from "../../parse/index.js";
import type { JsonObject, JsonValue } from "../../value/index.js";
import { canonicalBytes, type DigestOptions } from "../digest.js";
import type { Key } from "../key.js";
import { type KeySet, keysNamed, type TrustedKeys, trustedKeys } from "../key-set.js";
import { type Mismatch, type MismatchOptions, unknownKey, unsupportedForm, verdict } from "../mismatch.js";
import { fromMultibase } from "../multikey.js";
import { type Bytes, verifyBytes } from "../primitives.js";
import { type Claims, checkDomain, type ProofExpectations, readClaims, unmetExpectation } from "./claims.js";
import { CRYPTOSUITES, cryptosuiteOf, hashData, hashOf, unsecuredBytes } from "./cryptosuite.js";

/** What a proof must say, and how the document is read. */
export interface VerifyProofOptions extends Omit<DigestOptions, "omit">, ProofExpectations, MismatchOptions {}

const VERIFY_PROOF_OPTIONS: OptionTable<VerifyProofOptions, DigestOptions> = {
  proofPurpose: "string",
  domain: "any",
  challenge: "string",
  now: "any",
  onMismatch: "function",
};

/** A document whose proofs are being checked. */
interface Secured {
  readonly context: JsonValue | undefined;
  /** Its canonical form without `proof`. */
  readonly unsecured: Bytes;
  readonly trusted: TrustedKeys;
  readonly options: VerifyProofOptions;
}

/** What came of one proof. `isNamed` tells that a trusted key has its verification method as its `kid`. */
interface ProofResult {
  readonly mismatch: Mismatch | undefined;
  readonly isNamed?: boolean;
}

/** Each proof may need the whole document hashed anew. */
const MOST_PROOFS = 100;

/** Of several proofs that fail, the reason given is that of the one that came furthest. */
const NEAREST_LAST: readonly Mismatch["code"][] = [
  "unsupported-form",
  "unknown-key",
  "wrong-algorithm",
  "signature-mismatch",
];

/**
 * Whether a document has a W3C Data Integrity proof by this key, or by a key of this set, with the purpose, domain and
 * challenge expected, that has not expired. If not, `onMismatch` is told why. No key is ever taken from the document
 * or fetched, so the proofs of others in a proof set are passed over.
 *
 * @throws {JsonSyntaxError} If the document is malformed.
 * @throws {JsonDataError} If it has no canonical form, or the key cannot be used (`unusable-key`).
 * @throws {JsonLimitError} For more than 100 proofs.
 */
export async function verifyProof(
  input: Subject,
  publicKey: Key | KeySet,
  options?: VerifyProofOptions,
): Promise<boolean> {
  checkOptions(options, VERIFY_PROOF_OPTIONS);
  checkDomain(options?.domain);
  if (options?.now !== undefined && !(options.now instanceof Date && Number.isFinite(options.now.getTime()))) {
    throw new TypeError("The option now must be a valid Date");
  }
  const unsecured = unsecuredBytes(input, options);
  const { tree, record } = openWellFormed(input, resolveReadOptions(options));
  const root = tree.node(record);
  const members = root.kind === "object" ? root : undefined;
  const secured = {
    context: members?.get("@context"),
    unsecured,
    trusted: await trustedKeys(publicKey),
    options: options ?? {},
  };
  const outcomes: ProofResult[] = [];
  for (const proof of proofsIn(members?.get("proof"))) outcomes.push(await check(proof, secured));
  return verdict(overall(outcomes), options);
}

function proofsIn(member: JsonValue | undefined): readonly JsonValue[] {
  const proofs = member?.asItems() ?? [];
  if (proofs.length <= MOST_PROOFS) return proofs;
  const message = `Found ${proofs.length} proofs, expected at most ${MOST_PROOFS}, which no option raises`;
  throw new JsonLimitError({ code: "max-proofs", message, pointer: "/proof" });
}

/**
 * The result for the whole document. One good proof is enough, unless another names a trusted key and was not made by
 * it.
 */
function overall(outcomes: readonly ProofResult[]): Mismatch | undefined {
  if (outcomes.length === 0) return { code: "no-proof", message: 'Found no "proof" in the document, expected one' };
  const forged = outcomes.find(({ mismatch, isNamed }) => isNamed && mismatch?.code === "signature-mismatch");
  if (forged !== undefined) return forged.mismatch;
  const mismatches = outcomes.flatMap(({ mismatch }) => mismatch ?? []);
  if (mismatches.length < outcomes.length) return undefined;
  const progress = ({ code }: Mismatch): number =>
    NEAREST_LAST.includes(code) ? NEAREST_LAST.indexOf(code) : NEAREST_LAST.length;
  return mismatches.reduce((best, next) => (progress(next) > progress(best) ? next : best));
}

async function check(proof: JsonValue, secured: Secured): Promise<ProofResult> {
  if (proof.kind !== "object")
    return { mismatch: unsupportedForm(`Found a proof of the kind ${proof.kind}, expected an object`) };
  const claims = readClaims(proof);
  if ("code" in claims) return { mismatch: claims };
  const method = claims.verificationMethod;
  // A key set usually names a key by the fragment of its URL.
  const fragment = method.slice(method.indexOf("#") + 1);
  const keys = keysNamed(secured.trusted, [method, `#${fragment}`, fragment]);
  if (keys.length === 0) return { mismatch: unknownKey(secured.trusted, "verification method", method) };
  const mismatch = await checkSignature(proof, claims, { ...secured, trusted: { ...secured.trusted, keys } });
  // The claims mean nothing until the signature is known to be good.
  return { mismatch: mismatch ?? unmetExpectation(claims, secured.options), isNamed: keys[0].kid === method };
}

async function checkSignature(proof: JsonObject, claims: Claims, secured: Secured): Promise<Mismatch | undefined> {
  const { keys } = secured.trusted;
  const suites = CRYPTOSUITES.filter(
    (suite) => suite.name === claims.cryptosuite && keys.some((key) => cryptosuiteOf(key) === suite),
  );
  if (suites.length === 0) {
    const message = `Found the cryptosuite ${quoted(claims.cryptosuite)}, which a key for ${keys[0].algorithms[0]} does not allow`;
    return { code: "wrong-algorithm", message };
  }
  const signature = fromMultibase(claims.proofValue);
  if (signature === undefined) return unsupportedForm('Found a malformed "proofValue", expected "z" and base58 text');
  const signed = withContext(proof.get("@context"), secured);
  if (signed === undefined) {
    return { code: "signature-mismatch", message: 'The document\'s "@context" does not start with that of its proof' };
  }
  const { rounding, limits } = secured.options;
  const configuration = canonicalBytes(proof, { rounding, limits, omit: ["/proofValue"] });
  for (const suite of suites) {
    const data = await hashData(suite, configuration, await hashOf(suite, signed));
    const suited = keys.filter((key) => cryptosuiteOf(key) === suite);
    if (await verifyBytes(suited, suite.algorithm, signature, data)) return undefined;
  }
  return { code: "signature-mismatch", message: "The proof does not match" };
}

/**
 * The canonical document as it was signed, with the proof's `@context`. Later signers may have added to the end of the
 * document's; any other change to it gives `undefined`.
 */
function withContext(
  signedContext: JsonValue | undefined,
  { context, unsecured, options }: Secured,
): Bytes | undefined {
  if (signedContext === undefined) return unsecured;
  if (context === undefined) return undefined;
  if (canonicalize(context) === canonicalize(signedContext)) return unsecured;
  const present = context.asItems();
  const isPrefix = signedContext
    .asItems()
    .every((item, at) => at < present.length && canonicalize(item) === canonicalize(present[at]));
  if (!isPrefix) return undefined;
  const { limits } = options;
  return canonicalize(patch(unsecured, [{ op: "replace", path: "/@context", value: signedContext }], { limits }), {
    limits,
  }) as Bytes;
}
