// A JSONC or JSON5 file that holds only comments has no value to lay out, so it formats to itself.
import { JsonSyntaxError } from "../../diagnostic/index.js";
import type { PrintSettings } from "../settings.js";
import { Spelling } from "../spelling.js";

/** Such a text, with only the changes that an option asks for. For any other, it throws the scanner's `error` again. */
export function printCommentsOnly(
  error: unknown,
  read: () => string,
  settings: PrintSettings,
  givesBytes: boolean,
): string {
  const { lineEnding, hasLineEnding, finalNewline, toJson } = settings;
  const text = error instanceof JsonSyntaxError && error.code === "empty-document" && !toJson ? read() : "";
  if (!text.includes("/")) throw error;
  const kept = new Spelling(settings, givesBytes).commentText(
    hasLineEnding ? text.replace(/\r\n?|\n/g, lineEnding) : text,
  );
  const isEnded = kept.endsWith("\n") || kept.endsWith("\r");
  return finalNewline && !isEnded ? kept + (/\r\n?|\n/.exec(kept)?.[0] ?? lineEnding) : kept;
}
