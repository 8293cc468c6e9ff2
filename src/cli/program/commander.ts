// Commander is CommonJS. Importing it would first run Node's export scanner over it, which `require` spares start-up.
import { createRequire } from "node:module";
import type * as commander from "commander";

export type Command = commander.Command;
export type Option = commander.Option;
export const { Command, InvalidArgumentError, Option }: typeof commander = createRequire(import.meta.url)("commander");
