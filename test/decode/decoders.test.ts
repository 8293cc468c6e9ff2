import { expect, test } from "vitest";
import * as d from "../../src/decode/index.js";
import { fromJS, parse } from "../../src/index.js";
import { thrown } from "../support/engines.js";

const shape = d.union(
  d.object({ type: d.literal("circle"), radius: d.number(), unit: d.string() }),
  d.object({ type: d.literal("square"), side: d.number() }),
);
const even = d.integer().refine(
  (value) => value % 2 === 0,
  (value) => `expected an even number, found ${value}`,
);
const ab = { a: d.integer(), b: d.optional(d.string()) };

test.each([
  [d.null(), "null", null],
  [d.boolean(), "false", false],
  [d.string(), '"\\u0061"', "a"],
  [d.number({ min: 0.1, max: 0.1 }), "0.10", 0.1],
  [d.integer({ min: 1, max: 100 }), "1e2", 100],
  [d.integer(), "-0", 0],
  [d.bigint(), "20000000000000001", 20000000000000001n],
  [d.literal("a", 1, null), "1.0", 1],
  [d.nullable(d.string()), "null", null],
  [d.array(even), "[2, 4]", [2, 4]],
  [d.tuple(d.string(), d.boolean()), '["a", true]', ["a", true]],
  [d.record(d.number()), '{"a": "shadowed", "__proto__": 1, "a": 2}', JSON.parse('{"a": 2, "__proto__": 1}')],
  [d.object(ab), '{"a": 1, "toString": 2}', { a: 1 }],
  [d.object(ab, { duplicateKeys: "first" }), '{"a": 1, "a": null}', { a: 1 }],
  [d.object({ a: d.optional(d.integer(), 4).map(String), b: d.optional(d.null()).map(String) }), "{}", { a: "4" }],
  [shape, '{"side": 2, "type": "square"}', { side: 2, type: "square" }],
  [d.node("number").map((node) => node.raw), "7.50", "7.50"],
  [d.string().map(() => undefined), '""', undefined],
])("decoder %# accepts %s", (decoder, text, value) => {
  expect(d.decode(parse(text), decoder)).toStrictEqual({ value, diagnostics: [] });
  expect(d.decodeOrThrow(text, decoder)).toStrictEqual(value);
});

test.each([
  // Each fault is its code, its pointer, the text in its range and its message.
  [d.union(d.string(), d.array(d.string())), "1", ["wrong-kind  1: expected string or array, found number"]],
  [d.nullable(d.literal("a", 2)), '"b"', ['wrong-value  "b": expected "a", 2 or null, found "b"']],
  [d.integer(), "1.5", ["not-an-integer  1.5: expected an integer, found 1.5"]],
  [d.integer({ min: 1 }), "0", ["out-of-range  0: expected an integer of at least 1, found 0"]],
  [
    d.integer({ max: 1e30 }),
    "1e16",
    ["out-of-range  1e16: expected an integer of at most 9007199254740991, found 1e16"],
  ],
  [d.number({ max: 0 }), "1e-999", ["out-of-range  1e-999: expected a number of at most 0, found 1e-999"]],
  [d.number(), "1e999", [expect.stringMatching(/^inexact-number .* Infinity$/)]],
  [d.number({ exact: true }), "9007199254740993", [expect.stringMatching(/^inexact-number .* 9007199254740992$/)]],
  [d.bigint(), "1e999999999", [expect.stringMatching(/^max-digits/)]],
  [
    d.array(even, { max: 2 }),
    "[1,2,null]",
    [
      "wrong-length  [1,2,null]: expected at most 2 items, found 3",
      "refused-value /0 1: expected an even number, found 1",
      "wrong-kind /2 null: expected number, found null",
    ],
  ],
  [d.tuple(d.null()), "[null,1]", ["wrong-length  [null,1]: expected 1 item, found 2"]],
  [
    d.object(ab, { unknownKeys: "error", duplicateKeys: "error" }),
    '{"b":null,"c/":1,"b":""}',
    [
      'missing-key  {"b":null,"c/":1,"b":""}: expected the key "a", found an object without it',
      "wrong-kind /b null: expected string, found null",
      'unknown-key /c~1 "c/": expected "a" or "b", found the key "c/"',
      'duplicate-key /b "b": expected the key "b" once, found it again',
    ],
  ],
  [shape, '{"type":"oval"}', ['wrong-value /type "oval": expected "circle" or "square", found "oval"']],
  [
    shape,
    '{"type":"circle","side":1,"radius":[],"unit":0}',
    ["wrong-kind /radius []: expected number, found array", "wrong-kind /unit 0: expected string, found number"],
  ],
  [d.union(d.string(), d.array(d.string())), "[1]", ["wrong-kind /0 1: expected string, found number"]],
])("decoder %# refuses %s", (decoder, text, faults) => {
  const result = d.decode(text, decoder);
  const show = ({ code, pointer, range, message }) =>
    `${code} ${pointer} ${text.slice(range.start.offset, range.end.offset)}: ${message}`;
  expect(result.diagnostics.map(show)).toEqual(faults);
  expect("value" in result).toBe(false);
});

test("a duplicate key is related to the first", () => {
  const [{ range, related }] = d.decode('{"a":1,"a":1}', d.record(d.number(), { duplicateKeys: "error" })).diagnostics;
  expect([range.start.offset, related[0].range.start.offset]).toEqual([7, 1]);
});

test("gives a value with its span", () => {
  const [{ value, span, range }] = d.decodeOrThrow('[\n "a"]', d.array(d.string().withSpan()));
  expect([value, span, range.start.line]).toEqual(["a", { start: 3, end: 6 }, 2]);
});

test("decodeOrThrow throws the first fault, with the others related", () => {
  const error = thrown(() => d.decodeOrThrow("[1,2]", d.array(d.string())));
  expect([error.name, error.pointer, error.diagnostic.related.length]).toEqual(["JsonDataError", "/0", 1]);
});

test("a built value is reported at the parsed one around it", () => {
  const doc = parse('{"a": []}');
  doc.get("/a").push([1]);
  const [fault] = d.decode(doc, d.record(d.array(d.array(d.string())))).diagnostics;
  expect([fault.pointer, fault.range.start.offset]).toEqual(["/a/0/0", 6]);
  expect(d.decode(fromJS(1), d.string()).diagnostics[0].range.start.line).toBe(1);
});

test("takes the options of parse, and stops listing at maxDiagnostics", () => {
  const options = { dialect: "jsonc", limits: { maxDiagnostics: 2 } };
  expect(d.decode("[1,2,3,]", d.array(d.null()), options).diagnostics.length).toBe(2);
  expect(thrown(() => d.decode("[1,]", d.node())).name).toBe("JsonSyntaxError");
});

test("misuse is a TypeError that says what to do", () => {
  const selfish = d.lazy(() => d.union(selfish, d.null()));
  expect(() => d.decode("1", selfish)).toThrow(/came back to itself/);
  expect(() => d.object({ a: d.string })).toThrow(/such as string\(\)/);
  expect(() => d.decode({ a: 1 }, d.node())).toThrow(/fromJS/);
});
