// The command line. Each command's code is imported only when it runs, as start-up is most of a small job's time.

import { Command } from "commander";
import { activeEngine, printable } from "../../index.js";
import { Exit } from "../exit.js";
import { stderr, stdout } from "../terminal/index.js";
import { VERSION } from "../version.js";
import { defineCheck, defineFormat } from "./checking.js";
import { defineEdits } from "./editing.js";
import { defineLocate, defineMap, defineQuery } from "./finding.js";
import { exampleText } from "./shared.js";
import { defineCanonical, defineSign, defineVerify } from "./signing.js";

const EXIT_TEXT = "\nExit status: 0 done, 1 the answer is no, 2 the job could not be done.";

export function createProgram(): Command {
  const program = new Command("jsonspan")
    .description("Check, format, query, edit and sign JSON as it was written.")
    .option("-V, --version", "print the version and the engine")
    .on("option:version", () => {
      stdout.line(`jsonspan ${VERSION} (${activeEngine()} engine)`);
      exit(0);
    })
    .enablePositionalOptions()
    .showHelpAfterError("(add --help to see the usage)")
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    })
    .exitOverride(({ exitCode }) => exit(exitCode === 0 ? 0 : Exit.Failed))
    .addHelpText("after", exampleText("jsonspan check .", "jsonspan query --help"))
    .addHelpText("after", EXIT_TEXT);
  const commands = [defineCheck, defineFormat, defineCanonical, defineMap, defineLocate, defineQuery, defineEdits];
  for (const define of [...commands, defineSign, defineVerify, defineLsp]) define(program);
  return program;
}

function defineLsp(program: Command): void {
  program
    .command("lsp")
    .description("run the language server for an editor")
    .option("--stdio", "talk over standard input and output, which is the default")
    // Editors add flags of their own, such as --clientProcessId.
    .allowUnknownOption()
    .allowExcessArguments()
    .addHelpText("after", exampleText("jsonspan lsp --stdio"))
    .action(async () => (await import("../../lsp/index.js")).startServer());
}

function exit(status: number): never {
  stdout.flush();
  process.exit(status);
}
