import { describe, expect, test } from "vitest";
import { check, JsonSyntaxError, minify, parse } from "../../src/index.js";
import { thrown, utf8 } from "../support/engines.js";

function utf32le(text) {
  return Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
}

const ENCODERS = {
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
  "utf-32le": utf32le,
  "utf-32be": (text) => utf32le(text).swap32(),
};
const latin1 = (text) => Buffer.from(text, "latin1");

describe.each(Object.entries(ENCODERS))("%s", (name, encode) => {
  test.each(['{\r\n  "é": ["😀€"]\r\n}\r\n', "1", '"日"', "[]"])("%j gives the clean file's result", (text) => {
    for (const bytes of [encode(text), encode(`\ufeff${text}`)]) {
      for (const options of [undefined, { encoding: name }]) {
        const doc = parse(bytes, options);
        expect(doc.toJS()).toEqual(JSON.parse(text));
        expect(doc.offsetUnit).toBe("utf-16");
        expect([...doc.codeMap]).toEqual([...parse(text).codeMap]);
        expect(minify(bytes, options)).toEqual(minify(utf8(text)));
      }
    }
  });

  test("check warns, and no more", () => {
    expect(check(encode("\ufeff[1]")).map(({ severity }) => severity)).toEqual(["warning"]);
  });

  test("a file cut inside a character is refused", () => {
    const error = thrown(() => parse(encode("\ufeff[1]\n").subarray(0, -1)));
    expect(error).toBeInstanceOf(JsonSyntaxError);
    expect(error).toMatchObject({ code: "invalid-encoding", message: expect.stringContaining(name) });
  });

  test('"utf-8" refuses it', () => {
    expect(() => parse(encode("[1]"), { encoding: "utf-8" })).toThrow(JsonSyntaxError);
  });
});

describe("a UTF-8 BOM", () => {
  test("is skipped, and takes bytes but no column", () => {
    const { value } = parse(utf8("\ufeff[true]")).locate("");
    expect([value.start, value.end.offset]).toEqual([{ offset: 3, line: 1, column: 1 }, 9]);
    expect(parse("\ufeff[true]").locate("").value.start).toEqual({ offset: 1, line: 1, column: 1 });
  });

  test.each(["utf-8", "UTF8"])("is refused under %j", (encoding) => {
    for (const input of ["\ufeff1", utf8("\ufeff1")])
      expect(() => parse(input, { encoding })).toThrow(/byte order mark/);
  });

  test("is skipped only once", () => {
    expect(() => parse(utf8("\ufeff\ufeff1"))).toThrow(/byte order mark/);
  });

  test("outranks a label", () => {
    expect(parse(utf8('\ufeff"é"'), { encoding: "windows-1252" }).toJS()).toBe("é");
  });
});

describe("invalid UTF-8 is an error at its first byte", () => {
  test.each([
    ["a stray byte", "\xff"],
    ["a lone continuation", "\x80"],
    ["a character cut short", "\xe2\x82"],
    ["an overlong form", "\xc0\xaf"],
    ["a surrogate", "\xed\xa0\x80"],
    ["a code past U+10FFFF", "\xf4\x90\x80\x80"],
  ])("%s", (_name, bytes) => {
    const error = thrown(() => parse(latin1(`["x${bytes}y"]`)));
    expect([error.code, error.diagnostic.range.start.offset]).toEqual(["invalid-utf8", 3]);
  });

  test("and the message names the likely encoding", () => {
    expect(() => parse(latin1('"caf\xe9"'))).toThrow(/may be Windows-1252/);
  });
});

describe("labels", () => {
  test.each([
    ["windows-1252", "\x80\x93\x94\x9f\xe9", "€“”Ÿé"],
    ["latin1", "\x80", "€"],
    ["ISO-8859-1", "\x80", "€"],
    ["iso-8859-15", "\xa4", "€"],
    ["windows-1251", "\xe4\xe0", "да"],
    // The second byte of this character is a backslash in ASCII.
    ["shift_jis", "\x95\x5c", "表"],
    ["gbk", "\xd6\xd0", "中"],
  ])("%s", (encoding, bytes, value) => {
    expect(parse(latin1(`"${bytes}"`), { encoding }).toJS()).toBe(value);
  });

  test.each([
    ["shift_jis", latin1('"\x95"')],
    ["utf-32le", Buffer.concat([utf32le('"'), Uint8Array.of(0, 0, 0x11, 0), utf32le('"')])],
  ])("bytes that are not valid %s are refused, never replaced", (encoding, bytes) => {
    const error = thrown(() => parse(bytes, { encoding }));
    expect([error.code, error.diagnostic.range.start.offset]).toEqual(["invalid-encoding", 1]);
  });

  test("a string is text already", () => {
    expect(parse('"é"', { encoding: "shift_jis" }).toJS()).toBe("é");
  });

  test("an unknown label is refused", () => {
    expect(() => parse(utf8("1"), { encoding: "ebcdic" })).toThrow(/Unknown encoding "ebcdic"/);
  });
});
