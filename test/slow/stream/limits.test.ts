import { expect, test } from "vitest";
import { resolveReadOptions } from "../../../src/parse/index.js";
import { documents, formatStream, PushParser, Reader, validateStream } from "../../../src/stream/index.js";
import { Hold, Windows } from "../../../src/stream/windows.js";
import { collect, cut } from "../../stream/chunks.js";
import { lexemes, pushTokens, readerTokens } from "../../stream/tokens.js";
import { outcome, thrown, utf8 } from "../../support/engines.js";

const limits = { maxTokenBytes: 10 };

function* repeated(head, middle, times, foot) {
  const chunk = utf8(middle);
  yield utf8(head);
  for (let time = 0; time < times; time++) yield chunk;
  yield utf8(foot);
}

test.each([1, 4, 100])("maxTokenBytes is the same in chunks of %i", (size) => {
  for (const tokens of [readerTokens, pushTokens, lexemes]) {
    const read = (text) => outcome(() => tokens(cut(utf8(text), [size]), { limits })).error;
    expect(read('{"a":\n[0, "12345678"]}')).toBeUndefined();
    expect(read('{"a":\n[0, "123456789"]}')).toMatchObject({
      name: "JsonLimitError",
      code: "max-token-bytes",
      diagnostic: { pointer: "/a/1", range: { start: { offset: 10, line: 2, column: 5 } } },
    });
  }
});

test("what is not held may be of any length", async () => {
  const long = () => repeated('{"a":"', "x", 500, '"}');
  expect(await validateStream(long(), { limits })).toBe("object");
  expect(await validateStream(repeated("[/*", "1", 500, "*/1234567890123]"), { limits, dialect: "jsonc" })).toBe(
    "array",
  );
  expect(pushTokens([...long()], { limits, partialStrings: true })[2].text).toHaveLength(500);
  for (const layout of ["compact", "inline"]) {
    expect(Buffer.concat(await collect(formatStream(long(), { limits, layout }))).length).toBeGreaterThan(500);
  }
  await expect(validateStream(repeated('{"', "k", 500, '":1}'), { limits })).rejects.toThrow(/maxTokenBytes/);
});

test("a value or line that is held stays within maxBytes", async () => {
  const options = { limits: { maxBytes: 8 } };
  const reader = new Reader("[[1,2,3], [1,2,3,4]]", options);
  reader.next();
  reader.next();
  expect(reader.readValue().toJS()).toEqual([1, 2, 3]);
  reader.next();
  expect(thrown(() => reader.readValue()).code).toBe("max-bytes");
  for (const framing of ["lines", "concatenated"]) {
    const endless = documents(repeated("1\n[", "1,", Infinity, ""), { ...options, framing });
    await expect(collect(endless)).rejects.toMatchObject({
      code: "max-bytes",
      diagnostic: { range: { start: { line: 2 } } },
    });
  }
});

// Scanning any of these again from its start, at each chunk, would cross 32 GB.
test.each([
  ["string", '["', "a", '"]'],
  ["key", '{"', "\\n", '":1}'],
  ["number", "[1", "0", "]"],
  ["run of whitespace", '{"a"', " ", ":1}"],
])("a %s of 4 MB in small chunks takes linear time", async (_, head, unit, foot) => {
  const chunks = () => repeated(head, unit.repeat(256 / unit.length), 16_000, foot);
  let events = 0;
  const count = () => events++;
  const parser = new PushParser({ onString: count, onNumber: count });
  for (const chunk of chunks()) parser.write(chunk);
  parser.end();
  expect(events).toBe(1);
  let length = 0;
  for await (const piece of formatStream(chunks(), { layout: "compact" })) length += piece.length;
  expect(length).toBe(head.length + foot.length + (unit === " " ? 0 : 256 * 16_000));
});

test("deep nesting is read, skipped and minified, and refused past maxDepth", async () => {
  const text = utf8("[".repeat(1e5) + "]".repeat(1e5));
  const reader = new Reader(text);
  reader.next();
  reader.skip();
  expect([reader.span.end, reader.next()]).toEqual([2e5, undefined]);
  expect(Buffer.concat(await collect(formatStream(text, { layout: "compact" }))).equals(text)).toBe(true);
  await expect(validateStream(text, { limits: { maxDepth: 1e5 - 1 } })).rejects.toMatchObject({ code: "max-depth" });
});

test.each(["json", "jsonc"])("the vast layout of deep %s comes a piece at a time", async (dialect) => {
  const depth = 5000;
  let length = 0;
  for await (const piece of formatStream("[".repeat(depth) + "]".repeat(depth), { dialect })) {
    expect(piece.length).toBeLessThan(10_000_000);
    length += piece.length;
  }
  // Each line but the innermost comes twice, with an indent, a bracket and a break.
  expect(length).toBe(2 * (depth - 1) * depth + 2 * depth);
});

test("offsets, lines and columns stay right past 4 GiB", () => {
  const far = { offset: 2 ** 32 + 5, line: 2 ** 31 + 1, column: 2 ** 32 + 1 };
  const reader = new Reader(utf8(`[${" ".repeat(70_000)}{"a":"é"},\n${" ".repeat(200)}x]`));
  reader.windows.origin = far;
  reader.next();
  reader.next();
  const { range } = reader.readValue().get("a");
  expect(range.start).toEqual({ offset: far.offset + 70_006, line: far.line, column: far.column + 70_006 });
  expect(reader.span).toEqual({ start: far.offset + 70_010, end: far.offset + 70_011 });
  const { start } = thrown(() => reader.next()).diagnostic.range;
  expect(start).toEqual({ offset: far.offset + 70_213, line: far.line + 1, column: 201 });
});

test("a token that is not held still starts before its window after 4 GiB of it", () => {
  const windows = new Windows(resolveReadOptions({}), Hold.Keys);
  windows.push('"a');
  while (windows.next());
  windows.scanner.tokenStart = -(2 ** 32) + 1;
  windows.push('"');
  windows.next();
  expect(windows.table.start(0)).toBeLessThan(0);
});

test("the keys held to find duplicates stay within maxBytes, and are dropped with their object", async () => {
  const options = { duplicateKeys: "error", limits: { maxBytes: 10_000 } };
  expect(await validateStream(repeated("[", '{"a":{"b":1}},', 1000, "1]"), options)).toBe("array");
  const wide = JSON.stringify({ ...new Array(1000).fill(0) });
  await expect(validateStream(wide, options)).rejects.toMatchObject({ code: "max-bytes" });
});
