import { generateKeyPairSync } from "node:crypto";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { sign, verify } from "../../src/sign/index.js";
import { base64url, jwk, pairs, peerVerify, pem } from "./keys.js";

const TEXT = '{"a": 1}';
const { ed25519, p256, p384, p521, rsa, secret } = pairs;
const PARAMETERS = "-----BEGIN EC PARAMETERS-----\nBggqhkjOPQMBBw==\n-----END EC PARAMETERS-----\n";

test.each([
  ...[ed25519, p256, p384, p521, rsa].map((pair) => ["PKCS#8 and SPKI", pair, pem, pem]),
  ...[p256, p384, p521].map((pair) => ["EC PRIVATE KEY", pair, (key) => pem(key, "sec1"), pem]),
  ["EC PARAMETERS first", p256, (key) => PARAMETERS + pem(key, "sec1"), pem],
  ["RSA PRIVATE KEY and RSA PUBLIC KEY", rsa, (key) => pem(key, "pkcs1"), (key) => pem(key, "pkcs1")],
  ["both halves in one file", ed25519, (key) => pem(ed25519.publicKey) + pem(key), pem],
  ["CRLF and a BOM", ed25519, (key) => Buffer.from(`\ufeff${pem(key).replaceAll("\n", "\r\n")}`), pem],
  ["UTF-16", ed25519, (key) => Buffer.from(`\ufeff${pem(key)}`, "utf16le"), pem],
  ["JWK text", p256, (key) => JSON.stringify(jwk(key)), (key) => Buffer.from(JSON.stringify(jwk(key)))],
  ["JWK with key_ops", p256, (key) => ({ ...jwk(key), key_ops: ["sign"] }), (key) => ({ ...jwk(key), use: "sig" })],
  ["a secret", secret, (key) => JSON.stringify(jwk(key)), jwk],
])("%s (%#) signs, and either half verifies", async (_name, pair, writePrivate, writePublic) => {
  const signature = await sign(TEXT, writePrivate(pair.privateKey));
  expect(peerVerify(TEXT, signature, pair.publicKey)).toBe(true);
  expect(await verify(TEXT, signature, writePublic(pair.publicKey))).toBe(true);
  expect(await verify(TEXT, signature, writePrivate(pair.privateKey))).toBe(true);
});

test.each([
  [{ name: "Ed25519" }, ed25519],
  [{ name: "ECDSA", namedCurve: "P-384" }, p384],
  [{ name: "RSASSA-PKCS1-v1_5", hash: "SHA-512" }, rsa],
  [{ name: "RSA-PSS", hash: "SHA-384" }, rsa],
  [{ name: "HMAC", hash: "SHA-256" }, secret],
])("a CryptoKey for %j", async (algorithm, pair) => {
  const load = (key, extractable, usages) => crypto.subtle.importKey("jwk", jwk(key), algorithm, extractable, usages);
  const sealed = await load(pair.privateKey, false, ["sign"]);
  const signature = await sign(TEXT, sealed);
  expect(peerVerify(TEXT, signature, pair.publicKey)).toBe(true);
  expect(await verify(TEXT, signature, await load(pair.publicKey, false, ["verify"]))).toBe(true);
  await expect(verify(TEXT, signature, sealed)).rejects.toMatchObject({ code: "unusable-key" });
  if (pair !== secret) expect(await verify(TEXT, signature, await load(pair.privateKey, true, ["sign"]))).toBe(true);
});

const encrypted = { cipher: "aes-256-cbc", passphrase: "secret" };
const generated = (type, options) => pem(generateKeyPairSync(type, options).privateKey);

test.each([
  ["an encrypted key", pem(ed25519.privateKey, "pkcs8", encrypted), /encrypted.*openssl pkey -in/],
  ["an encrypted traditional key", pem(rsa.privateKey, "pkcs1", encrypted), /encrypted.*openssl pkey -in/],
  ["DER", ed25519.privateKey.export({ format: "der", type: "pkcs8" }), /openssl pkey -inform DER/],
  ["a bare secret", base64url("correct horse battery staple, twice over"), /no key/],
  ["a cut PEM file", pem(rsa.privateKey).slice(0, 500), /no whole key/],
  ["a damaged PEM file", pem(rsa.privateKey).replace(/\n.*\n/, "\n"), /damaged/],
  ["an X25519 key", generated("x25519"), /not supported/],
  ["another curve", generated("ec", { namedCurve: "secp256k1" }), /not supported/],
  ["a short RSA key", generated("rsa", { modulusLength: 1024 }), /1024 bits/],
  ["a short secret", { kty: "oct", k: base64url("sixteen bytes...") }, /128 bits/],
  ["a secret that is not base64url", { kty: "oct", k: "?".repeat(50) }, /"k"/],
  ["malformed JSON", JSON.stringify(jwk(ed25519.privateKey)).replace('"d":"', '"d":'), /malformed JSON/],
  ["a damaged JWK", { ...jwk(p256.privateKey), x: "AAAA" }, /damaged/],
  ["a JWK for encryption", { ...jwk(rsa.privateKey), use: "enc" }, /"use"/],
  ["a JWK for other operations", { ...jwk(secret.privateKey), key_ops: ["encrypt"] }, /"key_ops"/],
  ["a JWK for none", { ...jwk(secret.privateKey), alg: "none" }, /"alg"/],
  ["an empty JWK Set", { keys: [] }, /JWK Set/],
  ["nothing", undefined, /expected PEM, a JWK, .* or a CryptoKey/],
])("%s is refused, and not shown", async (_name, key, message) => {
  for (const attempt of [() => sign(TEXT, key), () => verify(TEXT, "", key)]) {
    const error = await attempt().catch((thrown) => thrown);
    expect(error).toMatchObject({
      name: "JsonDataError",
      code: "unusable-key",
      message: expect.stringMatching(message),
    });
    for (const part of JSON.stringify(key ?? "").match(/[\w+/]{12}/g) ?? []) expect(inspect(error)).not.toContain(part);
  }
});

test("a public key cannot sign", async () => {
  await expect(sign(TEXT, pem(ed25519.publicKey))).rejects.toThrow(/public key, expected a private key/);
});

test.each(["none", "HS256", "ES384"])("a P-256 key cannot be made to use %s", async (algorithm) => {
  await expect(sign(TEXT, pem(p256.privateKey), { algorithm })).rejects.toThrow(/the key allows: ES256/);
});
