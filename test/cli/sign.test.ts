import { generateKeyPairSync, verify } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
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

describe("a proof in the document", () => {
  const EMBED = "sign --key private.pem --embed --verification-method urn:example:key";

  test("is written in place, and each reason for refusing it is named", () => {
    const { run, path } = folder({ ...KEYS, "a.json": '{\r\n\t"n": 1.50\r\n}\r\n' });
    const verdict = (flags = "") => run(`verify a.json --key public.pem${flags}`);
    expect(verdict()).toMatchObject({ status: 1, stderr: expect.stringMatching(/no "proof".*--signature/) });
    expect(run(`${EMBED} a.json --write --domain a --domain b --challenge c`).status).toBe(0);
    expect(readFileSync(path("a.json"), "utf8")).toMatch(
      /^\{\r\n\t"n": 1.50,\r\n\t"proof": \{\r\n\t\t"type".*\}\r\n\}\r\n$/s,
    );
    expect(verdict(" --domain b --domain a --challenge c")).toMatchObject({
      status: 0,
      stderr: "a.json: The proof matches\n",
    });
    expect(verdict(" --challenge d")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('challenge, expected "d"'),
    });
  });

  test("each line gets its own, and can expire", () => {
    const { run } = folder(KEYS);
    const { stdout } = run(`${EMBED} --lines --expires 2001-01-01T00:00:00Z`, { input: '{}\n{"a": [1]}\n' });
    expect(
      stdout
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line).proof.expires),
    ).toEqual(Array(2).fill("2001-01-01T00:00:00Z"));
    expect(run("verify --key public.pem --lines", { input: stdout }).stderr).toMatch(/Line 1: The proof expired/);
  });

  test.each([
    ["sign --key private.pem --embed", "--verification-method"],
    ["sign --key private.pem --proof-purpose x", "--proof-purpose needs --embed"],
    [`${EMBED} --omit /a`, "--omit is for a detached signature"],
    ["verify --key public.pem --signature a.sig --challenge c", "--challenge is for a proof"],
  ])("%s is refused", (command, message) => {
    expect(folder(KEYS).run(command, { input: "{}" })).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

test("--omit, --kid and --no-b64, with a key set", () => {
  const keys = [{ ...publicKey.export({ format: "jwk" }), kid: "a" }];
  const { run, path } = folder({ ...KEYS, "keys.json": JSON.stringify({ keys }) });
  const verdict = (kid) => {
    writeFileSync(
      path("a.sig"),
      run(`sign --key private.pem --kid ${kid} --no-b64 --omit /s`, { input: '{"n":1}' }).stdout,
    );
    return run("verify --key keys.json --signature a.sig --omit /s --omit /t", { input: '{"s":0,"n":1,"t":0}' }).stderr;
  };
  expect(verdict("a")).toContain("The signature matches");
  expect(verdict("b")).toContain('Found the kid "b"');
  expect(run("canonical --omit /a,b", { input: '{"a,b":1,"a":2}' }).stdout).toBe('{"a":2}');
});
