import type { Command } from "commander";
import { printable } from "../../index.js";
import { type SignOptions, verify } from "../../sign/index.js";
import { Exit, raiseExit } from "../exit.js";
import { blaming } from "../failure.js";
import { InputFile, openText } from "../files/index.js";
import { FILE, readingJson, rounding } from "../flags.js";
import { type SignFlags, withKey } from "../sign/key.js";
import { counted, stderr } from "../terminal/index.js";

interface VerifyFlags extends SignFlags {
  readonly signature: string;
}

export function define(command: Command): void {
  command
    .description("check a signature, and exit 1 if it does not match")
    .argument(...FILE)
    .requiredOption("--key <file>", "a public key, as PEM or JWK")
    .requiredOption("--signature <file>", "what sign printed")
    .option("--algorithm <name>", "one of the JWS algorithms that the key allows, such as PS256")
    .addOption(rounding("error-on-integers"))
    .action(runVerify);
  readingJson(command, "jsonspan verify order.json --key public.pem --signature order.sig");
}

function runVerify(file: string | undefined, flags: VerifyFlags): Promise<void> {
  return withKey(file, flags, async (input, key, options) => {
    const signatureFile = new InputFile(flags.signature, {});
    const signature = await blaming(signatureFile, () => signatureFile.whole());
    let fault: string | undefined;
    if (input.framing) fault = await verifyLines(input, signature, key, options);
    else if (!(await verify(await input.whole(), signature, key, options))) fault = "The signature does not match";
    if (fault !== undefined) raiseExit(Exit.No);
    const verdict = fault === undefined ? stderr.paint("green", "The signature matches") : stderr.paint("red", fault);
    stderr.line(`${printable(input.name)}: ${verdict}`);
  });
}

/** What is wrong, unless the lines and the signatures match one for one. */
async function verifyLines(
  input: InputFile,
  file: Uint8Array,
  key: Uint8Array,
  options: SignOptions,
): Promise<string | undefined> {
  const signatures = openText(file).toString().match(/\S+/g) ?? [];
  let count = 0;
  for await (const doc of await input.documents()) {
    const signature = signatures[count++];
    if (signature !== undefined && !(await verify(doc, signature, key, options))) {
      return `The signature of line ${doc.position(0).line} does not match`;
    }
  }
  if (count > 0 && count === signatures.length) return undefined;
  return `Found ${counted(signatures.length, "signature")} for ${counted(count, "line")}`;
}
