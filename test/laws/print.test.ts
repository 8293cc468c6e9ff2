import fc from "fast-check";
import JSON5 from "json5";
import * as prettier from "prettier";
import { expect } from "vitest";
import { format, minify, parse } from "../../src/index.js";
import { isComment, layoutText, tokensOf } from "../print/texts.js";
import { fromUtf8, outcome, portably, utf8, withWindow } from "../support/engines.js";
import { referenceParse } from "../support/host-json.js";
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
  lineEnding: fc.constantFrom("lf", "crlf", "cr"),
  finalNewline: fc.boolean(),
  keepBlankLines: fc.boolean(),
  bracketSpacing: fc.boolean(),
  objectWrap: fc.constantFrom("preserve", "collapse"),
  fitRules: fc.constantFrom("prettier", "biome"),
  tabWidth: fc.nat(8),
};
const fine = { array: some(array), object: some({ ...array, beforeColon: spaces, afterColon: spaces }) };
const whitespaceOptions = fc.oneof(some(plain), some({ ...plain, ...fine }));
const served = {
  sortKeys: fc.boolean(),
  trailingCommas: fc.constantFrom("keep", "none", "all"),
  trimComments: fc.boolean(),
};
const changes = { ...served, escapeNonAscii: fc.boolean(), escapeHtml: fc.boolean() };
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
    // A text of only comments formats, but has no document.
    const parsed = outcome(() => format(parse(text, options), options));
    if (parsed.error?.code !== "empty-document" || !tokensOf(text).some(isComment)) expect(parsed).toEqual(expected);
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

/** Comments at the ends of lines and on lines of their own, where the one-pass printer takes them itself. */
const commentedLines = fc.tuple(layoutText(false), fc.infiniteStream(fc.nat(15))).map(([text, choices]) => {
  const comments = ["\n// a", " // é ", "\r\n\n/* b\r\n c */ /**/", "/* d */ // e"];
  return `\n${format(text)}\n`.replace(/(?=\n)/g, (_, at, all) => {
    const choice = choices.next().value;
    const mayTrail = /[^[{,\n]\n *[\]}]/y;
    mayTrail.lastIndex = at - 1;
    return (choice % 3 === 0 && at > 0 && mayTrail.test(all) ? "," : "") + (comments[choice] ?? "");
  });
});

law(
  "the kernel prints JSONC, sorts and fits as the emitter does",
  fc.property(
    fc.oneof(layoutText(false), layoutText(true), commentedLines),
    fc.oneof(
      some({ indent: plain.indent, lineEnding: plain.lineEnding }),
      some({ ...plain, ...served, to: fc.constant("json") }),
      some({ ...plain, ...served }),
    ),
    fc.integer({ min: 32, max: 200 }),
    (text, rest, size) => {
      const options = { dialect: "jsonc", ...rest };
      const expected = portably(() => format(text, options));
      expect(format(text, options)).toBe(expected);
      expect(withWindow(size, () => fromUtf8(format(utf8(text), options)))).toBe(expected);
    },
  ),
  600,
);

/** Comments that have a line to themselves or are `//` after a member, which the kernel takes under `fit` too. */
const plainlyCommented = fc
  .tuple(layoutText(false), fc.boolean(), fc.infiniteStream(fc.nat(20)))
  .map(([text, sortKeys, choices]) => {
    const comments = ["\n// a,", " // é ", "\n", "\n\n// b\n", "\n/**\n     * c\n */"];
    return `\n${format(text, { sortKeys })}\n`.replace(/(?=\n)/g, () => comments[choices.next().value] ?? "");
  });

law(
  "the kernel fits and sorts around plain comments as the emitter does",
  fc.property(plainlyCommented, some({ ...plain, ...served }), fc.boolean(), (text, rest, isFit) => {
    const options = { ...rest, dialect: "jsonc", ...(isFit ? { layout: "fit" } : { sortKeys: true }) };
    expect(format(text, options)).toBe(portably(() => format(text, options)));
  }),
  600,
);

law(
  "fit follows Prettier's options",
  fc.asyncProperty(
    fc.oneof(layoutText(false), layoutText(true)),
    fc.record({ tabWidth: fc.integer({ min: 1, max: 8 }), bracketSpacing: fc.boolean(), objectWrap: plain.objectWrap }),
    fc.record({
      printWidth: fc.nat(70),
      useTabs: fc.boolean(),
      endOfLine: plain.lineEnding,
      trailingComma: fc.constantFrom("all", "none"),
    }),
    async (text, shared, theirs) => {
      const expected = await prettier.format(text, { parser: "jsonc", ...shared, ...theirs });
      const { printWidth: width, endOfLine: lineEnding, trailingComma: trailingCommas } = theirs;
      const options = {
        ...shared,
        width,
        lineEnding,
        trailingCommas,
        indent: theirs.useTabs ? "tab" : shared.tabWidth,
      };
      expect(format(text, { dialect: "jsonc", layout: "fit", finalNewline: true, ...options })).toBe(expected);
    },
  ),
  200,
);

law(
  "minify gives strict JSON of the same value from every dialect",
  fc.property(inAnyDialect(documentText), ({ dialect, text }) => {
    const result = outcome(() => referenceParse(minify(text, { dialect })));
    if (tokensOf(text).some((token) => /^-?(?:NaN|Infinity)$/.test(token))) {
      expect(result.error.code).toBe("non-finite-number");
    } else {
      // The json5 package warns on the console of a raw U+2028.
      const expected = dialect === "json" ? referenceParse(text) : JSON5.parse(escapeSeparators(text));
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
