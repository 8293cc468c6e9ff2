import type { Command } from "commander";
import { exampleText } from "../flags.js";

export function define(command: Command): void {
  command
    .description("run the language server for an editor")
    .option("--stdio", "talk over standard input and output, which is the default")
    // Editors add flags of their own, such as --clientProcessId.
    .allowUnknownOption()
    .allowExcessArguments()
    .addHelpText("after", exampleText("jsonspan lsp --stdio"))
    .action(async () => (await import("../../lsp/index.js")).startServer());
}
