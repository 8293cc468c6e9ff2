import fc from "fast-check";
import JSON5 from "json5";
import * as prettier from "prettier";
import { expect } from "vitest";
import { format, minify, parse } from "../../src/index.js";
import { isComment, layoutText, tokensOf } from "../print/texts.js";
import { fromUtf8, outcome, portably, utf8, withWindow } from "../support/engines.js";
import { law } from "../support/law.js";
import { documentText, inAnyDialect, nearText } from "../support/texts.js";

const some = (fields) => fc.record(fields, { requiredKeys: [] });
const spaces = fc.nat(2);
const expand = fc.oneof(
  fc.constantFrom("always", "never"),
  fc.record({ overItems: fc.nat(3), overWidth: fc.nat(30) }, { requiredKeys: ["overItems"] }),
  fc.record({ overWidth: fc.nat(30) }),
);
const array = { insideBrackets: spaces, insideEmpty: spaces, beforeComma: spaces, afterComma: spaces, expand };
const plain = {
  layout: fc.constantFrom("expanded", "compact", "inline", "fit"),
  indent: fc.constantFrom(0, 1, 2, 4, 19, "tab"),
  width: fc.nat(60),
  lineEnding: fc.constantFrom("lf", "crlf"),
  finalNewline: fc.boolean(),
};
const fine = { array: some(array), object: some({ ...array, beforeColon: spaces, afterColon: spaces }) };
const whitespaceOptions = fc.oneof(some(plain), some({ ...plain, ...fine }));
const changes = { sortKeys: fc.boolean(), escapeNonAscii: fc.boolean(), escapeHtml: fc.boolean() };
const anyOptions = fc.oneof(some(plain), some({ ...plain, ...fine, ...changes }));
const documents = fc.oneof(
  inAnyDialect(documentText),
  layoutText(true).map((text) => ({ dialect: "jsonc", text })),
);

const withoutComments = (text) => tokensOf(text).filter((token) => !isComment(token));
const withoutTrailingCommas = (tokens) =>
  tokens.filter((token, at) => token !== "," || !/^[\]}]$/.test(tokens[at + 1]));
const commentWords = (text) =>
  tokensOf(text)
    .filter(isComment)
    .map((comment) => comment.replace(/\s/g, ""))
    .sort();

law(
  "printing keeps every token",
  fc.property(documents, whitespaceOptions, ({ dialect, text }, options) => {
    const printed = format(text, { dialect, ...options });
    parse(printed, { dialect });
    if (options.layout !== "fit") return void expect(tokensOf(printed)).toEqual(tokensOf(text));
    // Prettier's layout drops trailing commas, and may move a comment or line it up.
    expect(withoutComments(printed)).toEqual(withoutTrailingCommas(withoutComments(text)));
    expect(commentWords(printed)).toEqual(commentWords(text));
  }),
  1000,
);

law(
  "printing twice changes nothing",
  fc.property(documents, anyOptions, ({ dialect, text }, options) => {
    // Prettier's own placing of comments does not always settle in one pass.
    fc.pre(options.layout !== "fit" || !tokensOf(text).some(isComment));
    const printed = format(text, { dialect, ...options });
    expect(format(printed, { dialect, ...options })).toBe(printed);
  }),
  1000,
);

law(
  "sorting and escaping keep the value and every comment",
  fc.property(documents, anyOptions, ({ dialect, text }, options) => {
    const printed = format(text, { dialect, ...options });
    expect(parse(printed, { dialect }).toJS()).toEqual(parse(text, { dialect }).toJS());
    expect(tokensOf(printed).filter(isComment)).toHaveLength(tokensOf(text).filter(isComment).length);
    if (options.escapeNonAscii) expect(printed).not.toMatch(/[^\0-\x7f]/);
    if (options.escapeHtml) expect(printed).not.toMatch(/[<>&\u2028\u2029]/);
  }),
  500,
);

law(
  "both engines, strings, bytes, documents and every window print the same",
  fc.property(inAnyDialect(nearText), anyOptions, fc.integer({ min: 32, max: 96 }), ({ dialect, text }, rest, size) => {
    const options = { dialect, ...rest };
    const expected = portably(() => outcome(() => format(text, options)));
    expect(outcome(() => format(text, options))).toEqual(expected);
    expect(withWindow(size, () => outcome(() => format(text, options)))).toEqual(expected);
    expect(outcome(() => format(parse(text, options), options))).toEqual(expected);
    // A NUL near the start of bytes tells of UTF-16.
    fc.pre(text.isWellFormed() && !text.slice(0, 4).includes("\0"));
    const fromBytes = () => outcome(() => fromUtf8(format(utf8(text), options)));
    const bytes = portably(fromBytes);
    expect([bytes.value, bytes.error?.code]).toEqual([expected.value, expected.error?.code]);
    expect(fromBytes()).toEqual(bytes);
    expect(withWindow(size, fromBytes)).toEqual(bytes);
  }),
  1000,
);

law(
  "minify gives strict JSON of the same value from every dialect",
  fc.property(inAnyDialect(documentText), ({ dialect, text }) => {
    const result = outcome(() => JSON.parse(minify(text, { dialect })));
    if (tokensOf(text).some((token) => /^-?(?:NaN|Infinity)$/.test(token))) {
      expect(result.error.code).toBe("non-finite-number");
    } else {
      // The json5 package warns on the console of a raw U+2028.
      const expected = dialect === "json" ? JSON.parse(text) : JSON5.parse(escapeSeparators(text));
      expect(result.value).toEqual(expected);
    }
  }),
);

function escapeSeparators(text) {
  return tokensOf(text)
    .filter((token) => !isComment(token))
    .join(" ")
    .replaceAll("\u2028", "\\u2028");
}

law(
  "the expanded and compact layouts are JSON.stringify's",
  fc.property(fc.jsonValue(), fc.constantFrom(1, 2, 4, "\t"), (value, indent) => {
    expect(format(JSON.stringify(value), { indent })).toBe(JSON.stringify(value, null, indent));
    expect(minify(JSON.stringify(value, null, indent))).toBe(JSON.stringify(value));
  }),
);

for (const hasComments of [false, true]) {
  law(
    `fit is Prettier's layout, ${hasComments ? "with" : "without"} comments`,
    fc.asyncProperty(layoutText(hasComments), fc.nat(70), fc.constantFrom(2, 4, "tab"), async (text, width, indent) => {
      const tabs = indent === "tab" ? { useTabs: true } : { tabWidth: indent };
      const expected = await prettier.format(text, { parser: "json", printWidth: width, ...tabs });
      expect(format(text, { dialect: "jsonc", layout: "fit", width, indent, finalNewline: true })).toBe(expected);
    }),
    400,
  );
}

law(
  "fit settles in one pass when comments stand on their own lines or at the ends of members' lines",
  fc.property(layoutText(false), fc.infiniteStream(fc.nat(9)), fc.nat(70), (text, choices, width) => {
    const commented = format(text).replace(
      /(?<![[{])$/gm,
      () => ["\n// a", " // b", "\n\n// c"][choices.next().value] ?? "",
    );
    const options = { dialect: "jsonc", layout: "fit", width };
    const printed = format(commented, options);
    expect(format(printed, options)).toBe(printed);
  }),
);

law(
  "a value recovered from errors prints as JSON5 of the same value",
  fc.property(inAnyDialect(nearText), anyOptions, ({ dialect, text }, options) => {
    // U+2028 ends a line comment in JSON5 alone.
    fc.pre(dialect === "json5" || !/\/\/[^\r\n]*\u2028/.test(text));
    const { root } = parse(text, { dialect, recover: true });
    expect(parse(format(root, options), { dialect: "json5" }).toJS()).toEqual(root.toJS());
  }),
);
