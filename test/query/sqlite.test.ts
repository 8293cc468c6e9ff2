import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { JsonQueryError } from "../../src/index.js";
import { compile, extract, Query, queryCount } from "../../src/query/index.js";
import { anyQuery, denseText } from "./generators.js";

test.each([
  ['{"a":[1,2.50,3]}', ["$.a[1]"], "2.50"],
  ['{"a":[1,2,3]}', ["$.a[#-1]"], "3"],
  ['{"a":[1,2,3]}', ["$.a[#]"], undefined],
  ['{"a":null}', ["$.a"], "null"],
  ['{"a":1,"a":2}', ["$.a"], "1"],
  ['{"a":{},"a":{"b":1}}', ["$.a.b"], undefined],
  ['{"a.b":1,"c d":2}', ['$."a.b"', "$.x", "$.c d"], "[1,null,2]"],
  ["{a:0x1F, /* JSON5 */}", ["$.a"], "0x1F"],
  ["1", [], undefined],
])("extract from %s at %j", (text, paths, expected) => {
  expect(extract(text, ...paths)?.toString()).toBe(expected);
});

// The names are those that SQLite 3.54 reads in these paths.
test.each([
  [String.raw`\x41\xe9`, "Aé"],
  [String.raw`a\'b\"`, `a'b"`],
  [String.raw`\v\0`, "\v\0"],
  ["a\\\nb\\\r\nc\\\u2028d", "abcd"],
  ["a\tb\n", "a\tb\n"],
])("the quoted name %j has JSON5's escapes", (written, name) => {
  const path = `$."${written}"`;
  const text = JSON.stringify({ [name]: 1 });
  expect(String(extract(text, path))).toBe("1");
  expect(queryCount(text, Query.deserialize(compile(path, { syntax: "sqlite" }).serialize()))).toBe(1);
});

test.each(["\\q", "\\01", "\\x4", "\\u12"])("%s, which names nothing in SQLite, is an error", (written) => {
  expect(() => extract("{}", `$."${written}"`)).toThrow(/expected one of JSON5's escapes/);
});

const sqlite = (sql) => spawnSync("sqlite3", [":memory:"], { input: sql, encoding: "utf8" });
const literal = (text) => `'${text.replaceAll("'", "''")}'`;
const isMissing = sqlite("select json('1');").stdout !== "1\n";
if (isMissing) process.stderr.write("Skipped the comparison with sqlite3: the command is not installed\n");

describe.skipIf(isMissing)("the sqlite3 command", () => {
  test("extracts the same values", () => {
    const path = anyQuery.filter(({ syntax }) => syntax === "sqlite").map(({ text }) => text);
    // Before 3.45, SQLite compares keys without unescaping them.
    const text = denseText.map((dense) => dense.replaceAll('"\\u0061":', '"a":'));
    const rows = fc.sample(fc.tuple(text, path, path), { seed: 8259, numRuns: 2000 });
    const { stdout } = sqlite(rows.map((row) => `select json_extract(${row.map(literal)});`).join("\n"));
    expect(rows.map((row) => String(extract(...row)))).toEqual(stdout.trimEnd().split("\n"));
  });

  test.each(["", "a", "$a", "$.", "$..a", "$[", "$[a]", "$[-1]", "$[#-]", "$[#1]", "$[ 0]", '$."a'])(
    "refuses %j too",
    (path) => {
      const results = ["[1]", '{"a":1}'].map((text) => sqlite(`select json_extract('${text}', ${literal(path)});`));
      expect(results.map(({ stderr }) => stderr).join()).toMatch(/path/i);
      expect(() => extract("[1]", path)).toThrow(JsonQueryError);
    },
  );
});
