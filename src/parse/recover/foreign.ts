// Texts that have one cause as a whole: they are not JSON at all, or are JSON that was escaped as a string.
import type { CheckCode } from "../../diagnostic/index.js";
import type { TextEdit } from "../../source/index.js";
import { asGuess, edit, type Slip } from "./slip.js";
import { search } from "./tokens.js";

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

/** The one slip of an array or object that was quoted or escaped as a whole, as in a log, a shell or a CSV file. */
export function escapedSlip(text: string, first: number): Slip | undefined {
  const start = search(/\S|$/g, text, first);
  const head = text.slice(start, start + 512);
  const guess = (code: CheckCode, found: string, fix: string, at: number, edits: TextEdit[]): Slip =>
    asGuess({ code, message: `Found ${found}, expected plain JSON`, start: at, end: at + 1, edits, fix });

  const quote = /^(?:"""|'{3}|['`]|"(?=[[{\s]+""))(?=\s*[[{])/.exec(head)?.[0];
  const end = text.trimEnd().length - (quote?.length ?? 0);
  if (quote !== undefined && text.startsWith(quote, end) && /[\]}]/.test(text.slice(0, end).trimEnd().slice(-1))) {
    const doubled = quote === '"' ? Array.from(text.matchAll(/""/g), ({ index }) => edit(index, index + 1)) : [];
    const edits = [edit(start, start + quote.length), ...doubled, edit(end, end + quote.length)];
    return guess("extra-quote", "quotes around the whole text", "Remove the outer quotes", start, edits);
  }
  if (/^[[{][^']*?\\"/.test(head) && !/(?<!\\)"/.test(text)) {
    const edits = Array.from(text.matchAll(/\\["\\/nrt]/g), unescaping);
    return guess("invalid-escape", "a backslash before every quote", "Unescape the text", text.indexOf('"') - 1, edits);
  }
  if (!/^[[{]\\[nr][\s\\"]/.test(head)) return undefined;
  const breaks = Array.from(text.matchAll(/"(?:\\.|[^"\\]){0,4096}"?|\\[nrt]/g)).filter(([found]) => found[0] !== '"');
  return guess(
    "invalid-escape",
    "escaped line breaks between tokens",
    "Unescape them",
    start + 1,
    breaks.map(unescaping),
  );
}

function unescaping({ 0: found, index }: RegExpExecArray): TextEdit {
  return "nrt".includes(found[1]) ? edit(index, index + 2, JSON.parse(`"${found}"`)) : edit(index, index + 1);
}
