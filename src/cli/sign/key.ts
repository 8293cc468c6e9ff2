import { type Diagnostic, JsonDataError } from "../../index.js";
import type { SignOptions } from "../../sign/index.js";
import { forOneInput } from "../batch.js";
import { blaming, ErrorIn } from "../failure.js";
import { InputFile, type ReadFlags } from "../files/index.js";
import { shortReporter } from "../reporters/index.js";
import { stderr } from "../terminal/index.js";

/** The flags of both `sign` and `verify`. */
export interface SignFlags extends ReadFlags, Pick<SignOptions, "rounding" | "algorithm"> {
  readonly key: string;
}

type Work = (input: InputFile, key: Uint8Array, options: SignOptions) => Promise<void>;

const FILE_NAME = /^.*\.\w{1,8}$/;

/** Reads the `--key` file, and runs `work` on the input with it. */
export async function withKey(file: string | undefined, flags: SignFlags, work: Work): Promise<void> {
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
