import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { JsonSyntaxError, parse } from "jsonspan";
import type { Case, Suite } from "../suite.js";

/** Of the files that the suite leaves to us, we refuse those that are not valid UTF-8 and accept the rest. */
const REFUSED_BY_CHOICE = new Set([
  "i_string_UTF-8_invalid_sequence.json",
  "i_string_UTF8_surrogate_U+D800.json",
  "i_string_invalid_utf-8.json",
  "i_string_iso_latin_1.json",
  "i_string_lone_utf8_continuation_byte.json",
  "i_string_not_in_unicode_range.json",
  "i_string_overlong_sequence_2_bytes.json",
  "i_string_overlong_sequence_6_bytes.json",
  "i_string_overlong_sequence_6_bytes_null.json",
  "i_string_truncated-utf-8.json",
]);

function parsingCase(folder: string, name: string): Case {
  const read = (): unknown => parse(readFileSync(join(folder, name)));
  const isRefused = name.startsWith("n_") || REFUSED_BY_CHOICE.has(name);
  return { name, run: () => (isRefused ? assert.throws(read, JsonSyntaxError) : assert.doesNotThrow(read)) };
}

export const suite: Suite = {
  name: "JSONTestSuite, parsing",
  folder: "JSONTestSuite/test_parsing",
  cases: (folder) => readdirSync(folder).map((name) => parsingCase(folder, name)),
};
