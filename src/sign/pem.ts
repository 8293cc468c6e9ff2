// Keys as openssl writes them (RFC 7468). WebCrypto reads them; this only finds the block and its envelope.
import { exportJWK, importPKCS8, importSPKI, importX509, type JWK } from "jose";
import { SUPPORTED, unusable } from "./algorithms.js";

interface Block {
  readonly label: string;
  readonly body: string;
}

const enum Tag {
  BitString = 0x03,
  OctetString = 0x04,
  Sequence = 0x30,
}

/** DER is built here as a string of one character a byte, as `atob` gives it. */
const VERSION_0 = "\x02\x01\x00";
const RSA = "\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x01\x01\x05\x00";
const EC = "\x06\x07\x2a\x86\x48\xce\x3d\x02\x01";

/** A PEM block does not name its algorithm, so each is tried, with the object identifiers of RFC 3279 and RFC 5480. */
const FAMILIES: readonly { readonly algorithm: string; readonly identifier?: string }[] = [
  { algorithm: "EdDSA" },
  { algorithm: "ES256", identifier: `${EC}\x06\x08\x2a\x86\x48\xce\x3d\x03\x01\x07` },
  { algorithm: "ES384", identifier: `${EC}\x06\x05\x2b\x81\x04\x00\x22` },
  { algorithm: "ES512", identifier: `${EC}\x06\x05\x2b\x81\x04\x00\x23` },
  { algorithm: "RS256", identifier: RSA },
];

/** The key in PEM text: its first private key, or failing that its first public key or certificate. */
export async function readPem(text: string): Promise<JWK> {
  const blocks = blocksIn(text);
  const block =
    blocks.find(({ label }) => label.endsWith("PRIVATE KEY")) ??
    blocks.find(({ label }) => /(?:PUBLIC KEY|^CERTIFICATE)$/.test(label));
  if (block === undefined) throw unusable("Found PEM text with no whole key in it, expected a key or a certificate");
  if (block.label === "ENCRYPTED PRIVATE KEY" || block.body.includes("Proc-Type: 4,ENCRYPTED")) {
    throw unusable(
      "Found an encrypted key, expected a plain one; convert it with: openssl pkey -in KEY -out PLAIN.pem",
    );
  }
  if (block.label === "OPENSSH PRIVATE KEY") {
    throw unusable("Found an OpenSSH key, expected PKCS#8; make one with: openssl genpkey -algorithm ed25519 -out KEY");
  }
  for (const { algorithm, identifier } of FAMILIES) {
    const key = await importBlock(block, algorithm, identifier).catch(() => undefined);
    // The algorithm that was tried is no limit on the key.
    if (key !== undefined) return { ...(await exportJWK(key)), alg: undefined };
  }
  throw unusable(`Found a PEM key that is damaged or of a type that is not supported, expected ${SUPPORTED}`);
}

function blocksIn(text: string): Block[] {
  return text
    .split("-----BEGIN ")
    .slice(1)
    .flatMap((rest) => {
      const [label, body, end] = rest.split("-----", 3);
      return end === `END ${label}` ? [{ label, body }] : [];
    });
}

async function importBlock(
  { label, body }: Block,
  algorithm: string,
  identifier?: string,
): Promise<CryptoKey | undefined> {
  const options = { extractable: true };
  if (label === "PRIVATE KEY") return importPKCS8(armour(label, body), algorithm, options);
  if (label === "PUBLIC KEY") return importSPKI(armour(label, body), algorithm, options);
  if (label === "CERTIFICATE") return importX509(armour(label, body), algorithm, options);
  if (identifier === undefined || !label.startsWith(identifier === RSA ? "RSA " : "EC ")) return undefined;
  // A traditional key is the inside of the standard form (RFC 5208, section 5; RFC 5280, section 4.1).
  const isPrivate = label.endsWith("PRIVATE KEY");
  const kind = der(Tag.Sequence, identifier);
  const fields = isPrivate
    ? VERSION_0 + kind + der(Tag.OctetString, atob(body))
    : kind + der(Tag.BitString, `\0${atob(body)}`);
  return importBlock(
    { label: isPrivate ? "PRIVATE KEY" : "PUBLIC KEY", body: btoa(der(Tag.Sequence, fields)) },
    algorithm,
  );
}

function armour(label: string, body: string): string {
  return `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----`;
}

function der(tag: Tag, content: string): string {
  const { length } = content;
  const size = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return String.fromCharCode(tag, ...size) + content;
}
