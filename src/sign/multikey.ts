// Multikey (W3C Controlled Identifiers 1.0, section 2.2.2): "z", then in base58 a two-byte header and the raw key.
import { base58 } from "@scure/base";
import { der, type KeyType, privateKeyInfo, publicKeyInfo, Tag } from "./der.js";
import { damagedKey, type KeyMaterial, readEnvelope } from "./envelope.js";

const HEADERS: Readonly<
  Record<number, { readonly type: KeyType; readonly isPrivate: boolean; readonly bytes: number }>
> = {
  60673: { type: "Ed25519", isPrivate: false, bytes: 32 },
  32804: { type: "P-256", isPrivate: false, bytes: 33 },
  33060: { type: "P-384", isPrivate: false, bytes: 49 },
  32806: { type: "Ed25519", isPrivate: true, bytes: 32 },
  34342: { type: "P-256", isPrivate: true, bytes: 32 },
  34598: { type: "P-384", isPrivate: true, bytes: 48 },
};

/** Decoding base58 is quadratic, and no key or signature of ours is longer. */
const MULTIBASE = /^z[1-9A-HJ-NP-Za-km-z]{1,200}$/;
const VERSION_1 = "\x02\x01\x01";

export function toMultibase(bytes: Uint8Array): string {
  return `z${base58.encode(bytes)}`;
}

/** `undefined` for anything but base58-btc Multibase text. */
export function fromMultibase(text: unknown): Uint8Array<ArrayBuffer> | undefined {
  return typeof text === "string" && MULTIBASE.test(text) ? new Uint8Array(base58.decode(text.slice(1))) : undefined;
}

export async function readMultikey(text: unknown): Promise<KeyMaterial> {
  const envelope = envelopeOf(fromMultibase(text) ?? new Uint8Array());
  const material = envelope && (await readEnvelope(...envelope));
  if (material === undefined) throw damagedKey("Multikey", "Ed25519, P-256 or P-384");
  return material;
}

function envelopeOf(encoded: Uint8Array): [envelope: string, isPrivate: boolean] | undefined {
  const header = HEADERS[(encoded[0] << 8) | encoded[1]];
  if (header === undefined) return undefined;
  const { type, isPrivate, bytes } = header;
  // Several libraries write an Ed25519 secret with its public key after it.
  const isPair = type === "Ed25519" && isPrivate && encoded.length === 2 + 2 * bytes;
  if (encoded.length !== 2 + bytes && !isPair) return undefined;
  const raw = String.fromCharCode(...encoded.subarray(2, 2 + bytes));
  if (!isPrivate) return [publicKeyInfo(type, raw), false];
  // RFC 8410, section 7, and RFC 5915, section 3.
  const secret = der(Tag.OctetString, raw);
  return [privateKeyInfo(type, type === "Ed25519" ? secret : der(Tag.Sequence, VERSION_1 + secret)), true];
}
