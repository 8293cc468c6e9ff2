// The flags of `format`, made from the library's table of print options.
import { Option } from "commander";
import { type FormatOptionInfo, type FormatOptionName, type FormatOptions, formatOptions } from "../../index.js";
import type { InputFile } from "../files/index.js";
import { runSettings, type SettingsFlags } from "../files/settings.js";
import { indentation, oneOf, positiveNumber } from "../flags.js";

/** The print options that were given as flags. */
export type PrintFlags = Pick<FormatOptions, FormatOptionName>;

const NAMES = Object.keys(formatOptions) as FormatOptionName[];

/** Help for the options whose defaults are not the library's. */
const HELP: Partial<Record<FormatOptionName, string>> = {
  layout: "where lines break (default: auto with a settings file, else expanded; compact for JSON Lines)",
  lineEnding: "what ends a line (default: lf, or a file's own for --write and --check)",
  finalNewline: "end the output with a line ending (default: true)",
};

export function printFlags(): Option[] {
  return NAMES.flatMap((name) => flagsFor(name, formatOptions[name]));
}

/** No flag has a default value, so that one that is left out can be told from one that is given. */
function flagsFor(
  name: FormatOptionName,
  { type, values = [], description, default: fallback }: FormatOptionInfo,
): Option[] {
  const flag = name.replace(/[A-Z]/g, "-$&").toLowerCase();
  const help = HELP[name] ?? (fallback ? `${description} (default: ${fallback})` : description);
  switch (type) {
    case "boolean":
      return [new Option(`--${flag}`, help), new Option(`--no-${flag}`, `the opposite of --${flag}`)];
    case "choice":
      return [oneOf(`--${flag} <name>`, help, values)];
    case "count":
      return [new Option(`--${flag} <n>`, help).argParser(positiveNumber)];
    case "indent":
      return [new Option(`--${flag} <n|tab>`, help).argParser(indentation)];
    case "spacing":
      return [];
  }
}

/** How one input is read and printed, or nothing if it is to stay as it is. */
export async function optionsFor(
  input: InputFile,
  flags: PrintFlags & SettingsFlags,
): Promise<FormatOptions | undefined> {
  const { options, framing, settings, nominalPath, isExcluded } = input;
  if (isExcluded) return undefined;
  const given: Record<string, unknown> = {};
  for (const name of NAMES) if (flags[name] !== undefined) given[name] = flags[name];
  const isOneLineEach = framing === "lines" || framing === "sequence";
  if (framing === "lines" && flags.lineEnding === "cr") throw new Error("JSON Lines end with lf or crlf, not with cr");
  const chosen = { ...(isOneLineEach && settings.file ? keepingLines(settings.format) : {}), ...given, ...options };
  if ((chosen.layout ?? settings.format.layout) !== "auto") {
    return { layout: isOneLineEach ? "compact" : "expanded", finalNewline: true, ...settings.format, ...chosen };
  }
  const project = await runSettings(flags).project();
  return project.formatOptionsFor(nominalPath, framing === undefined ? await input.whole() : "null", chosen);
}

/**
 * Options that keep each record of JSON Lines on one line. They override the settings, which are meant for a project's
 * other files.
 */
function keepingLines({ layout }: FormatOptions): FormatOptions {
  return { ...((layout === "expanded" || layout === "fit") && { layout: "compact" }), array: {}, object: {} };
}
