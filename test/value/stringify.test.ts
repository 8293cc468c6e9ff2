import { describe, expect, test } from "vitest";
import { canonicalizeJS, fromJS, parse } from "../../src/index.js";
import { thrown } from "../support/engines.js";

const INEXACT = ["1850294761038471169", "9223372036854775808", "0.10000000000000000001", "1e999", "-1e-999"];

test("numbers that a double keeps are written as usual", () => {
  const doc = parse('{a: [1.50, 1e2, 0x10, "\\u0041"]}', { dialect: "json5", numbers: "bigint" });
  expect(JSON.stringify([doc, doc.getAs("/a/0")])).toBe('[{"a":[1.5,100,16,"A"]},1.5]');
});

test.each(["NaN", "-Infinity"])("%s is not written as null", (raw) => {
  const doc = parse(`[${raw}]`, { dialect: "json5" });
  expect(thrown(() => JSON.stringify(doc))).toMatchObject({ code: "non-finite-number", pointer: "/0" });
});

test("canonicalizeJS still rounds a node, as RFC 8785 asks", () => {
  expect(canonicalizeJS({ doc: parse("[9007199254740993]") })).toBe('{"doc":[9007199254740992]}');
});

describe.runIf(JSON.rawJSON)("with JSON.rawJSON", () => {
  test.each([...INEXACT, "-0"])("%s is written exactly", (raw) => {
    const doc = parse(`{"id": ${raw}}`);
    expect(JSON.stringify([doc, doc.root, doc.getAs("/id")])).toBe(`[{"id":${raw}},{"id":${raw}},${raw}]`);
    expect(String(fromJS(doc.toJSON()))).toBe(`{"id":${raw}}`);
  });

  test("raw values are read as the values they stand for", () => {
    const values = ["1.50", '"a"', "null"].map((text) => JSON.rawJSON(text));
    expect([String(fromJS(values)), canonicalizeJS(values)]).toEqual(['[1.50,"a",null]', '[1.5,"a",null]']);
  });
});

describe.skipIf(JSON.rawJSON)("without JSON.rawJSON", () => {
  test.each(INEXACT)("%s is an error", (raw) => {
    const doc = parse(`{"id": ${raw}}`);
    for (const value of [doc, doc.root, doc.getAs("/id")]) {
      expect(thrown(() => JSON.stringify({ value }))).toMatchObject({ code: "inexact-number", pointer: "/id" });
    }
  });
});
