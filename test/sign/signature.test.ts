import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/parse/index.js";
import { digest, sign, verify } from "../../src/sign/index.js";
import { signingInput } from "../../src/sign/jws.js";
import { utf8 } from "../support/engines.js";
import { base64url, headerOf, jwk, pairs, peerSign, peerVerify, pem } from "./keys.js";

const TEXT = '{"b": [1.50, "\\u00e9😀"], "a": 1e2}';
const RESPELLED = '{\r\n\t"a": 100,\r\n\t"b": [15e-1, "é\\ud83d\\ude00"]\r\n}\r\n';
const CHANGED = TEXT.replace("1.50", "1.51");
const { privateKey, publicKey } = pairs.ed25519;

describe.each([
  ["ed25519", ["EdDSA", "Ed25519"]],
  ["p256", ["ES256"]],
  ["p384", ["ES384"]],
  ["p521", ["ES512"]],
  ["rsa", ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512"]],
  ["secret", ["HS256", "HS384", "HS512"]],
])("a %s key", (name, algorithms) => {
  const pair = pairs[name];

  test(`signs with ${algorithms[0]} by default`, async () => {
    expect(headerOf(await sign(TEXT, jwk(pair.privateKey)))).toEqual({ alg: algorithms[0] });
  });

  test.each(algorithms)("agrees with node:crypto both ways on %s", async (algorithm) => {
    const ours = await sign(TEXT, jwk(pair.privateKey), { algorithm });
    expect(ours).toMatch(/^[\w-]+\.\.[\w-]+$/);
    expect(headerOf(ours)).toEqual({ alg: algorithm });
    expect(peerVerify(RESPELLED, ours, pair.publicKey)).toBe(true);
    const theirs = peerSign(TEXT, pair.privateKey, { alg: algorithm, kid: "any" });
    expect(await verify(RESPELLED, theirs, jwk(pair.publicKey))).toBe(true);
    expect(await verify(CHANGED, theirs, jwk(pair.publicKey))).toBe(false);
  });
});

test("a signature holds for the same data in any form", async () => {
  const signature = await sign(TEXT, pem(privateKey));
  for (const input of [utf8(RESPELLED), Buffer.from(`\ufeff${TEXT}`, "utf16le"), parse(TEXT), parse(TEXT).root]) {
    expect(await verify(input, signature, pem(publicKey))).toBe(true);
  }
  const json5 = "{a: 0x64, /* c */ b: [1.5, 'é😀',]}";
  expect(await verify(json5, signature, pem(publicKey), { dialect: "json5" })).toBe(true);
});

test("a signature is read however its file was saved", async () => {
  const signature = await sign(TEXT, pem(privateKey));
  for (const saved of [
    `${signature}\n`,
    utf8(`\ufeff${signature}\r\n`),
    Buffer.from(`\ufeff${signature}`, "utf16le"),
  ]) {
    expect(await verify(TEXT, saved, pem(publicKey))).toBe(true);
  }
});

describe("verify gives false for", () => {
  const good = peerSign(TEXT, privateKey, { alg: "EdDSA" });
  const [header, , bytes] = good.split(".");
  const withHeader = (json) => `${base64url(json)}..${bytes}`;
  const { p256 } = pairs;

  test.each([
    ["no text", ""],
    ["other text", "not a signature"],
    ["none", `${base64url('{"alg":"none"}')}..`],
    ["none with bytes", withHeader('{"alg":"none"}')],
    ["no algorithm", withHeader("{}")],
    ["a header that is no object", withHeader("null")],
    ["a header that is no JSON", withHeader("{")],
    ["a changed header", withHeader('{"alg":"EdDSA","kid":"a"}')],
    ["a cut signature", good.slice(0, -2)],
    ["spare bits set", good.slice(0, -1) + String.fromCharCode(good.charCodeAt(good.length - 1) + 1)],
    ["a payload left in", `${header}.${base64url("{}")}.${bytes}`],
    [
      "an encoded payload under a header that says otherwise",
      peerSign(TEXT, privateKey, { alg: "EdDSA", b64: false, crit: ["b64"] }),
    ],
    ["the public key used as a secret", peerSign(TEXT, pem(publicKey), { alg: "HS256" })],
    ["a key in the header", peerSign(TEXT, p256.privateKey, { alg: "ES256", jwk: jwk(p256.publicKey) })],
  ])("%s", async (_name, signature) => {
    expect(await verify(TEXT, signature, pem(publicKey))).toBe(false);
  });

  test("an algorithm other than the one that the options or the JWK name", async () => {
    const { rsa } = pairs;
    const signature = peerSign(TEXT, rsa.privateKey, { alg: "RS256" });
    expect(await verify(TEXT, signature, pem(rsa.publicKey), { algorithm: "PS256" })).toBe(false);
    expect(await verify(TEXT, signature, { ...jwk(rsa.publicKey), alg: "PS256" })).toBe(false);
  });
});

test.each([
  ["[9007199254740993]", "JsonDataError"],
  ['{"a":1,"a":2}', "JsonDataError"],
  ['"\\ud800"', "JsonDataError"],
  ["1e999", "JsonDataError"],
  ["[1,", "JsonSyntaxError"],
])("%s is an error, whatever the signature", async (text, name) => {
  await expect(digest(text)).rejects.toMatchObject({ name });
  await expect(sign(text, pem(privateKey))).rejects.toMatchObject({ name });
  await expect(verify(text, "", pem(publicKey))).rejects.toMatchObject({ name });
});

test("rounding can be allowed, and two integers then share a signature", async () => {
  const signature = await sign("9007199254740992", pem(privateKey));
  expect(await verify("9007199254740993", signature, pem(publicKey), { rounding: "allow" })).toBe(true);
});

test.each([
  [undefined, "sha256"],
  ["sha384", "sha384"],
  ["SHA-512", "sha512"],
])("digest with %s", async (algorithm, name) => {
  const expected = new Uint8Array(createHash(name).update('{"a":100,"b":[1.5,"é😀"]}').digest());
  expect(await digest(TEXT, algorithm)).toEqual(expected);
  expect(await digest(utf8(RESPELLED), algorithm)).toEqual(expected);
});

test("digest refuses another hash", async () => {
  await expect(digest(TEXT, "SHA-1")).rejects.toThrow(/must be one of "sha256"/);
});

test("a payload that is 2 GiB or more in base64 is refused", () => {
  // The zeros are never touched, so they take no memory.
  expect(() => signingInput("e30", new Uint8Array(1_620_000_000), true)).toThrow("expected under 2 GiB");
});
