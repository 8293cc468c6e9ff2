// Reads from a text the options that do not depend on its layout.
import type { FormatOptions } from "../options.js";

/** A text is read for its indent until one has this many votes, and no further than this many characters. */
const ENOUGH_VOTES = 8;
const SAMPLE_LENGTH = 0x10000;
const WIDEST_INDENT = 16;
const OPENS_CONTAINER = /[[{][ \t]*(?:\/[/*][^"]*)?$/;

/** A text's indent, if it has one, its first line ending, and whether it ends with one. */
export function styleOf(text: string): FormatOptions {
  const ending = /\r\n?|\n/.exec(text)?.[0];
  const indent = indentOf(text.slice(0, SAMPLE_LENGTH));
  return {
    ...(indent !== undefined && { indent }),
    lineEnding: ending === "\r\n" ? "crlf" : ending === "\r" ? "cr" : "lf",
    finalNewline: /[\r\n]/.test(text.slice(text.trimEnd().length)),
    keepBlankLines: true,
    trailingCommas: "keep",
  };
}

/** The commonest step inward after a line that opens a container, so that one badly indented line does not decide. */
function indentOf(text: string): number | string | undefined {
  const votes = new Map<string, number>();
  let first: string | undefined;
  let outer: string | undefined;
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    const content = line.trimStart();
    if (content === "" || content.startsWith("*")) continue;
    const margin = line.slice(0, line.length - content.length);
    const step = outer !== undefined && margin.startsWith(outer) ? margin.slice(outer.length) : "";
    if (isIndent(step)) votes.set(step, (votes.get(step) ?? 0) + 1);
    if (votes.get(step) === ENOUGH_VOTES) break;
    if (isIndent(margin)) first ??= margin;
    outer = OPENS_CONTAINER.test(content.slice(-200)) ? margin : undefined;
  }
  const indent = [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? first;
  return indent?.startsWith(" ") ? indent.length : indent === "\t" ? "tab" : indent;
}

function isIndent(text: string): boolean {
  return text.length <= WIDEST_INDENT && /^(?: +|\t+)$/.test(text);
}
