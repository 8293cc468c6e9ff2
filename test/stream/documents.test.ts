import { expect, test } from "vitest";
import { documents } from "../../src/stream/index.js";
import { utf8 } from "../support/engines.js";
import { collect, cut, reusing } from "./chunks.js";

/** Each document's value, or each error's code and place. */
async function read(chunks, options) {
  const found = [];
  const onError = ({ code, diagnostic }) =>
    found.push(`${code} ${diagnostic.range.start.line}:${diagnostic.range.start.column}`);
  try {
    const skips = options.framing !== "concatenated";
    for await (const doc of documents(reusing(chunks), skips ? { onError, ...options } : options))
      found.push(doc.toJS());
  } catch (error) {
    onError(error);
    found.push("thrown");
  }
  return found;
}

test.each([
  ["", {}, []],
  ['1\r\n\r\n \t\n{"a":2}', {}, [1, { a: 2 }]],
  ["\ufeff[]\n", {}, [[]]],
  ['1\n{"a":\r\n2 3\n4\n', {}, [1, "unexpected-end 2:6", "multiple-values 3:3", 4]],
  ["1\n[\n2\n", { onError: undefined }, [1, "unexpected-end 2:2", "thrown"]],
  ["[\r1]\nx", {}, [[1], "invalid-literal 3:1"]],
  ["// header\n[1,] // one\n", { dialect: "jsonc" }, [[1]]],
  [
    '{"a":1,"a":2}\n[[1]]\n3',
    { duplicateKeys: "error", limits: { maxDepth: 1 } },
    ["duplicate-key 1:8", "max-depth 2:2", 3],
  ],
  ['{}[1]"a"2 3\nnull', { framing: "concatenated" }, [{}, [1], "a", 2, 3, null]],
  [" ", { framing: "concatenated" }, []],
  ["[1] [2,\n] 3", { framing: "concatenated" }, [[1], "trailing-comma 2:1", "thrown"]],
  ['\x1e{\n"a":1}\n\x1e\x1e2\n\x1e"b"', { framing: "sequence" }, [{ a: 1 }, 2, "b"]],
  [
    "\x1e12\x1e[1\x1etrue\n\x1enull",
    { framing: "sequence" },
    ["unexpected-end 1:2", "unexpected-end 1:7", true, "unexpected-end 2:2"],
  ],
  ["1\n\x1e2\n", { framing: "sequence" }, ["missing-separator 1:1", 2]],
])("%j with %j", async (text, options, expected) => {
  for (const input of [text, utf8(text)]) {
    for (const size of [1, 3, 100]) expect(await read(cut(input, [size]), options)).toEqual(expected);
  }
});

test("a line that is not UTF-8 is skipped, and a fault in another encoding ends the stream", async () => {
  expect(await read([Buffer.from('1\n"\xff"\n2', "latin1")], {})).toEqual([1, "invalid-utf8 2:2", 2]);
  expect(await read([Buffer.from("1\n22", "utf16le").subarray(0, -1)], {})).toEqual([
    1,
    "invalid-encoding 2:2",
    "thrown",
  ]);
});

test("a document has its places in the whole stream", async () => {
  const [, second] = await collect(documents(utf8('"é"\n{"a": true}\n')));
  expect(second.toString()).toBe('{"a": true}');
  expect(second.locate("/a").value.start).toEqual({ offset: 11, line: 2, column: 7 });
});

test.each(["lines", "concatenated"])("%s are given without waiting for more input", async (framing) => {
  async function* live() {
    yield utf8("{}\n");
    throw new Error("Asked for more");
  }
  expect((await documents(live(), { framing }).next()).value.toJS()).toEqual({});
});

test("options are checked at once", () => {
  expect(() => documents("", { framing: "csv" })).toThrow(/must be one of/);
  expect(() => documents("", { framing: "concatenated", onError() {} })).toThrow(/onError needs/);
});
