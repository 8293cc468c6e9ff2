// Texts that have one cause as a whole: they are not JSON at all, or are JSON that was escaped as a string.
import type { CheckCode } from "../../diagnostic/index.js";
import { asGuess, edit, type Slip } from "./slip.js";

/** How other kinds of file start. A byte that is not UTF-8 may have become any one character. */
const SIGNATURES: readonly (readonly [RegExp, code: CheckCode, found: string, hint: string])[] = [
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the magic number of RFC 1952
  [/^\x1f[^\0-~]/, "gzip-data", "gzip data", "; decompress it first"],
  [/^\s*<\?xml/, "html-document", "XML", ""],
  [/^\s*<[!a-z]/i, "html-document", "HTML", "; this may be a server's error page"],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: text has next to none of these
  [/^%PDF-|^(?!\s*[[{"])(?:[^\0-\b\x0e-\x1a\x7f]*[\0-\b\x0e-\x1a\x7f]){3}|^[\0-\b]/, "binary-data", "binary data", ""],
];

/** The one slip of a text that is not JSON at all. */
export function foreignSlip(text: string, first: number): Slip | undefined {
  const head = text.slice(first, first + 512);
  const signature = SIGNATURES.find(([pattern]) => pattern.test(head));
  if (signature === undefined) return undefined;
  const [, code, found, hint] = signature;
  // A tag or comment before JSON is only a preamble.
  if (code === "html-document" && /(?:[\]}]|```)$/.test(text.slice(-512).trimEnd())) return undefined;
  const start = first + head.search(/[^ \t\r\n]/);
  const end = start + String.fromCodePoint(text.codePointAt(start) as number).length;
  return { code, message: `Found ${found}, expected JSON${hint}`, start, end, edits: [] };
}

/** The one slip of an array or object in which every quote has a backslash before it, as when it is copied out of a log. */
export function escapedSlip(text: string, first: number): Slip | undefined {
  const start = text.indexOf('"', first) - 1;
  if (text[start] !== "\\" || !/^\s*[[{][^']*$/.test(text.slice(first, start)) || /(?<!\\)"/.test(text))
    return undefined;
  const edits = Array.from(text.matchAll(/\\["\\/nrt]/g), ({ 0: found, index }) =>
    "nrt".includes(found[1]) ? edit(index, index + 2, JSON.parse(`"${found}"`)) : edit(index, index + 1),
  );
  const message = "Found a backslash before every quote, expected plain quotes; the text looks escaped as a string";
  return asGuess({ code: "invalid-escape", message, start, end: start + 2, edits, fix: "Unescape the text" });
}
