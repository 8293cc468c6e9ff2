import { Linter } from "eslint";
import { expect, test } from "vitest";
import { applyEdits, check } from "../../src/index.js";
import plugin from "../../src/plugins/eslint/index.js";

const settings = (...more) => [plugin.configs.recommended, ...more];
const lint = (text, name = "a.json", ...more) => new Linter().verify(text, settings(...more), name);
const rulesOf = (...args) => lint(...args).map(({ ruleId }) => ruleId);

test.each([
  '{\r\n  "😀": 1\r\n  "😀": 1e999,\r\n}',
  '["\\ud800", 9007199254740993, {{ a }}]',
  '{"zip": 01234}',
  "",
  "[1,",
])("%j gives check's diagnostics, with fixes as fixes and suggestions as suggestions", (text) => {
  const apply = ({ range: [start, end], text: insert }) => applyEdits(text, [{ start, end, text: insert }]);
  const found = lint(text).map((message) => ({
    ...message,
    fix: message.fix && apply(message.fix),
    suggestions: message.suggestions?.map(({ desc, fix }) => [desc, apply(fix)]),
  }));
  const expected = check(text).map(({ code, severity, message, range: { start, end }, fix, suggestions }) => ({
    ruleId: `jsonspan/${code}`,
    severity: severity === "error" ? 2 : 1,
    message,
    line: start.line,
    column: start.column,
    endLine: end.line,
    endColumn: end.column,
    fix: fix && applyEdits(text, fix.edits),
    suggestions: suggestions?.map(({ title, edits }) => [title, applyEdits(text, edits)]),
  }));
  expect(found).toEqual(expect.arrayContaining(expected));
  expect([found.length, found.length > 0]).toEqual([expected.length, true]);
});

test("--fix keeps a BOM and every number", () => {
  expect(new Linter().verifyAndFix("\ufeff{a: 1.50, 'b': [1 2],}", settings(), "a.json").output).toBe(
    '\ufeff{"a": 1.50, "b": [1, 2]}',
  );
});

test("the file's name or an option decides the dialect", () => {
  expect(rulesOf("{} // c")).toEqual(["jsonspan/comment"]);
  expect([rulesOf("{} // c", "tsconfig.json"), rulesOf("{a: 1}", "a.json5")]).toEqual([[], []]);
  expect(rulesOf("{} // c", "a.json", { languageOptions: { dialect: "jsonc" } })).toEqual([]);
  expect(() => lint("{}", "a.json", { languageOptions: { dialect: "yaml" } })).toThrow(/dialect/);
});

test("a rule is turned off by the settings, or by a comment", () => {
  expect(rulesOf('{"a": 1, "a": 2}', "a.json", { rules: { "jsonspan/duplicate-key": "off" } })).toEqual([]);
  const text = '{"a": 1,\n// eslint-disable-next-line jsonspan/duplicate-key -- on purpose\n"a": 2,\n"a": 3}';
  expect(lint(text, "a.jsonc").map(({ line }) => line)).toEqual([4]);
  expect(rulesOf(`/* eslint-disable */ {"a": 1, "a": 2}`, "a.jsonc")).toEqual([]);
});
