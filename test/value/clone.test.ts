// The copy of a small part of a large text reads from an excerpt, which must not show.
import { describe, expect, test } from "vitest";
import { clone, format, fromJS, parse, walkFragments } from "../../src/index.js";
import { query } from "../../src/query/index.js";
import { thrown, utf8 } from "../support/engines.js";

const TEXT = `/* a */ {"pad": "${"é".repeat(3000)}",\n "é": {'\\u006b': [1.50, /* b */ "é😀"],\n  n: 0x1F, r: True}, /* c */ "z": [null]}`;

const describeAll = (value) =>
  Array.from(walkFragments(value), (visit) => [visit.pointer, visit.span, visit.value.range, String(visit.value)]);

describe.each([
  ["a string", TEXT],
  ["bytes", utf8(TEXT)],
])("from %s", (_, input) => {
  const read = () => parse(input, { dialect: "json5", recover: true });

  test.each(["/é", "/é/k", "/é/k/1", "/é/r"])("%s keeps its tokens, comments and places", (pointer) => {
    const value = read().getAs(pointer);
    for (const copy of [clone(value), clone(clone(value))]) {
      expect(describeAll(copy)).toEqual(describeAll(value));
      expect(format(copy)).toBe(format(value));
      expect(thrown(() => copy.as("null")).diagnostic).toEqual(thrown(() => value.as("null")).diagnostic);
      const matches = (root) => query(root, "$..*").map((match) => [match.pointer, match.path, match.range]);
      expect(matches(copy)).toEqual(matches(value));
    }
  });

  test("a changed value keeps them too, with what was moved into it", () => {
    const doc = read();
    const value = doc
      .getAs("/é", "object")
      .set("n", doc.getAs("/z"))
      .set("new", { a: doc.getAs("/é/k/0") });
    for (const original of [value, fromJS([value])])
      expect(describeAll(clone(original))).toEqual(describeAll(original));
    clone(value).get("k").push(3);
    expect(value.get("k").length).toBe(2);
  });
});
