import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits, check, diagnosticCodes, parse, repair } from "../../src/index.js";
import { readLeniently } from "../../src/parse/examine.js";
import { openInput, resolveReadOptions } from "../../src/parse/index.js";
import { fromUtf8, outcome, portably, utf8 } from "../support/engines.js";
import { referenceParse } from "../support/host-json.js";
import { law } from "../support/law.js";
import { inAnyDialect, nearText } from "../support/texts.js";

const PIECES = [
  ...'{}[]{}[]::,,,""\'`“”\\=;#/*-. \n\r\t\0\u00a0\u2028é😀',
  ...['"a"', '"b":', "1", "01", "true", "None", "x", "//", "/*", "*/", "# ", "\n  ", "\\u", "\n<<<<<<<", "\n======="],
];
const soup = () => fc.array(fc.constantFrom(...PIECES), { maxLength: 24 }).map((pieces) => pieces.join(""));
const anyText = fc.oneof(inAnyDialect(nearText), inAnyDialect(soup));
const errorsOf = (input, options) => check(input, options).filter(({ severity }) => severity === "error");

law(
  "check reports an error exactly when parse throws, and only listed codes",
  fc.property(anyText, ({ dialect, text }) => {
    const errors = errorsOf(text, { dialect });
    expect(errors.length > 0).toBe("error" in outcome(() => parse(text, { dialect })));
    for (const { code, message, range } of errors) {
      expect(diagnosticCodes).toContain(code);
      expect(message).toMatch(/^Found \P{Cc}+$/u);
      expect(range.start.offset <= range.end.offset && range.end.offset <= text.length).toBe(true);
    }
  }),
  700,
);

law(
  "a recovered code map nests in order, and its tree converts",
  fc.property(anyText, ({ dialect, text }) => {
    const doc = parse(text, { dialect, recover: true });
    const fragments = [...doc.codeMap];
    expect(fragments[0].volume).toBe(fragments.length);
    for (const [index, { start, end }] of fragments.entries()) {
      const parent = fragments[doc.codeMap.parent(index)] ?? { start: 0, end: text.length };
      expect(
        Math.max(parent.start, fragments[index - 1]?.start ?? 0) <= start && start <= end && end <= parent.end,
      ).toBe(true);
    }
    expect(doc.toJS()).not.toBeUndefined();
    expect(doc.toString()).toBe(text);
    expect(doc.diagnostics).toEqual(check(text, { dialect }));
  }),
  400,
);

law(
  "repair applies the fixes and gives the recovered value, or throws the first error that has none",
  fc.property(anyText, ({ dialect, text }) => {
    const errors = errorsOf(text, { dialect });
    const { value, error } = outcome(() => repair(text, { dialect }));
    expect(error?.diagnostic).toEqual(errors.find(({ fix }) => fix === undefined));
    if (error) return;
    expect(value).toBe(
      applyEdits(
        text,
        errors.flatMap(({ fix }) => fix.edits),
      ),
    );
    expect(parse(value, { dialect }).toJS()).toEqual(parse(text, { dialect, recover: true }).toJS());
  }),
  700,
);

law(
  "an error has a fix or suggestions, never both, and what unsafe repair gives parses",
  fc.property(anyText, ({ dialect, text }) => {
    for (const { fix, suggestions } of errorsOf(text, { dialect })) expect(fix && suggestions).toBeUndefined();
    const { value, error } = outcome(() => repair(text, { dialect, unsafe: true }));
    if (error) expect(error.name).toBe("JsonSyntaxError");
    else expect(errorsOf(value, { dialect })).toEqual([]);
  }),
  400,
);

/** Records in which every key, word and number is different, so that each can be looked for afterwards. */
const records = fc
  .tuple(
    fc.array(fc.array(fc.nat(3), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 }),
    fc.constantFrom(0, 2),
  )
  .map(([shapes, indent]) => {
    let serial = 10;
    const makers = [
      () => `word${serial++}`,
      () => -serial++,
      () => [serial++, serial++],
      () => ({ [`key${serial++}`]: serial++ }),
    ];
    const items = shapes.map((shape) => Object.fromEntries(shape.map((at) => [`key${serial++}`, makers[at]()])));
    return JSON.stringify(items, null, indent);
  });

/** Each key and scalar of a well-formed text, in order. */
function atomsOf(text) {
  return Array.from(text.matchAll(/(key\d+|word\d+|-?\d+)[^\w"]?("\s*:)?/g), ([, atom, colon]) =>
    colon ? `${atom}:` : atom,
  );
}

law(
  "a fix keeps every sign, digit and word, keeps keys apart from values, and makes no duplicate key",
  fc.property(records, fc.nat(), fc.constantFrom("", ...',:"{}[];'), (text, place, typed) => {
    const marks = Array.from(text.matchAll(/[,:"{}[\]]/g), ({ index }) => index);
    const at = marks[place % marks.length];
    const broken = text.slice(0, at) + typed + text.slice(at + 1);
    const { value = broken } = outcome(() => repair(broken));
    if (value === broken) return;
    expect(atomsOf(value)).toEqual(atomsOf(text));
    expect(check(value)).toEqual([]);
  }),
  1000,
);

law(
  "a fix leaves a commented-out line out",
  fc.property(
    records,
    fc.nat(),
    fc.constantFrom("//", "#", ";", "--", "%", "/", "*", "<!--"),
    fc.boolean(),
    (text, place, leader, isSpaced) => {
      const lines = JSON.stringify(referenceParse(text), null, 2).split("\n");
      const keyed = lines.flatMap((line, at) => (line.includes(":") ? at : []));
      const comment = `    ${leader}${isSpaced ? " " : ""}"hidden": true,${leader === "<!--" ? " -->" : ""}`;
      const { value = "" } = outcome(() => repair(lines.toSpliced(keyed[place % keyed.length], 0, comment).join("\n")));
      expect(value).not.toContain("hidden");
    },
  ),
);

law(
  "strings, bytes and both engines recover alike",
  fc.property(anyText, ({ dialect, text }) => {
    const bytes = utf8(text);
    // Text that starts with NULs is taken for UTF-16 when it comes as bytes.
    fc.pre(text.isWellFormed() && !bytes.subarray(0, 4).includes(0));
    const report = (input) => ({
      found: check(input, { dialect }).map(({ code, message, pointer, range: { start, end } }) => [
        code,
        message,
        pointer,
        start.line,
        start.column,
        end.line,
        end.column,
      ]),
      value: parse(input, { dialect, recover: true }).toJS(),
    });
    expect(report(bytes)).toEqual(report(text));
    expect(portably(() => report(text))).toEqual(report(text));
    expect(outcome(() => fromUtf8(repair(bytes, { dialect }))).value).toBe(
      outcome(() => repair(text, { dialect })).value,
    );
  }),
  400,
);

law(
  "any bytes give a tree, and an error exactly when parse throws",
  fc.property(anyText, fc.uint8Array({ maxLength: 4 }), fc.nat(), ({ dialect, text }, noise, place) => {
    const clean = utf8(text);
    const at = place % (clean.length + 1);
    const bytes = Uint8Array.from([...clean.subarray(0, at), ...noise, ...clean.subarray(at)]);
    const doc = parse(bytes, { dialect, recover: true });
    expect(doc.toJS()).not.toBeUndefined();
    expect(errorsOf(bytes, { dialect }).length > 0).toBe("error" in outcome(() => parse(bytes, { dialect })));
  }),
  400,
);

law(
  "wherever recovery gives up, it says so after the slips that it found",
  fc.property(anyText, fc.nat(2), ({ dialect, text }, most) => {
    const settings = resolveReadOptions({ dialect, limits: { maxDiagnostics: 0 } });
    const { tree, slips } = readLeniently(openInput(text, settings), settings, most);
    const all = readLeniently(openInput(text, settings), settings).slips;
    // The end of a text can add a fault for each open bracket.
    if (all.length > most + 10) expect(slips.map(({ code }) => code)).toContain("max-diagnostics");
    if (slips.length === 1 && slips[0].code !== "max-diagnostics") expect(all[0].code).toBe(slips[0].code);
    expect(tree.node(0).toJS()).not.toBeUndefined();
  }),
);

test("giving up just after a line comment still leaves a tree", () => {
  const settings = resolveReadOptions({ dialect: "json5", limits: { maxDiagnostics: 0 } });
  const { slips } = readLeniently(openInput("# \u2028", settings), settings, 0);
  expect(slips.map(({ code }) => code)).toEqual(["comment", "max-diagnostics"]);
});

/** Whether the edits of a text's slips failed to mend it, so that only its first error and a null root are left. */
function isUnmended(text, dialect) {
  const settings = resolveReadOptions({ dialect });
  const [first] = readLeniently(openInput(text, settings), settings).slips;
  return first?.edits.length === 0 && !/-(?:data|document)$/.test(first.code);
}

law(
  "the edits of a text's slips mend it",
  fc.property(anyText, ({ dialect, text }) => !isUnmended(text, dialect)),
  1000,
);

test.each([
  ["jsonc", '[{"a":1,t""\n:\n[1],\n"b":[],\n}\t,\nnull ]\t\n}'],
  ["jsonc", '[{\nn:""\n\n 1,'],
  ["json5", '"\\0"2"'],
  ["json", '[ # ""\r:\r{}}]'],
])("edits that meet in one place keep their order: %s %j", (dialect, text) => {
  expect(isUnmended(text, dialect)).toBe(false);
});

test("an array in quotes is not unquoted where a key belongs", () => {
  expect(isUnmended('{"["a"]"', "json")).toBe(false);
});

test("every text of three marks after a brace is mended", () => {
  const marks = [...'{}[],:1x"'];
  let texts = ["{"];
  for (let length = 0; length < 3; length++) texts = texts.flatMap((text) => marks.map((mark) => text + mark));
  expect(texts.filter((text) => isUnmended(text, "json"))).toEqual([]);
});
