import type { Command } from "commander";
import type { Input, Output, Subject } from "../../index.js";
import { type AddProofOptions, addProof, type SignOptions, sign } from "../../sign/index.js";
import { forOneInput, printFromDocuments } from "../batch.js";
import { changeDocuments, type InputFile } from "../files/index.js";
import { FILE, readingJson, WRITE } from "../flags.js";
import { rewriteFiles } from "../rewrite.js";
import { algorithm, omit, proofScope, refuseFlags, rounding } from "../sign/flags.js";
import { digestOptions, type KeyFlags, readKey } from "../sign/key.js";
import { stdout } from "../terminal/index.js";

type ProofFlag = "verificationMethod" | "proofPurpose" | "created" | "expires" | "domain" | "challenge";

interface SignFlags
  extends KeyFlags,
    Pick<SignOptions, "algorithm" | "kid" | "b64" | "omit">,
    Partial<Pick<AddProofOptions, ProofFlag>> {
  readonly embed?: boolean;
  readonly write?: boolean;
}

export function define(command: Command): void {
  command
    .description("sign the canonical form: print a detached JWS, or add a proof to the document")
    .argument(...FILE)
    .requiredOption("--key <file>", "a private key, as PEM, JWK, JWK Set or Multikey")
    .addOption(rounding("error-on-integers"))
    .optionsGroup("Detached signature:")
    .addOption(algorithm())
    .option("--kid <name>", "the key's name in the header, and the key to take from a set")
    .option("--no-b64", "sign the canonical form as it is, not as base64url text (RFC 7797)")
    .addOption(omit())
    .optionsGroup("Proof:")
    .option("--embed", "print the document with a W3C Data Integrity proof added")
    .option("--verification-method <url>", "the URL by which verifiers know the public key")
    .option("--created <time>", "such as 2026-03-14T09:26:53Z (default: now)")
    .option("--expires <time>", "when the proof stops verifying");
  for (const option of proofScope()) command.addOption(option);
  command.option(...WRITE).action((file, flags: SignFlags) => (flags.embed ? embed : printSignature)(file, flags));
  readingJson(
    command,
    "jsonspan sign order.json --key private.pem > order.sig",
    "jsonspan sign order.json --key private.pem --embed --verification-method did:web:example.org#key-1",
  );
}

async function printSignature(file: string | undefined, flags: SignFlags): Promise<void> {
  const { algorithm, kid, b64, omit } = flags;
  refuseFlags({ ...proofOptions(flags), write: flags.write }, "needs --embed");
  const withKey = await readKey(flags.key);
  await forOneInput(file, flags, async (input) => {
    const options = { ...digestOptions(input, flags), algorithm, kid, b64, omit };
    const print = async (subject: Subject): Promise<void> =>
      stdout.line(await withKey((key) => sign(subject, key, options)));
    await (input.framing ? printFromDocuments(input, print) : print(await input.whole()));
  });
}

async function embed(file: string | undefined, flags: SignFlags): Promise<void> {
  const { algorithm, kid, b64, omit, verificationMethod } = flags;
  refuseFlags({ algorithm, kid, noB64: b64 ? undefined : true, omit }, "is for a detached signature, not for --embed");
  if (verificationMethod === undefined) {
    throw new Error("--embed needs --verification-method, the URL by which verifiers know the public key");
  }
  const withKey = await readKey(flags.key);
  const secure = async (input: InputFile): Promise<Uint8Array> => {
    const options = { ...digestOptions(input, flags), ...proofOptions(flags), verificationMethod };
    const add = <T extends Input>(text: T): Promise<Output<T>> => withKey((key) => addProof(text, key, options));
    return input.framing ? changeDocuments(input, add) : add(await input.whole());
  };
  if (flags.write) await rewriteFiles("Signed", file === undefined ? [] : [file], flags, secure);
  else await forOneInput(file, flags, async (input) => stdout.write(await secure(input)));
}

function proofOptions(flags: SignFlags): Pick<SignFlags, ProofFlag> {
  const { verificationMethod, proofPurpose, created, expires, domain, challenge } = flags;
  return { verificationMethod, proofPurpose, created, expires, domain, challenge };
}
