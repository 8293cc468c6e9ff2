// Quoted names and string literals, read and written.
import type { Cursor } from "./cursor.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these must be escaped
const PLAIN = /[^"'\\\0-\x1f]+/y;
const HEX = /[0-9a-fA-F]{4}/y;
const ESCAPE_LETTER = /[bfnrt/\\]/y;

/** Reads a string that starts at the cursor's quote (RFC 9535, section 2.3.1.1), whatever its surrogates. */
export function readQuoted(cursor: Cursor): string {
  const quote = cursor.text[cursor.at++];
  const otherQuote = quote === '"' ? "'" : '"';
  let value = "";
  while (!cursor.take(quote)) {
    if (cursor.take("\\")) value += readEscape(cursor, quote);
    else if (cursor.take(otherQuote)) value += otherQuote;
    else {
      const plain = cursor.match(PLAIN);
      if (plain === undefined) throw cursor.unexpected(cursor.isAtEnd ? `a closing ${quote}` : "it to be escaped");
      value += plain;
    }
  }
  return value;
}

function readEscape(cursor: Cursor, quote: string): string {
  if (cursor.take(quote)) return quote;
  if (cursor.take("u")) {
    const hex = cursor.match(HEX);
    if (hex === undefined) throw cursor.unexpected("four hex digits");
    return String.fromCharCode(Number.parseInt(hex, 16));
  }
  const letter = cursor.match(ESCAPE_LETTER);
  if (letter === undefined) throw cursor.unexpected(`one of b f n r t u / \\ ${quote} after a backslash`);
  return JSON.parse(`"\\${letter}"`) as string;
}

/** A string as a normalized path spells it (section 2.7). */
export function singleQuoted(value: string): string {
  const body = JSON.stringify(value).slice(1, -1);
  return `'${body.replace(/\\.|'/g, (found) => (found === "'" ? "\\'" : found === '\\"' ? '"' : found))}'`;
}
