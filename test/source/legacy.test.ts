// Node 20 reads several legacy encodings otherwise than the WHATWG standard. @exodus/bytes has the standard's own tables.
import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding.js";
import { describe, expect, test } from "vitest";
import { patch } from "../../src/edit/index.js";
import { applyEdits, parse } from "../../src/index.js";
import { createDecoder } from "../../src/source/index.js";

const latin1 = (text) => Uint8Array.from(Buffer.from(text, "latin1"));
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const product = (...sets) => sets.reduce((all, set) => all.flatMap((head) => set.map((byte) => [...head, byte])), [[]]);

const BYTES = product(range(0, 0xff));
const PAIRS = [...BYTES, ...product(range(0x80, 0xff), [0, 0x22, 0x30, ...range(0x3f, 0xff)])];
const FOURS = product([0x81, 0x84, 0x90, 0xe3], [0x30, 0x31, 0x35], range(0x80, 0xff), range(0x2f, 0x3a));
const SINGLE_BYTE = [
  ..."ibm866 koi8-r koi8-u macintosh x-mac-cyrillic windows-874".split(" "),
  ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15].map((part) => `iso-8859-${part}`),
  ...range(1250, 1258).map((page) => `windows-${page}`),
];

describe("decoding", () => {
  test.each([
    ...SINGLE_BYTE.map((name) => [name, BYTES]),
    ["euc-kr", PAIRS],
    ["shift_jis", PAIRS],
    ["big5", PAIRS],
    ["gbk", [...PAIRS, ...FOURS]],
    ["euc-jp", [...PAIRS, ...product([0x8f], range(0xa0, 0xff), range(0xa0, 0xff))]],
    [
      "iso-2022-jp",
      [
        ...BYTES,
        ...product([0x1b], [0x24, 0x28], [0x40, 0x42, 0x49, 0x4a], range(0, 0xff)),
        ...product([0x1b], [0x24], [0x42], [0, 0x0a, 0x0e, ...range(0x20, 0x80)], [0x0a, ...range(0x20, 0x80)]),
        [...latin1("\x1b(J\x1b(Ba")],
      ],
    ],
  ])("%s gives the standard's character for every code", (name, codes) => {
    const standard = new StandardDecoder(name);
    const isHongKong = ([lead]) => name === "big5" && (lead < 0xa1 || (lead >= 0xc6 && lead <= 0xc8) || lead >= 0xfa);
    const wrong = codes.filter((code) => {
      const bytes = Uint8Array.from(code);
      const [expected, decoder] = [standard.decode(bytes), createDecoder(name)];
      const text = decoder.decode(bytes, true);
      if (decoder.failed) return !expected.includes("\ufffd") && !isHongKong(code);
      return text !== expected || (text.includes("\ufffd") && code.join() !== [0x84, 0x31, 0xa4, 0x37].join());
    });
    expect(wrong.slice(0, 10).map((code) => Buffer.from(code).toString("hex"))).toEqual([]);
  });

  test.each([
    ["euc-kr", "\x8c\x63", "똠"],
    ["gb18030", "\x94\x39\xfc\x36\xa2\xe3", "😀€"],
    ["iso-2022-jp", "a\x1b$BF|K\\\x1b(Bb", "a日本b"],
    ["shift_jis", "\xb1\x95\x5c\0\xb1\x95\x5c", "ｱ表\0ｱ表"],
  ])("%s may be cut into chunks anywhere", (name, bytes, text) => {
    expect(createDecoder(name).decode(latin1(bytes.repeat(3000)), true)).toBe(text.repeat(3000));
    const decoder = createDecoder(name);
    const parts = [...bytes].map((byte, at) => decoder.decode(latin1(byte), at === bytes.length - 1));
    expect([parts.join(""), decoder.failed]).toEqual([text, false]);
  });
});

describe("editing", () => {
  const NIHON = "\x1b$BF|K\\\x1b(B";
  const set = (value) => ({ op: "replace", path: "/1", value });

  test.each([
    ["gb18030", '["\xa2\xe3\x80\x94\x39\xfc\x36", 1]', set(2), '["\xa2\xe3\x80\x94\x39\xfc\x36", 2]'],
    ["big5", '["\xa4\x51\xa2\xcc", 1, "\xa2\xcc"]', set(2), '["\xa4\x51\xa2\xcc", 2, "\xa2\xcc"]'],
    ["shift_jis", '["\xed\x40\xfa\x5c", 1]', set(2), '["\xed\x40\xfa\x5c", 2]'],
    ["iso-2022-jp", `[0, 1] // ${NIHON}`, set(2), `[0, 2] // ${NIHON}`],
    ["iso-2022-jp", "[0, 1]", set("日本😀"), `[0, "${NIHON}\\ud83d\\ude00"]`],
    ["iso-2022-jp", '[0, \x1b(J1, "~"]', set("~"), '[0, "~"\x1b(J, "~"]'],
    ["gb18030", "[0, 1]", set("€"), '[0, "\xa2\xe3"]'],
    ["gbk", "[0, 1]", set("€"), '[0, "\x80"]'],
    ["big5", "[0, 1]", set("十"), '[0, "\xa4\x51"]'],
    ["big5", '["\xa2\xcc", 1]', { op: "copy", from: "/0", path: "/1" }, '["\xa2\xcc", "\xa2\xcc", 1]'],
    ["euc-kr", "[0, 1]", set("똠é"), '[0, "\x8c\x63\\u00e9"]'],
  ])("%s %j keeps the bytes around the edit", (encoding, before, operation, after) => {
    expect(patch(latin1(before), [operation], { encoding, dialect: "jsonc" })).toEqual(latin1(after));
  });

  test("text that is put back keeps the code of each character", () => {
    const bytes = latin1('["\xa2\xcc\xa4\x51","\xa2\xcc"]');
    const text = parse(bytes, { encoding: "big5" }).toString();
    const edits = [{ start: 0, end: text.length, text: text.replace(",", ", ") }];
    expect(applyEdits(bytes, edits, { encoding: "big5" })).toEqual(latin1('["\xa2\xcc\xa4\x51", "\xa2\xcc"]'));
  });

  test("an edit inside a character is refused", () => {
    const edits = [{ start: 1, end: 1, text: "x" }];
    expect(() => applyEdits(latin1("\x94\x39\xfc\x36"), edits, { encoding: "gb18030" })).toThrow(/split a character/);
  });
});
