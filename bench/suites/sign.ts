// Both sides start from text and hold the same imported key.
import peer from "canonicalize";
import { base64url, FlattenedSign, flattenedVerify } from "jose";
import { sign, verify } from "jsonspan/sign";
import { type Comparison, compare, type Sample } from "../report.js";
import { messages } from "./message.js";

const encoder = new TextEncoder();
// The peer rounds large integers silently, so we are told to as well.
const options = { rounding: "allow" } as const;

async function comparisons(samples: readonly Sample[], target: number): Promise<Comparison[]> {
  const { privateKey, publicKey } = (await crypto.subtle.generateKey("Ed25519", false, [
    "sign",
    "verify",
  ])) as CryptoKeyPair;
  const signatures = new Map<Sample, string>();
  for (const sample of samples) signatures.set(sample, await sign(sample.text, privateKey, options));
  const payloadOf = (text: string): Uint8Array => encoder.encode(peer(JSON.parse(text)));
  const against = "`JSON.parse` + `canonicalize` + `jose`";
  return [
    {
      work: "`sign(string)`, Ed25519",
      against,
      target,
      prepare: ({ text }) => ({
        ours: () => sign(text, privateKey, options),
        theirs: () => new FlattenedSign(payloadOf(text)).setProtectedHeader({ alg: "EdDSA" }).sign(privateKey),
      }),
    },
    {
      work: "`verify(string)`, Ed25519",
      against,
      target,
      prepare(sample) {
        const detached = signatures.get(sample) as string;
        const [header, , signature] = detached.split(".");
        return {
          ours: () => verify(sample.text, detached, publicKey, options),
          theirs: () =>
            flattenedVerify(
              { protected: header, payload: base64url.encode(payloadOf(sample.text)), signature },
              publicKey,
            ),
        };
      },
    },
  ];
}

export async function run(samples: readonly Sample[]): Promise<void> {
  await compare("Signing", samples, await comparisons(samples, 3));
  await compare("Signing a small message", messages, await comparisons(messages, 1));
}
