import type { Table } from "../codemap/index.js";
import { MAX_STRING_LENGTH, tooLongForString } from "../diagnostic/index.js";
import { type ReadSettings, readTable } from "../parse/index.js";
import { type InputLike, openUnicodeSource } from "../source/index.js";

const SETTINGS: ReadSettings = {
  dialect: "json",
  duplicateKeys: "keep",
  loneSurrogates: "keep",
  encoding: "auto",
  limits: { maxDepth: Infinity, maxBytes: Infinity, maxTokenBytes: Infinity, maxDiagnostics: 1 },
};

/**
 * The table of strict JSON of any depth. As in `JSON.parse`, a string must not start with a byte order mark. Bytes may,
 * since it tells their encoding.
 */
export function readStrictly(input: InputLike): Table {
  if (typeof input === "string") return readTable(openUnicodeSource(input, "utf-8"), SETTINGS);
  if (input.byteLength > MAX_STRING_LENGTH) throw tooLongForString();
  return readTable(openUnicodeSource(input, "auto"), SETTINGS);
}
