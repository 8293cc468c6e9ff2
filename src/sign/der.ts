// Just enough DER (ITU-T X.690) to move a key from one envelope to another. DER is held as a string of one character a
// byte, as `atob` gives it.

export const enum Tag {
  BitString = 0x03,
  OctetString = 0x04,
  Sequence = 0x30,
  /** The first of the tags `[0]`, `[1]`, …, which mark the optional fields of a sequence. */
  Field = 0xa0,
}

/** One encoded value. */
export interface DerValue {
  readonly tag: number;
  readonly content: string;
}

export const VERSION_0 = "\x02\x01\x00";

/** The contents of an `AlgorithmIdentifier` for each type of key: RFC 3279, RFC 5480 and RFC 8410. */
export const KEY_TYPES = {
  RSA: "\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x01\x01\x05\x00",
  "P-256": "\x06\x07\x2a\x86\x48\xce\x3d\x02\x01\x06\x08\x2a\x86\x48\xce\x3d\x03\x01\x07",
  "P-384": "\x06\x07\x2a\x86\x48\xce\x3d\x02\x01\x06\x05\x2b\x81\x04\x00\x22",
  "P-521": "\x06\x07\x2a\x86\x48\xce\x3d\x02\x01\x06\x05\x2b\x81\x04\x00\x23",
  Ed25519: "\x06\x03\x2b\x65\x70",
} as const;

export type KeyType = keyof typeof KEY_TYPES;

export function der(tag: Tag, content: string): string {
  const { length } = content;
  const size = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return String.fromCharCode(tag, ...size) + content;
}

/** The values that stand one after another in some DER. A value that is cut off comes out short. */
export function valuesIn(encoded: string): DerValue[] {
  const values: DerValue[] = [];
  for (let at = 0; at + 1 < encoded.length; ) {
    const tag = encoded.charCodeAt(at++);
    let length = encoded.charCodeAt(at++);
    if (length >= 0x80) {
      const end = Math.min(at + length - 0x80, encoded.length);
      for (length = 0; at < end; at++) length = length * 0x100 + encoded.charCodeAt(at);
    }
    values.push({ tag, content: encoded.slice(at, at + length) });
    at += length;
  }
  return values;
}

/** A private key in PKCS#8's envelope (RFC 5208, section 5). */
export function privateKeyInfo(type: KeyType, key: string): string {
  return der(Tag.Sequence, VERSION_0 + der(Tag.Sequence, KEY_TYPES[type]) + der(Tag.OctetString, key));
}

/** A public key in X.509's envelope (RFC 5280, section 4.1). */
export function publicKeyInfo(type: KeyType, key: string): string {
  return der(Tag.Sequence, der(Tag.Sequence, KEY_TYPES[type]) + der(Tag.BitString, `\0${key}`));
}
