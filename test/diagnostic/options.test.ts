import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import * as d from "../../src/decode/index.js";
import { mergePatch, patch, patchEdits } from "../../src/edit/index.js";
import * as j from "../../src/index.js";
import * as q from "../../src/query/index.js";
import * as s from "../../src/stream/index.js";
import { fromUtf8, thrown, utf8 } from "../support/engines.js";

const schema = { "~standard": { validate: (value) => ({ value }) } };
const diagnostic = j.check("[")[0];

/** Each function that reads a text, given the text and its options. */
const READERS = {
  parse: (text, options) => String(j.parse(text, options).root),
  check: (text, options) => j.check(text, options),
  canonicalize: (text, options) => j.canonicalize(text, options),
  decode: (text, options) => d.decode(text, d.array(d.number()), options),
  validate: (text, options) => d.validate(text, schema, options),
  patch: (text, options) => patch(text, [{ op: "remove", path: "/0" }], options),
  patchEdits: (text, options) => patchEdits(text, [{ op: "remove", path: "/0" }], options),
  mergePatch: (text, options) => mergePatch(text, { a: 1 }, options),
  query: (text, options) => q.query(text, "$[0]", options)[0].text,
  queryFirst: (text, options) => q.queryFirst(text, "$[0]", options).text,
  queryCount: (text, options) => q.queryCount(text, "$[*]", options),
  querySpans: (text, options) => q.querySpans(text, "$[*]", options),
  queryOffsets: (text, options) => q.queryOffsets(text, "$[*]", options),
  queryStream: (text, options) => q.queryStream(text, "$[*]", options).count(),
  select: (text, options) => q.select().child().all(text, options).length,
  validateStream: (text, options) => s.validateStream([text], options),
  documents: async (text, options) => String((await s.documents(text, options).next()).value),
  Reader: (text, options) => String(new s.Reader(text, options).readValue()),
  AsyncReader: async (text, options) => String(await new s.AsyncReader(text, options).readValue()),
  Lexer: (text, options) => new s.Lexer(text, options).next(),
  PushParser(text, options) {
    const parser = new s.PushParser({}, options);
    parser.write(text);
    return parser.end();
  },
};

describe.each(Object.entries(READERS))("%s", (_, read) => {
  test("names the right form of a mistaken option", async () => {
    for (const [options, message] of [
      [{ duplicatekeys: "error" }, "There is no option duplicatekeys; write { duplicateKeys: … }"],
      [{ maxDepth: 1 }, "There is no option maxDepth; write { limits: { maxDepth: … } }"],
      [{ max_depth: 1 }, "There is no option max_depth; write { limits: { maxDepth: … } }"],
      [{ limit: {} }, "There is no option limit; write { limits: … }"],
      [{ limits: { maxByte: 1 } }, "There is no option limits.maxByte; write { limits: { maxBytes: … } }"],
      [{ limits: { dialect: "json5" } }, "There is no option limits.dialect; write { dialect: … }"],
      [{ limits: 5 }, "The option limits must be an object; found a number"],
      [{ encoding: 8 }, "The option encoding must be a string; found a number"],
      ["json5", "Expected the options as an object, found a string"],
      [(_key, value) => value, expect.stringMatching(/found a function; for a reviver .* "jsonspan\/json"/)],
    ]) {
      await expect(async () => read("[1]", options)).rejects.toMatchObject({ name: "TypeError", message });
    }
  });

  test("ignores other keys, unset ones and the index that map passes", async () => {
    const expected = await read("[1]");
    for (const options of [{ verbose: true, limits: { mine: 1 } }, { maxDepth: undefined }, 0]) {
      expect(await read("[1]", options)).toEqual(expected);
    }
  });

  test("takes bytes in any buffer", async () => {
    const bytes = utf8("[1, 2]");
    const shared = new SharedArrayBuffer(bytes.length);
    new Uint8Array(shared).set(bytes);
    const foreign = runInNewContext(`new Uint8Array([${bytes}]).buffer`);
    for (const input of [bytes.buffer, shared, foreign, new DataView(utf8("x[1, 2]x").buffer, 1, 6)]) {
      expect(await read(input)).toEqual(await read(bytes));
    }
  });

  test("refuses what is not text", async () => {
    for (const input of [undefined, null, 1, Promise.resolve("[1]"), new Uint16Array([0x31])]) {
      await expect(async () => read(input)).rejects.toThrow(/^Expected /);
    }
  });
});

test.each([
  [() => j.parse("1", null), "Expected the options as an object, found null"],
  [() => j.parse("1", { recovery: true }), "write { recover: … }"],
  [() => j.parse("1", { recover: "no" }), "The option recover must be true or false; found a string"],
  [() => j.parse("1", { numbers: "big" }), "The option numbers must be one of"],
  [() => j.check("1", { ignore: "duplicate-key" }), "The option ignore must be an array; found a string"],
  [() => j.parse("1").toJS({ number: "bigint" }), "There is no option number; write { numbers: … }"],
  [() => j.parse("1").root.toJS(() => 1), "found a function"],
  [() => j.parse("1").root.toBigInt({ maxdigits: 1 }), "write { maxDigits: … }"],
  [() => j.parse("1").position(0, { column: "byte" }), "write { columns: … }"],
  [() => j.parse("1").offset(1, 1, { columns: "bytes" }), "The option columns must be one of"],
  [() => j.equals(j.fromJS(1), j.fromJS(1), { orders: true }), "write { order: … }"],
  [() => j.hash(j.fromJS(1), { By: "spelling" }), "write { by: … }"],
  [() => j.codeFrame("[", diagnostic, { colour: true }), "write { color: … }"],
  [() => j.codeFrame("[", new Error("x")), "Expected a diagnostic with a range"],
  [() => j.codeFrame(null, diagnostic), "Expected JSON text"],
  [() => j.canonicalize("1", { round_ing: "error" }), "write { rounding: … }"],
  [() => j.applyEdits("1", [], { Encoding: "gbk" }), "write { encoding: … }"],
  [() => j.applyEdits("1", [{ start: 0, end: 1 }]), "Expected edits[0].text to be a string, found undefined"],
  [() => j.applyEdits("1", [{ offset: 0, length: 1, content: "" }]), "an edit is { start, end, text }"],
  [() => j.applyEdits("1", [null]), "Expected edits[0].start to be a number"],
  [() => j.applyEdits("1", { edits: [] }), "Expected an array of edits"],
  [() => q.compile("$", { ignorecase: true }), "write { ignoreCase: … }"],
  [() => q.compileKey("a", { ignorecase: true }), "write { ignoreCase: … }"],
  [() => q.query("1", "$", { maxNodes: 1 }), "write { limits: { maxNodes: … } }"],
  [() => q.queryFirst(j.parse("1"), "$", null), "found null"],
  [() => q.queryStream("1", "$", { signal: new AbortController() }), "must be an AbortSignal"],
  [() => s.documents("1", { onerror() {} }), "write { onError: … }"],
  [() => new s.Validator({ signals: AbortSignal.abort() }), "write { signal: … }"],
  [() => new s.PushParser({}, { partialString: true }), "write { partialStrings: … }"],
  [() => mergePatch("{}", new Uint16Array(2)), "Expected the patch's text as a string"],
  [() => j.parse("1").offset({ line: 1, column: 1 }), "Expected a line as a number, found an object"],
  [() => j.parse("1").position(undefined), "Expected an offset as a number"],
  [() => j.parse('{"undefined": 1}').get([undefined]), "Expected a key or an index as a step"],
  [() => j.formatPointer("/a"), "Expected an array of keys and indexes, found a string"],
  [() => j.fromJS(1).compare("one"), "Expected a number, a bigint or a JsonNumber"],
  [() => q.select().where(() => true), "Expected a selector"],
  [() => q.select().union("$.a"), "Expected a selector"],
  [() => q.Path.root("a").matches("a"), "Expected a Path or a match's steps"],
  [() => s.toTransform(s.documents("1")), "Expected a function of a source"],
  [() => d.lazy(d.string()), "Expected a function that gives a decoder"],
  [() => d.string().refine(/a/), "Expected a function that tests a value"],
  [() => d.ajvDiagnostics("1", false), "Expected an array of errors"],
  [() => d.object({}, { unknownKey: "error" }), "write { unknownKeys: … }"],
  [() => d.array(d.string(), { Min: 1 }), "write { min: … }"],
  [() => d.integer({ max: "5" }), "The option max must be a number or a bigint; found a string"],
])("mistake %# is a TypeError", (call, message) => {
  expect(thrown(call)).toMatchObject({ name: "TypeError", message: expect.stringContaining(message) });
});

test.each([new Blob(["{}"]), new Response("{}"), new WeakMap()])("a patch is not %o, which has no keys", (opaque) => {
  expect(thrown(() => mergePatch("{}", opaque)).code).toBe("unsupported-value");
  expect(thrown(() => j.fromJS({ a: new ArrayBuffer(1) }))).toMatchObject({ code: "unsupported-value", pointer: "/a" });
});

test("one object may serve several functions", () => {
  const options = { dialect: "jsonc", recover: true, indent: 4, sortKeys: true, numbers: "bigint", syntax: "pointer" };
  const text = '{"b": 1, "a": 2,}';
  expect(j.parse(text, options).toJS(options)).toEqual({ a: 2, b: 1 });
  expect(q.query(text, "/a", options)[0].text).toBe("2");
  expect(j.minify(text, options)).toBe('{"a":2,"b":1}');
});

test("parse's numbers is the default for toJS", () => {
  const doc = j.parse("[[9007199254740993]]", { numbers: "bigint" });
  expect(doc.toJS()).toEqual([[9007199254740993n]]);
  expect(doc.getAs("/0").toJS({ duplicateKeys: "error" })).toEqual([9007199254740993n]);
  expect(j.clone(doc).toJS()).toEqual([[9007199254740993n]]);
  expect(doc.toJS({ numbers: "number" })).toEqual([[9007199254740992]]);
  expect(j.parse("[1.50", { numbers: (number) => number.raw, recover: true }).toJS()).toEqual(["1.50"]);
});

test("printing, a patch, a frame and edits take an ArrayBuffer", () => {
  expect(fromUtf8(j.minify(utf8("[1, 2]").buffer))).toBe("[1,2]");
  expect(mergePatch('{"a": 1}', utf8('{"a": 2}').buffer)).toBe('{"a": 2}');
  expect(patch("[1]", utf8('[{"op": "remove", "path": "/0"}]').buffer)).toBe("[]");
  expect(j.codeFrame(utf8("[").buffer, diagnostic)).toBe(j.codeFrame("[", diagnostic));
  expect(fromUtf8(j.applyEdits(utf8("[1]").buffer, [{ start: 1, end: 2, text: "2" }]))).toBe("[2]");
});
