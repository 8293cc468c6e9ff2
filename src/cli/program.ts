import { Command } from "commander";
import { activeEngine, printable } from "../index.js";
import { Exit } from "./exit.js";
import { exampleText } from "./flags.js";
import { stderr, stdout } from "./terminal/index.js";
import { VERSION } from "./version.js";

/** A file in `commands`. Its `define` gives a subcommand its arguments, flags and action. */
interface Subcommand {
  define(command: Command): void;
}

/** The subcommands, in the order of the help. */
const SUBCOMMANDS: Record<string, () => Promise<Subcommand>> = {
  check: () => import("./commands/check.js"),
  format: () => import("./commands/format.js"),
  init: () => import("./commands/init.js"),
  schemas: () => import("./commands/schemas.js"),
  canonical: () => import("./commands/canonical.js"),
  map: () => import("./commands/map.js"),
  locate: () => import("./commands/locate.js"),
  query: () => import("./commands/query.js"),
  set: () => import("./commands/set.js"),
  remove: () => import("./commands/remove.js"),
  patch: () => import("./commands/patch.js"),
  sign: () => import("./commands/sign.js"),
  verify: () => import("./commands/verify.js"),
  lsp: () => import("./commands/lsp.js"),
  completion: () => import("./commands/completion.js"),
};

const EXIT_TEXT = "\nExit status: 0 done, 1 the answer is no, 2 the job could not be done.";

/** The program, ready to run a command line whose first argument is `first`. */
export async function createProgram(first: string | undefined): Promise<Command> {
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
  for (const name of subcommandsFor(first)) (await SUBCOMMANDS[name]()).define(program.command(name));
  return program;
}

/** Start-up is most of a small job's time, so only the subcommand that runs is loaded. The help and the completion scripts need them all. */
function subcommandsFor(first: string | undefined): string[] {
  if (first === "-V" || first === "--version") return [];
  return first !== undefined && first !== "completion" && Object.hasOwn(SUBCOMMANDS, first)
    ? [first]
    : Object.keys(SUBCOMMANDS);
}

function exit(status: number): never {
  stdout.flush();
  process.exit(status);
}
