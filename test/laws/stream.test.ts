import fc from "fast-check";
import { expect } from "vitest";
import { format, parse } from "../../src/index.js";
import { enableKernel } from "../../src/kernel/instance.js";
import { setWindowSize } from "../../src/kernel/window.js";
import { openSource } from "../../src/source/index.js";
import { documents, formatStream, PushParser, Reader, validateStream } from "../../src/stream/index.js";
import { collect, cut, ENCODERS, reusing, settled, syncSource } from "../stream/chunks.js";
import { asyncReaderTokens, lexemes, pushTokens, readerTokens, tokenOf, tokensOfDocument } from "../stream/tokens.js";
import { fromUtf8, outcome } from "../support/engines.js";
import { referenceParse } from "../support/host-json.js";
import { law } from "../support/law.js";
import { documentText, inAnyDialect, nearText } from "../support/texts.js";

/** An encoding, a way to cut it, an engine and a window. */
const delivery = fc.record({
  encoding: fc.constantFrom("string", "utf-8", "utf-8", ...Object.keys(ENCODERS)),
  sizes: fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 300 })), {
    minLength: 1,
    maxLength: 4,
  }),
  window: fc.option(fc.integer({ min: 1, max: 150 }), { nil: undefined, freq: 2 }),
  kernel: fc.constantFrom(true, true, false),
});

/** Usually nothing; else a byte to overwrite, which may leave the input in no encoding. */
const damage = fc.option(fc.tuple(fc.nat(), fc.constantFrom(0, 0x80, 0xc3, 0xd8, 0xe2, 0xf0, 0xff)), { freq: 2 });

function encode(text, { encoding }, damaged = null) {
  // With no BOM, only an ASCII character in front shows the width.
  const input = ENCODERS[encoding](/^[^\0-\x7f]/.test(text) && encoding.endsWith("le") ? ` ${text}` : text);
  if (damaged === null || typeof input === "string" || damaged[0] % 3 > 0) return input;
  input[damaged[0] % input.length] = damaged[1];
  return damaged[0] % 5 === 0 ? input.subarray(0, -1) : input;
}

async function delivered(input, { sizes, window, kernel }, run) {
  setWindowSize(window);
  enableKernel(kernel);
  try {
    return await settled(() => run(cut(input, sizes)));
  } finally {
    setWindowSize();
    enableKernel(true);
  }
}

const anyText = fc.oneof(inAnyDialect(documentText), inAnyDialect(nearText));

const FRONT_ENDS = [
  readerTokens,
  asyncReaderTokens,
  pushTokens,
  (chunks, options) => pushTokens(chunks, { ...options, partialStrings: true }),
];

law(
  "3: readers, the push parser and the validator give parse's tokens and errors, however the input is cut",
  fc.asyncProperty(anyText, delivery, damage, fc.boolean(), async ({ dialect, text }, how, damaged, replaces) => {
    const input = encode(text, how, damaged);
    const options = {
      dialect,
      loneSurrogates: replaces ? "replace" : "keep",
    };
    const expected = outcome(() => tokensOfDocument(parse(input, options)));
    for (const tokens of FRONT_ENDS)
      expect(await delivered(input, how, (chunks) => tokens(chunks, options))).toEqual(expected);
    const kind = await delivered(input, how, (chunks) => validateStream(reusing(chunks), options));
    expect(kind).toEqual(outcome(() => parse(input, options).root.kind));
  }),
  500,
);

law(
  "3: a stream refuses the duplicate keys, lone surrogates and depths that parse does",
  fc.asyncProperty(inAnyDialect(documentText), delivery, fc.nat(3), async ({ dialect, text }, how, which) => {
    const input = encode(text, how);
    const refusing = [
      { duplicateKeys: "error" },
      { loneSurrogates: "error" },
      { duplicateKeys: "error", loneSurrogates: "error" },
    ];
    const options = { dialect, ...(refusing[which] ?? { limits: { maxDepth: 2 } }) };
    const expected = outcome(() => tokensOfDocument(parse(input, options)));
    for (const tokens of FRONT_ENDS)
      expect(await delivered(input, how, (chunks) => tokens(chunks, options))).toEqual(expected);
    expect((await delivered(input, how, (chunks) => validateStream(chunks, options))).error).toEqual(expected.error);
  }),
  200,
);

law(
  "3: the lexer's tokens are the input, at parse's positions, however it is cut",
  fc.asyncProperty(anyText, delivery, damage, async ({ dialect, text }, how, damaged) => {
    const input = encode(text, how, damaged);
    const { value: doc, error } = outcome(() => parse(input, { dialect }));
    const actual = await delivered(input, how, (chunks) => lexemes(chunks, { dialect }));
    expect(actual.error).toEqual(error);
    if (doc === undefined) return;
    const all = actual.value;
    expect(all).toEqual(lexemes([input], { dialect }));
    expect(all.map(({ raw }) => raw).join("")).toBe(doc.toString());
    expect(all.map(({ start, line, column }) => ({ offset: start, line, column }))).toEqual(
      all.map(({ start }) => doc.position(start)),
    );
    const brief = ({ kind, start, end, text }) => ({ kind, start, end, text });
    expect(all.filter(({ kind }) => !/comma|colon|whitespace|comment|bom/.test(kind)).map(brief)).toEqual(
      tokensOfDocument(doc).map(brief),
    );
    expect(all.filter(({ kind }) => kind === "comment").map(({ start, end }) => ({ start, end }))).toEqual(
      doc.comments,
    );
  }),
  300,
);

law(
  "3: skip and readValue end where the tokens do, and a value keeps its place in the stream",
  fc.asyncProperty(
    inAnyDialect(documentText),
    delivery,
    fc.infiniteStream(fc.nat(5)),
    async ({ dialect, text }, how, moves) => {
      const input = encode(text, how);
      const doc = parse(input, { dialect });
      const tokens = tokensOfDocument(doc);
      const { error } = await delivered(input, how, (chunks) => {
        const reader = new Reader(syncSource(chunks), { dialect });
        for (let at = 0; reader.next(); at++) {
          const move = moves.next().value;
          const { kind, start, depth } = tokens[at];
          const toEnd = () => tokens.findIndex((token, index) => index > at && token.depth < depth);
          if (move === 0 && depth > 0) {
            reader.skip();
            at = toEnd();
          } else if (move < 3 && !/key|end-/.test(kind)) {
            const { range } = reader.readValue();
            if (kind.startsWith("start")) at = toEnd();
            expect(range).toEqual({ start: doc.position(start), end: doc.position(tokens[at].end) });
          }
          expect(tokenOf(reader)).toEqual(tokens[at]);
          expect(reader.range.start).toEqual(doc.position(tokens[at].start));
        }
      });
      expect(error).toBeUndefined();
    },
  ),
  500,
);

const FRAMINGS = {
  lines: (text, index) => `${text.replaceAll("\n", " ")}${["\n", "\r\n", "\n \n"][index % 3]}`,
  concatenated: (text) => `${text} `,
  sequence: (text) => `\x1e${text}\n`,
};

law(
  "3: each of many documents is what parse makes of it, at its place in the stream",
  fc.asyncProperty(
    fc.array(documentText(), { maxLength: 4 }),
    fc.constantFrom(...Object.keys(FRAMINGS)),
    delivery,
    async (texts, framing, how) => {
      const framed = texts.map(FRAMINGS[framing]);
      const input = encode(framed.join(""), how);
      const whole = openSource(input);
      const { value: docs } = await delivered(input, how, (chunks) => collect(documents(reusing(chunks), { framing })));
      expect(docs.map((doc) => doc.toJS())).toEqual(texts.map((text) => referenceParse(text)));
      for (const [index, { root }] of docs.entries()) {
        const { start, end } = root.span;
        expect(whole.slice(start, end)).toBe(framed[index].replace("\x1e", "").trim());
        expect(root.range).toEqual(whole.range(start, end));
      }
    },
  ),
  200,
);

const layouts = fc.record({
  layout: fc.constantFrom("expanded", "expanded", "compact", "inline"),
  indent: fc.constantFrom(0, 2, 3, "tab"),
  lineEnding: fc.constantFrom("\n", "\r\n"),
  finalNewline: fc.boolean(),
  extra: fc.constantFrom(
    {},
    {},
    {},
    {},
    { to: "json" },
    { escapeNonAscii: true },
    { escapeHtml: true },
    { keepBlankLines: true },
    { keepBlankLines: true, to: "json" },
    { trailingCommas: "none", trimComments: true },
    { array: { insideBrackets: 1, insideEmpty: 2 }, object: { beforeColon: 1, beforeComma: 1 } },
  ),
});

law(
  "3: formatStream gives format's output and errors, however the input is cut",
  fc.asyncProperty(anyText, delivery, layouts, async ({ dialect, text }, how, { extra, ...layout }) => {
    const input = encode(text.toWellFormed(), how);
    const options = { dialect, ...layout, ...extra };
    const asText = (output) => (typeof output === "string" ? output : fromUtf8(output));
    const expected = outcome(() => asText(format(input, options)));
    const actual = await delivered(input, how, async (chunks) =>
      asText(Buffer.concat(await collect(formatStream(reusing(chunks), options)))),
    );
    // A stream meets a NaN before a later syntax error, and cannot go back to expand what holds a line comment.
    if (actual.error?.code === "non-finite-number" && expected.error?.name === "JsonSyntaxError") return;
    if (options.layout === "inline" && expected.value?.trim().includes("\n")) {
      expect(actual.value.replace(/\s/g, "")).toBe(expected.value.replace(/\s/g, ""));
      // A text of comments alone has no value.
      const valueIn = (printed) => outcome(() => parse(printed, { dialect }).toJS()).value;
      expect(valueIn(actual.value)).toEqual(valueIn(input));
    } else expect(actual).toEqual(expected);
  }),
  600,
);

law(
  "a push handler that asks for its place only now and then gets the right one",
  fc.asyncProperty(inAnyDialect(documentText), delivery, fc.nat(4), async ({ dialect, text }, how, gap) => {
    const input = encode(text, how);
    const isAsked = (_, index) => index % (gap + 1) === gap;
    const places = (chunks) => {
      const found = [];
      let index = 0;
      const add = () => isAsked(0, index++) && found.push([parser.pointer, parser.depth]);
      const parser = new PushParser({ onKey: add, onNumber: add, onStartArray: add }, { dialect });
      for (const chunk of reusing(chunks)) parser.write(chunk);
      parser.end();
      return found;
    };
    const expected = tokensOfDocument(parse(input, { dialect }))
      .filter(({ kind }) => ["key", "number", "start-array"].includes(kind))
      .filter(isAsked)
      .map(({ pointer, depth }) => [pointer, depth]);
    expect(await delivered(input, how, places)).toEqual({ value: expected });
  }),
);
