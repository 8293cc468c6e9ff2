import { describe, expect, test } from "vitest";
import { canonicalize, format, minify, parse } from "../../../src/index.js";
import { thrown, utf8 } from "../../support/engines.js";

describe("size", { timeout: 120_000 }, () => {
  test("1,000,000 nested arrays", () => {
    const text = "[".repeat(1_000_000) + "]".repeat(1_000_000);
    const doc = parse(text);
    let depth = 0;
    for (let value = doc.toJS(); value !== undefined; value = value[0]) depth++;
    expect([depth, minify(doc) === text, canonicalize(doc) === text]).toEqual([1_000_000, true, true]);
    expect(doc.get(doc.pointerAt(999_999)).span).toEqual({ start: 999_999, end: 1_000_001 });
    expect(thrown(() => format(doc)).code).toBe("max-bytes");
  });

  const indexes = Array.from({ length: 150_000 }, (_, at) => at);
  test.each([
    ["an array on many lines", `[${indexes.join(",\n")}]`],
    ["an object on one line, in bytes", utf8(`{${indexes.map((at) => `"${at}":"é"`)}}`)],
  ])("looking up every member of %s is not quadratic", (_, input) => {
    const doc = parse(input);
    const isFound = (at) => {
      const { offset, line, column } = doc.locate(`/${at}`).value.start;
      return doc.get([at]).span.start === doc.offset(line, column) && doc.pointerAt(offset) === `/${at}`;
    };
    expect(indexes.every(isFound)).toBe(true);
  });
});
