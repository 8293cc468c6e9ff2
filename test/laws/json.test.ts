// jsonspan/json against the host's own JSON. Source text and raw JSON are compared where the host has them.
import fc from "fast-check";
import { describe, expect } from "vitest";
import { parse as parseDocument } from "../../src/index.js";
import { parse, rawJSON, stringify } from "../../src/json/index.js";
import { utf8 } from "../support/engines.js";
import { hostReadsKeys } from "../support/host-json.js";
import { law } from "../support/law.js";
import { documentText, nearText, numberText, stringText } from "../support/texts.js";

const hostHasSource = "rawJSON" in JSON;

/** What a call returns, or the built-in class of what it throws. */
function result(run) {
  try {
    return { value: run() };
  } catch (error) {
    const type = [SyntaxError, TypeError, RangeError].find((type) => error instanceof type);
    if (type === undefined) throw error;
    return { type };
  }
}

/** Tells apart what `toEqual` does not: the order of keys, and an own `__proto__`. */
function describeValue(value) {
  if (typeof value !== "object" || value === null) return value;
  return [
    Array.isArray(value) && value.length,
    ...Object.entries(value).map(([key, each]) => [key, describeValue(each)]),
  ];
}

const exactly = (value, source) =>
  /^-?\d+$/.test(source ?? "") && !Number.isSafeInteger(value) ? BigInt(source) : value;

/** Texts with few keys and many large numbers, so that repeated keys hide some of them. */
const { value: crowdedText } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("9007199254740992", "9007199254740993", "9007199254740993.0", "1e30", "-12345678901234567890", "1"),
    fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items}]`),
    fc
      .array(fc.tuple(fc.constantFrom("a", "0", "length", "__proto__"), tie("value")), { maxLength: 4 })
      .map((members) => `{${members.map(([key, value]) => `"${key}":${value}`)}}`),
  ),
}));
const anyText = fc.oneof(documentText(), crowdedText);

/** A reviver that logs its calls, and takes the next of some actions at each. */
function scriptedReviver(script, log, readContext) {
  return function (key, value, context) {
    const [action, target] = script[log.length] ?? [];
    const given = readContext(value, context);
    log.push([key, describeValue(given.value), given.source, Object.keys(this)]);
    const other = Object.keys(this)[target];
    if (action === "drop") return undefined;
    if (action === "wrap") return [given.value];
    if (action === "freeze") Object.freeze(this);
    if (other !== undefined && action === "delete") Reflect.deleteProperty(this, other);
    if (other !== undefined && action === "set") Reflect.set(this, other, target % 2 ? 1 : { a: [1] });
    if (action === "add") Reflect.set(this, 3, "added");
    return given.value;
  };
}
const actions = fc.constantFrom("keep", "keep", "drop", "wrap", "freeze", "delete", "set", "add");
const scripts = fc.array(fc.tuple(actions, fc.nat(3)), { maxLength: 12 });

law(
  "8: parse accepts what the host accepts, and with doubles gives its value",
  fc.property(nearText().filter(hostReadsKeys), (text) => {
    const expected = result(() => describeValue(JSON.parse(text)));
    const toDouble = (_, value) => (typeof value === "bigint" ? Number(value) : value);
    expect(result(() => describeValue(parse(text, toDouble)))).toEqual(expected);
    expect(result(() => describeValue(parse(text, { numbers: Number })))).toEqual(expected);
    expect(result(() => parse(text)).type).toBe(expected.type);
  }),
);

law(
  "8: a reviver is called as the host calls it, whatever it changes",
  fc.property(anyText.filter(hostReadsKeys), scripts, (text, script) => {
    const readContext = (value, context) => ({ value, source: hostHasSource ? { ...context } : undefined });
    const run = (parser) => {
      const log = [];
      return [describeValue(parser(text, scriptedReviver(script, log, readContext), { numbers: "number" })), log];
    };
    expect(run(parse)).toEqual(run(JSON.parse));
  }),
);

law(
  "8: toJS gives the same numbers by way of the host as from the nodes",
  fc.property(
    anyText,
    fc.constantFrom("bigint", "exact", (number) => `#${number.raw}`),
    (text, numbers) => {
      // A comment keeps a text from the host.
      const read = (text) => result(() => describeValue(parseDocument(text, { dialect: "jsonc" }).toJS({ numbers })));
      expect(read(text)).toEqual(read(`${text}//`));
    },
  ),
);

law(
  "8: a value with large integers survives stringify and parse",
  fc.property(fc.anything({ values: [fc.bigInt(), fc.bigInt().map(String), fc.string()], maxDepth: 3 }), (value) => {
    fc.pre(hostReadsKeys(stringify(value)));
    expect(describeValue(parse(stringify(value), { numbers: "all-bigint" }))).toEqual(describeValue(value));
  }),
);

const jsValue = fc.anything({
  key: fc.oneof(fc.constantFrom("a", "b", "1", "", "toJSON"), fc.string({ unit: "binary", maxLength: 3 })),
  values: [
    fc.string({ unit: fc.constantFrom(...'ab"\\\n\0é', "\ud83d", "\ude00") }),
    fc.double(),
    fc.integer(),
    fc.boolean(),
    fc.constantFrom(
      null,
      undefined,
      Symbol.iterator,
      (key) => key,
      () => undefined,
    ),
  ],
  maxDepth: 3,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withSparseArray: false,
  withTypedArray: true,
});
const space = fc.constantFrom(
  undefined,
  0,
  2,
  2.9,
  -1,
  99,
  Number.NaN,
  "",
  "\t",
  "0123456789ab",
  Object(3),
  Object("-"),
  true,
);
const propertyList = fc.array(fc.constantFrom("a", "b", "", 1, Object("a"), Object(1), null, true, ["b"]));

/** A copy of a value in which each key of a plain object is a getter that logs. */
function watched(value, log) {
  if (Array.isArray(value)) return value.map((item) => watched(item, log));
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy = {};
  for (const [key, member] of Object.entries(value)) {
    const inner = watched(member, log);
    const get = () => {
      log.push(`get ${key}`);
      return inner;
    };
    Object.defineProperty(copy, key, { enumerable: true, get });
  }
  return copy;
}

law(
  "8: stringify gives the host's text, with the same calls in the same order",
  fc.property(
    jsValue,
    fc.oneof(
      fc.constant(undefined),
      propertyList,
      scripts.map((script) => ({ script })),
    ),
    space,
    (value, how, space) => {
      const run = (writer) => {
        const log = [];
        function replacer(key, member) {
          const [action] = how.script[log.push([key, typeof member, Object.keys(this)])] ?? [];
          return action === "drop"
            ? undefined
            : action === "wrap"
              ? [Object("w"), member]
              : action === "set"
                ? this
                : member;
        }
        return [result(() => writer(watched(value, log), how?.script ? replacer : how, space)), log];
      };
      expect(run(stringify)).toEqual(run(JSON.stringify));
    },
  ),
  1000,
);

describe.runIf(hostHasSource)("where the host has source text", () => {
  law(
    "8: parse is the host's with a reviver that makes large integers exact",
    fc.property(anyText.filter(hostReadsKeys), (text) => {
      const expected = describeValue(JSON.parse(text, (_, value, { source }) => exactly(value, source)));
      expect(describeValue(parse(text))).toEqual(expected);
      expect(describeValue(parse(utf8(text)))).toEqual(expected);
    }),
  );

  law(
    "8: rawJSON takes what the host's takes, and either stringify writes it",
    fc.property(fc.oneof(numberText, stringText, nearText()), (text) => {
      const expected = result(() => JSON.stringify([JSON.rawJSON(text)]));
      expect(result(() => JSON.stringify([rawJSON(text)]))).toEqual(expected);
      expect(result(() => stringify([JSON.rawJSON(text)]))).toEqual(expected);
    }),
  );
});
