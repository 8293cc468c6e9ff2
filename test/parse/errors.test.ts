import { expect, test } from "vitest";
import { JsonLimitError, JsonSyntaxError, parse } from "../../src/index.js";
import { portably, thrown, utf8 } from "../support/engines.js";

test.each([
  ["", "empty-document", 0, 0, "", "Found the end of the input, expected a value"],
  ["[1,", "unexpected-end", 3, 3, "/1", "Found the end of the input, expected a value"],
  ['{"a":"b', "unexpected-end", 7, 7, "/a", "Found the end of the input, expected the string's closing quote"],
  ["[1 2]", "missing-comma", 3, 4, "", 'Found "2", expected a comma or "]"'],
  ["[1,,2]", "extra-comma", 3, 4, "/1", 'Found ",", expected a value'],
  ['{"a":{"b":1,}}', "trailing-comma", 12, 13, "/a", 'Found "}", expected a key after the comma'],
  ['{"a/b" 1}', "missing-colon", 7, 8, "/a~1b", 'Found "1", expected ":" after the key'],
  ['{"a":}', "missing-value", 5, 6, "/a", 'Found "}", expected a value'],
  ['{"a":[1}', "wrong-bracket", 7, 8, "/a", 'Found "}", expected a comma or "]"'],
  ["[]]", "extra-bracket", 2, 3, "", 'Found "]", expected the end of the input'],
  ["['a']", "single-quotes", 1, 2, "/0", 'Found a single quote, expected a value or "]"'],
  ["{key:1}", "unquoted-key", 1, 4, "", 'Found "key", expected a key in double quotes or "}"'],
  ["[NaN]", "invalid-literal", 1, 4, "/0", 'Found "NaN", expected a value or "]"'],
  ["[012]", "invalid-number", 2, 3, "/0", `Found "1", expected no digit after a number's leading zero`],
  ["[4.]", "invalid-number", 3, 4, "/0", 'Found "]", expected a digit after the decimal point'],
  ['["\\q"]', "invalid-escape", 3, 4, "/0", 'Found "q", expected one of " \\ / b f n r t u after a backslash'],
  [
    '"a\nb"',
    "line-break-in-string",
    2,
    3,
    "",
    "Found a line break, expected the string's closing quote, or the escape \\n",
  ],
  ['"\x1b"', "control-character", 1, 2, "", "Found U+001B, expected an escape in its place inside a string"],
  ["[1]//", "comment", 3, 5, "", "Found a comment, which JSON does not allow; JSONC does"],
  ["1\n2", "multiple-values", 2, 3, "", 'Found "2", expected the end of the input'],
  ["[1;]", "unexpected-character", 2, 3, "", 'Found ";", expected a comma or "]"'],
])("parse(%j) throws %s", (text, code, start, end, pointer, message) => {
  for (const error of [
    thrown(() => parse(text)),
    thrown(() => parse(utf8(text))),
    portably(() => thrown(() => parse(text))),
  ]) {
    expect(error).toBeInstanceOf(JsonSyntaxError);
    expect(error).toMatchObject({ code, pointer });
    const range = { start: { offset: start }, end: { offset: end } };
    expect(error.diagnostic).toMatchObject({ code, severity: "error", message, pointer, range });
  }
});

test("the error's own message ends with the line and column", () => {
  expect(thrown(() => parse(utf8('[\r\n"😀" 1]'))).message).toMatch(/ \(line 2, column 6\)$/);
});

test("invalid UTF-8 is refused at its byte", () => {
  const { code, diagnostic } = thrown(() => parse(Buffer.from('["x\xffy"]', "latin1")));
  expect([code, diagnostic.range.start.offset]).toEqual(["invalid-utf8", 3]);
});

test.each([
  [{ maxDepth: 1 }, "max-depth", "limits.maxDepth"],
  [{ maxBytes: 3 }, "max-bytes", "limits.maxBytes"],
])("past %j the error names the option", (limits, code, option) => {
  const error = thrown(() => parse("[[]]", { limits }));
  expect(error).toBeInstanceOf(JsonLimitError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(option) });
});
