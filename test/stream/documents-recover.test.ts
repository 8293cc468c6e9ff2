import { describe, expect, test } from "vitest";
import { applyEdits } from "../../src/index.js";
import { documents, documentsSync } from "../../src/stream/index.js";
import { utf8 } from "../support/engines.js";
import { collect } from "./chunks.js";

const diagnosticsOf = (docs) => [...docs].flatMap((doc) => doc.diagnostics);
const read = (text, options) => diagnosticsOf(documentsSync(text, { recover: true, ...options }));
const brief = ({ code, range }) => `${code} ${range.start.line}`;
const pretty = (value) => `${JSON.stringify(value, null, 2)}\n`;

describe("documents with recover", () => {
  test.each([
    ["errors and warnings", '1\n[1,]\n\n{"a":1,"a":2}\n', {}, ["trailing-comma 2", "duplicate-key 4"]],
    ["ignored codes", "[1,]\n[1 2]", { ignore: ["trailing-comma"] }, ["missing-comma 2"]],
    ["a comment", "1\n// two\n3\n", {}, ["comment 2"]],
    ["a comment in JSONC", "1\n// two\n3\n", { dialect: "jsonc", ignore: ["empty-document"] }, []],
    ["CR inside a record", '{"a":1,\r"b":2}\n2', {}, []],
    ["CR at the ends of lines", "[1]\r[2]\r[3]\r", {}, ["multiple-values 2"]],
    ["a pretty-printed array", pretty([{ a: 1 }, { a: 2 }, { a: [3] }]), {}, ["multi-line-record 1"]],
    ["one with a typo", "[\n  tru,\n  2,\n  3\n]", {}, ["multi-line-record 1"]],
    ["pretty-printed documents", pretty({ a: 1 }).repeat(3), {}, ["multi-line-record 1"]],
    ["one among records", `1\n${pretty({ a: [1] })}[2,]\n`, {}, ["multi-line-record 2", "trailing-comma 7"]],
    [
      "records that are cut off",
      '{"a":\n{"b":1}\n[1,]\n[1,\n',
      {},
      ["unexpected-end 1", "trailing-comma 3", "unexpected-end 4"],
    ],
    ["a sequence", "\x1e[\n1,]\n\x1e2\n", { framing: "sequence" }, ["trailing-comma 2"]],
    [
      "concatenated values",
      '1\n{"a":1,\n"a":2}[]',
      { framing: "concatenated", duplicateKeys: "error" },
      ["duplicate-key 3"],
    ],
  ])("%s", async (_, text, options, expected) => {
    expect(read(text, options).map(brief)).toEqual(expected);
    const bytes = [...utf8(text)].map((byte) => Uint8Array.of(byte));
    const streamed = await collect(documents(bytes, { recover: true, ...options }));
    expect(diagnosticsOf(streamed)).toEqual(read(text, options));
  });

  test.each([
    ['"é"\n["é",]\n', '"é"\n["é"]\n'],
    ['"é"\r2\r\r3\r', '"é"\n2\n\n3\n'],
    ['"é"\r2\r\n3\r\n', '"é"\n2\r\n3\r\n'],
    ['{"a":1,\r"b":2,}\n', '{"a":1,\r"b":2}\n'],
  ])("the fixes of %j apply to the whole text", (text, fixed) => {
    for (const input of [text, utf8(text)]) {
      const edits = read(input).flatMap(({ fix }) => fix.edits);
      expect(Buffer.from(applyEdits(input, edits)).toString()).toBe(fixed);
    }
  });

  test("without it, line ends of CR are named as the cause", () => {
    expect(() => [...documentsSync("1\r2\r")]).toThrow(/carriage return.*line 2/);
  });
});
