// The W3C vectors for eddsa-jcs-2022 and ecdsa-jcs-2019, each step of them.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { canonicalize, parse } from "jsonspan";
import { addProof, digest, verifyProof } from "jsonspan/sign";
import type { Case, Suite } from "../suite.js";

const VECTORS = [
  { path: "eddsa/eddsa-jcs-2022", keys: "keyPair.json", hash: "sha256" },
  { path: "ecdsa/ecdsa-jcs-2019-p256", keys: "p256KeyPair.json", hash: "sha256" },
  { path: "ecdsa/ecdsa-jcs-2019-p384", keys: "p384KeyPair.json", hash: "sha384" },
] as const;

function vectorCases(root: string, { path, keys, hash }: (typeof VECTORS)[number]): Case[] {
  const folder = join(root, path);
  const read = (name: string): string => readFileSync(join(folder, name), "utf8");
  const step = (prefix: string): string =>
    read(readdirSync(folder).find((name) => name.startsWith(prefix)) ?? prefix).trim();
  const hex = async (text: string): Promise<string> => Buffer.from(await digest(text, hash)).toString("hex");
  const [unsigned, signed, pair] = [read("../unsigned.json"), step("signed"), read(`../${keys}`)];
  const { publicKeyMultibase } = JSON.parse(pair);
  const ours = (): Promise<string> => addProof(unsigned, pair, JSON.parse(step("proofConfig")));
  const checks: Record<string, Case["run"]> = {
    "canonical document": () => assert.equal(canonicalize(signed, { omit: ["/proof"] }), step("canonDoc")),
    "canonical proof": async () => {
      assert.equal(canonicalize(parse(await ours()).getAs("/proof"), { omit: ["/proofValue"] }), step("proofCanon"));
    },
    hashes: async () => assert.equal((await hex(step("proofConfig"))) + (await hex(unsigned)), step("combinedHash")),
    "the signed document verifies": async () => assert.ok(await verifyProof(signed, publicKeyMultibase)),
    "a changed one does not": async () =>
      assert.ok(!(await verifyProof(signed.replace("School", "school"), publicKeyMultibase))),
    "our proof verifies": async () => assert.ok(await verifyProof(await ours(), publicKeyMultibase)),
  };
  // WebCrypto's ECDSA takes a random nonce, so only EdDSA gives the vector's own signature.
  if (path.startsWith("eddsa"))
    checks["our proof is the vector's"] = async () => assert.deepEqual(JSON.parse(await ours()), JSON.parse(signed));
  return Object.entries(checks).map(([name, run]) => ({ name: `${path}: ${name}`, run }));
}

export const suite: Suite = {
  name: "W3C Data Integrity vectors",
  folder: "data-integrity",
  cases: (folder) => VECTORS.flatMap((vector) => vectorCases(folder, vector)),
};
