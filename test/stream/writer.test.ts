import { expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { Writer } from "../../src/stream/index.js";
import { fromUtf8, thrown, utf8 } from "../support/engines.js";

const VALUE = { a: [1, 'é"\n', true, null, [], {}], b: { c: [2] }, d: { e: [{}] } };

function writeValue(writer) {
  writer.startObject().key("a").startArray().value(1).value('é"\n').value(true).value(null);
  writer.startArray().endArray().startObject().endObject().endArray();
  return writer.key("b").raw(utf8(' {"c" :[2]} ')).key("d").value(parse('{"e":[{}]}').root).endObject();
}

test.each([undefined, 2, "\t"])("with the indent %j it writes as JSON.stringify does", (indent) => {
  const writer = writeValue(new Writer({ indent }));
  expect(writer.toString()).toBe(JSON.stringify(VALUE, null, indent));
  expect(writer.toBytes()).toEqual(utf8(JSON.stringify(VALUE, null, indent)));
});

test.each([
  [(w) => w.value(2n ** 64n), "18446744073709551616"],
  [(w) => w.value(-0), "-0"],
  [(w) => w.value("\ud800"), '"\\ud800"'],
  [(w) => w.raw('"\ud800"'), '"\\ud800"'],
  [(w) => w.raw("[7.500, 1e999]"), "[7.500,1e999]"],
  [(w) => w.value(parse("{a: 0x1F, /* c */}", { dialect: "json5" }).root), '{"a":31}'],
])("%s", (write, expected) => {
  expect(write(new Writer()).toString()).toBe(expected);
});

test("line endings", () => {
  const writer = new Writer({ indent: 1, lineEnding: "\r\n", finalNewline: true });
  expect(writer.startArray().raw("[1]").endArray().toString()).toBe("[\r\n [\r\n  1\r\n ]\r\n]\r\n");
});

test.each([
  [(w) => w.key("a"), "misplaced-token", ""],
  [(w) => w.endArray(), "misplaced-token", ""],
  [(w) => w.startObject().value(1), "misplaced-token", ""],
  [(w) => w.startObject().startArray(), "misplaced-token", ""],
  [(w) => w.startObject().key("a").key("b"), "misplaced-token", "/a"],
  [(w) => w.startObject().key("a").endObject(), "misplaced-token", "/a"],
  [(w) => w.startArray().endObject(), "misplaced-token", "/0"],
  [(w) => w.value(1).raw("2"), "misplaced-token", ""],
  [(w) => w.startArray().value(1).value(Number.NaN), "non-finite-number", "/1"],
  [(w) => w.value(undefined), "unsupported-value", ""],
  [(w) => w.raw("1, 2"), "extra-comma", ""],
  [(w) => w.startArray().toString(), "unexpected-end", "/0"],
  [(w) => w.end(), "unexpected-end", ""],
  [(w) => w.startArray().startArray().startArray(), "max-depth", "/0/0"],
  [(w) => w.startArray().raw("[[]]"), "max-depth", "/0"],
  [(w) => w.value("a".repeat(100)), "max-bytes", undefined],
])("%s is refused", (write, code, pointer) => {
  expect(thrown(() => write(new Writer({ limits: { maxDepth: 2, maxBytes: 100 } })))).toMatchObject({ code, pointer });
});

test("a refused call writes nothing", () => {
  const writer = new Writer().startArray().value(1);
  for (const write of [() => writer.raw("{"), () => writer.value(Infinity), () => writer.key("a")]) thrown(write);
  expect(writer.value(2).endArray().toString()).toBe("[1,2]");
});

test("a sink gets the output as it grows, whatever maxBytes is", () => {
  const chunks = [];
  const writer = new Writer({ sink: (chunk) => chunks.push(chunk), limits: { maxBytes: 100 } }).startArray().flush();
  expect(chunks.map(fromUtf8)).toEqual(["["]);
  const items = Array.from({ length: 10_000 }, (_, at) => `😀${at}`);
  for (const item of items) writer.value(item);
  expect(chunks.length).toBeGreaterThan(3);
  writer.endArray().end();
  expect(chunks.map(fromUtf8).join("")).toBe(JSON.stringify(items));
  expect(() => writer.toString()).toThrow(/gone to the sink/);
});
