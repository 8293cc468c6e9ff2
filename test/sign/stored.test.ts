// Signatures are stored, so these must verify for ever. openssl made them; never regenerate them.
import { expect, test } from "vitest";
import { verify } from "../../src/sign/index.js";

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
