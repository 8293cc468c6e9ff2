// What is a fix, what is only a suggestion, and what `repair` does with each.
import { describe, expect, test } from "vitest";
import { applyEdits, check, collectFixes, parse, repair } from "../../src/index.js";
import { fromUtf8, thrown, utf8 } from "../support/engines.js";

const raw = String.raw;
const errorsOf = (input, options) => check(input, options).filter(({ severity }) => severity === "error");

describe("a text with one reasonable reading is fixed", () => {
  test.each([
    ['[\n  {\n    "id": 1\n  },\n    "id": 2\n  }\n]', [{ id: 1 }, { id: 2 }]],
    ['{"balance": - 50}', { balance: -50 }],
    ["[−2.5]", [-2.5]],
    ['{"host": ""example.org""}', { host: "example.org" }],
    ['{"mail:" "x"}', { mail: "x" }],
    ['{"a": """x"""}', { a: "x" }],
    ['{"a": "x"""}', { a: "x" }],
    ['{"a"= 1; "b"= 2}', { a: 1, b: 2 }],
    ['{"a" => 1, "b" => 2}', { a: 1, b: 2 }],
    [
      '{"a": {"u": "https://x.org"} "b": ["**/*.js" "c" "d" "e"] "f": 1}',
      { a: { u: "https://x.org" }, b: ["**/*.js", "c", "d", "e"], f: 1 },
    ],
    ['{"a": "[ b", "c" ]}', { a: ["b", "c"] }],
    ["{'name': 'O'Brien', 'city': 'L'Aquila'}", { name: "O'Brien", city: "L'Aquila" }],
    [
      "[(1, 2), (3, 4)]",
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ["{'a': ('x',), 'b': ()}", { a: ["x"], b: [] }],
    [raw`{"re": "\bcat\d+\b"}`, { re: raw`\bcat\d+\b` }],
    [`${raw`["a=\"([\\d.]+)\",`}\n1]`, [raw`a="([\d.]+)"`, 1]],
    ['{\n  "a": 1,\n  <!-- "debug": true, -->\n  "b": 2\n}', { a: 1, b: 2 }],
    ['{\n  "a": 1,\n  #"debug": true,\n  "b": 2\n}', { a: 1, b: 2 }],
    ['{\n"a: "x",\n"b: "y",\n"c": 1\n}', { a: "x", b: "y", c: 1 }],
    ['{"a":1,\r"b":2,}', { a: 1, b: 2 }],
    ['{"a":[{"b":1]}}', { a: [{ b: 1 }] }],
    ['{"a": "say "hi", ok", "b": 1}', { a: 'say "hi", ok', b: 1 }],
  ])("%j", (text, value) => {
    expect(JSON.parse(repair(text))).toEqual(value);
  });

  test("an opening bracket is laid out like the one before it", () => {
    const [first, second] = ['  {\n    "id": 1\n  },\n', '    "id": 2\n  }\n'];
    expect(repair(`[\n${first}${second}]`)).toBe(`[\n${first}  {\n${second}]`);
  });

  test("an indented text with a trailing comma and no last bracket has those two errors", () => {
    const text = '{\n  "a": {\n    "b": 1,\n  }\n';
    expect(errorsOf(text).map(({ code }) => code)).toEqual(["trailing-comma", "missing-bracket"]);
    expect(JSON.parse(repair(text))).toEqual({ a: { b: 1 } });
  });

  test.each([
    ['{\n"a": [1]c\n}', "c"],
    ['{"a": 1, x"b": 2}', "x"],
    ['[{"a":1}m{"a":2}]', "m"],
  ])("%j has one error, at the letter", (text, letter) => {
    expect(errorsOf(text).map(({ range }) => text.slice(range.start.offset, range.end.offset))).toEqual([letter]);
  });
});

describe("any other has suggestions, the likeliest first", () => {
  test.each([
    ['{"zip": 01234}', ['{"zip": "01234"}', '{"zip": 1234}']],
    ["[+15550100123]", ['["+15550100123"]', "[15550100123]"]],
    ["[12,000.50]", ["[12000.50]", "[12,0.50]"]],
    ['{"h": "a.org\n"}', ['{"h": "a.org"}', raw`{"h": "a.org\n"}`]],
    ['["\ta"]', ['["a"]', raw`["\ta"]`]],
    [raw`["\theta \alpha"]`, [raw`["\theta \\alpha"]`, raw`["\\theta \\alpha"]`]],
    ['{"ip": "["10.0.0.1"]"}', ['{"ip": ["10.0.0.1"]}', raw`{"ip": "[\"10.0.0.1\"]"}`]],
    ['{"h": "a.org"]}', ['{"h": ["a.org"]}', '{"h": "a.org"}']],
    ['{"txt": "a", "b", "c"}', ['{"txt": ["a", "b", "c"]}', '{"txt": "a", "b": "c"}']],
    ['{"a": 1, x"b": 2}', ['{"a": 1, "b": 2}', '{"a": 1, "xb": 2}']],
    ['{"a":{"b":1,"c":2}', ['{"a":{"b":1,"c":2}}', '{"a":{"b":1},"c":2}']],
    [raw`{\"a\": 1, \"b\": 2}`, ['{"a": 1, "b": 2}']],
    ['{"id":2,"amount":12', ['{"id":2,"amount":12}']],
    ['{"a":1 "a":2}', ['{"a":1, "a":2}']],
    ['{"port": 80", "b": 2}', ['{"port": "80", "b": 2}', '{"port": 80, "b": 2}']],
    [raw`["50\%"]`, [raw`["50\\%"]`, '["50%"]']],
    ['["say /"hi/" now"]', [raw`["say /\"hi/\" now"]`, raw`["say \"hi\" now"]`]],
    [`'{"a":1}'`, ['{"a":1}']],
    ["{\n  #a: 1\n}", ['{\n  "#a": 1\n}']],
    ['{a:1,"a":2}', ['{"a":1,"a":2}']],
  ])("%j", (text, results) => {
    const [error, ...others] = errorsOf(text);
    expect([error.fix, others]).toEqual([undefined, []]);
    expect(error.suggestions.map(({ edits }) => applyEdits(text, edits))).toEqual(results);
    expect(thrown(() => repair(text)).diagnostic).toEqual(error);
    expect(repair(text, { unsafe: true })).toBe(results[0]);
  });

  test.each(['{"a": "if (b) {,\n"c": 1}', '{"a": "{},\n"c": 1}'])(
    "a bracket at the end of the open string in %j is not decided",
    (text) => {
      expect(errorsOf(text).map(({ fix }) => fix)).toEqual([undefined]);
    },
  );

  test("a suggestion's edits count bytes, in bytes", () => {
    const bytes = utf8('["é😀", 007]');
    expect(fromUtf8(applyEdits(bytes, check(bytes)[0].suggestions[1].edits))).toBe('["é😀", 7]');
  });
});

describe("unsafe reads logs and model output", () => {
  test.each([
    ['{"a":[1,{"b":"cut', { a: [1, { b: "cut" }] }],
    ['{"a":[1,{"b":tr', { a: [1, { b: true }] }],
    [raw`["a\u00`, ["a"]],
    ['{"a":[1.', { a: [1] }],
    [
      '{"a": hello world, "u": https://x.org/a?b=1, "m": a@b.c}',
      { a: "hello world", u: "https://x.org/a?b=1", m: "a@b.c" },
    ],
    ["[10.0.0.1, ::1]", ["10.0.0.1", "::1"]],
    ['Here\'s the JSON: {"a": [1,2]} Hope it helps!', { a: [1, 2] }],
    ['Sure [1]:\n```json\n{"a": 1}\n```\nDone.', { a: 1 }],
    ['<think>hm</think>{"a":1}', { a: 1 }],
    ['[INFO] got {"a":1}', { a: 1 }],
    ['callback({"a": 1});', { a: 1 }],
    ["cb([1,2])", [1, 2]],
    ['var x = {"a": 1};', { a: 1 }],
    [raw`{\"a\": \"x\\\"y\", \"b\": [1,`, { a: 'x"y', b: [1] }],
    ["{'a': {1, 2, 3}, 'c': {'p', 'q'}}", { a: [1, 2, 3], c: ["p", "q"] }],
    ["[1, 2, ...]", [1, 2]],
    ["[..., 9]", [9]],
    ['{"a": [...], "b": 1, …}', { a: [], b: 1 }],
    ['{"a": "x" + "y" + \'z\'}', { a: "xyz" }],
    ['{"id": ObjectId("x"), "n": NumberLong(2)}', { id: "x", n: 2 }],
    ['{"a":1}\n{"a":2}\n{"a":3', [{ a: 1 }, { a: 2 }, { a: 3 }]],
    ['{\n  "a": 1\n},\n{\n  "b": 2\n}', { a: 1, b: 2 }],
    ['{"a": NaN, "b":}', { a: null, b: null }],
    ['{\n  "name"', { name: null }],
    [
      "{a: hello, b: hello world, c: http://x.org/a#b, d: 1}",
      { a: "hello", b: "hello world", c: "http://x.org/a#b", d: 1 },
    ],
    ["{'d': date(2020, 1, 1), 'e': set(), 'f': 1L}", { d: "date(2020, 1, 1)", e: [], f: 1 }],
    ['"{""a"": 1, ""b"": ""x""}"', { a: 1, b: "x" }],
    [raw`{\n  "a": "x\ny",\n  "b": 2\n}`, { a: "x\ny", b: 2 }],
    ['{"a": {{name}}, "b": "x" "y"}', { a: "{{name}}", b: "xy" }],
    ['{\n  "a": 1, (optional)\n  "b": "x".org\n}', { a: 1, b: "x.org" }],
  ])("%j", (text, value) => {
    expect(thrown(() => repair(text)).name).toBe("JsonSyntaxError");
    expect(JSON.parse(repair(text, { unsafe: true }))).toEqual(value);
  });

  test.each([
    ["", "empty-document"],
    ["<!DOCTYPE html><p>Gone</p>", "html-document"],
    ["[\n<<<<<<< a\n1\n=======\n2\n>>>>>>> b\n]", "merge-conflict"],
  ])("but not %j", (text, code) => {
    expect(thrown(() => repair(text, { unsafe: true })).code).toBe(code);
  });
});

test("keep leaves a code alone, unless the text cannot be read with it", () => {
  expect(repair("[1 2] // two", { keep: ["comment"] })).toBe("[1, 2] // two");
  expect(thrown(() => repair("[1 2,]", { keep: ["missing-comma"] })).code).toBe("missing-comma");
});

test("onFix hears of each change, and of none if the repair is refused", () => {
  const heard = [];
  const onFix = ({ diagnostic, fix }) => heard.push([diagnostic.code, fix.title]);
  thrown(() => repair("[1 2, NaN]", { onFix }));
  repair("[1 2, NaN]", { onFix, unsafe: true });
  expect(heard).toEqual([
    ["missing-comma", "Insert a comma"],
    ["invalid-literal", "Replace with null"],
  ]);
});

test("collectFixes takes what fixes there are", () => {
  const text = "[1 2, NaN,] // end";
  expect(applyEdits(text, collectFixes(check(text), { keep: ["comment"] }))).toBe("[1, 2, NaN] // end");
});

test.each([
  ['{"a":1 "b":True}', []],
  ['{"a":"x",', [""]],
  ['{"a":,"b":x,"c":1}', ["/a", "/b"]],
  ['{"a":[1],"b":{"c":"d', ["", "/b", "/b/c"]],
])("in %j the tree rests on a guess at %j", (text, pointers) => {
  const { table, navigator } = parse(text, { recover: true }).tree;
  const records = Array.from({ length: table.count }, (_, record) => record).filter((record) =>
    table.isGuessed(record),
  );
  expect(records.map((record) => navigator.pointerOf(record))).toEqual(pointers);
});
