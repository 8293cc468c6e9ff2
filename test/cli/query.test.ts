import { describe, expect, test } from "vitest";
import { folder, pipe } from "./run.js";

const SHOP = '{"id": 9007199254740993,\n"items": [{"n": "a\\tb", "p": 5.0}, {"n": "c", "p": 20, "x y": [ 1 ]}]}';

describe("query", () => {
  test.each([
    ["$.id", "9007199254740993\n"],
    ["items[0]", '{"n":"a\\tb","p":5.0}\n'],
    ["items[?@.p>10].n", '"c"\n'],
    ["items[?@.p<$.id].p", "5.0\n20\n"],
    ["items[1,0,0].p", "5.0\n20\n"],
    ["items[1,0,0].p --order rfc", "20\n5.0\n5.0\n"],
    ["items[::-1].p", "20\n5.0\n"],
    ["items[*].n -r", "a\tb\nc\n"],
    ["items[*].p --result count", "2\n"],
    ["items[*].p --result paths", "$['items'][0]['p']\n$['items'][1]['p']\n"],
    ["items[0].p --result spans", "<stdin>:2:30\n"],
    ["items[0].p --with-path -H", "<stdin>\t$['items'][0]['p']\t5.0\n"],
    ["ID -i", "9007199254740993\n"],
    [["-F", "x y"], "[1]\n"],
    ["-F p --max-count 1", "5.0\n"],
    ["-F p --max-count 1 --result count", "1\n"],
    ["id -q", ""],
    ["/items/1/p --syntax pointer", "20\n"],
    ["$.items[#-1].p --syntax sqlite", "20\n"],
    ["items.[*].(p|q) --syntax regular", "5.0\n20\n"],
  ])("%s", (args, stdout) => {
    expect(pipe(SHOP, ["query"].concat(args.split?.(" ") ?? args))).toEqual({ status: 0, stdout, stderr: "" });
  });

  test.each([
    ["query nothing", ""],
    ["query nothing --result count", "0\n"],
    ["query id --max-count 0", ""],
  ])("%s finds nothing", (args, stdout) => {
    expect(pipe(SHOP, args)).toEqual({ status: 1, stdout, stderr: "" });
  });

  test.each([
    ["a .", "1\n2\n3\n"],
    ["a -l .", "a.json\nc.jsonl\n"],
    ["a --result count .", "a.json:1\nb.json:0\nc.jsonl:2\n"],
    ["a --result spans c.jsonl", "c.jsonl:1:6\nc.jsonl:3:6\n"],
    ["a -m 1 c.jsonl", "2\n"],
  ])("on many files: %s", (args, stdout) => {
    const { run } = folder({ "a.json": '{"a":1}', "b.json": "{}", "c.jsonl": '{"a":2}\n{}\n{"a":3}\n' });
    expect(run(`query ${args}`)).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("a malformed query shows a caret", () => {
    expect(pipe("1", "query $.a[1")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^<query>:1:6: .*\n.*\n.*\^/),
    });
  });

  test.each([
    [["/a/b"], "use --syntax pointer"],
    [[".items[].n"], "this is $.items[*].n "],
    [['.[0] | ."a []"[]?'], 'this is $[0]["a []"][*] '],
    [["$[#-1]"], "use --syntax sqlite"],
    [["$.a", "--syntax", "pointer"], "use --syntax jsonpath"],
  ])("%j, in another language, gets a hint", (args, hint) => {
    expect(pipe("1", ["query", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(hint) });
  });

  test("--explain prints the automaton", () => {
    expect(pipe("", "query $..price --explain")).toMatchObject({ status: 0, stdout: expect.stringContaining("price") });
  });
});
