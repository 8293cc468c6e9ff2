import { expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { select } from "../../src/query/index.js";

const text = '{"l":[{"n":1.0,"s":"x"},{"n":2,"z":null},[true]],"n":1}';
const items = select().key("l").child();
const any = select().descend();
const ones = any.number().equals(1);

test.each([
  ["the start", select(), [""]],
  ["key and at", select().key("l").at(-1).at(0), ["/l/2/0"]],
  ["child", items, ["/l/0", "/l/1", "/l/2"]],
  ["descend", select().key("l").at(2).descend(), ["/l/2/0"]],
  ["parent", items.parent(), ["/l"]],
  ["the start's parent", select().parent(), []],
  ["ascend", any.boolean().ascend(), ["", "/l", "/l/2"]],
  ["null", any.null(), ["/l/1/z"]],
  ["string", any.string().equals("x"), ["/l/0/s"]],
  ["number", ones, ["/l/0/n", "/n"]],
  ["array", any.array().equals([true]), ["/l/2"]],
  ["object", any.object().equals({ s: "x", n: 1 }), ["/l/0"]],
  ["where", items.where(select().key("n").equals(2)), ["/l/1"]],
  ["where, looking up", ones.where(select().parent().key("l")), ["/n"]],
  ["and", items.where(select().key("n").and(select().key("s"))), ["/l/0"]],
  ["or", items.where(select().key("s").or(select().key("z"))), ["/l/0", "/l/1"]],
  ["or as a fallback", select().key("x").or(select().key("n")).or(items), ["/n"]],
  ["union", ones.union(select().child()), ["/l", "/l/0/n", "/n"]],
  ["intersect", ones.intersect(select().child()), ["/n"]],
  ["diff", ones.diff(select().child()), ["/l/0/n"]],
])("%s", (_name, selector, expected) => {
  expect(selector.all(text).map(({ pointer }) => pointer)).toEqual(expected);
});

test("a selector gives the document's nodes, and stays inside a value", () => {
  const document = parse(text);
  const matches = any.ascend().all(document.get("/l/0"));
  expect(matches).toHaveLength(1);
  expect(matches[0].value).toBe(document.get("/l/0"));
});
