// Text for the printers: a generator of layouts, and an independent reader of tokens.
import fc from "fast-check";

const oneOf = (...choices) => fc.constantFrom(...choices);
const sequence = (...parts) => fc.tuple(...parts).map((p) => p.join(""));
const often = (weight, arbitrary) => ({ weight, arbitrary });

const space = oneOf("", "", "", "", "", " ", " ", " ", "\n", "\n  ", "\n\n", "\r\n", "\n \t\n\n");
const comment = oneOf(
  ...[
    "/* a */",
    "/* b */",
    "/**/",
    "// c\n",
    "// d  \n",
    "/* a rather longer comment */",
    "// 日本語 and a longer comment\n",
  ],
  ...["/* two\n   lines */", "/**\n     * starred  \n *\n*/"],
);
const number = oneOf("0", "1", "-2", "3.5", "1234", "-0.125", "1e21", "123456789012");
const string = oneOf('""', '"a"', '"b"', '"key"', '"é"', '"日本語"', '"😀"', '"e\u0301"', '"\\n"', '"a longer string"');

/** JSON or JSONC whose tokens Prettier leaves as they are, and whose lines are often near a small width. */
export function layoutText(hasComments) {
  const comments = fc.array(sequence(comment, space), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
  const gap = hasComments ? fc.oneof(often(9, space), often(1, sequence(space, comments))) : space;
  const padded = (part) => sequence(gap, part, gap);
  const list = (open, member, close, maxLength) =>
    fc
      .tuple(fc.array(member, { maxLength }), hasComments ? oneOf("", "", ",") : oneOf(""), gap)
      .map(([members, comma, end]) => open + members.join(",") + (members.length > 0 ? comma : "") + end + close);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      fc.oneof(number, string, oneOf("true", "null")),
      list("[", padded(number), "]", 10),
      list("[", padded(tie("value")), "]", 3),
      list("{", sequence(padded(string), oneOf(":"), padded(tie("value"))), "}", 3),
    ),
  }));
  // Looking for an item's comma, Prettier can take the slashes where two comments touch for the start of a third.
  return padded(value).map((text) => text.replaceAll("*//", "*/ /"));
}

const TOKEN = /"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'|\/\/[^\n\r]*|\/\*[\s\S]*?\*\/|[[\]{},:]|[^\s[\]{},:/]+/g;

/** Every token of a well-formed text in any dialect, punctuation and comments included. */
export function tokensOf(text) {
  return (text.match(TOKEN) ?? []).map((token) => (token.startsWith("/*") ? token.replace(/\r\n?/g, "\n") : token));
}

export const isComment = (token) => token.startsWith("/");
