import fc from "fast-check";
import JSON5 from "json5";
import { expect } from "vitest";
import { parse } from "../../src/index.js";
import { outcome, portably, utf8, withWindow } from "../support/engines.js";
import { referenceParse } from "../support/host-json.js";
import { law } from "../support/law.js";
import { documentText, inAnyDialect, nearText } from "../support/texts.js";

function peerOutcome(peer, text) {
  const { warn } = console;
  console.warn = () => {}; // JSON5 warns of U+2028 in a string.
  try {
    return { value: peer.parse(text) };
  } catch {
    return undefined;
  } finally {
    console.warn = warn;
  }
}

/** The value by way of the nodes, so that nothing is left to the host's parser. */
function viaNodes(node) {
  if (node.kind === "array") return node.items.map(viaNodes);
  if (node.kind === "object") return Object.fromEntries(node.entries.map(({ key, value }) => [key, viaNodes(value)]));
  return node.kind === "null" ? null : node.kind === "number" ? node.toJS() : node.value;
}

for (const [dialect, peer] of [
  ["json", { parse: referenceParse }],
  ["json5", JSON5],
]) {
  law(
    `1: ${dialect} accepts a string exactly when its reference parser does, and gives its value`,
    fc.property(nearText(dialect), (text) => {
      const expected = peerOutcome(peer, text);
      const { value: doc } = outcome(() => parse(text, { dialect }));
      expect(doc !== undefined).toBe(expected !== undefined);
      if (doc === undefined) return;
      expect(doc.toJS()).toStrictEqual(expected.value);
      expect(viaNodes(doc.root)).toStrictEqual(expected.value);
    }),
    2000,
  );
}

law(
  "2: every fragment's span slices to text that parses to that fragment",
  fc.property(inAnyDialect(documentText), ({ dialect, text }) => {
    const doc = parse(text, { dialect });
    const fragments = [...doc.codeMap];
    expect(fragments.length).toBe(doc.codeMap.length);
    for (const [index, { kind, start, end, volume }] of fragments.entries()) {
      const slice = text.slice(start, end);
      const before = kind === "entry" || kind === "key" ? "{" : "";
      const after = kind === "key" ? ":0}" : kind === "entry" ? "}" : "";
      const skipped = kind === "key" ? 2 : before.length;
      const alone = [...parse(before + slice + after, { dialect }).codeMap].slice(skipped, skipped + volume);
      const shift = start - before.length;
      expect(alone.map((f) => ({ ...f, start: f.start + shift, end: f.end + shift }))).toEqual(
        fragments.slice(index, index + volume),
      );
      expect(doc.codeMap.at(index)).toEqual(fragments[index]);
      if (kind !== "entry") expect(doc.codeMap.indexAt(end - 1)).toBe(index);
      for (const child of doc.codeMap.children(index)) expect(doc.codeMap.parent(child)).toBe(index);
    }
  }),
);

const summary = (input, dialect) =>
  outcome(() => {
    const doc = parse(input, { dialect });
    return { fragments: [...doc.codeMap], comments: doc.comments, value: viaNodes(doc.root) };
  });

law(
  "3: both engines and every window size give the same results and errors",
  fc.property(inAnyDialect(nearText), fc.integer({ min: 1, max: 70 }), ({ dialect, text }, window) => {
    for (const input of [text, utf8(text)]) {
      const expected = portably(() => summary(input, dialect));
      expect(summary(input, dialect)).toEqual(expected);
      expect(withWindow(window, () => summary(input, dialect))).toEqual(expected);
    }
  }),
  1500,
);

law(
  "3: strings and bytes give the same values, and errors at the same line and column",
  fc.property(inAnyDialect(nearText), ({ dialect, text }) => {
    const clean = text.toWellFormed();
    const place = ({ value, error }) =>
      value?.value ?? (error && { ...error.diagnostic, range: { ...error.diagnostic.range.start, offset: 0 } });
    // A NUL among the first bytes marks UTF-16 or UTF-32.
    fc.pre(!clean.slice(0, 4).includes("\0"));
    expect(place(summary(utf8(clean), dialect))).toEqual(place(summary(clean, dialect)));
  }),
  1000,
);

const anyByte = fc.oneof(
  fc.constantFrom(0x61, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2, 0xe0, 0xed, 0xf0, 0xf4),
  fc.nat(255),
);

law(
  "3: bytes in a string are accepted exactly when they are UTF-8",
  fc.property(fc.nat(70), fc.array(anyByte, { maxLength: 5 }), (lead, middle) => {
    const bytes = Uint8Array.from([...utf8(`["${"a".repeat(lead)}`), ...middle, ...utf8('"]')]);
    const strict = { parse: (input) => referenceParse(new TextDecoder("utf-8", { fatal: true }).decode(input)) };
    const actual = summary(bytes, "json");
    expect(actual.value?.value).toEqual(peerOutcome(strict, bytes)?.value);
    expect(portably(() => summary(bytes, "json"))).toEqual(actual);
  }),
  3000,
);
