import { describe, expect, test } from "vitest";
import { JsonSyntaxError, parse } from "../../src/index.js";
import { portably, thrown, utf8 } from "../support/engines.js";

/** Runs a check on a text as a string and as bytes, on both engines. */
function everyWay(text, check) {
  for (const input of [text, utf8(text)]) {
    check(input);
    portably(() => check(input));
  }
}

function expectValue(text, dialect, value) {
  everyWay(text, (input) => expect(parse(input, { dialect }).toJS()).toEqual(value));
}

function expectRefused(text, dialect) {
  everyWay(text, (input) => expect(() => parse(input, { dialect })).toThrow(JsonSyntaxError));
}

describe("JSONC and JSON5 accept, and JSON refuses", () => {
  test.each([
    ["// a\n1", 1],
    ["1// a", 1],
    ["[1// a\r,2]", [1, 2]],
    ["/***/1/* * / */", 1],
    ['{/*é*/"a"/**/:/**/1/**/,/**/}', { a: 1 }],
    ['["//",/* " */"/*"]', ["//", "/*"]],
    ["[1,]", [1]],
    ['{"a":[[],],}', { a: [[]] }],
  ])("%j", (text, value) => {
    expectValue(text, "jsonc", value);
    expectValue(text, "json5", value);
    expectRefused(text, "json");
  });
});

describe("only JSON5 accepts", () => {
  test.each([
    ["{a:1,$_:2,é:3,a\u200c1:4,𐐀:5}", { a: 1, $_: 2, é: 3, "a\u200c1": 4, 𐐀: 5 }],
    ["{\\u0061b:1,null:2,Infinity:3}", { ab: 1, null: 2, Infinity: 3 }],
    ["{'a':'\"\\''}", { a: "\"'" }],
    ['"\\x41\\v\\0\\a\\é"', "A\v\0aé"],
    ['"a\\\nb\\\r\nc\\\rd\\\u2028e"', "abcde"],
    ['"a\tb"', "a\tb"],
    ["[0x1F,-0Xab,+0x0,0xe1]", [31, -171, 0, 225]],
    ["[+1,.5,5.,-.5e1,1.e2]", [1, 0.5, 5, -5, 100]],
    ["[Infinity,-Infinity,+Infinity,NaN,-NaN]", [Infinity, -Infinity, Infinity, Number.NaN, Number.NaN]],
    ["[\v\f\u00a0\ufeff\u2003\u2028\u20291]", [1]],
    ["[// a\u20281]", [1]],
  ])("%j", (text, value) => {
    expectValue(text, "json5", value);
    expectRefused(text, "jsonc");
    expectRefused(text, "json");
  });
});

describe("JSON5 refuses, at the first place where its grammar fails", () => {
  test.each([
    ["[,]", "extra-comma", 1],
    ["[1,,]", "extra-comma", 3],
    ["{,}", "extra-comma", 1],
    ["// a", "empty-document", 4],
    ["1 /* a", "unexpected-end", 6],
    ["1 /*/", "unexpected-end", 5],
    ["1 / 2", "unexpected-character", 2],
    ["# a\n1", "unexpected-character", 0],
    ["{1a:1}", "unexpected-character", 1],
    ["{a-b:1}", "missing-colon", 2],
    ["{\\u0031:1}", "invalid-escape", 1],
    ["[a]", "invalid-literal", 1],
    ["[Inf]", "invalid-literal", 1],
    ["010", "invalid-number", 1],
    ["[0x]", "invalid-number", 3],
    ["[.]", "invalid-number", 2],
    ["+-1", "invalid-number", 1],
    ["'\\1'", "invalid-escape", 2],
    ["'\\00'", "invalid-escape", 2],
    ["'\\x4'", "invalid-escape", 4],
    ["'a\nb'", "line-break-in-string", 2],
    ["'a\"", "unexpected-end", 3],
  ])("%j", (text, code, offset) => {
    everyWay(text, (input) => {
      const error = thrown(() => parse(input, { dialect: "json5" }));
      expect([error.code, error.diagnostic.range.start.offset]).toEqual([code, offset]);
    });
  });
});

test("a comment in JSON is told of JSONC", () => {
  expect(thrown(() => parse("[1] // a"))).toMatchObject({ code: "comment", message: expect.stringContaining("JSONC") });
});

test("comments have spans, which leave out the line break", () => {
  const text = "/*é*/[1,// b\r\n2]//";
  const spans = (input) => parse(input, { dialect: "jsonc" }).comments.map(({ start, end }) => [start, end]);
  expect(spans(text)).toEqual([
    [0, 5],
    [8, 12],
    [16, 18],
  ]);
  expect(spans(utf8(text))).toEqual([
    [0, 6],
    [9, 13],
    [17, 19],
  ]);
});

test("a comment is no fragment, and JSON5's tokens keep their spans and spelling", () => {
  const doc = parse("{a/**/:0x1F}", { dialect: "json5" });
  expect([...doc.codeMap].map(({ kind, start, end }) => [kind, start, end])).toEqual([
    ["object", 0, 12],
    ["entry", 1, 11],
    ["key", 1, 2],
    ["number", 7, 11],
  ]);
  expect(doc.get("/a").raw).toBe("0x1F");
});

test("a comment must be valid UTF-8 too", () => {
  const error = thrown(() => parse(Uint8Array.of(0x31, 0x2f, 0x2f, 0xff), { dialect: "jsonc" }));
  expect([error.code, error.diagnostic.range.start.offset]).toEqual(["invalid-utf8", 3]);
});

test("an unknown dialect is refused", () => {
  expect(() => parse("1", { dialect: "yaml" })).toThrow(/dialect must be one of "json", "jsonc", "json5"/);
});
