// The comparisons that matter most. They are also measured on files read once, and on other hosts.
import { JSONStringify } from "json-with-bigint";
import { check, format, parse } from "jsonspan";
import * as exact from "jsonspan/json";
import { withBigIntegers } from "./big-integers.js";
import { parseAgainst } from "./parse-against.js";
import type { Comparison } from "./report.js";

const decoder = new TextDecoder("utf-8", { fatal: true });
const encoder = new TextEncoder();

export const parseBytes: Comparison = {
  work: "`parse(bytes)`",
  against: "Decode + `JSON.parse`",
  prepare: ({ bytes }) => ({ ours: () => parse(bytes), theirs: () => JSON.parse(decoder.decode(bytes)) }),
};

export const parseString: Comparison = parseAgainst("`JSON.parse`", JSON.parse);

export const checkString: Comparison = {
  work: "`check(string)`, warnings included",
  against: "`JSON.parse`",
  target: 2,
  floor: 1,
  prepare: ({ text }) => ({ ours: () => check(text), theirs: () => JSON.parse(text) }),
};

const formatBytes: Comparison = {
  work: "`format(bytes)`",
  against: "Decode + `JSON.parse` + `JSON.stringify` + encode",
  prepare: ({ bytes }) => ({
    ours: () => format(bytes),
    theirs: () => encoder.encode(JSON.stringify(JSON.parse(decoder.decode(bytes)), null, 2)),
  }),
};

export const exactParse: Comparison = {
  work: "Exact `parse`",
  against: "`JSON.parse`",
  target: 1 / 1.3,
  prepare(sample) {
    const text = withBigIntegers(sample.text);
    return { ours: () => exact.parse(text), theirs: () => JSON.parse(text) };
  },
};

/** An engine joins a string's pieces only when it is read, so each result is. */
export function flattened(text: string): number {
  return text.charCodeAt(text.length >> 1);
}

export const exactStringify: Comparison = {
  work: "Exact `stringify`",
  against: "`json-with-bigint`",
  target: 1.2,
  prepare(sample) {
    const value = exact.parse(withBigIntegers(sample.text)) as object;
    return { ours: () => flattened(exact.stringify(value)), theirs: () => flattened(JSONStringify(value)) };
  },
};

export const MAIN_ROWS = [parseBytes, parseString, checkString, formatBytes, exactParse, exactStringify];
