// The page's text, written anew. JSON Lines stay one record to a line.
import {
  canonicalize,
  type Diagnostic,
  type Document,
  type FormatOptions,
  format,
  JsonLimitError,
  minify,
} from "jsonspan";
import { type Language, readRecords } from "./records.js";

export const LIMITS = { maxBytes: 64 * 1024 * 1024 };

export function formatText(text: string, language: Language, options: FormatOptions): string {
  const layout = language === "jsonl" && options.layout !== "compact" ? "inline" : options.layout;
  return printRecords(text, language, (doc) => format(doc, { ...options, layout, finalNewline: true, limits: LIMITS }));
}

/** The text as strict JSON with no whitespace, and how many comments that drops. */
export function minifyText(text: string, language: Language): { text: string; droppedComments: number } {
  let droppedComments = 0;
  const minified = printRecords(text, language, (doc) => {
    droppedComments += doc.comments.length;
    return minify(doc, { finalNewline: language === "jsonl", limits: LIMITS });
  });
  return { text: minified, droppedComments };
}

/** The canonical form, its hash, and a warning for the first integer that it rounds. */
export async function canonicalText(
  text: string,
  language: Language,
): Promise<{ text: string; sha256: string; warning: string }> {
  let warning = "";
  const onRounding = ({ message, range }: Diagnostic): void => {
    warning ||= `${message} (line ${range.start.line})`;
  };
  const ending = language === "jsonl" ? "\n" : "";
  const canonical = printRecords(text, language, (doc) => canonicalize(doc, { onRounding }) + ending);
  // Browsers offer WebCrypto only to secure pages.
  return { text: canonical, warning, sha256: isSecureContext ? await sha256(canonical) : "needs https or localhost" };
}

function printRecords(text: string, language: Language, print: (doc: Document) => string): string {
  let printed = "";
  for (const doc of readRecords(text, language)) {
    printed += print(doc);
    if (printed.length <= LIMITS.maxBytes) continue;
    throw new JsonLimitError({ code: "max-bytes", message: `The output is larger than ${LIMITS.maxBytes} bytes` });
  }
  return printed;
}

async function sha256(text: string): Promise<string> {
  const hash = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
