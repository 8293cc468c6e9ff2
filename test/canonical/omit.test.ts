import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { canonicalize, canonicalizeJS, JsonQueryError, parse } from "../../src/index.js";
import { fromUtf8, portably, thrown, utf8 } from "../support/engines.js";
import { law } from "../support/law.js";

const TEXT = '{"z": 1, "sig": {"v": "é"}, "a/b": [0, {"k": 1}, 2], "m": 1.50}';

describe.each([
  ["the default engine", (run) => run()],
  ["the portable engine", portably],
])("omit on %s", (_engine, on) => {
  test.each([
    [["/sig"], '{"a/b":[0,{"k":1},2],"m":1.5,"z":1}'],
    [["/a~1b", "/sig"], '{"m":1.5,"z":1}'],
    [["/z", "/sig", "/sig/v", "/z"], '{"a/b":[0,{"k":1},2],"m":1.5}'],
    [["/z", "/sig", "/m", ["a/b"]], "{}"],
    [["/a~1b/0", "/a~1b/1/k", "/sig/v"], '{"a/b":[{},2],"m":1.5,"sig":{},"z":1}'],
    [["/gone", "/z/0", "/a~1b/-", "/a~1b/01"], '{"a/b":[0,{"k":1},2],"m":1.5,"sig":{"v":"é"},"z":1}'],
  ])("%j", (omit, expected) => {
    expect(on(() => canonicalize(TEXT, { omit }))).toBe(expected);
    expect(fromUtf8(on(() => canonicalize(utf8(TEXT), { omit })))).toBe(expected);
    expect(on(() => canonicalize(parse(`[${TEXT}]`).get("/0"), { omit }))).toBe(expected);
    expect(canonicalizeJS(JSON.parse(TEXT), { omit })).toBe(expected);
  });

  test.each(['{"s": 1, "a": 2, "s": 3}', '{"s": {"k": 1, "k": 2}}', '{"s": 1, "\\u0073": 1}'])(
    "%s is refused",
    (text) => {
      expect(thrown(() => on(() => canonicalize(text, { omit: ["/s"] }))).code).toBe("duplicate-key");
    },
  );

  test.each(["9007199254740993", "[1e999]", '"\\ud800"'])("%s may be in what is omitted, and only there", (value) => {
    const options = { omit: ["/s"], rounding: "error" };
    expect(on(() => canonicalize(`{"s": ${value}, "t": 1}`, options))).toBe('{"t":1}');
    expect(thrown(() => on(() => canonicalize(`{"s": 1, "t": ${value}}`, options))).pointer).toMatch(/^\/t/);
  });
});

test("an omitted member of a plain value is not read", () => {
  const value = { a: 1, big: 1n };
  value.self = value;
  expect(canonicalizeJS(value, { omit: ["/big", "/self"] })).toBe('{"a":1}');
});

test.each([
  [[""], JsonQueryError],
  [["sig"], JsonQueryError],
  ["/sig", TypeError],
  [[1], TypeError],
])("omit: %j is an error", (omit, type) => {
  expect(() => canonicalize(TEXT, { omit })).toThrow(type);
  expect(() => canonicalizeJS({}, { omit })).toThrow(type);
});

const step = fc.constantFrom("a", "b", "0", "1", "2");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.nat(),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(step, tie("value")),
  ),
}));

law(
  "cutting members from the canonical text equals skipping them in the value",
  fc.property(value, fc.array(fc.array(step, { minLength: 1, maxLength: 3 })), (data, omit) => {
    expect(canonicalize(JSON.stringify(data), { omit })).toBe(canonicalizeJS(data, { omit }));
  }),
);
