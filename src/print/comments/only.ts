// A JSONC or JSON5 file that holds only comments has no value to lay out, so it formats to itself.
import { JsonSyntaxError } from "../../diagnostic/index.js";
import type { PrintSettings } from "../settings.js";
import { Spelling } from "../spelling.js";

/** Whether the scanner found nothing wrong with a text but that it has no value. */
export function isEmptyDocument(error: unknown): boolean {
  return error instanceof JsonSyntaxError && error.code === "empty-document";
}

/** Such a text with only the changes that an option asks for. It is `undefined` if no comment would be left of it. */
export function printCommentsOnly(text: string, settings: PrintSettings, givesBytes: boolean): string | undefined {
  const { lineEnding, hasLineEnding, finalNewline, toJson } = settings;
  if (toJson || !text.includes("/")) return undefined;
  const kept = new Spelling(settings, givesBytes).commentText(
    hasLineEnding ? text.replace(/\r\n?|\n/g, lineEnding) : text,
  );
  const isEnded = kept.endsWith("\n") || kept.endsWith("\r");
  return finalNewline && !isEnded ? kept + (/\r\n?|\n/.exec(kept)?.[0] ?? lineEnding) : kept;
}
