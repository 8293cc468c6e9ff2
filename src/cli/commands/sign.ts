import { type Diagnostic, JsonDataError, printable, type Subject } from "../../index.js";
import { type SignOptions, sign, verify } from "../../sign/index.js";
import { forOneInput, printFromDocuments } from "../batch.js";
import { Exit, raiseExit } from "../exit.js";
import { blaming, ErrorIn } from "../failure.js";
import { InputFile, openText, type ReadFlags } from "../files/index.js";
import { shortReporter } from "../reporters/index.js";
import { counted, stderr, stdout } from "../terminal/index.js";

interface SignFlags extends ReadFlags, Pick<SignOptions, "rounding" | "algorithm"> {
  readonly key: string;
}

interface VerifyFlags extends SignFlags {
  readonly signature: string;
}

type Work = (input: InputFile, key: Uint8Array, options: SignOptions) => Promise<void>;

const FILE_NAME = /^.*\.\w{1,8}$/;

export function runSign(file: string | undefined, flags: SignFlags): Promise<void> {
  return withKey(file, flags, async (input, key, options) => {
    const print = async (subject: Subject): Promise<void> => stdout.line(await sign(subject, key, options));
    await (input.lines ? printFromDocuments(input, print) : print(await input.whole()));
  });
}

export function runVerify(file: string | undefined, flags: VerifyFlags): Promise<void> {
  return withKey(file, flags, async (input, key, options) => {
    const signatureFile = new InputFile(flags.signature, {});
    const signature = await blaming(signatureFile, () => signatureFile.whole());
    let fault: string | undefined;
    if (input.lines) fault = await verifyLines(input, signature, key, options);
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

async function withKey(file: string | undefined, flags: SignFlags, work: Work): Promise<void> {
  // What does not look like a file's name may be the key itself, given by mistake, and is not repeated.
  const origin = { name: FILE_NAME.test(flags.key) ? flags.key : "the --key file" };
  const key = await blaming(origin, () => new InputFile(flags.key, {}).whole());
  await forOneInput(file, flags, async (input) => {
    const { rounding, algorithm } = flags;
    const onRounding = (warning: Diagnostic): void => shortReporter(stderr).report(input, warning);
    try {
      await work(input, key, { ...input.options, rounding, algorithm, onRounding });
    } catch (error) {
      throw error instanceof JsonDataError && error.code === "unusable-key" ? new ErrorIn(origin, error) : error;
    }
  });
}
