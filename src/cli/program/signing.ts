import type { Command } from "commander";
import { FILE, oneOf, readingJson, rounding } from "./shared.js";

export function defineCanonical(program: Command): void {
  const digests = ["sha256", "sha384", "sha512"];
  const command = program
    .command("canonical")
    .description("print the RFC 8785 form: the exact bytes to hash or sign")
    .argument(...FILE)
    .addOption(oneOf("--digest <hash>", "print the hash of those bytes, in hex", digests))
    .addOption(rounding("allow"))
    .action(async (file, flags) => (await import("../commands/canonical.js")).runCanonical(file, flags));
  readingJson(command, "jsonspan canonical order.json", "jsonspan canonical --digest sha256 order.json");
}

export function defineSign(program: Command): void {
  const command = program
    .command("sign")
    .description("print a detached signature (JWS) of the canonical form")
    .argument(...FILE)
    .requiredOption("--key <file>", "a private key, as PEM or JWK")
    .option("--algorithm <name>", "one of the JWS algorithms that the key allows, such as PS256")
    .addOption(rounding("error-on-integers"))
    .action(async (file, flags) => (await import("../commands/sign.js")).runSign(file, flags));
  readingJson(command, "jsonspan sign order.json --key private.pem > order.sig");
}

export function defineVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("check a signature, and exit 1 if it does not match")
    .argument(...FILE)
    .requiredOption("--key <file>", "a public key, as PEM or JWK")
    .requiredOption("--signature <file>", "what sign printed")
    .option("--algorithm <name>", "one of the JWS algorithms that the key allows, such as PS256")
    .addOption(rounding("error-on-integers"))
    .action(async (file, flags) => (await import("../commands/sign.js")).runVerify(file, flags));
  readingJson(command, "jsonspan verify order.json --key public.pem --signature order.sig");
}
