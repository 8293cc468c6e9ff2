// The inputs here are so large that quadratic work would pass the limit on steps, and recursion would overflow the stack.
import { expect, test } from "vitest";
import { compile, query, queryCount, queryStream, select } from "../../../src/query/index.js";
import { chunked, collect } from "../../query/results.js";
import { thrown } from "../../support/engines.js";

const SIZE = 50_000;
const deep = `${'{"a":'.repeat(SIZE)}1${"}".repeat(SIZE)}`;
const wide = `[${"0,".repeat(SIZE - 1)}0]`;
const duplicates = `{${'"a":0,'.repeat(SIZE - 1)}"a":0}`;
const INPUTS = { deep, wide, duplicates };

test.each([
  ["deep", "$..a", SIZE],
  ["deep", "$..a..b", 0],
  ["deep", "$..[?@ == 1]", 1],
  ["deep", "$..[?@ == $]", 0],
  ["wide", "$[::-1]", SIZE],
  ["wide", "$[?@ == $[-1]]", SIZE],
  ["wide", "$[?count($..*) > length($)]", 0],
  ["duplicates", "$.a", SIZE],
  ["duplicates", "$[?@ == $.a]", SIZE],
])("%s input with %s takes linear time", async (name, source, count) => {
  expect(queryCount(INPUTS[name], source)).toBe(count);
  expect(await queryStream(INPUTS[name], source).count()).toBe(count);
});

test("pointers of nested matches share their text", async () => {
  for (const matches of [query(deep, "$..a"), await collect(queryStream(chunked(deep, [4096]), "$..a"))]) {
    expect(matches.map(({ pointer }) => pointer.length).at(-1)).toBe(SIZE * 2);
  }
});

test("a chained selector climbs a deep document once", () => {
  expect(select().descend().ascend().all(deep)).toHaveLength(SIZE);
});

test.each([
  ["$..*..*..*", "max-nodes"],
  [`$${"[*,*,*,*,*,*,*,*]".repeat(9)}`, "max-nodes"],
  ["$..[?@..b]", "max-steps"],
])("%s is refused", (source, code) => {
  expect(thrown(() => query(deep, source))).toMatchObject({ name: "JsonLimitError", code });
});

test("document order needs no repeats, and the limits can be set", () => {
  expect(queryCount(deep, "$..*..*..*", { order: "document" })).toBe(SIZE - 2);
  expect(thrown(() => query("[1,2]", "$.*", { limits: { maxNodes: 1 } })).message).toContain("limits.maxNodes");
  expect(thrown(() => query("[1,2]", "$.*", { limits: { maxSteps: 1 } })).message).toContain("limits.maxSteps");
  expect(() => query("1", "$", { limits: { maxSteps: -1 } })).toThrow(TypeError);
});

test.each([
  ["jsonpath", (depth) => `$[?${"(".repeat(depth - 1)}@${")".repeat(depth - 1)}]`],
  ["jsonpath", (depth) => `$${"[?@".repeat(depth)}${"]".repeat(depth)}`],
  ["jsonpath", (depth) => `$[?${"length(".repeat(depth - 1)}@${")".repeat(depth - 1)}==1]`],
  ["regular", (depth) => `${"(a|".repeat(depth)}b${")*".repeat(depth)}`],
])("%s may nest 128 deep", (syntax, nested) => {
  expect(() => queryCount("[[1]]", nested(128), { syntax })).not.toThrow();
  for (const depth of [129, SIZE]) {
    expect(thrown(() => compile(nested(depth), { syntax })).code).toBe("max-query-depth");
  }
});

test.each([
  ["jsonpath", `$${".a".repeat(20_000)}`, 1],
  ["jsonpath", `$[?${"@.b || ".repeat(20_000)}@.a]`, 1],
  ["regular", `a${"*?".repeat(20_000)}`, SIZE + 1],
  ["regular", Array.from({ length: 20_000 }, (_, at) => `k${at}`).join("|"), 0],
  ["pointer", "/a".repeat(20_000), 1],
  ["sqlite", `$${".a".repeat(20_000)}`, 1],
])("a long query in %s runs", (syntax, text, count) => {
  for (const order of ["rfc", "document"]) expect(queryCount(deep, text, { syntax, order })).toBe(count);
});

test.each(["((a{1000}){1000}){1000}", `a{${"9".repeat(400)}}`, "(".repeat(1000)])(
  "a huge pattern is refused",
  (pattern) => {
    expect(thrown(() => query('["a"]', `$[?match(@, '${pattern}')]`)).code).toBe("max-regexp-size");
  },
);
