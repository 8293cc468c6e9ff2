import { expect, test } from "vitest";
import { parse } from "../../../src/index.js";

const TEXT = '{"t":1,"u":2,"\\u0074":3}';
const object = (text = TEXT) => parse(text).root.as("object");

test("searching and changing every key of a large object is not quadratic", { timeout: 60_000 }, () => {
  const keys = Array.from({ length: 200_000 }, (_, at) => `k${at}`);
  const root = object(`{${keys.map((key) => `"${key}":0,"same":0`)}}`);
  keys.forEach((key, at) => void root.set(key, at).getOrInsert(`${key}+`, root.get("same")));
  expect(keys.every((key, at) => root.get(key).toNumber() === at)).toBe(true);
  expect(root.duplicates().get("same").length).toBe(keys.length);
  for (const key of keys) root.remove(key);
  expect(root.set("same", 1).size).toBe(keys.length + 1);
});
