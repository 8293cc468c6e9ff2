// Printing copies bytes, so a string goes in and comes out as its units. UTF-8 would cost more than the printing does.
import { isLatin1 } from "../kernel/index.js";
import { allocateBytes, hostBuffer } from "../source/index.js";

/** How bytes hold a text. UTF-16 is little-endian, and may have lone surrogates. */
export const enum Form {
  Utf8,
  Latin1,
  Utf16,
}

/** How many units `String.fromCharCode` is given at a time. */
const BATCH = 8192;

/** The smaller of the two forms that can hold a string. */
export function formOf(text: string): Form {
  return isLatin1(text) ? Form.Latin1 : Form.Utf16;
}

export function toUnits(text: string, form: Form): Uint8Array {
  const isWide = form === Form.Utf16;
  const bytes = allocateBytes(text.length * (isWide ? 2 : 1));
  const buffer = hostBuffer(bytes);
  if (buffer === undefined) {
    const units = isWide ? new Uint16Array(bytes.buffer) : bytes;
    for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  } else if (isWide) buffer.ucs2Write(text, 0, bytes.length);
  else buffer.latin1Write(text, 0, bytes.length);
  return bytes;
}

export function fromUnits(bytes: Uint8Array, form: Form): string {
  const isWide = form === Form.Utf16;
  const buffer = hostBuffer(bytes);
  if (buffer !== undefined) return isWide ? buffer.ucs2Slice(0, bytes.length) : buffer.latin1Slice(0, bytes.length);
  const units = isWide ? new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2) : bytes;
  const parts: string[] = [];
  for (let at = 0; at < units.length; at += BATCH) {
    parts.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + BATCH)));
  }
  return parts.join("");
}
