// Generators of query text, and of documents that those queries often match in.
import fc from "fast-check";
import { documentText } from "../support/texts.js";

const oneOf = (...choices) => fc.constantFrom(...choices);
const sequence = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((p) => p.join(""));
const list = (part, separator, minLength, maxLength) =>
  fc.array(part, { minLength, maxLength, size: "max" }).map((parts) => parts.join(separator));

const index = oneOf("0", "1", "2", "-1", "-2", "20");
const bound = oneOf("", "", "0", "1", "3", "-1", "-3");
const slice = sequence(bound, ":", bound, oneOf("", "", ":2", ":3", ":-1", ":-2", ":0", ":5000"));
const literal = oneOf("0", "1", "1.0", "2e0", "-1", "'a'", '"é"', "''", "true", "false", "null");
const singular = sequence(oneOf("@", "@", "@", "$"), list(oneOf(".a", ".b", "[0]", "[-1]"), "", 0, 2));
const pattern = oneOf("'a'", "'.'", "'[a-c]+'", "'a|é'", "'(ab)?c*'", "'\\\\p{L}{1,2}'");

export const { jsonPathText } = fc.letrec((tie) => {
  const nodes = sequence(oneOf("@", "@", "$"), list(tie("segment"), "", 0, 2));
  const value = fc.oneof(
    literal,
    singular,
    singular,
    sequence("length(", singular, ")"),
    sequence(oneOf("count(", "value("), nodes, ")"),
  );
  const shallow = { maxDepth: 3, depthIdentifier: "query" };
  return {
    test: fc.oneof(
      shallow,
      sequence(singular, oneOf("==", " != ", "<", "<=", " > ", ">="), fc.oneof(literal, singular)),
      sequence(value, oneOf("==", "<", ">="), value),
      sequence(oneOf("", "!"), nodes),
      sequence(oneOf("match(", "search(", "!search("), singular, ",", pattern, ")"),
      sequence(oneOf("(", "!("), tie("test"), ")"),
      sequence(tie("test"), oneOf(" && ", "||"), tie("test")),
    ),
    selector: fc.oneof(shallow, oneOf("'a'", '"b"', "'é'", "''", "*"), index, slice, sequence("?", tie("test"))),
    segment: fc.oneof(
      oneOf(".a", ".b", ".*", "[*]", "..a", "..*"),
      sequence(oneOf("[", "[", "..["), list(tie("selector"), ", ", 1, 2), "]"),
    ),
    jsonPathText: sequence("$", list(tie("segment"), "", 0, 3)),
  };
});

export const { regularText } = fc.letrec((tie) => ({
  step: sequence(
    fc.oneof(
      { maxDepth: 2 },
      oneOf("a", "b", '"é"', "*", "[*]", "[0]", "[1:]", "[:2]"),
      sequence("(", tie("regularText"), ")"),
    ),
    oneOf("", "", "*", "?", "?*"),
  ),
  regularText: list(list(tie("step"), ".", 1, 3), "|", 1, 2),
}));

const TEXTS = {
  jsonpath: jsonPathText,
  regular: regularText,
  pointer: sequence(oneOf("", "#"), list(oneOf("/a", "/b", "/0", "/1", "/", "/a~1b", "/-", "/%C3%A9"), "", 0, 3)),
  sqlite: sequence("$", list(oneOf(".a", ".b", '."é"', '.""', "[0]", "[1]", "[#-1]", "[#]"), "", 0, 3)),
};

/** A well-formed query in any syntax, as `{ text, syntax, ignoreCase }`. */
export const anyQuery = fc.oneof(
  ...["jsonpath", "jsonpath", "regular", "pointer", "sqlite"].map((syntax) =>
    fc.record({ text: TEXTS[syntax], syntax: fc.constant(syntax), ignoreCase: oneOf(false, false, true) }),
  ),
);

const stray = oneOf(..."$@.*[]()?!,:'\"\\|&=<>#~/%-+01eu \n\0", "é", "😀", "\ud800", "\\u", "9".repeat(20), "");

/** The same, a few slips away from well-formed. */
export const nearQuery = fc
  .tuple(anyQuery, fc.array(fc.tuple(fc.nat(), fc.nat(2), stray), { minLength: 1, maxLength: 3 }))
  .map(([query, slips]) => ({
    ...query,
    text: slips.reduce((text, [place, removed, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    }, query.text),
  }));

/** Text with few keys and values. Duplicates aside, `JSON.parse` loses nothing of it. */
export const { denseText } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    oneOf("0", "1", "1.0", "2", "-1", '"a"', '"\\u0061bc"', '"é"', '""', "true", "false", "null"),
    tie("denseText"),
  ),
  denseText: fc.oneof(
    sequence("[", list(tie("value"), ", ", 0, 5), "]"),
    sequence(
      "{",
      list(sequence(oneOf('"a"', '"b"', '"\\u0061"', '"A"', '"é"', '""'), ":", tie("value")), ",\n", 0, 4),
      "}",
    ),
  ),
}));

export const anyText = fc.oneof(denseText, denseText, documentText());
