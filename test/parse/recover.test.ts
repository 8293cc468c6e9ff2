import { describe, expect, test } from "vitest";
import { check, minify, parse, repair } from "../../src/index.js";
import { outcome, thrown, utf8 } from "../support/engines.js";

const raw = String.raw;
const errorsOf = (input, options) => check(input, options).filter(({ severity }) => severity === "error");

describe("one mistake, with a fix", () => {
  test.each([
    ['{"z":{"k":[1],},"b":2}', "trailing-comma", 13, "/z", '{"z":{"k":[1]},"b":2}'],
    ['["a""b"]', "missing-comma", 4, "", '["a","b"]'],
    ['{"a":1;"b":2}', "missing-comma", 6, "", '{"a":1,"b":2}'],
    ['{"a":[{}{}]}', "missing-comma", 8, "/a", '{"a":[{},{}]}'],
    ["[,1]", "extra-comma", 1, "", "[1]"],
    ['{"a" 1}', "missing-colon", 4, "/a", '{"a": 1}'],
    ['{"a" => 1}', "missing-colon", 5, "/a", '{"a" : 1}'],
    ['"a":1}', "missing-bracket", 0, "", '{"a":1}'],
    ['{"a":[1}', "missing-bracket", 7, "/a", '{"a":[1]}'],
    ['{"a":1\n', "missing-bracket", 6, "", '{"a":1}\n'],
    ['{"a":"b"', "missing-bracket", 8, "", '{"a":"b"}'],
    ['[{"a":1,{"a":2}]', "missing-bracket", 7, "/0", '[{"a":1},{"a":2}]'],
    ['[{"a":1},"a":2}]', "missing-bracket", 9, "/1", '[{"a":1},{"a":2}]'],
    ["[[1,2],[3,4,[5,6]]", "missing-bracket", 11, "/1", "[[1,2],[3,4],[5,6]]"],
    ["[[1,2],3,4],[5,6]]", "missing-bracket", 7, "/1", "[[1,2],[3,4],[5,6]]"],
    ['{"a":1}}', "extra-bracket", 7, "", '{"a":1}'],
    ['{"a:"b","c":1}', "missing-quote", 3, "/a", '{"a":"b","c":1}'],
    ['{"a":"[b],"c":1}', "missing-quote", 9, "/a", '{"a":"[b]","c":1}'],
    ['{"a":"b}', "missing-quote", 7, "/a", '{"a":"b"}'],
    ['{"a":"b,\n"c":1}', "missing-quote", 7, "/a", '{"a":"b",\n"c":1}'],
    ['{"a"://x.org/y","c":1}', "missing-quote", 5, "/a", '{"a":"//x.org/y","c":1}'],
    ['{"a":"1",b:c:"2"}', "unquoted-key", 9, "/b:c", '{"a":"1","b:c":"2"}'],
    [`['it's "x"']`, "single-quotes", 1, "/0", raw`["it's \"x\""]`],
    [raw`['it\'s']`, "single-quotes", 1, "/0", `["it's"]`],
    ['["a”]', "curly-quotes", 1, "/0", '["a"]'],
    ['{"dir":"C:\\Users\\me"}', "invalid-escape", 10, "/dir", raw`{"dir":"C:\\Users\\me"}`],
    [raw`["C:\temp\", 1]`, "invalid-escape", 9, "/0", raw`["C:\\temp\\", 1]`],
    [raw`["a\n\d+"]`, "invalid-escape", 5, "/0", raw`["a\n\\d+"]`],
    ["[-.5]", "invalid-number", 1, "/0", "[-0.5]"],
    ["[1.]", "invalid-number", 1, "/0", "[1]"],
    ["[+1]", "invalid-number", 1, "/0", "[1]"],
    ["[undefined]", "invalid-literal", 1, "/0", "[null]"],
    ["[1,\u200b2]", "invalid-whitespace", 3, "", "[1,2]"],
    ["[\n  // one\n  1\n]", "comment", 4, "", "[\n  1\n]"],
  ])("%j", (text, code, offset, pointer, repaired) => {
    expect(errorsOf(text)).toMatchObject([{ code, pointer, range: { start: { offset } } }]);
    expect(repair(text)).toBe(repaired);
  });
});

describe("one mistake, with no fix", () => {
  test.each([
    ['{"a":,"b":1}', "missing-value", { a: null, b: 1 }],
    ['{"a":\n"b":1}', "missing-value", { a: null, b: 1 }],
    ['{"a":1,"b"}', "missing-value", { a: 1, b: null }],
    ["[NaN]", "invalid-literal", [null]],
    ['{"a":hello world,"b":1}', "invalid-literal", { a: "hello world", b: 1 }],
    ['{"a":1,5}', "invalid-number", { a: "1,5" }],
    ['{"a":"b[,"c":1}', "missing-quote", { a: "b", c: 1 }],
    ["[01]", "invalid-number", ["01"]],
    ['{"a":1', "unexpected-end", { a: 1 }],
    ["[1,2,", "unexpected-end", [1, 2]],
    ['{"a":{"b":1', "unexpected-end", { a: { b: 1 } }],
    ['{"a":"b', "unexpected-end", { a: "b" }],
    ['{"a":tr', "unexpected-end", { a: "tr" }],
    ["[1 /* c", "unexpected-end", [1]],
    ['{"a":1},{"a":2}', "multiple-values", { a: 1 }],
    ['"a"\n"b"\n"c"\n', "multiple-values", "a"],
    ["[1]\n[2]\n", "multiple-values", [1]],
    ["1\n2\n", "multiple-values", 1],
    ["1 2", "multiple-values", 1],
    ['"a"\n2\n', "multiple-values", "a"],
    ['1\n{"a":1}\n', "multiple-values", 1],
    ['module.exports = {"a":1}', "unexpected-character", { a: 1 }],
    ["Internal Server Error", "invalid-literal", "Internal Server Error"],
  ])("%j", (text, code, value) => {
    expect(errorsOf(text)).toMatchObject([{ code }]);
    expect(parse(text, { recover: true }).toJS()).toEqual(value);
    expect(thrown(() => repair(text))).toMatchObject({ name: "JsonSyntaxError", code });
  });

  test("messages name the way out", () => {
    const [second] = check('{"n":1}\n{"n":2}\n');
    expect(second).toMatchObject({
      message: expect.stringContaining("after the first value"),
      range: { start: { line: 2, column: 1 } },
    });
    expect(check("[/**/]")[0].message).toContain("JSONC");
  });
});

test.each([
  ["json", "{'a': True, b: None}", 4, '{"a": true, "b": null}'],
  ["json", '{"a":1 "b":2 "c":3}', 2, '{"a":1, "b":2, "c":3}'],

  ["json", '{\n  "a": {\n    "b": 1\n  "c": [1 2]\n}', 2, '{\n  "a": {\n    "b": 1\n  },\n  "c": [1, 2]\n}'],
  ["jsonc", "[1 // one\n 2,]", 1, "[1, // one\n 2,]"],
  ["json5", "{a: 'b,\n c: 0x1F, d: True,}", 2, "{a: 'b',\n c: 0x1F, d: true,}"],
])("in %s, %j has %i errors", (dialect, text, count, repaired) => {
  expect(errorsOf(text, { dialect })).toHaveLength(count);
  expect(repair(text, { dialect })).toBe(repaired);
});

test("entries in square brackets have two errors, and are only guessed to be an object", () => {
  expect(errorsOf('["a":1,"b":2]').map(({ fix }) => fix)).toEqual([undefined, undefined]);
  expect(repair('["a":1,"b":2]', { unsafe: true })).toBe('{"a":1,"b":2}');
});

test("recovered tokens and comments keep their spans", () => {
  const doc = parse(utf8("{é: 'x', /**/ \"b\": }"), { recover: true });
  const spans = [...doc.codeMap]
    .filter(({ kind }) => kind !== "entry")
    .map(({ kind, start, end }) => `${kind} ${start}..${end}`);
  expect(spans).toEqual(["object 0..21", "key 1..3", "string 5..8", "key 15..18", "null 19..19"]);
  expect(doc.comments).toEqual([{ start: 10, end: 14 }]);
});

const MANIFEST = {
  name: "@scope/kit",
  description: 'Reads "odd" files: [all], {most} of them',
  files: ["dist", "docs/*.md"],
  exports: { ".": { import: { types: "./a.d.ts", default: "./a.js" }, require: "./a.cjs" }, "./b": "./b.js" },
  people: [
    { name: "é", tags: [] },
    { name: "", url: "https://example.org/" },
  ],
  grid: [
    [1, 2.5],
    [-3, 4],
  ],
  scripts: { "test:unit": "run --all", "//": "a note" },
  private: true,
  config: {},
};

describe.each([
  ["two spaces", JSON.stringify(MANIFEST, null, 2)],
  ["tabs and CRLF", `${JSON.stringify(MANIFEST, null, "\t")}\n`.replaceAll("\n", "\r\n")],
])("a manifest with %s", (_, text) => {
  const lineOf = (offset) => text.slice(0, offset).split("\n").length;

  test.each([
    ["deleted", ""],
    ["doubled", "$&$&"],
  ])("any mark %s gives one error within a line, whose fix restores the value", (_, replacement) => {
    const misses = [...text.matchAll(/[{}[\]:,"]/g)].flatMap(({ 0: mark, index }) => {
      const typed = text.slice(0, index) + mark.replace(/./, replacement) + text.slice(index + 1);
      const lines = errorsOf(typed).map(({ range }) => range.start.line);
      if (lines.length === 0) return [];
      const isPlaced = lines.length === 1 && Math.abs(lines[0] - lineOf(index)) <= 1;
      const { value } = outcome(() => JSON.stringify(JSON.parse(repair(typed))));
      // A slip at an escaped quote changes the text of the string, which nothing can restore.
      const isRestored = value === JSON.stringify(MANIFEST) || text[index - 1] === "\\";
      return isPlaced && isRestored ? [] : typed.slice(Math.max(0, index - 20), index + 20);
    });
    expect(misses).toEqual([]);
  });

  test("a cut is repaired only where no more than the last bracket is missing, and no number can be cut", () => {
    for (let end = 2; end < text.trimEnd().length; end++) {
      const cut = text.slice(0, end);
      const lacksOne = !/\d$/.test(cut) && "value" in outcome(() => parse(`${cut}}`));
      expect([cut, "value" in outcome(() => repair(cut))]).toEqual([cut, lacksOne]);
    }
  });
});

test("a missing bracket points at its opener, and is put on a line of its own", () => {
  const text = '{\n  "a": {\n    "b": 1,\n  "c": 2\n}';
  const [{ range, related, pointer }] = check(text);
  expect([range.start.line, related[0].range.start.offset, pointer]).toEqual([3, 9, "/a"]);
  expect(repair(text)).toBe('{\n  "a": {\n    "b": 1\n  },\n  "c": 2\n}');
});

test("a badly indented line in an earlier, balanced container does not draw the missing bracket", () => {
  const before = '{\n "x": {\n  "a": {\n   "b": 1,\n  "c": 2\n  },\n  "d": {\n   "e": 3';
  expect(repair(`${before},\n  "f": 4\n }\n}`)).toBe(`${before}\n  },\n  "f": 4\n }\n}`);
});

test("a backslash before an astral character leaves that character whole", () => {
  expect(repair('["C:\\😀"]')).toBe('["C:\\\\😀"]');
  expect(minify("['a\\😀']", { dialect: "json5" })).toBe('["a😀"]');
  expect(check('\\😀"').map(({ code }) => code)).toEqual(["missing-quote"]);
});
