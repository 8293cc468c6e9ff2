import type { Encoding } from "./encoding.js";

/** Writes text back in the UTF-16 or UTF-32 that it was read from, BOM included. */
export function encodeWide(text: string, { name, bomLength }: Encoding): Uint8Array {
  const marked = bomLength > 0 ? `\ufeff${text}` : text;
  return (name.startsWith("utf-16") ? encodeUtf16 : encodeUtf32)(marked, name.endsWith("le"));
}

/** Spells each UTF-16 unit of `text` as a `\u` escape. */
export function escapeUnits(text: string): string {
  let escaped = "";
  for (let at = 0; at < text.length; at++) escaped += `\\u${text.charCodeAt(at).toString(16).padStart(4, "0")}`;
  return escaped;
}

/** JSON text that UTF-8 can carry. Its lone surrogates are all in strings, where an escape means the same. */
export function escapeLoneSurrogates(text: string): string {
  return text.isWellFormed() ? text : text.replace(/\p{Cs}/gu, escapeUnits);
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), littleEndian);
  return new Uint8Array(view.buffer);
}

function encodeUtf32(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 4));
  let length = 0;
  for (const character of text) {
    view.setUint32(length, character.codePointAt(0) as number, littleEndian);
    length += 4;
  }
  return new Uint8Array(view.buffer, 0, length);
}
