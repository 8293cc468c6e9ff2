// Keys as openssl writes them (RFC 7468): finds the block, and gives it the standard envelope if it has another.
import { unusable } from "./algorithms.js";
import { der, type KeyType, privateKeyInfo, publicKeyInfo, Tag, valuesIn } from "./der.js";
import { damagedKey, type KeyMaterial, readEnvelope } from "./envelope.js";

interface Block {
  readonly label: string;
  readonly body: string;
}

/** A traditional key is the inside of the standard envelope, and its label tells only the family. */
const TRADITIONAL: Readonly<Record<string, readonly KeyType[]>> = { RSA: ["RSA"], EC: ["P-256", "P-384", "P-521"] };

/** The key in PEM text: its first private key, or failing that its first public key or certificate. */
export async function readPem(text: string): Promise<KeyMaterial> {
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
  const isPrivate = block.label.endsWith("PRIVATE KEY");
  for (const envelope of envelopesOf(block, isPrivate)) {
    const material = await readEnvelope(envelope, isPrivate);
    if (material === undefined) continue;
    return block.label.startsWith("RSA-PSS ") ? { ...material, algorithms: ["PS256", "PS384", "PS512"] } : material;
  }
  throw damagedKey("PEM key");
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

/** The standard envelopes that a block may stand for. */
function envelopesOf({ label, body }: Block, isPrivate: boolean): string[] {
  let content: string;
  try {
    content = atob(body.replace(/\s/g, ""));
  } catch {
    return [];
  }
  if (label === "PRIVATE KEY" || label === "PUBLIC KEY") return [content];
  if (label === "CERTIFICATE") return [subjectKeyOf(content)];
  const family = label.split(/[- ]/)[0];
  const types = Object.hasOwn(TRADITIONAL, family) ? TRADITIONAL[family] : [];
  return types.map((type) => (isPrivate ? privateKeyInfo : publicKeyInfo)(type, content));
}

/** RFC 5280, section 4.1: the key follows the serial number, algorithm, issuer, validity and subject. */
function subjectKeyOf(certificate: string): string {
  const [signed] = valuesIn(valuesIn(certificate)[0]?.content ?? "");
  const fields = valuesIn(signed?.content ?? "").filter(({ tag }) => tag !== Tag.Field);
  return der(Tag.Sequence, fields[5]?.content ?? "");
}
