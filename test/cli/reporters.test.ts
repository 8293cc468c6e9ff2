import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { createReporter } from "../../src/cli/reporters/index.js";
import { describeRule } from "../../src/cli/reporters/rules.js";
import { diagnosticCodes, parse } from "../../src/index.js";
import { folder } from "./run.js";

// The build fills the version in.
vi.mock("../../src/cli/version.js", () => ({ VERSION: "0.0.0" }));

describe("suggestions, and a related place in another file", () => {
  const text = Buffer.from('["é", x]');
  const diagnostic = {
    code: "schema-enum",
    severity: "error",
    message: "Found x",
    range: { start: { offset: 7, line: 1, column: 7 }, end: { offset: 8, line: 1, column: 8 } },
    pointer: "/1",
    related: [{ message: "The rule", uri: pathToFileURL("rules/a b.json").href, range: parse("\n 1").root.range }],
    suggestions: ["1", "2"].map((digit) => ({ title: `Write ${digit}`, edits: [{ start: 7, end: 8, text: digit }] })),
  };

  function report(name) {
    let output = "";
    const write = (part) => (output += part);
    const reporter = createReporter(name, { write, line: (part) => write(`${part}\n`), paint: (_, part) => part });
    reporter.report({ name: "a.json", text }, diagnostic);
    reporter.finish?.();
    return output;
  }

  test.each([
    ["pretty", "  note: The rule (rules/a b.json:2:2)\n  suggestion: Write 1\n  suggestion: Write 2\n"],
    ["short", "Found x (see rules/a b.json:2:2; suggestion: Write 1; suggestion: Write 2) [schema-enum]\n"],
    ["github", "::Found x%0Asee rules/a b.json:2:2%0Asuggestion: Write 1%0Asuggestion: Write 2\n"],
  ])("%s", (name, expected) => {
    expect(report(name)).toContain(expected);
  });

  test("json", () => {
    const related = [{ file: "rules/a b.json" }];
    expect(JSON.parse(report("json"))).toMatchObject([
      { file: "a.json", related, suggestions: diagnostic.suggestions },
    ]);
  });

  test("sarif", () => {
    const [{ relatedLocations, fixes }] = JSON.parse(report("sarif")).runs[0].results;
    expect(relatedLocations[0].physicalLocation).toMatchObject({ artifactLocation: { uri: "rules/a%20b.json" } });
    const deletedRegion = { startLine: 1, startColumn: 7, endLine: 1, endColumn: 8 };
    expect(fixes).toMatchObject(
      ["1", "2"].map((digit) => ({
        artifactChanges: [{ replacements: [{ deletedRegion, insertedContent: { text: digit } }] }],
        properties: { safe: false },
      })),
    );
  });
});

describe("a SARIF log", () => {
  const run = (args) => {
    const { stdout } = folder({ "a.json": '{"{0}":1,"{0}":2}' }).run(`check --reporter sarif ${args}`);
    return JSON.parse(stdout).runs[0];
  };

  test("doubles braces, and describes its rules", () => {
    const { results, tool, invocations } = run("a.json");
    const words = { text: expect.stringMatching(/\w.*\.$/) };
    expect(results[0].message.text).toContain('"{{0}}"');
    expect(tool.driver.rules).toEqual([
      { id: "duplicate-key", shortDescription: words, fullDescription: words, help: words },
    ]);
    expect(invocations).toEqual([{ executionSuccessful: true, toolExecutionNotifications: [] }]);
  });

  test.each(["gone.json", "*.json5"])("says that %s could not be read", (name) => {
    const locations = [{ physicalLocation: { artifactLocation: { uri: name } } }];
    const toolExecutionNotifications = [{ level: "error", locations }];
    expect(run(`a.json ${name}`).invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications },
    ]);
  });

  test.each(["--max-depth 0", "--schema gone.json"])("says that %s stopped the check", (flags) => {
    expect(run(`a.json ${flags}`).invocations[0].executionSuccessful).toBe(false);
  });

  test("has words of its own for every code", () => {
    expect(diagnosticCodes.filter((code) => describeRule(code)[1] === describeRule("other")[1])).toEqual([]);
  });
});
