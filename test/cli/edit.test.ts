import { describe, expect, test } from "vitest";
import { folder, pipe } from "./run.js";

describe("set and remove", () => {
  test.each([
    ['{ "v": 1 }\n', "set /v 9007199254740993.0", '{ "v": 9007199254740993.0 }\n'],
    ['{ "v": 1 }', "set /v -1", '{ "v": -1 }'],
    ['{ "v": 1 }', 'set /v a"b --string', '{ "v": "a\\"b" }'],
    ['{\n  "w": 3 // cm\n}', "set /h 4 --dialect jsonc", '{\n  "w": 3, // cm\n  "h": 4\n}'],
    ["[1,2]", "remove /1", "[1]"],
    ["[1,2]\n[3,4]\n", "remove /0 --lines", "[2]\n[4]\n"],
    ['{"v":1}\n', 'set /v {\n"a":\n1} --lines', '{"v":{"a":1}}\n'],
  ])("%j: %j", (input, args, stdout) => {
    expect(pipe(input, args)).toEqual({ status: 0, stdout, stderr: "" });
  });

  test.each([
    ["{}", "set /v hello", "--string"],
    ["{}", "set v 1", "<pointer>:1:1: error"],
    ["{}", "remove /v", "<stdin>:1:1: error"],
    ['{"v":1}\n{}', "remove /v --lines", "<stdin>:2:1: error"],
  ])("%j: %s fails", (input, args, message) => {
    expect(pipe(input, args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("--write follows each file's own style, and writes no colour", () => {
    const { run, read } = folder({ "a.json": '{ "v": 1 }', "b.json": '{"v":5}' });
    expect(run("set /v 2 --write a.json b.json", { env: { FORCE_COLOR: "1" } })).toMatchObject({
      status: 0,
      stdout: "",
    });
    expect([read("a.json"), read("b.json")]).toEqual(['{ "v": 2 }', '{"v":2}']);
  });
});

describe("patch", () => {
  const apply = (patch, flags = "") =>
    folder({ "p.json": patch, "a.json": '{"a":1,"b":2}' }).run(`patch p.json a.json${flags}`);

  test.each([
    ['[{"op":"replace","path":"/a","value":1.50}]', "", '{"a":1.50,"b":2}'],
    ['{"a":null,"b":1e2}', " --merge", '{"b":1e2}'],
  ])("%s%s", (patch, flags, stdout) => {
    expect(apply(patch, flags)).toEqual({ status: 0, stdout, stderr: "" });
  });

  test.each([
    ['[{"op":"test","path":"/b","value":3}]', /^a\.json:1:12: error/],
    ['[\n{"op":"nudge","path":"/b"}]', /^p\.json:2:\d+: error/],
    ["[\n{,", /^p\.json:2:2: error/],
  ])("%j is blamed on the right file", (patch, message) => {
    expect(apply(patch)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });
});
