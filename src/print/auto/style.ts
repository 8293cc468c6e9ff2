// Reads from a text the options that do not depend on its layout.
import type { FormatOptions } from "../options.js";

/** How much of a text is read for its indent. */
const SAMPLE_LENGTH = 0x10000;
const WIDEST_INDENT = 16;
const OPENS_CONTAINER = /[[{][ \t]*(?:\/[/*][^"]*)?$/;

/**
 * A text's indent, if it has one, its first line ending, and whether it ends with one. Blank lines and trailing commas
 * are kept, but those options are named only if the text may have any, as they can cost it the kernel's speed.
 */
export function styleOf(text: string): FormatOptions {
  const ending = /\r\n?|\n/.exec(text)?.[0];
  const indent = indentOf(text.slice(0, SAMPLE_LENGTH));
  return {
    ...(indent !== undefined && { indent }),
    lineEnding: ending === "\r\n" ? "crlf" : ending === "\r" ? "cr" : "lf",
    finalNewline: /[\r\n]/.test(text.slice(text.trimEnd().length)),
    ...(/\n[ \t\r]*\n|\r[ \t]*\r/.test(text) && { keepBlankLines: true }),
    ...(/,\s*[\]}/]/.test(text) && { trailingCommas: "keep" }),
  };
}

/** The commonest step inward after a line that opens a container, so that one badly indented line does not decide. */
function indentOf(text: string): number | string | undefined {
  const votes = new Map<string, number>();
  let first: string | undefined;
  let outer: string | undefined;
  for (const line of text.split(/[\r\n]/)) {
    const content = line.trimStart();
    if (content === "" || content.startsWith("*")) continue;
    const margin = line.slice(0, line.length - content.length);
    const step = outer !== undefined && margin.startsWith(outer) ? margin.slice(outer.length) : "";
    if (isIndent(step)) votes.set(step, (votes.get(step) ?? 0) + 1);
    if (isIndent(margin)) first ??= margin;
    outer = OPENS_CONTAINER.test(content.slice(-200)) ? margin : undefined;
  }
  const indent = [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? first;
  return indent?.startsWith(" ") ? indent.length : indent === "\t" ? "tab" : indent;
}

function isIndent(text: string): boolean {
  return text.length <= WIDEST_INDENT && /^(?: +|\t+)$/.test(text);
}
