import { describe, expect, test } from "vitest";
import { mergePatch, patch, patchEdits } from "../../src/edit/index.js";
import { parse } from "../../src/parse/index.js";
import { thrown, utf8 } from "../support/engines.js";

const json5 = (text) => parse(text, { dialect: "json5" }).root;
const place = ({ diagnostic }) => `${diagnostic.range.start.line}:${diagnostic.range.start.column}`;

test.each([
  [
    "[]",
    '[{"op":"add","path":"/0","value":[9007199254740993, 1.50, "\\u0041"]}]',
    '[[9007199254740993,1.50,"\\u0041"]]',
  ],
  ["[]", utf8('[{"op":"add","path":"/-","value":"é"}]'), '["é"]'],
  ["[]", parse('[{"op":"add","path":"/0","value":1e2}]'), "[1e2]"],
  [
    "[]",
    [{ op: "add", path: [0], value: { a: parse("1.0").root, b: 2n ** 64n } }],
    '[{"a":1.0,"b":18446744073709551616}]',
  ],
  ["[]", [{ op: "add", path: "/0", value: "[1]" }], '["[1]"]'],
  ["[]", [{ op: "add", path: "/0", value: json5("{a:'b',/**/c:[0x10,.5,],}") }], '[{"a":"b","c":[16,0.5]}]'],
  ["[]", [{ op: "add", path: "/0", value: parse('"\ud800"') }], '["\\ud800"]'],
  ["[1]", [{ op: "set", path: "/0", value: 2 }], "[2]"],
  ["[1]", [{ op: "set", path: "/-/a/0", value: 2 }], '[1,{"a":{"0":2}}]'],
  ["{}", [{ op: "set", path: "/__proto__/a", value: 1 }], '{"__proto__":{"a":1}}'],
  ['{"a":1,"b":2,"a":3}', [{ op: "replace", path: "/a", value: 4 }], '{"a":1,"b":2,"a":4}'],
  ['{"a":1,"b":2,"\\u0061":3}', [{ op: "remove", path: "/a" }], '{"b":2}'],
  ['{"a":1,"b":2,"a":3}', [{ op: "rename", path: "/a", key: "c" }], '{"c":1,"b":2,"c":3}'],
  ['{"a":1,"b":2,"a":3}', [{ op: "move", from: "/a", path: "/c" }], '{"b":2,"c":3}'],
  [" 1 ", [], " 1 "],
])("%s patched (%#)", (text, operations, expected) => {
  expect(patch(text, operations)).toBe(expected);
});

test("a copy and its original change apart", () => {
  const operations = [
    { op: "add", path: "/a/0/-", value: 1 },
    { op: "copy", from: "/a", path: "/b" },
    { op: "add", path: "/a/0/-", value: 2 },
    { op: "add", path: "/b/0/-", value: 3 },
  ];
  expect(patch('{"a":[[]]}', operations)).toBe('{"a":[[1,2]],"b":[[1,3]]}');
});

test.each([
  ["1.0", "10e-1", true],
  ["-0", "0", true],
  ["9007199254740993", "9007199254740992", false],
  ["1e999", "2e999", false],
  ['"\\u0061"', '"a"', true],
  ['"1"', "1", false],
  ['{"a":1,"b":[2]}', '{"b":[2.0],"a":1}', true],
  ['{"a":1,"a":2}', '{"a":2}', true],
  ['{"a":1}', '{"b":1}', false],
  ["[1,2]", "[2,1]", false],
])("test of %s against %s is %s", (text, value, passes) => {
  const run = () => patch(text, `[{"op":"test","path":"","value":${value}}]`);
  if (passes) expect(run()).toBe(text);
  else expect(thrown(run).code).toBe("test-failed");
});

describe("an operation that cannot be done is named and placed", () => {
  const text = '{\n  "a": {"b": 1},\n  "c": [2]\n}';
  test.each([
    [{ op: "remove", path: "/a/x/y" }, "no-such-path", "2:8", '(remove /a/x/y) failed: found no key "x"'],
    [{ op: "add", path: "/c/2", value: 0 }, "no-such-path", "3:8", 'no index "2" in an array of length 1'],
    [{ op: "replace", path: "/c/-", value: 0 }, "no-such-path", "3:8", 'no index "-"'],
    [{ op: "set", path: "/a/b/c/d", value: 0 }, "no-such-path", "2:14", "found 1, expected an object or array"],
    [{ op: "copy", from: "/x", path: "/y" }, "no-such-path", "1:1", "(copy /x to /y)"],
    [{ op: "remove", path: "/new/\u001b" }, "no-such-path", "1:1", "(remove /new/\\u001b)"],
    [{ op: "test", path: "/a/b", value: "1" }, "test-failed", "2:14", 'found 1, expected "1"'],
    [{ op: "rename", path: "/a", key: "c" }, "key-exists", "3:8", 'the key "c"'],
    [{ op: "rename", path: "/c/0", key: "c" }, "wrong-kind", "3:9", "found an item, expected an entry"],
    [{ op: "remove", path: "" }, "remove-root", "1:1", "found the root"],
  ])("%j", (operation, code, where, words) => {
    const error = thrown(() => patch(text, [{ op: "add", path: "/new", value: {} }, operation]));
    expect([error.name, error.code, place(error)]).toEqual(["JsonDataError", code, where]);
    expect(error.message).toMatch(/^Operation 2 /);
    expect(error.message).toContain(words);
  });
});

test.each([
  ['[{"op":"remove","path":"/a"}', "unexpected-end", "1:29"],
  ['{"op":"remove","path":"/a"}', "invalid-patch", "1:1"],
  ["[1]", "invalid-patch", "1:2"],
  ['[{"op":"delete","path":"/a"}]', "invalid-patch", "1:8"],
  ['[{"op":"add","path":"/a"}]', "invalid-patch", "1:2"],
  ['[{"op":"remove","path":["a"]}]', "invalid-patch", "1:24"],
  ['[{"op":"remove","path":"a"}]', "invalid-pointer", "1:24"],
  ['[{"op":"add","op":"remove","path":"/a"}]', "invalid-patch", "1:19"],
  ['[{"op":"move","from":"/a","path":"/a/b"}]', "invalid-patch", "1:34"],
  ['[{"op":"remove","path":"/x"},\n{"op":"rename","path":"/a"}]', "invalid-patch", "2:1"],
])("the malformed patch %j is placed in its own text", (operations, code, where) => {
  const error = thrown(() => patch('{"a":{}}', operations));
  expect([error.name, error.code, place(error)]).toEqual(["JsonQueryError", code, where]);
});

test.each([[undefined], [{ op: "remove", path: "/a" }], [[null]], [[{ op: "add", path: "/a" }]], [[{ op: "remove" }]]])(
  "the malformed patch %j has no place",
  (operations) => {
    expect(thrown(() => patch("{}", operations))).toMatchObject({ code: "invalid-patch", diagnostic: undefined });
  },
);

test("a patch that was only recovered is refused", () => {
  expect(thrown(() => mergePatch("{}", parse('{"a":1', { recover: true }))).name).toBe("JsonQueryError");
});

test("a malformed document is refused", () => {
  expect(thrown(() => patch("[1,]", [])).name).toBe("JsonSyntaxError");
  expect(thrown(() => mergePatch("[1,]", "1")).name).toBe("JsonSyntaxError");
});

test.each([[Number.NaN], [json5("[-Infinity]")]])("a number that JSON cannot hold is refused (%#)", (value) => {
  expect(thrown(() => patch("[]", [{ op: "add", path: "/0", value }])).code).toBe("non-finite-number");
});

test.each([
  ["UTF-8 with a BOM", (text) => utf8(`\ufeff${text}`), undefined],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le"), undefined],
  ["windows-1252", (text) => Buffer.from(text, "latin1"), "windows-1252"],
])("%s stays as it is, with a patch in UTF-8", (_name, encode, encoding) => {
  const edited = patch(encode('["é"]'), utf8('[{"op":"add","path":"/-","value":"ü"}]'), { encoding });
  expect([...edited]).toEqual([...encode('["é","ü"]')]);
});

test("edits touch only what changes, in the input's units", () => {
  const text = '{\n  "é": 10 // cm\n}';
  const operations = [
    { op: "add", path: "/h", value: 4 },
    { op: "replace", path: "/é", value: 100 },
  ];
  const edits = (shift) => [
    { start: 9 + shift, end: 11 + shift, text: "100," },
    { start: 17 + shift, end: 17 + shift, text: '\n  "h": 4' },
  ];
  expect(patchEdits(text, operations, { dialect: "jsonc" })).toEqual(edits(0));
  expect(patchEdits(utf8(text), operations, { dialect: "jsonc" })).toEqual(edits(1));
  expect(patchEdits("[1, 2]", [{ op: "replace", path: "/0", value: 1 }])).toEqual([]);
});

test.each([
  [
    '{\n  "a": 1.0, // a\n  "b": 2\n}',
    '{"b":null,"c":{"d":1.50,"e":null}}',
    '{\n  "a": 1.0, // a\n  "c": {\n    "d": 1.50\n  }\n}',
  ],
  ['{ "a": { "b": 1 } }', { a: { c: "x" } }, '{ "a": { "b": 1, "c": "x" } }'],
  ['{"a":1,"a":2}', parse('{"a":null}'), "{}"],
  ['{"a":1}', '{"a":null,"a":2}', '{"a":2}'],
  ['{"a":1}', { a: [null] }, '{"a":[null]}'],
])("%j merged (%#)", (text, changes, expected) => {
  expect(mergePatch(text, changes, { dialect: "jsonc" })).toBe(expected);
});
