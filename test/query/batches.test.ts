import { expect, test } from "vitest";
import { query, queryEach, queryStream } from "../../src/query/index.js";

test("queryEach gives what query gives, and throws before its first match", () => {
  const text = '{"a": [1, {"b": 2}]}';
  expect([...queryEach(text, "$..*")].map(({ pointer }) => pointer)).toEqual(
    query(text, "$..*").map(({ pointer }) => pointer),
  );
  expect(() => queryEach("[1, tru]", "$[0]")).toThrow(SyntaxError);
});

test("the matches in a value that is held whole come in several batches, in order", async () => {
  const numbers = Array.from({ length: 40_000 }, (_, at) => at);
  const batches = [];
  for await (const batch of queryStream(`[[${numbers}],[7]]`, ["$[*][-40000:]", "$[*][*]"]).batches())
    batches.push(batch);
  const found = batches.flat().map(({ text, queryIndex }) => `${text}/${queryIndex}`);
  expect(found.join()).toBe([...numbers, 7].map((number) => `${number}/0,${number}/1`).join());
  expect(batches.length).toBeGreaterThan(1);
});
