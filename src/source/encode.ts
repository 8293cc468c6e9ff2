import { createDecoder } from "./decode.js";
import type { Encoding } from "./encoding.js";
import { encodeUtf8 } from "./utf8.js";

/**
 * Writes text back in the encoding it was read from, BOM included.
 * A character that the encoding lacks becomes a `\u` escape, which means the same in a JSON string.
 */
export function encodeText(text: string, { name, bomLength }: Encoding): Uint8Array {
  const marked = bomLength > 0 ? `\ufeff${text}` : text;
  if (name.startsWith("utf-16")) return encodeUtf16(marked, name.endsWith("le"));
  if (name.startsWith("utf-32")) return encodeUtf32(marked, name.endsWith("le"));
  return name === "utf-8" ? encodeUtf8(marked) : encodeLegacy(text, name);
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

function encodeLegacy(text: string, name: string): Uint8Array {
  const table = legacyTable(name);
  const spelled = text.replace(/[^\0-\x7f]/gu, (found) => (table.has(found) ? found : escapeUnits(found)));
  const bytes = new Uint8Array(spelled.length * 2);
  let length = 0;
  for (const character of spelled) {
    const code = character < "\x80" ? character.charCodeAt(0) : (table.get(character) as number);
    if (code > 0xff) bytes[length++] = code >> 8;
    bytes[length++] = code;
  }
  return bytes.slice(0, length);
}

/** Hosts have no encoders for legacy encodings, so this inverts the decoder over every one- and two-byte character. */
function legacyTable(name: string): Map<string, number> {
  const table = new Map<string, number>();
  const learn = (code: number, ...bytes: number[]): boolean => {
    const character = createDecoder(name).decode(Uint8Array.from(bytes), true);
    if (character !== "" && !table.has(character)) table.set(character, code);
    return character !== "";
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if (learn(lead, lead)) continue;
    for (let trail = 0x40; trail <= 0xff; trail++) learn((lead << 8) | trail, lead, trail);
  }
  return table;
}
