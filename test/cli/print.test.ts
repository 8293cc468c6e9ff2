import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { folder, pipe, utf16 } from "./run.js";

describe("format", () => {
  test.each([
    ['{"b":7.500,"20":1e999,"b":-0}', "", '{\n  "b": 7.500,\n  "20": 1e999,\n  "b": -0\n}\n'],
    [utf16("[1]\r\n"), "", "[\n  1\n]\n"],
    ["\ufeff[1]", " --indent tab --line-ending crlf", "[\r\n\t1\r\n]\r\n"],
    ['{"b":1,"a":[2]}', " --layout inline --sort-keys --no-final-newline", '{ "a": [2], "b": 1 }'],
    ['{"a":[1,2]}', " --layout fit --width 14 --indent 1", '{\n "a": [1, 2]\n}\n'],
    ["{a:0x1F,/**/}", " --dialect json5 --to json --layout compact", '{"a":31}\n'],
    ['"é<"', " --escape-non-ascii --escape-html", '"\\u00e9\\u003c"\n'],
    ["[ 1 ]\r\n\r\n{ }", " --lines", "[1]\n{}\n"],
    ["[1,2]\n[3]", " --lines --layout inline", "[1, 2]\n[3]\n"],
  ])("%#:%s%s", (input, flags, stdout) => {
    expect(pipe(input, `format${flags}`)).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("--to json refuses NaN at its place", () => {
    expect(pipe("[NaN]", "format --dialect json5 --to json")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("<stdin>:1:2: error"),
    });
  });

  test("--check names the files that would change, and changes none", () => {
    const { run, read } = folder({ "a.json": "[ ]", "b.json": "\ufeff[\r\n  1\r\n]\r\n", "c.jsonl": "[1]\n[2]\n" });
    expect(run("format --check .")).toEqual({
      status: 1,
      stdout: "a.json\n",
      stderr: "Checked 3 files: 1 would change\n",
    });
    expect(run("format --check b.json").status).toBe(0);
    expect(read("a.json")).toBe("[ ]");
  });
});

describe("canonical", () => {
  test("prints the exact bytes, or their digest", () => {
    expect(pipe('{"b":1.50,"a":"\\u0041"}', "canonical").stdout).toBe('{"a":"A","b":1.5}');
    expect(pipe("[ 1.0 ]", "canonical --digest sha384").stdout).toBe(
      `${createHash("sha384").update("[1]").digest("hex")}\n`,
    );
  });

  test.each([
    ["[9007199254740993]", "allow", 0, "[9007199254740992]", "1:2: warning"],
    ["[9007199254740993]", "error-on-integers", 2, "", "1:2: error"],
    ["[0.10000000000000000001]", "error", 2, "", "1:2: error"],
    ['{"a":1,"\\u0061":2}', "allow", 2, "", "1:8: error"],
  ])("%s with --rounding %s", (input, rounding, status, stdout, message) => {
    expect(pipe(input, `canonical --rounding ${rounding}`)).toEqual({
      status,
      stdout,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("map and locate", () => {
  const text = '{"a": [1, true], "a": {}}';

  test("map --json is the code map", () => {
    const rows = JSON.parse(pipe(text, "map --json").stdout).map((row) => Object.values(row).join(" "));
    expect(rows.join()).toBe(
      "object 0 25 9,entry 1 15 5,key 1 4 1,array 6 15 3,number 7 8 1,boolean 10 14 1,entry 17 24 3,key 17 20 1,object 22 24 1",
    );
  });

  test("map is a table", () => {
    expect(pipe(text, "map").stdout.split("\n")[6].trim().split(/ +/)).toEqual([
      "5",
      "boolean",
      "10",
      "14",
      "1",
      "1:11",
      "/a/1",
    ]);
  });

  test("map --summary counts", () => {
    expect(JSON.parse(pipe(text, "map --summary --json").stdout)).toMatchObject({
      depth: 2,
      fragments: 9,
      object: 2,
      key: 2,
      null: 0,
    });
  });

  test.each([
    ["[1,\r2,\r\n3]", "/2", 0, "<stdin>:3:1\n"],
    ['{"box":{"w":1}}', "1:10", 0, "/box/w\n"],
    ['{"a":1}', "/b", 1, ""],
    ['{"a":1}', "9:1", 1, ""],
    ['{"a":1}\n{}\n{ "a":1}', "/a --lines", 0, "<stdin>:1:6\n<stdin>:3:7\n"],
    ['{"a":1}\n{"b":1}\n{"c":1}', "2:6 --lines", 0, "/b\n"],
  ])("locate in %j: %s", (input, args, status, stdout) => {
    expect(pipe(input, `locate ${args}`)).toMatchObject({ status, stdout });
  });
});
