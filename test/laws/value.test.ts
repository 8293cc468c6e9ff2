import fc from "fast-check";
import { expect } from "vitest";
import { clone, compare, equals, fromJS, hash, parse, walk, walkFragments } from "../../src/index.js";
import { utf8 } from "../support/engines.js";
import { referenceParse } from "../support/host-json.js";
import { law } from "../support/law.js";
import { documentText, inAnyDialect, numberText } from "../support/texts.js";

const mode = fc.record({ by: fc.constantFrom("value", "spelling"), order: fc.boolean() });

law(
  "the walk to JavaScript gives what JSON.parse gives, and fromJS undoes it",
  fc.property(documentText(), (text) => {
    const value = parse(utf8(text)).toJS({ numbers: (number) => number.toNumber() });
    expect(value).toEqual(referenceParse(text));
    expect(JSON.stringify(value)).toBe(JSON.stringify(referenceParse(text)));
    expect(fromJS(parse(text).toJS({ numbers: "raw" })).toJS()).toEqual(value);
  }),
);

law(
  "a value's text keeps every spelling",
  fc.property(inAnyDialect(documentText), ({ dialect, text }) => {
    const doc = parse(text, { dialect });
    const again = parse(String(doc.root), { dialect });
    const tokens = (document) =>
      [...document.codeMap].map(({ kind, start, end }) =>
        ["array", "object", "entry"].includes(kind) ? kind : document.toString().slice(start, end),
      );
    expect(tokens(again)).toEqual(tokens(doc));
  }),
);

law(
  "walking fragments follows the code map",
  fc.property(inAnyDialect(documentText), ({ dialect, text }) => {
    const doc = parse(text, { dialect });
    const { codeMap } = doc;
    const visits = [...walkFragments(doc)];
    expect(
      visits.map((visit) => [
        visit.kind,
        visit.span,
        visit.pointer,
        visits.indexOf(visit.parent),
        visit.children().length,
      ]),
    ).toEqual(
      [...codeMap].map(({ kind, start, end }, at) => [
        kind,
        { start, end },
        codeMap.pointer(at),
        codeMap.parent(at) ?? -1,
        codeMap.children(at).length,
      ]),
    );
  }),
);

law(
  "the order of entries matters to neither equals nor hash, unless asked",
  fc.property(inAnyDialect(documentText), mode, ({ dialect, text }, { by }) => {
    const { root } = parse(text, { dialect });
    const turned = clone(root);
    for (const { value } of walk(turned)) if (value.is("object")) value.sortKeys(() => -1);
    expect([equals(root, turned, { by }), hash(root, { by })]).toEqual([true, hash(turned, { by })]);
    expect(equals(root, clone(turned), { by: "spelling", order: true })).toBe(String(root) === String(turned));
  }),
);

// Few tokens, so that values are often equal or nearly so.
const { small } = fc.letrec((tie) => ({
  small: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("1", "1.0", "2"),
    fc.array(tie("small"), { maxLength: 2 }).map((items) => `[${items}]`),
    fc
      .array(fc.tuple(fc.constantFrom('"a"', '"\\u0061"', '"b"'), tie("small")), { maxLength: 3 })
      .map((entries) => `{${entries.map((entry) => entry.join(":"))}}`),
  ),
}));

function normalForm(node, options) {
  const bySpelling = options.by === "spelling";
  if (node.is("number")) return bySpelling ? node.raw : String(node.toNumber());
  if (node.is("array")) return `[${node.items.map((item) => normalForm(item, options))}]`;
  const entries = node.entries.map(
    (entry) => (bySpelling ? entry.rawKey : entry.key) + normalForm(entry.value, options),
  );
  return `{${options.order ? entries : entries.sort()}}`;
}

law(
  "compare is a total order, and agrees with a normal form and with hash",
  fc.property(fc.array(small, { minLength: 8 }), mode, (texts, options) => {
    const { items } = parse(`[${texts}]`).root.sort((a, b) => compare(a, b, options));
    items.forEach((a, at) => {
      for (const b of items.slice(at)) {
        const isSame = normalForm(a, options) === normalForm(b, options);
        expect([compare(a, b, options), compare(b, a, options)]).toEqual(isSame ? [0, 0] : [-1, 1]);
        if (isSame) expect(hash(a, options)).toBe(hash(b, options));
      }
    });
  }),
);

/** The number times 10^2000, which makes an integer of every generated one. */
function scaled(text) {
  const [, whole, fraction = "", exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text);
  return BigInt(whole + fraction) * 10n ** BigInt(2000 + Number(exponent) - fraction.length);
}

law(
  "numbers agree with integer arithmetic",
  fc.property(numberText, numberText, (left, right) => {
    const [a, b] = parse(`[${left},${right}]`).root.items;
    expect(a.compare(b)).toBe(Math.sign(Number(scaled(left) - scaled(right))));
    expect(a.isInteger()).toBe(scaled(left) % scaled("1") === 0n);
    if (a.isInteger()) expect(a.toBigInt()).toBe(scaled(left) / scaled("1"));
  }),
);

const LIST_MODEL = {
  append: (list, key, value) => [...list, [key, value]],
  prepend: (list, key, value) => [[key, value], ...list],
  remove: (list, key) => list.filter(([other]) => other !== key),
  sortKeys: (list) => list.toSorted(([a], [b]) => (a > b) - (a < b)),
  getOrInsert: (list, key, value) => (list.some(([other]) => other === key) ? list : [...list, [key, value]]),
  set(list, key, value) {
    const first = list.findIndex(([other]) => other === key);
    return LIST_MODEL.remove(list, key).toSpliced(first < 0 ? list.length : first, 0, [key, value]);
  },
};
const anyKey = fc.nat(24).map(String);
const change = fc.tuple(fc.constantFrom(...Object.keys(LIST_MODEL), "set", "remove", "append"), anyKey, anyKey);

law(
  "an object changes as a plain list of entries does",
  fc.property(fc.array(anyKey, { size: "medium" }), fc.array(change, { size: "medium" }), (keys, changes) => {
    const { root } = parse(`{${keys.map((key) => `"${key}":0`)}}`);
    let list = keys.map((key) => [key, 0]);
    changes.forEach(([method, key, probe], value) => {
      root[method](method === "sortKeys" ? undefined : key, value);
      list = LIST_MODEL[method](list, key, value);
      const expected = list.filter(([other]) => other === probe).map((entry) => entry[1]);
      expect([root.size, root.getAll(probe).map(Number)]).toEqual([list.length, expected]);
    });
    expect(root.indexesOf("0")).toEqual(list.flatMap(([key], at) => (key === "0" ? [at] : [])));
    expect(root.entries.map(({ key, value }) => [key, value.toNumber()])).toEqual(list);
  }),
);
