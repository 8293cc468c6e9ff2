import { describe, expect, test } from "vitest";
import { check, parse, repair } from "../../src/index.js";
import { thrown, utf8 } from "../support/engines.js";

const spanOf = ({ start, end }) => `${start.offset}..${end.offset}`;
const brief = (input, options) => check(input, options).map(({ code, range }) => `${code} ${spanOf(range)}`);
const utf16 = (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, "utf16le"));

describe("warnings", () => {
  test.each([
    ['{"a":1,"\\u0061":2,"a":3}', ["duplicate-key 7..15", "duplicate-key 18..21"]],
    ['[{"a":1},{"a":2}]', []],
    ['["\\ud83d\\ude00","\\udc00",{"\ud800":1}]', ["lone-surrogate 16..24", "lone-surrogate 26..29"]],
    ["[1e308,-1e309,1e-999]", ["number-overflow 7..13"]],
    ["[9007199254740992,9007199254740993,1e22,0.1234567890123456789]", ["unsafe-integer 18..34"]],
    ["\ufeff[true]", ["byte-order-mark 0..1"]],
    [utf8("\ufeff[true]"), ["byte-order-mark 0..3"]],
    [utf16("[true]"), ["not-utf8 0..0"]],
    ["{'a':1,a:2}", ["single-quotes 1..4", "unquoted-key 7..8", "duplicate-key 7..8"]],
  ])("%j", (input, expected) => {
    expect(brief(input)).toEqual(expected);
  });

  test("a duplicate key points at the first", () => {
    const [{ severity, range, related, pointer }] = check('{"on":false,"on":true}');
    expect([severity, spanOf(range), spanOf(related[0].range), pointer]).toEqual(["warning", "12..16", "1..5", "/on"]);
  });

  test("options make errors of them, which repair cannot fix", () => {
    const options = { duplicateKeys: "error", loneSurrogates: "error" };
    expect(check('{"a":"\\ud800","a":1}', options).map(({ severity }) => severity)).toEqual(["error", "error"]);
    expect(thrown(() => repair('{"a":1,"a":2,}', options))).toMatchObject({
      name: "JsonDataError",
      code: "duplicate-key",
    });
  });
});

describe("encodings", () => {
  test("a BOM takes no column", () => {
    const { start, end } = parse(utf8("\ufeff[true]")).locate("").value;
    expect([start.offset, end.offset, start.column]).toEqual([3, 9, 1]);
  });

  test("Windows-1252 gives one error, which names the encoding, and others are still found", () => {
    const bytes = Buffer.from('["caf\xe9", "\x80" 1]', "latin1");
    expect(brief(bytes)).toEqual(["invalid-utf8 5..6", "missing-comma 12..12"]);
    expect(check(bytes)[0].message).toContain("Windows-1252");
    expect(brief(bytes, { encoding: "windows-1252" })).toEqual(["not-utf8 0..0", "missing-comma 12..12"]);
  });

  test.each([
    [utf8("\ufeff['é😀',]"), undefined, utf8('\ufeff["é😀"]')],
    [utf16("['é😀',]"), undefined, utf16('["é😀"]')],
    [Buffer.from("[\x93\x80\x94]", "latin1"), "windows-1252", Buffer.from('["\x80"]', "latin1")],
    [utf8("\ufeff[1]"), "utf-8", utf8("[1]")],
  ])("repair keeps the encoding of %j", (input, encoding, expected) => {
    expect([...repair(input, { encoding })]).toEqual([...expected]);
  });

  test("text that stops being decodable keeps what came before", () => {
    const doc = parse(utf16('[1,"ab"]').subarray(0, 13), { recover: true });
    expect(doc.toJS()).toEqual([1, "a"]);
    expect(doc.diagnostics.map(({ code }) => code)).toEqual(["not-utf8", "invalid-encoding"]);
  });
});

describe("ignore and limits", () => {
  test("an ignored code is not reported, and takes no room", () => {
    const options = { ignore: ["unsafe-integer", "trailing-comma"], limits: { maxDiagnostics: 1 } };
    expect(brief("[9007199254740993,1e999,]", options)).toEqual(["number-overflow 18..23"]);
    expect(repair("[1,]", options)).toBe("[1]");
    expect(thrown(() => repair('{"a":}', { ignore: ["missing-value"] })).code).toBe("missing-value");
  });

  test.each([
    [0, ["missing-comma 14..14"]],
    [1, ["missing-comma 14..14"]],
    [2, ["number-overflow 1..6", "missing-comma 14..14"]],
  ])("warnings do not crowd an error out of %i", (maxDiagnostics, expected) => {
    expect(brief("[1e999,1e999,1 2]", { limits: { maxDiagnostics } })).toEqual(expected);
  });

  test.each([
    ["[[[1]]]", { maxDepth: 2 }, "max-depth 2..3"],
    ["['a',[[1]]]", { maxDepth: 2 }, "max-depth 6..7"],
    ["[1,2]", { maxBytes: 4 }, "max-bytes 0..0"],
  ])("%s past %j is a diagnostic for check, and an error for the rest", (text, limits, expected) => {
    expect(brief(text, { limits })).toEqual([expected]);
    expect(thrown(() => parse(text, { limits, recover: true })).name).toBe("JsonLimitError");
    expect(thrown(() => repair(text, { limits })).name).toBe("JsonLimitError");
  });
});

test.each([
  ["1.5e-7", []],
  ["-999e+09", []],
  ["1e400", ["number-overflow"]],
  ["1E+0400", ["number-overflow"]],
  ["9.007199254740993e15", ["unsafe-integer"]],
  ["9007199254740993e0", ["unsafe-integer"]],
  ["90071992547409930e-1", ["unsafe-integer"]],
])("the exponent of %s gives %j", (number, codes) => {
  expect(check(`[${number}]`).map(({ code }) => code)).toEqual(codes);
});

test("the E of a hexadecimal number is no exponent", () => {
  expect(check("0xFFFFFFFFFFFFFFE1", { dialect: "json5" }).map(({ code }) => code)).toEqual(["unsafe-integer"]);
});
