import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { fromJS, JsonSyntaxError, parse } from "../../src/index.js";
import { compileKey, query, queryCount, queryFirst, queryOffsets, querySpans } from "../../src/query/index.js";
import { fromUtf8, thrown, utf8 } from "../support/engines.js";
import { pointers, texts } from "./results.js";

test.each([
  ['{"id":9007199254740993}', "$.id", ["9007199254740993"]],
  ["[10,20,30]", "$[::-1]", ["30", "20", "10"]],
  ['{"\\u0062":1}', "$.b", ["1"]],
  ['{"é":1,"\\u00e9":2,"e":3}', "$.é", ["1", "2"]],
  ['{"__proto__":1}', "$['__proto__','constructor']", ["1"]],
  ["[1,2]", "$[1,0,1]", ["2", "1", "2"]],
  ['{"x":{"a":1},"a":2}', "$..a", ["2", "1"]],
  ['{"a":{"a":{"b":1}}}', "$..a..b", ["1", "1"]],
  ["[9007199254740992,9007199254740993]", "$[?@==9007199254740993]", ["9007199254740993"]],
  ["[0.1,0.10000000000000000001]", "$[?@>0.1]", ["0.10000000000000000001"]],
  ["[1e400,1e401,-0]", "$[?@==10e399||@==0]", ["1e400", "-0"]],
  ['["\\uffff","😀"]', "$[?@>'\\uffff']", ['"😀"']],
  ['[{"a":1,"a":2}]', "$[?@.a==2].a", ["1", "2"]],
  ['[{"a":1,"a":2}]', "$[?@.a==1]", []],
  ['[{"a":1,"a":2}]', "$[?count(@.a)==2&&length(@)==2].*", ["1", "2"]],
  ['[{"a":[1.0],"b":2},{"b":2,"a":[1]},{"a":[2],"b":2}]', "$[?@==$[0]].a", ["[1.0]", "[1]"]],
  ['{"k":2,"l":[[1],[2]]}', "$.l[?@[?@==$.k]]", ["[2]"]],
  ['["😀","ab"]', "$[?length(@)==1]", ['"😀"']],
])("%s with %s", (text, source, expected) => {
  for (const subject of [text, utf8(text), parse(text), parse(text).root]) {
    expect(texts(subject, source)).toEqual(expected);
  }
});

test.each([
  ["a.c", "a\nc", false],
  ["a.c", "a😀c", true],
  ["\\d", "1", false],
  ["a*?", "a", false],
  ["(?:a)", "a", false],
  ["[b-a]", "a", false],
  ["[]", "", false],
  ["[a-]+", "a-", true],
  ["[^\\p{Lu}\\n]", "é", true],
  ["\\p{Cn}\\p{C}", "\u0378\u0378", true],
  ["\\p{Greek}", "α", false],
  ["a{2,1}", "a", false],
  ["a{02}|", "aa", true],
  ["a{1500}", "a".repeat(1500), true],
  ["a{1500}", "a".repeat(1499), false],
  ["(a{40}){40,41}", "a".repeat(1640), true],
  ["(a{40}){40,}", "a".repeat(1641), false],
  ["(a+)+b", "a".repeat(50_000), false],
])("the I-Regexp %s", (pattern, text, isMatch) => {
  expect(queryCount(JSON.stringify([{ pattern, text }]), "$[?match(@.text, @.pattern)]")).toBe(Number(isMatch));
});

describe("options", () => {
  test.each([
    ["user.items[0].name", ["/user/items/0/name"]],
    ["$.user", ["/user"]],
    [".user", ["/user"]],
    ["['user']", ["/user"]],
    ["..name", ["/user/items/0/name"]],
    ["*", ["/user"]],
    [".", [""]],
    ["", [""]],
  ])("implicitRoot reads %j", (source, expected) => {
    expect(pointers('{"user":{"items":[{"name":1}]}}', source, { implicitRoot: true })).toEqual(expected);
  });

  test.each(["rfc", "document"])("ignoreCase folds names and not strings, in %s order", (order) => {
    const options = { order, ignoreCase: true };
    expect(texts('{"STRASSE":1,"Straße":2,"x":3}', "$.strasse", options)).toEqual(["1", "2"]);
    expect(texts('[{"K":"a"},{"K":"A"}]', "$[?@.k=='a'].k", options)).toEqual(['"a"']);
  });

  test("document order gives each node once", () => {
    expect(texts("[1,2]", "$[1,0,1]", { order: "document" })).toEqual(["1", "2"]);
  });

  test("a literal key is found at any depth", () => {
    expect(texts(`{"a.'*":1,"b":[{"A.'*":2}]}`, compileKey("a.'*", { ignoreCase: true }))).toEqual(["1", "2"]);
  });

  test("JSON5 tokens compare by value, and NaN with nothing", () => {
    const text = "[{a:0x10},{'a':Infinity},{a:NaN},{a:.5}]";
    expect(texts(text, "$[?@.a>=16].a", { dialect: "json5" })).toEqual(["0x10", "Infinity"]);
    expect(texts(text, "$[?@.a>1e999].a", { dialect: "json5" })).toEqual(["Infinity"]);
    expect(query(text, "$[0]", { dialect: "json5" })[0].minified).toBe('{"a":16}');
  });

  test("a recovered document can be queried", () => {
    expect(pointers(parse("{a: [1 2,]}", { recover: true }), "$.a[?@==2]")).toEqual(["/a/1"]);
  });
});

describe("matches", () => {
  const text = '{"é/\'": [\n  7.50]}';

  test("say where they are", () => {
    const [match] = query(utf8(text), "$..[0]");
    expect(match).toMatchObject({ kind: "number", steps: ["é/'", 0], pointer: "/é~1'/0", path: "$['é/\\''][0]" });
    expect(match.range.start).toEqual({ offset: 13, line: 2, column: 3 });
    expect(fromUtf8(match.bytes)).toBe("7.50");
    expect(inspect(match)).toContain("7.50");
    expect(JSON.parse(JSON.stringify(match)).span).toEqual({ start: 13, end: 17 });
  });

  test("come as a count, offsets or spans", () => {
    expect(queryCount(text, "$..*")).toBe(2);
    expect(queryOffsets(text, "$..*")).toEqual([8, 12]);
    expect(querySpans(text, "$..[0]")).toEqual([{ start: 12, end: 16 }]);
    expect([query(text, "$.x"), queryCount(text, "$.x"), queryFirst(text, "$.x")]).toEqual([[], 0, undefined]);
  });

  test("start from the value that was queried", () => {
    const document = parse('{"a":{"k":1,"l":[1,2]},"k":2}');
    const [match] = query(document.get("/a"), "$.l[?@==$.k]");
    expect([match.pointer, match.path]).toEqual(["/l/0", "$['l'][0]"]);
    expect(match.value).toBe(document.get("/a/l/0"));
  });

  test("are the caller's own nodes in a changed or built value", () => {
    const document = parse('{ "a": [1] }');
    const built = fromJS({ b: 2 });
    document.get("/a").unshift(built);
    const [first, second] = query(document, "$.a.*");
    expect(first.value).toBe(built);
    expect([first.span, second.span, second.pointer]).toEqual([undefined, { start: 8, end: 9 }, "/a/1"]);
    expect(queryFirst(built, "$.b").value).toBe(built.get("b"));
  });

  test("need all of the input to be valid, except the first", () => {
    for (const run of [query, queryCount, querySpans, queryOffsets]) {
      expect(thrown(() => run('{"a":1,"b":tru}', "$.a"))).toBeInstanceOf(JsonSyntaxError);
    }
    expect(queryFirst('{"a":1,"b":tru}', "$.a").text).toBe("1");
    expect(thrown(() => queryFirst('{"a":1,"b":tru}', "$.c"))).toBeInstanceOf(JsonSyntaxError);
  });
});

test("only a string can match a pattern", () => {
  expect(queryCount('{"a":0,"b":true,"c":"0"}', "$[?match(@,'.+') || search(@,'.')]")).toBe(1);
});

test("in a filter within a filter, $ is still the root", () => {
  expect(queryCount('[{"a":7}]', "$[?@[?$.a == @]]")).toBe(0);
  expect(queryCount('[{"a":7}]', "$[?@[?$[0].a == @]]")).toBe(1);
});

test("an empty array does not equal an empty object", () => {
  expect(queryCount('{"a":[],"b":{}}', "$[?@ == $.a]")).toBe(1);
});
