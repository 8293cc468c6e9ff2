import { describe, expect, test } from "vitest";
import { codeFrame, JsonQueryError } from "../../src/index.js";
import { compile, Query } from "../../src/query/index.js";
import { thrown } from "../support/engines.js";
import { pointers, texts } from "./results.js";

test.each([
  ["", [""]],
  ["a?.b", ["/a/b", "/b"]],
  ["**.x", ["/a/x"]],
  ["(*|[*])*.x", ["/a/x", "/l/1/x"]],
  ["a.b | b", ["/a/b", "/b"]],
  ["a.(x|b|x)", ["/a/b", "/a/x"]],
  ["l[0]", ["/l/0"]],
  ["l.[1:]", ["/l/1", "/l/2"]],
  ["l.[:1]", ["/l/0"]],
  ["l.*", []],
  ["a.[*]", []],
  ['"c.d"|e-f', ["/c.d", "/e-f"]],
  ["l.[*]*", ["/l", "/l/0", "/l/1", "/l/2", "/l/2/0"]],
])("the regular query %j", (source, expected) => {
  const text = '{"a":{"b":1,"x":2},"b":3,"l":[4,{"x":5},[6]],"c.d":7,"e-f":8}';
  expect(pointers(text, source, { syntax: "regular" })).toEqual(expected);
});

test.each([
  ["/l/0", "#/l/0", ["1"]],
  ["/0", "#/%30", ["2"]],
  ["/", "#/", ["3"]],
  ["/a~1b~0", "#%2Fa%7E1b~0", ["4"]],
  ["/é %", "#/%C3%A9%20%25", ["5"]],
  ["/l/00", "#/l/-", []],
])("the pointers %j and %j", (pointer, fragment, expected) => {
  const text = '{"l":[1],"0":2,"":3,"a/b~":4,"é %":5}';
  for (const source of [pointer, fragment]) expect(texts(text, source, { syntax: "pointer" })).toEqual(expected);
});

test.each([
  ["jsonpath", "a", "invalid-query", 0, 'Found "a", expected "$"'],
  ["jsonpath", "$.a[", "invalid-query", 4, "Found the end of the query"],
  ["jsonpath", "$.a-b", "invalid-query", 3, 'Found "-"'],
  ["jsonpath", "$['a", "invalid-query", 4, "a closing '"],
  ["jsonpath", "$[?@.a = 1]", "invalid-query", 7, 'expected "=="'],
  ["jsonpath", "$[9007199254740992]", "invalid-query", 2, "2^53"],
  ["jsonpath", "$[?size(@)]", "unknown-function", 3, '"size"'],
  ["jsonpath", "$[?@.* == 1]", "ill-typed-query", 3, "one value"],
  ["jsonpath", "$[?length(@)]", "ill-typed-query", 3, "a test"],
  ["jsonpath", "$[?match(@)]", "invalid-query", 10, "two arguments"],
  ["regular", "a..b", "invalid-query", 2, "a name"],
  ["regular", "(a|b", "invalid-query", 4, '")"'],
  ["regular", "[-1]", "invalid-query", 1, "an index"],
  ["pointer", "a", "invalid-pointer", 0, '"/"'],
  ["pointer", "#/%41/~2", "invalid-pointer", 6, '"~"'],
  ["pointer", "#/a%FF", "invalid-pointer", 3, "UTF-8"],
  ["sqlite", "$[-1]", "invalid-query", 2, '"#"'],
  ["sqlite", "$.a.", "invalid-query", 4, "a name"],
])("%s refuses %j", (syntax, text, code, offset, words) => {
  const error = thrown(() => compile(text, { syntax }));
  expect(error).toBeInstanceOf(JsonQueryError);
  expect([error.code, error.diagnostic.range.start.offset]).toEqual([code, offset]);
  expect(error.message).toContain(words);
  expect(codeFrame(text, error.diagnostic).split("\n")[1].indexOf("^")).toBe("> 1 | ".length + offset);
});

test.each([
  ["jsonpath", '$ ["a"] [ * ]..["b c" ,1 : :1]', "$.a.*..['b c', 1:]"],
  ["jsonpath", "$[?((@.a==1.0||!(@.b))&&!(1<2))]", "$[?(@.a == 1.0 || !@.b) && !(1 < 2)]"],
  ["regular", '( "a" | (b) )?*[ : ] . "x y"', '(a|b)*.[*]."x y"'],
  ["pointer", "#/a%20b/~0", "/a b/~0"],
  ["sqlite", '$."a".b c[#-01][#-0]', '$.a."b c"[#-1][#]'],
])("the canonical form in %s of %s", (syntax, text, expected) => {
  expect(String(compile(text, { syntax }))).toBe(expected);
});

test("a query exposes its segments", () => {
  expect(compile("$.a..[0]").segments).toEqual([
    { kind: "child", selectors: [{ kind: "name", name: "a" }] },
    { kind: "descendant", selectors: [{ kind: "index", index: 0 }] },
  ]);
});

describe("a stored query", () => {
  // Written by format version 1, and never to be changed: it must load for ever.
  const VERSION_1 =
    '{"format":"jsonspan-query","version":1,"syntax":"jsonpath","ignoreCase":true,"text":"$.items[?@.price > 10].name","checksum":"a12eb536"}';

  test("of version 1 loads", () => {
    expect(texts('{"Items":[{"price":11,"NAME":"a"}]}', Query.deserialize(VERSION_1))).toEqual(['"a"']);
    expect(compile("$.items[?@.price>10].name", { ignoreCase: true }).serialize()).toBe(VERSION_1);
  });

  test.each([
    [VERSION_1.replace('"version":1', '"version":2'), "unknown-query-version"],
    [VERSION_1.replace("10", "18"), "damaged-query"],
    [VERSION_1.replace("true", "false"), "damaged-query"],
    [VERSION_1.replace("jsonpath", "xpath"), "damaged-query"],
    [VERSION_1.slice(0, -9), "damaged-query"],
    ["null", "damaged-query"],
  ])("%s is refused", (data, code) => {
    expect(thrown(() => Query.deserialize(data))).toMatchObject({ name: "JsonQueryError", code });
  });
});
