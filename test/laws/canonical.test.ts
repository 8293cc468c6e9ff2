import reference from "canonicalize";
import fc from "fast-check";
import { expect } from "vitest";
import { canonicalize, canonicalizeJS, check, parse } from "../../src/index.js";
import { fromUtf8, outcome, portably, utf8 } from "../support/engines.js";
import { referenceParse } from "../support/host-json.js";
import { law } from "../support/law.js";
import { documentText, inAnyDialect, nearText, numberText } from "../support/texts.js";

const NO_CANONICAL_FORM = ["duplicate-key", "lone-surrogate", "number-overflow"];

/** The same value with its keys reversed, other whitespace, and every string and number spelled another way. */
function respell(value) {
  if (Array.isArray(value)) return `[ ${value.map(respell).join(" ,")}]`;
  if (typeof value === "number") return value.toExponential().replace("e", "E");
  if (typeof value === "string") {
    return `"${value.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
  }
  if (typeof value !== "object" || value === null) return String(value);
  const members = Object.entries(value).map(([key, member]) => `${respell(key)}\n:${respell(member)}`);
  return `{${members.reverse().join(",\t")}}`;
}

law(
  "5: canonical output ignores key order, whitespace and spelling, and equals an independent implementation's",
  fc.property(documentText(), (text) => {
    const fault = check(text).find(({ code }) => NO_CANONICAL_FORM.includes(code));
    if (fault !== undefined) {
      const { error } = outcome(() => canonicalize(text));
      expect(error).toMatchObject({ name: "JsonDataError", diagnostic: { range: fault.range } });
      return;
    }
    const value = referenceParse(text);
    const expected = reference(value);
    expect(canonicalize(text)).toBe(expected);
    expect(fromUtf8(canonicalize(utf8(text)))).toBe(expected);
    expect(canonicalize(parse(text))).toBe(expected);
    expect(canonicalize(respell(value))).toBe(expected);
    expect(canonicalizeJS(value)).toBe(expected);
  }),
  1500,
);

const rounding = fc.constantFrom("allow", "error-on-integers", "error");

law(
  "3: both engines give the same canonical output and the same errors",
  fc.property(inAnyDialect(nearText), rounding, ({ dialect, text }, rounding) => {
    for (const input of [text, utf8(text)]) {
      const run = () => outcome(() => canonicalize(input, { dialect, rounding }));
      expect(run()).toEqual(portably(run));
    }
  }),
  1500,
);

law(
  "3: both engines refuse the same rounding",
  fc.property(numberText, rounding, (text, rounding) => {
    const run = () => outcome(() => canonicalize(text, { rounding }));
    expect(run()).toEqual(portably(run));
  }),
  3000,
);

const keyPart = fc.constantFrom(
  "a",
  "b",
  "prefix-of-eight",
  "\0",
  "é",
  "\ud7ff",
  "\ue000",
  "\uffff",
  "😀",
  "\u{10ffff}",
);
const key = fc.array(keyPart, { maxLength: 4 }).map((parts) => parts.join(""));

law(
  "5: many keys sort by UTF-16 units",
  fc.property(fc.uniqueArray(key, { maxLength: 80, size: "max" }), (keys) => {
    const object = (names) => `{${names.map((name) => `${JSON.stringify(name)}:0`).join(",")}}`;
    expect(canonicalize(object(keys))).toBe(object(keys.toSorted()));
    expect(canonicalizeJS(referenceParse(object(keys)))).toBe(object(keys.toSorted()));
  }),
);
