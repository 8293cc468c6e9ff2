import { format, type JsonString, printable } from "../../index.js";
import type { LocatedMatch } from "../../query/index.js";
import type { InputFile } from "../files/index.js";
import { place } from "../reporters/index.js";
import { forScreen, highlight, stdout } from "../terminal/index.js";

/** The flags that say how a match is printed. */
export interface MatchFlags {
  readonly result: "nodes" | "count" | "paths" | "spans";
  readonly withPath?: boolean;
  readonly withFilename?: boolean;
  readonly raw?: boolean;
}

export function matchPrinter({ name }: InputFile, flags: MatchFlags): (match: LocatedMatch) => void {
  const { result, withPath, withFilename, raw } = flags;
  const file = withFilename && result !== "spans" ? `${stdout.paint("magenta", printable(name))}\t` : "";
  const pathOf = (match: LocatedMatch): string => forScreen(match.path);
  const nodeOf = (match: LocatedMatch): string => {
    if (raw && match.kind === "string") return forScreen((match.value as JsonString).value);
    const text = stdout.isTerminal ? forScreen(format(match.minified)) : match.minified;
    return stdout.hasColor ? highlight(text, stdout) : text;
  };
  const spanOf = (match: LocatedMatch): string => place(name, match.range.start);
  if (result === "paths") return (match) => stdout.line(file + pathOf(match));
  const describe = result === "spans" ? spanOf : nodeOf;
  if (!withPath) return (match) => stdout.line(file + describe(match));
  return (match) => stdout.line(`${file}${stdout.paint("dim", pathOf(match))}\t${describe(match)}`);
}
