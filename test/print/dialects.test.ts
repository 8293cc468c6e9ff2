import { describe, expect, test } from "vitest";
import { format, fromJS, JsonDataError, minify, parse } from "../../src/index.js";
import { thrown } from "../support/engines.js";
import { expectPrinted } from "./every-way.js";

const dialect = "json5";

describe("comments stay where they were", () => {
  test.each([
    ['// top\n{"a":1, // one\n// two\n"b":2} // end', '// top\n{\n  "a": 1, // one\n  // two\n  "b": 2\n} // end'],
    ["[/*a*/1/*b*/,/*c*/2/*d*/]", "[\n  /*a*/ 1 /*b*/,\n  /*c*/ 2 /*d*/\n]"],
    ["[ // a\n1, /*b*/\n2\n// c\n]", "[ // a\n  1, /*b*/\n  2\n  // c\n]"],
    ['{"a"/*b*/:/*c*/1}', '{\n  "a" /*b*/: /*c*/ 1\n}'],
    ['{"a": // b\n1}', '{\n  "a": // b\n  1\n}'],
    ["[1 // a\n,2]", "[\n  1 // a\n  ,\n  2\n]"],
    ["[1, // a\n]", "[\n  1, // a\n]"],
    ["[/*a*/]", "[/*a*/]"],
    ["[{\n// a\n}]", "[\n  {\n    // a\n  }\n]"],
    ["/* a\r\n   b */\n\n\n1", "/* a\n   b */\n1"],
    ["[1, // a\u20282]", "[\n  1, // a\n  2\n]"],
    ["{a:'b',c:[+1,0xF,NaN,],}", "{\n  a: 'b',\n  c: [\n    +1,\n    0xF,\n    NaN,\n  ],\n}"],
  ])("%j", (text, expected) => expectPrinted(text, { dialect }, expected));

  test.each([
    ["[\n/*a*/\n1, /*b*/\n2]", { layout: "inline" }, "[/*a*/ 1, /*b*/ 2]"],
    ["[[1, // a\n2],[3]]", { layout: "inline" }, "[\n  [\n    1, // a\n    2\n  ],\n  [3]\n]"],
    ["[ 1, // a\n  2 /*b*/ ]", { layout: "compact" }, "[1,// a\n2/*b*/]"],
    ["/* a\n b */1// c", { lineEnding: "crlf", finalNewline: true }, "/* a\r\n b */ 1 // c\r\n"],
  ])("%j with %j", (text, options, expected) => expectPrinted(text, { dialect, ...options }, expected));
});

describe("strict JSON from either dialect", () => {
  test.each([
    ['/*a*/{"a":[1,],//b\n}', '{"a":[1]}'],
    ["[0x1F,-0Xab,+1,.5,5.,-.5e1,1.e2]", "[31,-171,1,0.5,5,-0.5e1,1e2]"],
    ["0xFFFFFFFFFFFFFFFFF", "295147905179352825855"],
    ["{a:1,'b':2,\\u0063:3,é:4,NaN:5}", '{"a":1,"b":2,"\\u0063":3,"é":4,"NaN":5}'],
    ["['\"\\'','\\x41\\v\\0','a\\\nb','\\/\t']", '["\\"\'","A\\u000b\\u0000","ab","\\/\\t"]'],
    ["['\\xe9','Infinity',1.50]", '["é","Infinity",1.50]'],
  ])("%s", (text, expected) => {
    expect(minify(text, { dialect })).toBe(expected);
    expectPrinted(text, { dialect, to: "json", layout: "compact" }, expected);
    expectPrinted(text, { dialect, to: "json" }, format(expected));
  });

  test("fit measures tokens as they will be printed", () => {
    expectPrinted("{a:0xFF}", { dialect, to: "json", layout: "fit", width: 12 }, '{ "a": 255 }');
    expectPrinted("{a:0xFF}", { dialect, to: "json", layout: "fit", width: 11 }, '{\n  "a": 255\n}');
  });

  test.each(["NaN", "Infinity", "-Infinity", "+Infinity"])("%s is refused at its place", (word) => {
    for (const layout of ["compact", "expanded", "fit"]) {
      const error = thrown(() => format(`{\n a: [${word}]}`, { dialect, layout, to: "json" }));
      expect(error).toBeInstanceOf(JsonDataError);
      expect(error).toMatchObject({ code: "non-finite-number", pointer: "/a/0" });
      expect(error.diagnostic.range.start).toEqual({ offset: 7, line: 2, column: 6 });
    }
  });

  test("in a changed tree, which has no text, it is refused by its pointer", () => {
    const { root } = parse("{a: NaN}", { dialect });
    root.set("b", fromJS(1));
    expect(thrown(() => minify(root))).toMatchObject({
      code: "non-finite-number",
      pointer: "/a",
      diagnostic: undefined,
    });
  });
});
