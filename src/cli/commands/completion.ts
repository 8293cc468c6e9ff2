import { Argument, type Command } from "commander";
import { outline } from "../completion/outline.js";
import { bash, fish, zsh } from "../completion/scripts.js";
import { exampleText } from "../flags.js";
import { stdout } from "../terminal/index.js";

const SCRIPTS = { bash, zsh, fish };

export function define(command: Command): void {
  command
    .description("print a script that completes commands and flags in a shell")
    .addArgument(new Argument("<shell>", "the shell to write it for").choices(Object.keys(SCRIPTS)))
    .addHelpText("after", exampleText('eval "$(jsonspan completion bash)"', "jsonspan completion fish | source"))
    .action((shell: keyof typeof SCRIPTS) => stdout.write(SCRIPTS[shell](outline(command.parent as Command))));
}
