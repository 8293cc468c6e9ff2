import { describe, expect, test } from "vitest";
import { check, parse, repair } from "../../../src/index.js";
import { outcome } from "../../support/engines.js";

const errorsOf = (input, options) => check(input, options).filter(({ severity }) => severity === "error");

describe("inputs on which quadratic work would not finish", () => {
  const COUNT = 60_000;
  test.each([
    ["missing commas", `[${"1 ".repeat(COUNT)}]`, COUNT],
    ["single quotes", `[${"'a',".repeat(COUNT)}1]`, COUNT + 1],
    ["an error at every depth", `${"[1 ".repeat(COUNT)}${"]".repeat(COUNT)}`, 2],
    ["a long string of bad escapes", `["${"\\q".repeat(COUNT)}"]`, 1],
  ])("repairs %s", { timeout: 60_000 }, (_, text, length) => {
    expect(parse(repair(text)).root.items).toHaveLength(length);
  });

  test.each([
    "[",
    "}",
    "“ ",
    '"a\n',
    '{"a":',
    ":",
    '\\"',
    "// ",
    '"a" ',
    '"a"+',
    '"a"b',
    "a(",
    "a://",
    "{{a}} ",
    "[1]]",
  ])("checks %j over and over", { timeout: 60_000 }, (piece) => {
    expect(errorsOf(`[${piece.repeat(COUNT)}`).length).toBeGreaterThan(0);
  });
});

test("recovery stops after a million errors, with the tree so far", () => {
  const text = `{"a":[${"+1,".repeat(1_000_100)}1],"b":2}`;
  const doc = parse(text, { recover: true, ignore: ["invalid-number"] });
  expect(doc.diagnostics.map(({ code }) => code)).toEqual(["max-diagnostics"]);
  expect([doc.root.keys(), doc.get("/a").length]).toEqual([["a"], 1_000_001]);
  expect(outcome(() => repair(text)).error).toMatchObject({ name: "JsonLimitError", code: "max-diagnostics" });
});
