// The words for what was found and what was expected.
import { Kind, type Table } from "../../codemap/index.js";
import { excerpt, printable, quoted } from "../../diagnostic/index.js";
import { alternatives, type JsonValue, type Tree } from "../../value/index.js";
import type { Bound } from "../compile/numbers.js";
import type { Violation } from "./violation.js";

/** A longer list of what was expected ends with a count. */
const MOST_LISTED = 10;
const LONGEST_PATTERN = 120;

const FORMATS: Readonly<Record<string, string>> = {
  date: "a date such as 2024-12-31",
  time: "a time such as 23:59:00Z",
  "date-time": "a date and time such as 2024-12-31T23:59:00Z",
  duration: "a duration such as P1DT12H",
  email: "an email address",
  "idn-email": "an email address",
  hostname: "a host name",
  "idn-hostname": "a host name",
  ipv4: "an IPv4 address",
  ipv6: "an IPv6 address",
  uri: "an absolute URI such as https://example.com/",
  "uri-reference": "a URI, absolute or relative",
  url: "a URL such as https://example.com/",
  uuid: "a UUID",
  regex: "a regular expression",
  "json-pointer": "a JSON Pointer such as /items/0",
  int32: "a 32-bit integer",
  int64: "a 64-bit integer",
};

/** `Found …, expected …`, or the schema's own message on one line. */
export function messageFor(tree: Tree, violation: Violation): string {
  if (violation.message) return oneLine(violation.message);
  const { values = [], phrases } = violation;
  const listed = [...values.slice(0, MOST_LISTED).map(describeValue), ...phrases].slice(0, MOST_LISTED);
  const others = values.length + phrases.length - listed.length;
  const expected = alternatives(others > 0 ? [...listed, count(others, "other")] : listed);
  return `Found ${violation.found ?? describeFound(tree, violation)}, expected ${expected}`;
}

/** "Found an array, expected [1]" would hide the difference, so a short array or object is then written out. */
function describeFound(tree: Tree, { record, values, isWrongKind }: Violation): string {
  const { table } = tree;
  const isCompared = values !== undefined && !isWrongKind && table.kind(record) >= Kind.Array;
  const text = isCompared ? tree.node(record).toString() : undefined;
  return text !== undefined && excerpt(text) === text ? text : describeRecord(table, record);
}

export function oneLine(text: string): string {
  return printable(text.trim().split(/\s+/).join(" "));
}

export function describeRecord(table: Table, record: number): string {
  switch (table.kind(record)) {
    case Kind.Array:
      return "an array";
    case Kind.Object:
      return "an object";
    case Kind.Key:
      return `the key ${quoted(table.string(record))}`;
    case Kind.String:
      return quoted(table.string(record));
    default:
      return excerpt(table.spelling(record));
  }
}

function describeValue(value: JsonValue): string {
  return value.kind === "string" ? quoted(value.value) : excerpt(value.toString());
}

export function describeType(name: string): string {
  return name === "null" ? name : `${/^[aio]/.test(name) ? "an" : "a"} ${name}`;
}

export function describeBound({ limit, isLower, isExclusive }: Bound): string {
  const relation = isLower ? (isExclusive ? "more than" : "at least") : isExclusive ? "less than" : "at most";
  return `${relation} ${excerpt(limit)}`;
}

export function describePattern(source: string): string {
  const shown = source.length > LONGEST_PATTERN ? excerpt(source) : printable(source);
  return `text that matches /${shown}/`;
}

export function describeFormat(name: string): string {
  return FORMATS[name] ?? `text in the format ${quoted(name)}`;
}

export function describeFormatLimit(keyword: string, limit: string): string {
  const side = keyword.endsWith("Minimum") ? "later" : "earlier";
  return keyword.includes("Exclusive") ? `one ${side} than ${quoted(limit)}` : `${quoted(limit)} or ${side}`;
}

/** `at least 1 item`, `at most 2 items`, by whether the keyword starts with `min`. */
export function describeLimit(keyword: string, limit: number, noun: string): string {
  return `at ${keyword.startsWith("min") ? "least" : "most"} ${count(limit, noun)}`;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
