import { generateKeyPairSync } from "node:crypto";
import canonicalize from "canonicalize";
import { CompactSign, createLocalJWKSet, FlattenedSign, flattenedVerify } from "jose";
import { describe, expect, test } from "vitest";
import { digest, sign, verify } from "../../src/sign/index.js";
import { utf8 } from "../support/engines.js";
import { base64url, headerOf, jwk, pairs, peerSign, peerVerify, pem } from "./keys.js";

const TEXT = '{"b": 1.50, "a": "é."}';
const payload = utf8(canonicalize(JSON.parse(TEXT)));
const { ed25519, p256, rsa } = pairs;
const other = generateKeyPairSync("ed25519");
const named = (key, kid) => ({ ...jwk(key), kid });
const SET = {
  keys: [
    { kty: "OKP", crv: "X25519", x: "AA", kid: "agreement" },
    named(other.publicKey, "old"),
    named(ed25519.publicKey, "new"),
    named(p256.publicKey, "ec"),
  ],
};

async function reason(signature, key, text = TEXT) {
  const reasons = [];
  const isValid = await verify(text, signature, key, { onMismatch: (mismatch) => reasons.push(mismatch) });
  expect(reasons.length).toBe(isValid ? 0 : 1);
  return isValid ? "valid" : `${reasons[0].code}: ${reasons[0].message}`;
}

describe("key sets", () => {
  test("jose's key set picks the key for our signature", async () => {
    const [header, , signature] = (await sign(TEXT, named(ed25519.privateKey, "new"))).split(".");
    const jws = { protected: header, payload: base64url(payload), signature };
    expect((await flattenedVerify(jws, createLocalJWKSet(SET))).protectedHeader).toEqual({ alg: "EdDSA", kid: "new" });
  });

  test("the option kid names any key, outranks a JWK's own, and picks from a set", async () => {
    expect(headerOf(await sign(TEXT, pem(ed25519.privateKey), { kid: "é" })).kid).toBe("é");
    expect(headerOf(await sign(TEXT, named(ed25519.privateKey, "a"), { kid: "b" })).kid).toBe("b");
    const keys = [named(other.privateKey, "old"), named(p256.privateKey, "ec")];
    expect(await reason(await sign(TEXT, { keys }, { kid: "ec" }), SET)).toBe("valid");
    await expect(sign(TEXT, { keys })).rejects.toThrow(/JWK Set of 2 keys/);
    await expect(sign(TEXT, { keys }, { kid: "x" })).rejects.toThrow(/0 keys with the kid/);
  });

  test.each([
    ["new", /^valid/],
    [undefined, /^valid/],
    ["old", /^signature-mismatch/],
    ["ec", /^wrong-algorithm: .*EdDSA.*ES256$/],
    ["gone", /^unknown-key: .*"gone".*"old", "new", "ec"$/],
    ["agreement", /^unknown-key: .*not supported/],
  ])("a signature with the kid %s", async (kid, expected) => {
    const signature = peerSign(TEXT, ed25519.privateKey, { alg: "EdDSA", kid });
    for (const set of [SET, SET.keys, utf8(`\ufeff${JSON.stringify(SET)}`)])
      expect(await reason(signature, set)).toMatch(expected);
  });

  test("a key that is given alone is tried whatever the kid", async () => {
    const signature = peerSign(TEXT, ed25519.privateKey, { alg: "EdDSA", kid: "a" });
    expect(await reason(signature, named(ed25519.publicKey, "b"))).toBe("valid");
    expect(await reason(signature, named(other.publicKey, "b"))).toMatch(/^unknown-key/);
    expect(await reason(signature, pem(other.publicKey))).toMatch(/^signature-mismatch/);
  });

  test.each([[[]], [[SET.keys[0]]]])("a set with no fit key is an error", async (keys) => {
    await expect(verify(TEXT, "", { keys })).rejects.toMatchObject({ code: "unusable-key" });
  });

  test("a JWK that is changed between calls is read again", async () => {
    const signature = await sign(TEXT, pem(ed25519.privateKey));
    const key = jwk(ed25519.publicKey);
    expect(await verify(TEXT, signature, key)).toBe(true);
    Object.assign(key, jwk(other.publicKey));
    expect(await verify(TEXT, signature, key)).toBe(false);
  });
});

describe("an unencoded payload", () => {
  const header = { alg: "EdDSA", b64: false, crit: ["b64"] };

  test("agrees with jose both ways", async () => {
    const theirs = await new FlattenedSign(payload).setProtectedHeader(header).sign(ed25519.privateKey);
    const detached = `${theirs.protected}..${theirs.signature}`;
    expect(await sign(TEXT, pem(ed25519.privateKey), { b64: false })).toBe(detached);
    expect(await reason(detached, pem(ed25519.publicKey))).toBe("valid");
    expect(await reason(detached, pem(ed25519.publicKey), "{}")).toMatch(/^signature-mismatch/);
  });
});

test.each([0, 1, 2, 3])("a payload of many pieces and %i more bytes is encoded whole", async (more) => {
  const text = `"${"é€".repeat(30_000)}${"x".repeat(more)}"`;
  expect(peerVerify(text, await sign(text, pem(ed25519.privateKey)), ed25519.publicKey)).toBe(true);
});

test("each other form is named", async () => {
  const key = pem(ed25519.publicKey);
  const attached = await new CompactSign(payload).setProtectedHeader({ alg: "EdDSA" }).sign(ed25519.privateKey);
  const good = peerSign(TEXT, ed25519.privateKey, { alg: "EdDSA" });
  for (const [signature, expected] of [
    [attached, /^unsupported-form: Found an attached JWS/],
    ['{"protected":"e30"}', /^unsupported-form: Found JSON/],
    ["a.b.c.d.e", /^unsupported-form: Found an encrypted JWE/],
    [`${good}\n${good}`, /^unsupported-form: Found more text/],
    [" \n", /^unsupported-form: Found no signature/],
    [good.slice(0, -1), /^unsupported-form: .*cut off/],
    [peerSign(TEXT, ed25519.privateKey, { alg: "EdDSA", crit: ["exp"], exp: 1 }), /^unsupported-form: .*"exp"/],
    [peerSign(TEXT, rsa.privateKey, { alg: "RS256" }), /^wrong-algorithm: .*"RS256".*EdDSA/],
    [`${base64url('{"alg":"none"}')}..`, /^wrong-algorithm/],
  ]) {
    expect(await reason(signature, key)).toMatch(expected);
  }
});

test("omit lets a document carry its own signature", async () => {
  const omit = ["/signature"];
  const signature = await sign(TEXT, pem(ed25519.privateKey), { omit });
  const signed = TEXT.replace("{", `{"signature": "${signature}", `);
  expect(await verify(signed, signature, pem(ed25519.publicKey), { omit })).toBe(true);
  expect(await verify(signed, signature, pem(ed25519.publicKey))).toBe(false);
  expect(await digest(signed, "sha256", { omit })).toEqual(await digest(TEXT));
});

describe("an RSA-PSS key", () => {
  const make = (more) => generateKeyPairSync("rsa-pss", { modulusLength: 2048, ...more });

  test.each([
    ["PS256", {}],
    ["PS384", { hashAlgorithm: "sha384", mgf1HashAlgorithm: "sha384", saltLength: 48 }],
  ])("signs with %s, given %j", async (alg, parameters) => {
    const { privateKey, publicKey } = make(parameters);
    const signature = await sign(TEXT, pem(privateKey));
    expect([headerOf(signature).alg, peerVerify(TEXT, signature, publicKey)]).toEqual([alg, true]);
    expect(await reason(peerSign(TEXT, privateKey, { alg }), pem(publicKey))).toBe("valid");
    await expect(sign(TEXT, pem(privateKey), { algorithm: "RS256" })).rejects.toThrow(/allows: PS/);
  });

  test("with two hashes is refused, with the way to convert it", async () => {
    const { privateKey } = make({ hashAlgorithm: "sha256", mgf1HashAlgorithm: "sha1" });
    await expect(sign(TEXT, pem(privateKey))).rejects.toThrow(/convert .* openssl rsa/);
  });
});
