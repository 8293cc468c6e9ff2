import { describe, expect, test } from "vitest";
import { folder, pipe, utf16 } from "./run.js";

const JQ = '{\n  "a": 1.0\n}\n{\n  "a": 2\n}\n';
const SEQUENCE = '\x1e{"a": 1.0}\n\x1e{\n"a": 2}\n';

describe("--framing", () => {
  test.each([
    ["concatenated", '{"a":1.0}{"a":2}', "format", JQ],
    ["concatenated", JQ, "canonical", '{"a":1}\n{"a":2}\n'],
    ["concatenated", JQ, "query a --result spans", "<stdin>:2:8\n<stdin>:5:8\n"],
    ["concatenated", JQ, "set /b 3", '{\n  "a": 1.0,\n  "b": 3\n}\n{\n  "a": 2,\n  "b": 3\n}\n'],
    ["concatenated", "/* a */ 1 // b\n2 // c", "format --dialect jsonc", "/* a */\n1\n// b\n2\n// c\n"],
    ["json-seq", SEQUENCE, "format", '\x1e{"a":1.0}\n\x1e{"a":2}\n'],
    ["json-seq", SEQUENCE, "set /a 3", '\x1e{"a": 3}\n\x1e{\n"a": 3}\n'],
    ["json-seq", "\x1e[1,]\n\x1e2\n", "check --fix", "\x1e[1]\n\x1e2\n"],
    ["lines", "[ 1 ]\n// two\n3", "format --dialect jsonc", "[1]\n// two\n3\n"],
  ])("%s %j %s", (framing, input, args, stdout) => {
    expect(pipe(input, `${args} --framing ${framing}`)).toMatchObject({ status: 0, stdout });
  });

  test("--write keeps the framing, the encoding and the line ending", () => {
    const { run, bytes } = folder({ "a.json": utf16('{"a":1.0}\r\n{"a":2}') });
    run("format -w --framing concatenated a.json");
    expect(bytes("a.json")).toEqual(utf16(JQ.replaceAll("\n", "\r\n")));
  });

  test("an edit's error is at its place in the file", () => {
    expect(pipe('{"a":1} {}', "remove /a --framing concatenated").stderr).toMatch(/^<stdin>:1:9: error/);
  });

  test.each([
    ["a.json", "1\n2\n", "--lines"],
    ["a.json", JQ, "--framing concatenated"],
    ["a.json", `1\n${JQ}`, "--framing concatenated"],
    ["a.json", SEQUENCE, "--framing json-seq"],
    ["a.jsonl", '[\n  {"a": 1},\n  {"a": 2}\n]\n', "--no-lines"],
    ["a.jsonl", JQ, "--framing concatenated"],
    ["a.jsonl", "1\r2\r", "--framing concatenated"],
    ["a.jsonl", SEQUENCE, "--framing json-seq"],
  ])("%s with %j has one error, whose hint %s works", (name, text, flags) => {
    const { run } = folder({ [name]: text });
    const report = JSON.parse(run(`check --reporter json ${name}`).stdout);
    expect(report.map(({ message }) => message.split(", use ")[1])).toEqual([flags]);
    expect(run(`format ${name}`).stderr).toContain(`, use ${flags} [`);
    expect(run(`check ${flags} ${name}`).status).toBe(0);
  });
});
