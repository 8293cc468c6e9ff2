// The text of a detached JWS (RFC 7515, appendix F), and the bytes that it signs.
import { base64urlnopad } from "@scure/base";
import { JsonLimitError, quoted } from "../diagnostic/index.js";
import { allocateBytes, encodeUtf8, encodeUtf8Into, hostBuffer } from "../source/index.js";
import { type Mismatch, unsupportedForm } from "./mismatch.js";
import type { Bytes } from "./primitives.js";

/** What a header says. With `b64` false the payload is signed as it is (RFC 7797). */
export interface Header {
  readonly alg: string;
  readonly kid: string | undefined;
  readonly b64: boolean;
}

/** The parts of `header..signature`. */
export interface Detached extends Header {
  readonly encodedHeader: string;
  readonly signature: Bytes;
}

/** WebCrypto signs one buffer, of under 2 GiB. */
const LARGEST_SIGNING_INPUT = 0x7fffffff;
/** A payload is encoded this much at a time, so that the text stays in the cache. Base64 takes bytes in threes. */
const PIECE = 3 * 0x4000;
const EXPECTED = "expected a detached JWS: header..signature";

export function encodeHeader({ alg, kid, b64 }: Header): string {
  return toBase64Url(encodeUtf8(JSON.stringify(b64 ? { alg, kid } : { alg, kid, b64, crit: ["b64"] })));
}

export function toBase64Url(bytes: Uint8Array): string {
  const newer = bytes as { toBase64?(options: object): string };
  return (
    hostBuffer(bytes)?.base64urlSlice?.(0, bytes.length) ??
    newer.toBase64?.({ alphabet: "base64url", omitPadding: true }) ??
    base64urlnopad.encode(bytes)
  );
}

/** RFC 7515, section 5.1, and RFC 7797, section 3. */
export function signingInput(encodedHeader: string, payload: Uint8Array, b64: boolean): Bytes {
  const start = encodedHeader.length + 1;
  const length = start + (b64 ? Math.ceil((payload.length * 4) / 3) : payload.length);
  if (length > LARGEST_SIGNING_INPUT) {
    const message = `Found ${length} bytes to sign, expected under 2 GiB, which no option raises; sign the digest`;
    throw new JsonLimitError({ code: "max-bytes", message });
  }
  const input = allocateBytes(length) as Bytes;
  const buffer = hostBuffer(input);
  const write = (ascii: string, at: number): number =>
    buffer?.latin1Write(ascii, at, ascii.length) ?? encodeUtf8Into(ascii, input.subarray(at));
  write(`${encodedHeader}.`, 0);
  if (!b64) input.set(payload, start);
  for (let from = 0, to = start; b64 && from < payload.length; from += PIECE) {
    to += write(toBase64Url(payload.subarray(from, from + PIECE)), to);
  }
  return input;
}

/** The parts of a signature, or what the text is instead. */
export function readDetached(text: string): Detached | Mismatch {
  const [, encodedHeader, encodedSignature] = /^([\w-]+)\.\.([\w-]*)$/.exec(text) ?? [];
  if (encodedHeader === undefined) return unsupportedForm(`Found ${nameOfForm(text)}, ${EXPECTED}`);
  const header = readHeader(encodedHeader);
  if ("code" in header) return header;
  const signature = fromBase64Url(encodedSignature);
  if (signature === undefined) {
    return unsupportedForm("Found a signature that is cut off or damaged, expected whole base64url text");
  }
  return { ...header, encodedHeader, signature };
}

function nameOfForm(text: string): string {
  if (text === "") return "no signature";
  if (text.startsWith("{")) return "JSON, such as the JSON form of a JWS";
  if (text.startsWith("-----BEGIN ")) return "PEM or OpenPGP text";
  if (/^[\w-]+\.\.[\w-]+\s/.test(text)) return "more text after a signature";
  const parts = /^[\w.-]+$/.test(text) ? text.split(".", 6).length : 0;
  return parts === 3 ? "an attached JWS, which holds its own payload" : parts === 5 ? "an encrypted JWE" : "other text";
}

function readHeader(encoded: string): Header | Mismatch {
  let fields: Record<string, unknown>;
  try {
    fields = Object(JSON.parse(new TextDecoder().decode(fromBase64Url(encoded))));
  } catch {
    return unsupportedForm(`Found a header that is not JSON, ${EXPECTED}`);
  }
  const { alg, kid, b64, crit } = fields;
  if (typeof alg !== "string") return unsupportedForm(`Found a header with no "alg", ${EXPECTED}`);
  const header = { alg, kid: typeof kid === "string" ? kid : undefined, b64: true };
  // "b64" counts only where "crit" lists it (RFC 7797, section 6).
  if (crit === undefined) return header;
  if (Array.isArray(crit) && crit.length === 1 && crit[0] === "b64" && typeof b64 === "boolean")
    return { ...header, b64 };
  const other: unknown = Array.isArray(crit) ? crit.find((name) => name !== "b64") : undefined;
  const found = typeof other === "string" ? `the critical extension ${quoted(other)}` : 'a malformed "crit" or "b64"';
  return unsupportedForm(`Found ${found} in the header, expected no extension but "b64"`);
}

/** It refuses spare bits in the last character, which would give one signature several spellings. */
function fromBase64Url(text: string): Bytes | undefined {
  try {
    return base64urlnopad.decode(text) as Bytes;
  } catch {
    return undefined;
  }
}
