import type { Command } from "commander";
import { openText, printable, type Subject } from "../../index.js";
import { type Mismatch, type VerifyOptions, type VerifyProofOptions, verify, verifyProof } from "../../sign/index.js";
import { forOneInput } from "../batch.js";
import { withOrigin } from "../errors.js";
import { Exit, raiseExit } from "../exit.js";
import { InputFile } from "../files/index.js";
import { FILE, readingJson } from "../flags.js";
import { algorithm, omit, proofScope, refuseFlags, rounding } from "../sign/flags.js";
import { digestOptions, type KeyFlags, readKey } from "../sign/key.js";
import { counted, stderr } from "../terminal/index.js";

interface VerifyFlags
  extends KeyFlags,
    Pick<VerifyOptions, "algorithm" | "omit">,
    Pick<VerifyProofOptions, "proofPurpose" | "domain" | "challenge"> {
  readonly signature?: string;
}

/** Checks a document's detached signature, or without one its proof. */
type Verifier = (subject: Subject, signature: Uint8Array | string | undefined) => Promise<Mismatch | undefined>;

export function define(command: Command): void {
  command
    .description("check a signature or the document's own proof, and exit 1 if it is not good")
    .argument(...FILE)
    .requiredOption("--key <file>", "a public key or a set of them, as PEM, JWK, JWK Set or Multikey")
    .addOption(rounding("error-on-integers"))
    .optionsGroup("Detached signature:")
    .option("--signature <file>", "what sign printed; without it, the proof in the document is checked")
    .addOption(algorithm())
    .addOption(omit())
    .optionsGroup("Proof:");
  for (const option of proofScope()) command.addOption(option);
  command.action(runVerify);
  readingJson(
    command,
    "jsonspan verify order.json --key public.pem --signature order.sig",
    "jsonspan verify credential.json --key keys.json",
  );
}

async function runVerify(file: string | undefined, flags: VerifyFlags): Promise<void> {
  const { algorithm, omit, proofPurpose, domain, challenge } = flags;
  if (flags.signature === undefined) refuseFlags({ algorithm, omit }, "needs --signature");
  else refuseFlags({ proofPurpose, domain, challenge }, "is for a proof in the document, not for --signature");
  const withKey = await readKey(flags.key);
  await forOneInput(file, flags, async (input) => {
    const verifier: Verifier = async (subject, signature) => {
      let mismatch: Mismatch | undefined;
      const onMismatch = (reason: Mismatch): void => {
        mismatch = reason;
      };
      const options = { ...digestOptions(input, flags), algorithm, omit, proofPurpose, domain, challenge, onMismatch };
      await withKey((key) =>
        signature === undefined ? verifyProof(subject, key, options) : verify(subject, signature, key, options),
      );
      return mismatch;
    };
    const signatureFile = flags.signature === undefined ? undefined : new InputFile(flags.signature, {});
    const signature = signatureFile && (await withOrigin(signatureFile, () => signatureFile.whole()));
    const reason = input.framing
      ? await verifyEach(input, signature, verifier)
      : describe(await verifier(await input.whole(), signature));
    if (reason !== undefined) raiseExit(Exit.No);
    const good = `The ${signature === undefined ? "proof" : "signature"} matches`;
    const verdict = reason === undefined ? stderr.paint("green", good) : stderr.paint("red", printable(reason));
    stderr.line(`${printable(input.name)}: ${verdict}`);
  });
}

/** What is wrong, unless every document has a good proof, or the documents and the signatures match one for one. */
async function verifyEach(
  input: InputFile,
  file: Uint8Array | undefined,
  verifier: Verifier,
): Promise<string | undefined> {
  const signatures = file && (openText(file).toString().match(/\S+/g) ?? []);
  let count = 0;
  for await (const doc of await input.documents()) {
    const index = count++;
    if (index >= (signatures?.length ?? Infinity)) continue;
    const mismatch = await verifier(doc, signatures?.[index]);
    if (mismatch !== undefined) return describe(mismatch, doc.position(0).line);
  }
  if (signatures === undefined) return count > 0 ? undefined : "Found no document, expected one with a proof";
  if (count > 0 && count === signatures.length) return undefined;
  return `Found ${counted(signatures.length, "signature")} for ${counted(count, "line")}`;
}

function describe(mismatch: Mismatch | undefined, line?: number): string | undefined {
  if (mismatch === undefined) return undefined;
  const message =
    mismatch.code === "no-proof" ? `${mismatch.message}; give a detached signature with --signature` : mismatch.message;
  if (line === undefined) return message;
  return message.endsWith(" does not match")
    ? message.replace(" does", ` of line ${line} does`)
    : `Line ${line}: ${message}`;
}
