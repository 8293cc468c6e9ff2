import { generateKeyPairSync, verify } from "node:crypto";
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folder, utf16 } from "./run.js";

const { privateKey, publicKey } = generateKeyPairSync("ed25519");
const SECRET = "c2VjcmV0LXNlY3JldC1zZWNyZXQtc2VjcmV0LXNlY3JldA";
const KEYS = {
  "private.pem": privateKey.export({ type: "pkcs8", format: "pem" }),
  "public.pem": publicKey.export({ type: "spki", format: "pem" }),
  "broken.jwk": `{"kty":"oct","k":${SECRET}}`,
};

describe("sign and verify", () => {
  test("a signature covers the canonical bytes", () => {
    const [header, payload, signature] = folder(KEYS)
      .run("sign --key private.pem", { input: '{"b":1.0,"a":2}' })
      .stdout.trim()
      .split(".");
    const signed = Buffer.from(`${header}.${Buffer.from('{"a":2,"b":1}').toString("base64url")}`);
    expect([payload, verify(null, signed, publicKey, Buffer.from(signature, "base64url"))]).toEqual(["", true]);
  });

  test.each([
    ['{"b":1,"a":2}', '{ "a": 2.0, "b": 1 }', "", 0],
    ['{"b":1,"a":2}', '{"b":1,"a":3}', "", 1],
    ["[9007199254740991]", "[9007199254740993]", "", 2],
    ["1\n2\n", "1.0\n2\n", " --lines", 0],
    ["1\n2\n", "1\n3\n", " --lines", 1],
    ["1\n2\n", "1\n", " --lines", 1],
    ["1\n", "1\n2\n", " --lines", 1],
  ])("%j, then %j%s", (signed, shown, flags, status) => {
    const { run, path } = folder(KEYS);
    // As PowerShell's ">" saves it.
    writeFileSync(
      path("a.sig"),
      utf16(run(`sign --key private.pem${flags}`, { input: signed }).stdout.replaceAll("\n", "\r\n")),
    );
    expect(run(`verify --key public.pem --signature a.sig${flags}`, { input: shown }).status).toBe(status);
  });

  test.each(["public.pem", "broken.jwk", "gone.pem"])("%s cannot sign, and is not printed", (key) => {
    const result = folder(KEYS).run(`sign --key ${key}`, { input: "1" });
    expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(`${key}: error:`) });
    expect(result.stderr).not.toContain(SECRET.slice(0, 8));
  });

  test("a key given in place of its file is not printed", () => {
    const { status, stderr } = folder().run(["sign", `--key=${KEYS["private.pem"]}`], { input: "1" });
    expect([status, stderr.includes(KEYS["private.pem"].split("\n")[1])]).toEqual([2, false]);
  });
});
