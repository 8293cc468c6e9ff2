import type { Command } from "commander";
import type { Subject } from "../../index.js";
import { sign } from "../../sign/index.js";
import { printFromDocuments } from "../batch.js";
import { FILE, readingJson, rounding } from "../flags.js";
import { type SignFlags, withKey } from "../sign/key.js";
import { stdout } from "../terminal/index.js";

export function define(command: Command): void {
  command
    .description("print a detached signature (JWS) of the canonical form")
    .argument(...FILE)
    .requiredOption("--key <file>", "a private key, as PEM or JWK")
    .option("--algorithm <name>", "one of the JWS algorithms that the key allows, such as PS256")
    .addOption(rounding("error-on-integers"))
    .action(runSign);
  readingJson(command, "jsonspan sign order.json --key private.pem > order.sig");
}

function runSign(file: string | undefined, flags: SignFlags): Promise<void> {
  return withKey(file, flags, async (input, key, options) => {
    const print = async (subject: Subject): Promise<void> => stdout.line(await sign(subject, key, options));
    await (input.framing ? printFromDocuments(input, print) : print(await input.whole()));
  });
}
