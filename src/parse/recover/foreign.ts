import type { Fault } from "./fault.js";

/** How other kinds of file start. A byte that is not UTF-8 may have become any one character. */
const SIGNATURES: readonly (readonly [RegExp, code: string, found: string, hint: string])[] = [
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the magic number of RFC 1952
  [/^\x1f[^\0-~]/, "gzip-data", "gzip data", "; decompress it first"],
  [/^\s*<\?xml/, "html-document", "XML", ""],
  [/^\s*<[!a-z]/i, "html-document", "HTML", "; this may be a server's error page"],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: text has next to none of these
  [/^%PDF-|^(?!\s*[[{"])(?:[^\0-\b\x0e-\x1a\x7f]*[\0-\b\x0e-\x1a\x7f]){3}|^[\0-\b]/, "binary-data", "binary data", ""],
];

/** The one fault of a text that is not JSON at all. */
export function foreignFault(text: string, first: number): Fault | undefined {
  const head = text.slice(first, first + 512);
  const signature = SIGNATURES.find(([pattern]) => pattern.test(head));
  if (signature === undefined) return undefined;
  const [, code, found, hint] = signature;
  const start = first + head.search(/[^ \t\r\n]/);
  const end = start + String.fromCodePoint(text.codePointAt(start) as number).length;
  return {
    code,
    message: `Found ${found}, expected JSON${hint}`,
    start,
    end,
    edits: [],
  };
}
