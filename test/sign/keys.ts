// Keys and signatures made without jsonspan or jose: by node:crypto, over the canonicalize package's output.
import { constants, createHmac, createSecretKey, generateKeyPairSync, randomBytes, sign, verify } from "node:crypto";
import canonicalize from "canonicalize";

const secret = createSecretKey(randomBytes(64));

export const pairs = {
  ed25519: generateKeyPairSync("ed25519"),
  p256: generateKeyPairSync("ec", { namedCurve: "P-256" }),
  p384: generateKeyPairSync("ec", { namedCurve: "P-384" }),
  p521: generateKeyPairSync("ec", { namedCurve: "P-521" }),
  rsa: generateKeyPairSync("rsa", { modulusLength: 2048 }),
  secret: { privateKey: secret, publicKey: secret },
};

export const pem = (key, type = key.type === "private" ? "pkcs8" : "spki", more = {}) =>
  key.export({ format: "pem", type, ...more });
export const jwk = (key) => key.export({ format: "jwk" });
export const base64url = (data) => Buffer.from(data).toString("base64url");

const signingInput = (header, text) => Buffer.from(`${header}.${base64url(canonicalize(JSON.parse(text)))}`);
const hashOf = (alg) => (alg.startsWith("Ed") ? null : `sha${alg.slice(2)}`);
const withPadding = (alg, key) =>
  alg.startsWith("PS")
    ? { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST }
    : { key, dsaEncoding: "ieee-p1363" };

export function peerSign(text, key, fields) {
  const { alg } = fields;
  const header = base64url(JSON.stringify(fields));
  const data = signingInput(header, text);
  const bytes = alg.startsWith("HS")
    ? createHmac(hashOf(alg), key).update(data).digest()
    : sign(hashOf(alg), data, withPadding(alg, key));
  return `${header}..${base64url(bytes)}`;
}

export const headerOf = (signature) => JSON.parse(Buffer.from(signature.split(".")[0], "base64url").toString());

export function peerVerify(text, signature, key) {
  const [header, , bytes] = signature.split(".");
  const { alg } = headerOf(signature);
  if (alg.startsWith("HS")) return peerSign(text, key, { alg }) === signature;
  return verify(hashOf(alg), signingInput(header, text), withPadding(alg, key), Buffer.from(bytes, "base64url"));
}
