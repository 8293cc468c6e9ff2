import { DataIntegrityProof } from "@digitalbazaar/data-integrity";
import * as ecdsaSuite from "@digitalbazaar/ecdsa-jcs-2019-cryptosuite";
import * as ecdsa from "@digitalbazaar/ecdsa-multikey";
import * as ed25519 from "@digitalbazaar/ed25519-multikey";
import * as eddsaSuite from "@digitalbazaar/eddsa-jcs-2022-cryptosuite";
import jsigs from "jsonld-signatures";
import { describe, expect, test } from "vitest";
import { format, parse } from "../../src/index.js";
import { addProof, verifyProof } from "../../src/sign/index.js";
import { jwk, pairs, pem } from "./keys.js";

const CONTEXT = "https://w3id.org/security/data-integrity/v2";
const TEXT = `{\n  "@context": [\n    "${CONTEXT}"\n  ],\n  "id": 9007199254740992,\n  "price": 7.50\n}\n`;
const METHOD = "did:web:example.org#key-1";
const { privateKey, publicKey } = pairs.ed25519;
const add = (text, options, key = privateKey) => addProof(text, pem(key), { verificationMethod: METHOD, ...options });

async function reason(text, options, key = pem(publicKey)) {
  const codes = [];
  const isValid = await verifyProof(text, key, { ...options, onMismatch: ({ code }) => codes.push(code) });
  expect(codes.length).toBe(isValid ? 0 : 1);
  return codes[0] ?? "valid";
}

describe.each([
  ["Ed25519", ed25519, eddsaSuite],
  ["P-256", ecdsa, ecdsaSuite],
  ["P-384", ecdsa, ecdsaSuite],
])("beside Digital Bazaar's implementation, on %s", async (curve, multikey, suite) => {
  const pair = await multikey.generate({ curve, id: METHOD, controller: "did:web:example.org" });
  const method = await pair.export({ publicKey: true, includeContext: true });
  const { secretKeyMultibase } = await pair.export({ publicKey: true, secretKey: true });
  const documentLoader = async (url) => ({ documentUrl: url, document: method });
  const controller = { id: method.controller, assertionMethod: [METHOD] };
  const peer = (options) => ({
    suite: new DataIntegrityProof(options),
    purpose: new jsigs.purposes.AssertionProofPurpose({ controller }),
    documentLoader,
  });
  const peerVerifies = async (text) =>
    (await jsigs.verify(JSON.parse(text), peer({ cryptosuite: suite.createVerifyCryptosuite() }))).verified;
  const peerSigns = async (text) =>
    JSON.stringify(
      await jsigs.sign(JSON.parse(text), peer({ signer: pair.signer(), cryptosuite: suite.createSignCryptosuite() })),
    );

  test("it verifies our proof", async () => {
    const secured = await addProof(TEXT, secretKeyMultibase, { verificationMethod: METHOD });
    expect([await peerVerifies(secured), await peerVerifies(secured.replace("7.50", "7.51"))]).toEqual([true, false]);
  });

  test("we verify its proof, alone and in a set with ours", async () => {
    const secured = await peerSigns(TEXT);
    expect(await reason(secured, {}, method.publicKeyMultibase)).toBe("valid");
    expect(await reason(secured.replace("7.5", "7.6"), {}, method)).toBe("signature-mismatch");
    const both = await peerSigns(await add(TEXT, { verificationMethod: "urn:example:other" }));
    expect([await reason(both, {}, [method]), await reason(both)]).toEqual(["valid", "valid"]);
  });

  test("a shadowed key and a changed integer pass there, and are refused here", async () => {
    const secured = await addProof(TEXT, secretKeyMultibase, { verificationMethod: METHOD });
    for (const [changed, code] of [
      [secured.replace('"id"', '"price": 0, "id"'), "duplicate-key"],
      [secured.replace("9007199254740992", "9007199254740993"), "rounded-integer"],
    ]) {
      expect(await peerVerifies(changed)).toBe(true);
      await expect(verifyProof(changed, method)).rejects.toMatchObject({ name: "JsonDataError", code });
    }
  });
});

describe("addProof", () => {
  test.each([
    ["expanded", TEXT, {}],
    ["tabs and CRLF", TEXT.replaceAll("  ", "\t").replaceAll("\n", "\r\n"), { indent: "\t", lineEnding: "crlf" }],
    ["compact", '{"a":1.0}', { layout: "compact" }],
  ])("keeps the layout and every other byte: %s", async (_name, text, layout) => {
    const once = await add(text);
    const twice = await add(once, {}, pairs.p256.privateKey);
    const thrice = await add(twice, {}, pairs.p384.privateKey);
    const [, head, tail] = /^(.*?)(\s*}\s*)$/s.exec(text);
    for (const secured of [once, twice, thrice]) {
      expect([secured.startsWith(`${head},`), secured.endsWith(tail)]).toEqual([true, true]);
      expect(format(secured, layout).trimEnd()).toBe(secured.trimEnd());
    }
    expect(JSON.parse(thrice).proof.slice(0, 1)).toEqual([JSON.parse(once).proof]);
    for (const { publicKey } of [pairs.ed25519, pairs.p256, pairs.p384])
      expect(await reason(thrice, {}, pem(publicKey))).toBe("valid");
  });

  test("keeps the encoding, and the comments in an earlier proof", async () => {
    const options = { dialect: "jsonc" };
    const once = (await add(TEXT)).replace('"type"', '/* mine */ "type"');
    const bytes = await add(Buffer.from(`\ufeff${once}`, "utf16le"), options);
    expect(Buffer.from(bytes).toString("utf16le")).toMatch(/^\ufeff\{.*\/\* mine \*\//s);
    expect(await reason(bytes, options)).toBe("valid");
  });

  test.each([
    ["[]", {}, /expected object, found array \(line 1/],
    ['{"proof": 1}', {}, /found number \(line 1, column 11/],
    ['{"proof": [null]}', {}, /found null/],
    ['{"proof": {}, "proof": {}}', {}, /again/],
    ["{}", { verificationMethod: undefined }, /verificationMethod/],
    ["{}", { verificationMethod: "key 1" }, /verificationMethod/],
    ["{}", { expires: "2026-02-30T00:00:00Z" }, /expires/],
    ["{}", { created: "2026-01-01T00:00:00" }, /created .* offset/],
    ["{}", { created: new Date(Number.NaN) }, /created/],
    ["{}", { domain: [1] }, /domain/],
    ["{}", { omit: ["/a"] }, /no option omit/],
    ["{}", { chalenge: "x" }, /challenge/],
  ])("refuses %s with %j", (text, options, message) => expect(add(text, options)).rejects.toThrow(message));

  test("refuses a key that no cryptosuite has", async () => {
    await expect(add("{}", {}, pairs.rsa.privateKey)).rejects.toMatchObject({ code: "unusable-key" });
  });
});

describe("verifyProof", () => {
  const expires = "2030-01-01T01:00:00+01:00";

  test.each([
    [{ proofPurpose: "authentication" }, {}, "wrong-purpose"],
    [{ proofPurpose: "authentication" }, { proofPurpose: "authentication" }, "valid"],
    [{ expires }, { now: new Date("2029-12-31T23:59:59Z") }, "valid"],
    [{ expires }, { now: new Date("2030-01-01T00:00:00Z") }, "expired"],
    [{ expires: new Date(0) }, {}, "expired"],
    [{ domain: "a" }, { domain: ["a"] }, "valid"],
    [{ domain: ["a", "b"] }, { domain: ["b", "a"] }, "valid"],
    [{ domain: ["a", "b"] }, { domain: "a" }, "wrong-domain"],
    [{}, { domain: "" }, "wrong-domain"],
    [{ challenge: "1" }, { challenge: "1" }, "valid"],
    [{ challenge: "1" }, { challenge: "2" }, "wrong-challenge"],
    [{}, { challenge: "1" }, "wrong-challenge"],
  ])("a proof with %j, asked for %j", async (claims, expected, code) => {
    expect(await reason(await add(TEXT, claims), expected)).toBe(code);
  });

  test.each([
    [{ expires: "1999-01-01T00:00:00Z" }, "signature-mismatch"],
    [{ extra: 1 }, "signature-mismatch"],
    [{ cryptosuite: "ecdsa-jcs-2019" }, "wrong-algorithm"],
    [{ cryptosuite: "eddsa-rdfc-2022" }, "unsupported-form"],
    [{ type: "Ed25519Signature2020" }, "unsupported-form"],
    [{ proofValue: "z0" }, "unsupported-form"],
    [{ proofValue: `z${"2".repeat(1e6)}` }, "unsupported-form"],
    [{ proofValue: "z2" }, "signature-mismatch"],
    [{ created: "yesterday" }, "unsupported-form"],
    [{ previousProof: "urn:a" }, "unsupported-form"],
    [{ verificationMethod: { id: METHOD } }, "unsupported-form"],
  ])("a changed proof (%#)", async (change, code) => {
    const secured = JSON.parse(await add(TEXT));
    expect(await reason(JSON.stringify({ ...secured, proof: { ...secured.proof, ...change } }))).toBe(code);
  });

  test.each([
    ["{}", "no-proof"],
    ["[]", "no-proof"],
    ['{"proof": []}', "no-proof"],
    ['{"proof": [1]}', "unsupported-form"],
  ])("%s", async (text, code) => expect(await reason(text)).toBe(code));

  test.each([
    [[CONTEXT, "urn:later"], "valid"],
    [["urn:earlier", CONTEXT], "signature-mismatch"],
    [undefined, "signature-mismatch"],
  ])("the document's context is changed to %j", async (context, code) => {
    expect(await reason(JSON.stringify({ ...JSON.parse(await add(TEXT)), "@context": context }))).toBe(code);
  });

  test("the key that a document names is never used", async () => {
    const { publicKeyMultibase, secretKeyMultibase } = await ed25519.generate();
    const verificationMethod = `did:key:${publicKeyMultibase}#${publicKeyMultibase}`;
    expect(await reason(await addProof(TEXT, secretKeyMultibase, { verificationMethod }))).toBe("signature-mismatch");
    await expect(verifyProof(await add(TEXT))).rejects.toMatchObject({ code: "unusable-key" });
  });

  test.each([
    [METHOD, "valid"],
    ["key-1", "valid"],
    [undefined, "valid"],
    ["key-2", "unknown-key"],
  ])("a set whose key has the kid %s", async (kid, code) => {
    const keys = [
      { ...jwk(pairs.p256.publicKey), kid: "ec" },
      { ...jwk(publicKey), kid },
    ];
    expect(await reason(await add(TEXT), {}, { keys })).toBe(code);
  });

  test("a proof that names a trusted key must be that key's, even beside a good one", async () => {
    const secured = await add(await add(TEXT), { verificationMethod: "urn:b", challenge: "1" }, pairs.p256.privateKey);
    const keys = [
      { ...jwk(publicKey), kid: METHOD },
      { ...jwk(pairs.p256.publicKey), kid: "urn:b" },
    ];
    const forged = secured.replace('"challenge": "1"', '"challenge": "2"');
    expect([await reason(secured, {}, keys), await reason(forged, {}, keys), await reason(forged)]).toEqual([
      "valid",
      "signature-mismatch",
      "valid",
    ]);
  });

  test("takes a credential inside another document", async () => {
    expect(await reason(parse(`{"credentials": [${await add(TEXT)}]}`).get("/credentials/0"))).toBe("valid");
  });

  test("refuses more than 100 proofs", async () => {
    await expect(reason(JSON.stringify({ proof: Array(101).fill({}) }))).rejects.toMatchObject({ code: "max-proofs" });
  });
});
