import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, utimesSync, watch } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folder, utf16 } from "./run.js";

const latin1 = (text) => Buffer.from(text, "latin1");

describe("--write", () => {
  test.each([
    ["format --write", "[1]\r\n", "[\r\n  1\r\n]\r\n"],
    ["format --write", "[1]\r", "[\r  1\r]\r"],
    ["format --write --line-ending lf", "[1]\r\n", "[\n  1\n]\n"],
    ["format --write", "\ufeff[1]", "\ufeff[\n  1\n]\n"],
    ["format --write", utf16('["é"]\r\n'), utf16('[\r\n  "é"\r\n]\r\n')],
    ["format --write --encoding windows-1252", latin1(' "\x80"'), latin1('"\x80"\n')],
    ["format --write --encoding big5", latin1(' "\xa2\xcc\xa4\x51"'), latin1('"\xa2\xcc\xa4\x51"\n')],
    ["format -w --dialect jsonc --encoding iso-2022-jp", " 1 // \x1b$BF|\x1b(B", "1 // \x1b$BF|\x1b(B\n"],
    ["format --write --lines", utf16(" [ 1 ]\r\n[ 2 ]"), utf16("[1]\r\n[2]\r\n")],
    ["set /0 2 --write", utf16("[ 1 ]\r\n"), utf16("[ 2 ]\r\n")],
    ["set /0 2 --write --lines", '\ufeff["é"]\r\n\r\n[ 1 ]', "\ufeff[2]\r\n\r\n[ 2 ]"],
    ["check --fix", utf16("[1,]\r\n"), utf16("[1]\r\n")],
    ["check --fix --lines", '["é"]\n[1,]\n', '["é"]\n[1]\n'],
  ])("%s keeps how the file was saved %#", (args, before, after) => {
    const { run, bytes } = folder({ "a.json": before });
    expect(run(`${args} a.json`).status).toBe(0);
    expect(bytes("a.json")).toEqual(Buffer.from(after));
  });

  test("a compressed file stays compressed", () => {
    const { run, bytes } = folder({ "a.json.gz": gzipSync("[ ]") });
    run("format --write a.json.gz");
    expect(gunzipSync(bytes("a.json.gz")).toString()).toBe("[]\n");
  });

  test("an unchanged file is not touched, and a bad one does not stop the others", () => {
    const { run, read, path } = folder({ "a.json": "[1", "b.json": "[]\n", "c.json": "[ ]" });
    utimesSync(path("b.json"), 0, 0);
    const { status, stderr } = run("format --write .");
    expect([status, read("a.json"), statSync(path("b.json")).mtimeMs, read("c.json")]).toEqual([2, "[1", 0, "[]\n"]);
    expect(stderr).toContain("Formatted 2 files: 1 changed; 1 other failed");
  });
});

describe.skipIf(process.platform === "win32")("--write on a POSIX system", () => {
  const items = (count) => `[${"1,".repeat(count)}1]`;

  test("keeps the mode and a symbolic link", () => {
    const { run, read, path } = folder({ "real/a.json": "[ ]" });
    chmodSync(path("real/a.json"), 0o764);
    symlinkSync("real/a.json", path("link.json"));
    run("format --write link.json");
    expect(lstatSync(path("link.json")).isSymbolicLink()).toBe(true);
    expect([read("real/a.json"), statSync(path("real/a.json")).mode & 0o777]).toEqual(["[]\n", 0o764]);
  });

  test.for([
    ["the file's ACL", "setfacl -m u:1234:rw,u:1235:-,g::- a.json", ""],
    ["a file out of its folder's default ACL", "setfacl -d -m u:1234:rw .", ""],
    [
      "an owner and group that it cannot give away",
      "chown 1234:1235 a.json",
      "setpriv --bounding-set -chown --clear-groups",
    ],
  ])("keeps %s", ([, setUp, prefix], { skip }) => {
    const { shell, read, path } = folder({ "a.json": "[1,2,3]" });
    skip(shell(`chmod 664 a.json && ${setUp} && ${prefix} getfacl a.json`).status !== 0, "this cannot be set up here");
    const before = shell("getfacl -n a.json").stdout;
    expect(shell(`ln a.json b.json && ${prefix} $JSONSPAN remove /0 -w a.json b.json`).status).toBe(0);
    expect([read("a.json"), read("b.json"), shell("getfacl -n a.json").stdout]).toEqual(["[2,3]", "[2,3]", before]);
    expect(readdirSync(path("."))).toEqual(["a.json", "b.json"]);
  });

  test("leaves the file whole when the disk takes no more", () => {
    const { shell, read, path } = folder({ "a.json": items(5000) });
    const { status, stderr } = shell("ulimit -f 4; $JSONSPAN format --write a.json");
    expect([status, read("a.json"), readdirSync(path("."))]).toEqual([2, items(5000), ["a.json"]]);
    expect(stderr).toContain("Cannot write it, so it is unchanged: file too large");
  });

  test.for(["data", "data/a.json"])("leaves the file whole when %s is read-only", (name, { skip }) => {
    const { shell, read, path } = folder({ "data/a.json": "[ ]" });
    // Permissions do not bind root until it gives up the capability to override them.
    const bound = process.getuid() === 0 ? "setpriv --bounding-set -dac_override" : "";
    skip(shell(`${bound} true`).status !== 0, "permissions cannot be made to bind this user");
    chmodSync(path(name), 0o555);
    const { status, stderr } = shell(`${bound} $JSONSPAN format --write data`);
    chmodSync(path(name), 0o755);
    expect([status, read("data/a.json")]).toEqual([2, "[ ]"]);
    expect(stderr).toContain("permission denied");
  });

  test.each(["SIGKILL", "SIGTERM"])("leaves the file whole after %s in the middle of the write", async (signal) => {
    const before = items(2_000_000);
    const { start, read, path } = folder({ "a.json": before });
    const child = start("format --write a.json");
    const watcher = watch(path("."), () => {
      watcher.close();
      child.kill(signal);
    });
    await once(child, "exit");
    const after = read("a.json");
    expect(after === before || after === `${JSON.stringify(JSON.parse(before), null, 2)}\n`).toBe(true);
    if (signal === "SIGTERM") expect(readdirSync(path("."))).toEqual(["a.json"]);
  });
});
