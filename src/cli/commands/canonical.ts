import { canonicalize, type Diagnostic, type Rounding } from "../../index.js";
import { forOneInput, printFromDocuments } from "../batch.js";
import type { ReadFlags } from "../files/index.js";
import { shortReporter } from "../reporters/index.js";
import { stderr, stdout } from "../terminal/index.js";

interface CanonicalFlags extends ReadFlags {
  readonly digest?: string;
  readonly rounding: Rounding;
}

type Canonical = string | Uint8Array;

export async function runCanonical(file: string | undefined, flags: CanonicalFlags): Promise<void> {
  const hash = flags.digest === undefined ? undefined : await hasher(flags.digest);
  const reporter = shortReporter(stderr);
  await forOneInput(file, flags, async (input) => {
    const onRounding = (warning: Diagnostic): void => reporter.report(input, warning);
    const options = { ...input.options, rounding: flags.rounding, onRounding };
    const print = (canonical: Canonical): void => {
      stdout.write(hash?.(canonical) ?? canonical);
      if (hash !== undefined || input.lines) stdout.write("\n");
    };
    if (input.lines) await printFromDocuments(input, (doc) => print(canonicalize(doc, options)));
    else print(canonicalize(await input.whole(), options));
  });
}

async function hasher(algorithm: string): Promise<(canonical: Canonical) => string> {
  const { createHash } = await import("node:crypto");
  return (canonical) => createHash(algorithm).update(canonical).digest("hex");
}
