import { describe, expect, test } from "vitest";
import { folder, pipe } from "./run.js";

const DUPLICATE = '{"on":false,"on":true}';

describe("check", () => {
  test.each([
    ["[1]", "check", 0, "no problems"],
    ["[012]", "check", 1, "1 error"],
    ["[4.]", "check", 1, "1 error"],
    ["[NaN]", "check", 1, "1 error"],
    ["", "check", 1, "1 error"],
    ["[1 2, True]", "check", 1, "2 errors"],
    [DUPLICATE, "check", 0, "1 warning"],
    [DUPLICATE, "check --deny-warnings", 1, "1 warning"],
    [DUPLICATE, "check --deny-warnings --ignore duplicate-key", 0, "no problems"],
    [DUPLICATE, "check --duplicate-keys error", 1, "1 error"],
    ["[[[1]]]", "check --max-depth 2", 2, "1 error"],
    ["1\n2\n", "check --lines", 0, "no problems"],
    ["[1,]\n[2,]\n[3,]\n", "check --lines --max-diagnostics 2", 1, "2 errors"],
  ])("%j, %s", (input, args, status, summary) => {
    expect(pipe(input, args)).toMatchObject({ status, stderr: expect.stringContaining(`Checked 1 file: ${summary}`) });
  });

  test("--lines reports each line at its place in the file", () => {
    const report = JSON.parse(pipe(`"é"\n[1,]\n${DUPLICATE}\n`, "check --lines --reporter json").stdout);
    expect(report.map(({ severity, range }) => [severity, range.start])).toEqual([
      ["error", { offset: 7, line: 2, column: 3 }],
      ["warning", { offset: 22, line: 3, column: 13 }],
    ]);
  });
});

describe("check --fix", () => {
  test("repairs what it can, and leaves a file with an unfixable error as it was", () => {
    const { run, read } = folder({ "a.json": "{'a': True, b: None}", "cut.json": '{"a":[1,,{"b":' });
    expect(run("check --fix .")).toMatchObject({ status: 1, stderr: expect.stringContaining("1 file fixed") });
    expect([read("a.json"), read("cut.json")]).toEqual(['{"a": true, "b": null}', '{"a":[1,,{"b":']);
  });

  test.each([
    ["[1,]", 0, "[1]"],
    ["[1]", 0, "[1]"],
    ["[[[", 1, ""],
  ])("prints standard input %j", (input, status, stdout) => {
    expect(pipe(input, "check --fix")).toMatchObject({ status, stdout });
  });

  test("says what it changed, and takes a suggestion only with --unsafe", () => {
    const text = '{"a": 1 "zip": 01234}';
    const { run, read } = folder({ "a.json": text });
    expect([run("check --fix a.json").status, read("a.json")]).toEqual([1, text]);
    expect(run("check --fix --unsafe a.json").stderr.split("\n")).toEqual([
      "a.json:1:8: fixed: Insert a comma [missing-comma]",
      "a.json:1:16: guessed: Put it in double quotes [invalid-number]",
      "Checked 1 file: 1 file fixed",
      "",
    ]);
    expect(read("a.json")).toBe('{"a": 1, "zip": "01234"}');
  });

  test("leaves ignored codes alone, and a file that would not parse with them", () => {
    const { run, read } = folder({ "a.json": "[1 2] // two", "b.json": '{"a":, "b": 1,}' });
    run("check --fix --ignore comment --ignore missing-value .");
    expect([read("a.json"), read("b.json")]).toEqual(["[1, 2] // two", '{"a":, "b": 1,}']);
  });

  test("in JSON Lines, the line of an open object counts from the file's start", () => {
    const { run } = folder({ "a.jsonl": '[1]\n[2]\n{"a":"b"\n' });
    expect(run("check --reporter short a.jsonl").stdout).toContain("the object from line 3 still open");
  });

  test("repairs JSON Lines record by record, but does not close one whose number may be cut", () => {
    const cut = '{"id":1,}\n{"id":2,"amount":12';
    const { run, read } = folder({ "a.jsonl": '["é"]\n{"a":1,\r"b":2,}\n[1 2]\n', "b.jsonl": cut });
    expect(run("check --fix .").stderr).toMatch(/^a\.jsonl:\d+:3: fixed: Insert a comma/m);
    expect([read("a.jsonl"), read("b.jsonl")]).toEqual(['["é"]\n{"a":1,\r"b":2}\n[1, 2]\n', cut]);
  });
});

describe("check --schema", () => {
  const files = {
    "schema.json": '{"properties":{"port":{"$ref":"port.json"}},"additionalProperties":false}',
    "port.json": '{"type":"integer"}',
    "broken.json": '{\n"type": 7}',
  };
  const places = (report) => report.match(/^\S+ error/gm);

  test.each([
    ['{"port":80}', "", 0, null],
    ['{"port":"80",\n"host":1}', "", 1, ["<stdin>:1:9: error", "<stdin>:2:1: error"]],
    ['{"port":80}\n{"port":null}', " --lines", 1, ["<stdin>:2:9: error"]],
    ['{"port":"80",}', "", 1, ["<stdin>:1:13: error"]],
  ])("%j%s", (input, flags, status, expected) => {
    const result = folder(files).run(`check --schema schema.json${flags}`, { input });
    expect([result.status, places(result.stdout)]).toEqual([status, expected]);
  });

  test.each([
    ["broken.json", /^broken\.json:2:9: error/],
    ["gone.json", /^gone\.json: error: .*no such file/],
  ])("%s cannot be used", (schema, message) => {
    expect(folder(files).run(`check --schema ${schema}`, { input: "1" })).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

describe("reporters", () => {
  const report = (reporter, name = "a.json", text = DUPLICATE) =>
    folder({ [name]: text }).run(["check", "--reporter", reporter, name]).stdout;

  test("short", () => {
    expect(report("short")).toMatch(/^a\.json:1:13: warning: .+ \[duplicate-key\]\n$/);
  });

  test("pretty", () => {
    expect(report("pretty")).toContain(`> 1 | ${DUPLICATE}\n    | ${" ".repeat(12)}^^^^\n  note: `);
    expect(report("pretty", "a.json", "[1,]")).toContain("  fix: ");
  });

  test("json", () => {
    const range = { start: { offset: 12 }, end: { offset: 16 } };
    expect(JSON.parse(report("json"))).toMatchObject([
      { file: "a.json", code: "duplicate-key", pointer: "/on", range },
    ]);
    expect(report("json", "a.json", "1")).toBe("[]\n");
  });

  test("github", () => {
    const output = report("github", "a,b%.json", '{"%0A":1,"%0A":2}');
    expect(output).toMatch(
      /^::warning file=a%2Cb%25\.json,line=1,endLine=1,col=10,endColumn=14,title=duplicate-key::.*%250A.*\n$/,
    );
  });

  test("sarif", () => {
    const region = { startLine: 1, startColumn: 13, endLine: 1, endColumn: 17 };
    const locations = [{ physicalLocation: { artifactLocation: { uri: "d/a%20b.json" }, region } }];
    const results = [{ ruleId: "duplicate-key", level: "warning", message: { text: expect.any(String) }, locations }];
    const tool = { driver: { name: "jsonspan", rules: [{ id: "duplicate-key" }] } };
    expect(JSON.parse(report("sarif", "d/a b.json"))).toMatchObject({ version: "2.1.0", runs: [{ tool, results }] });
    expect(JSON.parse(report("sarif", "a.json", "1")).runs[0].results).toEqual([]);
  });
});
