import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { minify, parse } from "../../src/index.js";
import { thrown, utf8 } from "../support/engines.js";

const place = ({ start }) => `${start.line}:${start.column}`;

test.each([
  ["[1,\r2,\r\n3]", ["1:2", "2:1", "3:1"]],
  ["[1,\n\r2,\n\n\t3]", ["1:2", "3:1", "5:2"]],
  ['["é😀\u2028",2,3]', ["1:2", "1:9", "1:11"]],
  ["\ufeff[1,2,\n3]", ["1:2", "1:4", "2:1"]],
])("locates the items of %j in a string and in bytes", (text, places) => {
  for (const doc of [parse(text), parse(utf8(text))]) {
    expect([0, 1, 2].map((at) => place(doc.locate([at]).value))).toEqual(places);
  }
});

test("among duplicate keys, get and locate take the last", () => {
  const doc = parse('{"a":1,\n"\\u0061":[2]}');
  const { key, value } = doc.locate("/a");
  expect([place(key), key.end.column, place(value), doc.get("/a/0").raw]).toEqual(["2:1", 9, "2:10", "2"]);
  expect(Object.keys(doc.locate(""))).toEqual(["value"]);
  expect([doc.locate("/b"), doc.get("/a/0/0"), doc.get("/toString")]).toEqual([undefined, undefined, undefined]);
});

test.each([
  [0, undefined, undefined],
  [1, "", "object"],
  [3, "/box", "key"],
  [7, "/box", "entry"],
  [8, "/box", "object"],
  [9, "/box/w", "key"],
  [13, "/box/w", "number"],
  [14, "/box", "object"],
  [15, "", "object"],
  [16, undefined, undefined],
  [-1, undefined, undefined],
])("offset %i is at %j", (offset, pointer, kind) => {
  const doc = parse(' {"box":{"w":1}}');
  expect([doc.pointerAt(offset), doc.fragmentAt(offset)?.kind]).toEqual([pointer, kind]);
});

test("an offset inside a key has its value's pointer", () => {
  expect(parse('{"box":{"w":1}}').pointerAt(9)).toBe("/box/w");
});

const TEXT = '["é😀",1]';
test.each([
  ["a string", TEXT, "utf-16", 7],
  ["UTF-8", utf8(TEXT), "byte", 10],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le"), "utf-16", 7],
])("spans and columns in %s", (_, input, unit, offset) => {
  const doc = parse(input);
  expect([doc.offsetUnit, doc.get("/1").span, doc.toString()]).toEqual([
    unit,
    { start: offset, end: offset + 1 },
    TEXT,
  ]);
  for (const [columns, column] of Object.entries({ "utf-16": 8, byte: 11, "code-point": 7 })) {
    expect(doc.position(offset, { columns })).toEqual({ offset, line: 1, column });
    expect(doc.offset(1, column, { columns })).toBe(offset);
  }
});

test("a place outside the text moves to its nearer end", () => {
  const doc = parse("[1,\r\n2]");
  expect([doc.position(-5).offset, doc.position(99)]).toEqual([0, { offset: 7, line: 2, column: 3 }]);
  expect([doc.offset(0, 1), doc.offset(1, 99), doc.offset(9, 1)]).toEqual([0, 3, 7]);
});

test.each([undefined, { numbers: "exact" }])("__proto__ is an own property with %o", (options) => {
  const value = parse('{"__proto__":{"x":1}}').toJS(options);
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect([Object.entries(value), value.x]).toEqual([[["__proto__", { x: 1 }]], undefined]);
});

test("after a change the tree is new, and the source and its places are old", () => {
  const text = '{"a": [1.0, 2], "b": 3}';
  const doc = parse(text);
  doc.get("/a").shift();
  doc.root.append("c", { d: 4 }).remove("b");
  expect([doc.get("/a/0").raw, doc.get("/b"), doc.get("/c/d").raw]).toEqual(["2", undefined, "4"]);
  expect([doc.toJS(), minify(doc)]).toEqual([{ a: [2], c: { d: 4 } }, '{"a":[2],"c":{"d":4}}']);
  expect([doc.toString(), doc.locate("/b").value.start.offset, doc.locate("/c")]).toEqual([text, 21, undefined]);
  expect([...doc.codeMap]).toEqual([...parse(text).codeMap]);
});

test("a document shows and stringifies as its root", () => {
  const doc = parse('{"a": [1.0]}');
  expect([inspect(doc), JSON.stringify({ doc })]).toEqual(['Document {"a": [1.0]}', '{"doc":{"a":[1]}}']);
});

describe("getAs", () => {
  const text = '{"id": 1.50,\n "tags": ["a"]}';

  test("gives the node that get gives", () => {
    const doc = parse(text);
    expect(doc.getAs("/id", "number").raw).toBe("1.50");
    expect(doc.getAs(["tags", 0], "null", "string")).toBe(doc.get("/tags/0"));
    expect(doc.getAs("")).toBe(doc.root);
  });

  test.each([
    ["/id", "wrong-kind", "/id", "expected string, found number (line 1, column 8)"],
    ["/name/x", "no-such-path", "", 'expected the key "name", found an object without it (line 1, column 1)'],
    ["/tags/1", "no-such-path", "/tags", 'expected the index "1", found an array of length 1 (line 2, column 10)'],
    ["/id/x", "no-such-path", "/id", 'expected an object or array to hold "x", found number (line 1, column 8)'],
  ])("throws for %s with the place", (path, code, pointer, message) => {
    expect(thrown(() => parse(text).getAs(path, "string"))).toMatchObject({
      name: "JsonDataError",
      code,
      pointer,
      message,
    });
  });

  test("places an error in an added value by its pointer", () => {
    const doc = parse(text);
    doc.getAs("", "object").set("new", { a: 1 });
    expect(thrown(() => doc.getAs("/new/a", "string")).message).toBe("expected string, found number (at /new/a)");
    expect(thrown(() => doc.getAs("/new/b")).pointer).toBe("/new");
  });
});
