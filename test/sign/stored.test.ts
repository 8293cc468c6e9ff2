// Signatures are stored, so these must verify for ever. openssl made them; never regenerate them.
import { expect, test } from "vitest";
import { verify, verifyProof } from "../../src/sign/index.js";

const DOCUMENT = '{ "to": "\\u00e9€😀", "amount": 7.50, "id": 1E21 }';
const SIGNATURE =
  "eyJhbGciOiJFZERTQSJ9..6QJ68ipYvMAVp2XGoComKh_5nRw1XYuWknoPInaujFFqeNKVAc_5i4QLohRDJg6cueW0zvUFIoHmmXMUJONICA";
const PUBLIC_KEY = `-----BEGIN PUBLIC KEY-----
MCowBQYDK2VwAyEAquw5zPFkNL7MFBarNksQPTqQ4htB/oAOo4TJ3ZOMk90=
-----END PUBLIC KEY-----
`;
/** It holds the same key. Its dates are not checked. */
const CERTIFICATE = `-----BEGIN CERTIFICATE-----
MIIBODCB66ADAgECAhRLms28zQ2+im9VnvkEgV66d2OiuzAFBgMrZXAwEjEQMA4G
A1UEAwwHZXhhbXBsZTAeFw0yNjEyMjExMjMwMjhaFw0yNjEyMjIxMjMwMjhaMBIx
EDAOBgNVBAMMB2V4YW1wbGUwKjAFBgMrZXADIQCq7DnM8WQ0vswUFqs2SxA9OpDi
G0H+gA6jhMndk4yT3aNTMFEwHQYDVR0OBBYEFDChk+Qe9GAiheaXpAkLY5mUIIaE
MB8GA1UdIwQYMBaAFDChk+Qe9GAiheaXpAkLY5mUIIaEMA8GA1UdEwEB/wQFMAMB
Af8wBQYDK2VwA0EAKxR18+Ks3/zUjIx/yJeKOKnNlMcxgEcaYHTYWHca6cjJ39RC
HjxQrKPCdJguVKsYFFv3qwYKcyTNvcOBNm04Bg==
-----END CERTIFICATE-----
`;

test.each([
  ["its public key", PUBLIC_KEY],
  ["a certificate", CERTIFICATE],
  ["a certificate with notes before it", `subject=CN = example\n${CERTIFICATE}`],
])("a stored signature verifies with %s", async (_name, key) => {
  expect(await verify(DOCUMENT, SIGNATURE, key)).toBe(true);
  expect(await verify(DOCUMENT.replace("7.50", "7.51"), SIGNATURE, key)).toBe(false);
});

/** Digital Bazaar's implementation made this one. */
const SECURED = `{
  "to": "é€😀",
  "amount": 7.5,
  "@context": [
    "https://w3id.org/security/data-integrity/v2"
  ],
  "proof": {
    "type": "DataIntegrityProof",
    "created": "2026-12-23T06:40:48Z",
    "verificationMethod": "did:web:example.org#key-1",
    "cryptosuite": "eddsa-jcs-2022",
    "proofPurpose": "assertionMethod",
    "@context": [
      "https://w3id.org/security/data-integrity/v2"
    ],
    "proofValue": "z2nGVkR6iugYaHhByTtgNxaVSAAT63B9tPpEYYjR34JvQRyqH4oBcR7a65enMUUTzNJ7XimRr1NxA91hUwEz6Gw9K"
  }
}`;

test("a stored proof verifies", async () => {
  const key = "z6MkgFo4x6rtSernKPsZKRGhgZPcnUPMdyqctAWDmYhV9VAR";
  expect(await verifyProof(SECURED, key)).toBe(true);
  expect(await verifyProof(SECURED.replace("7.5", "7.6"), key)).toBe(false);
});
