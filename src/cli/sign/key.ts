import { type Diagnostic, JsonDataError } from "../../index.js";
import type { DigestOptions } from "../../sign/index.js";
import { ErrorIn, withOrigin } from "../errors.js";
import { InputFile, type ReadFlags } from "../files/index.js";
import { shortReporter } from "../reporters/index.js";
import { stderr } from "../terminal/index.js";

/** The flags that `sign` and `verify` have for a detached signature and a proof alike. */
export interface KeyFlags extends ReadFlags, Pick<DigestOptions, "rounding"> {
  readonly key: string;
}

/** Runs some work with the key file's contents. An error about the key is reported as that file's. */
export type WithKey = <T>(work: (key: Uint8Array) => Promise<T>) => Promise<T>;

const FILE_NAME = /^.*\.\w{1,8}$/;

export async function readKey(path: string): Promise<WithKey> {
  // What does not look like a file's name may be the key itself, given by mistake, and is not repeated.
  const origin = { name: FILE_NAME.test(path) ? path : "the --key file" };
  const key = await withOrigin(origin, () => new InputFile(path, {}).whole());
  return (work) =>
    work(key).catch((error: unknown) => {
      throw error instanceof JsonDataError && error.code === "unusable-key" ? new ErrorIn(origin, error) : error;
    });
}

/** How an input is read and made canonical. */
export function digestOptions(input: InputFile, { rounding }: KeyFlags): DigestOptions {
  const onRounding = (warning: Diagnostic): void => shortReporter(stderr).report(input, warning);
  return { ...input.options, rounding, onRounding };
}
