import type { Command } from "commander";
import { canonicalize, type Diagnostic, type Rounding } from "../../index.js";
import { forOneInput, printFromDocuments } from "../batch.js";
import type { ReadFlags } from "../files/index.js";
import { FILE, oneOf, readingJson } from "../flags.js";
import { shortReporter } from "../reporters/index.js";
import { omit, rounding } from "../sign/flags.js";
import { stderr, stdout } from "../terminal/index.js";

interface CanonicalFlags extends ReadFlags {
  readonly digest?: string;
  readonly omit?: readonly string[];
  readonly rounding: Rounding;
}

type Canonical = string | Uint8Array;

export function define(command: Command): void {
  const digests = ["sha256", "sha384", "sha512"];
  command
    .description("print the RFC 8785 form: the exact bytes to hash or sign")
    .argument(...FILE)
    .addOption(oneOf("--digest <hash>", "print the hash of those bytes, in hex", digests))
    .addOption(rounding("allow"))
    .addOption(omit())
    .action(runCanonical);
  readingJson(command, "jsonspan canonical order.json", "jsonspan canonical --digest sha256 order.json");
}

async function runCanonical(file: string | undefined, flags: CanonicalFlags): Promise<void> {
  const hash = flags.digest === undefined ? undefined : await hasher(flags.digest);
  const reporter = shortReporter(stderr);
  await forOneInput(file, flags, async (input) => {
    const onRounding = (warning: Diagnostic): void => reporter.report(input, warning);
    const options = { ...input.options, rounding: flags.rounding, omit: flags.omit, onRounding };
    const print = (canonical: Canonical): void => {
      stdout.write(hash?.(canonical) ?? canonical);
      if (hash !== undefined || input.framing) stdout.write("\n");
    };
    if (input.framing) await printFromDocuments(input, (doc) => print(canonicalize(doc, options)));
    else print(canonicalize(await input.whole(), options));
  });
}

async function hasher(algorithm: string): Promise<(canonical: Canonical) => string> {
  const { createHash } = await import("node:crypto");
  return (canonical) => createHash(algorithm).update(canonical).digest("hex");
}
