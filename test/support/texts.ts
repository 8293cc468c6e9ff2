// Generators of JSON *text*: odd whitespace, escapes, number spellings, duplicate keys, and near-valid mutations.
import fc from "fast-check";

const oneOf = (...choices) => fc.constantFrom(...choices);
const joined = (part, maxLength, minLength = 0) => fc.array(part, { minLength, maxLength }).map((p) => p.join(""));
const sequence = (...parts) => fc.tuple(...parts).map((p) => p.join(""));
const often = (weight, arbitrary) => ({ weight, arbitrary });

const digits = (maxLength) => joined(oneOf(..."00123456789"), maxLength, 1);
const whitespace = oneOf("", "", "", "", " ", " ", "\n", "\n  ", "\r\n", "\r", "\t", "\n\n", `\n${" ".repeat(21)}`);
const comment = oneOf("/**/", "/* c */", "// c\n", "//\r\n", '/* "é😀*\n */', "// ] , /* \n", "/***/");

export const numberText = fc.oneof(
  fc.integer({ min: -20, max: 200 }).map(String),
  oneOf("-0", "0.0", "1.0", "1e2", "1E+2", "7.500", "9007199254740993", "1e999", "1e-999", "5e-324", "1e21", "1e-7"),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  sequence(
    oneOf("", "-"),
    digits(20).map((text) => text.replace(/^0+(?=\d)/, "")),
    fc.oneof(oneOf(""), sequence(oneOf("."), digits(20))),
    fc.oneof(oneOf(""), sequence(oneOf("e", "E"), oneOf("", "+", "-"), digits(2))),
  ),
);

const stringPart = fc.oneof(
  often(8, oneOf(..."abcxyz 01/~'{]:,", "a longer stretch of plain text")),
  often(3, oneOf("é", "€", "😀", "日本", "\u007f", "\u2028", "\ue000", "\uffff", "\u00ff")),
  often(
    3,
    oneOf(...'"\\/bfnrt').map((letter) => `\\${letter}`),
  ),
  often(
    2,
    oneOf("\\u0061", "\\u0000", "\\u001F", "\\u00E9", "\\u20ac", "\\ud83d\\uDE00", "\\u0022", "\\u005c", "\\u000a"),
  ),
);
const loneSurrogate = oneOf('"\\ud800"', '"a\\uDC00"', '"\\ud800\\n"');
export const stringText = fc.oneof(
  often(
    40,
    joined(stringPart, 6).map((body) => `"${body}"`),
  ),
  often(1, loneSurrogate),
);
const keyText = fc.oneof(oneOf('"a"', '"b"', '"\\u0061"', '""', '"__proto__"', '"10"', '"2"', '"a/b"'), stringText);
const scalarText = fc.oneof(numberText, stringText, oneOf("true", "false", "null"));

const looseScalar = oneOf(
  ...["0x1F", "-0Xab", "+1", ".5", "5.", "-.5e1", "1.e2", "Infinity", "-Infinity", "NaN", "+0"],
  ...["'a'", "'\"\\''", '"\\x41\\0\\v"', '"a\\\nb"', "'a\\\r\nb'", '"\\é\t"', "'\\😀'"],
);
const looseKey = oneOf("a", "$_b1", "é", "\\u0061b", "'a'", "null");

/** Well-formed text in a dialect. */
export function documentText(dialect = "json") {
  const json5 = dialect === "json5";
  const gaps = [often(8, whitespace), often(1, sequence(whitespace, comment, whitespace))];
  if (json5) gaps.push(often(1, oneOf("\u00a0", "\v", "\u2028", "\ufeff")));
  const gap = dialect === "json" ? whitespace : fc.oneof(...gaps);
  const padded = (part) => sequence(gap, part, gap);
  const list = (open, member, close) =>
    fc
      .tuple(fc.array(member, { maxLength: 5 }), dialect === "json" ? oneOf("") : oneOf("", "", ","), gap)
      .map(([members, comma, space]) => open + members.join(",") + (members.length > 0 ? comma : "") + space + close);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      json5 ? fc.oneof(scalarText, looseScalar) : scalarText,
      list("[", padded(tie("value")), "]"),
      list("{", sequence(padded(json5 ? fc.oneof(keyText, looseKey) : keyText), oneOf(":"), padded(tie("value"))), "}"),
    ),
  }));
  return padded(value);
}

const stray = oneOf(..."{}[]:,\"'\\/*-+.0 1exutn\n\t\0", "é", "😀", "\ud800", "\u00a0", "true", "\\u", "\\😀", "");

/** Text that is well-formed or a few slips away from it. It may hold a raw lone surrogate. */
export function nearText(dialect = "json") {
  const slip = fc.tuple(fc.nat(), fc.nat(2), stray);
  return fc.tuple(documentText(dialect), fc.array(slip, { maxLength: 3 })).map(([text, slips]) =>
    slips.reduce((edited, [place, removed, inserted]) => {
      const at = place % (edited.length + 1);
      return edited.slice(0, at) + inserted + edited.slice(at + removed);
    }, text),
  );
}

/** A dialect, with text from one of the generators above. */
export function inAnyDialect(generator) {
  return fc.oneof(
    ...["json", "jsonc", "json5"].map((dialect) => generator(dialect).map((text) => ({ dialect, text }))),
  );
}
