let decoder: TextDecoder | undefined;
let encoder: TextEncoder | undefined;

/** Decodes bytes that the scanner has validated. A BOM is kept. */
export function decodeUtf8(bytes: Uint8Array): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(unshared(bytes));
}

/** Browsers' `TextDecoder` and WebCrypto throw for a view of a shared or resizable buffer, so such bytes are copied. */
export function unshared(bytes: Uint8Array): Uint8Array {
  const { buffer } = bytes;
  const isFixed = buffer instanceof ArrayBuffer && !(buffer as { resizable?: boolean }).resizable;
  return isFixed ? bytes : new Uint8Array(bytes);
}

export function encodeUtf8(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}

/** Encodes into `target`, which must have room, and returns the number of bytes written. */
export function encodeUtf8Into(text: string, target: Uint8Array): number {
  encoder ??= new TextEncoder();
  return encoder.encodeInto(text, target).written;
}

export const enum Malformed {
  /** No bytes that follow could make a character of these. */
  Invalid = 0,
  /** The text ends inside a character. */
  Truncated = -1,
}

/** The length of the multi-byte character at `at` (RFC 3629, section 4), or how it is malformed. */
export function sequenceLength(bytes: Uint8Array, at: number): number | Malformed {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return Malformed.Invalid;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and anything past U+10FFFF.
  let lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let next = at + 1; next < at + length; next++) {
    if (next >= bytes.length) return Malformed.Truncated;
    if (bytes[next] < lowest || bytes[next] > highest) return Malformed.Invalid;
    lowest = 0x80;
    highest = 0xbf;
  }
  return length;
}
