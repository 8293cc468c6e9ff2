// The type system of filters (RFC 9535, section 2.4).
import { quoted } from "../../diagnostic/index.js";
import { type Expression, type FunctionName, isSingular } from "../model.js";
import type { Cursor } from "./cursor.js";

type FilterType = "test" | "value" | "nodes";

interface Signature {
  readonly name: FunctionName;
  readonly parameters: readonly FilterType[];
  readonly result: FilterType;
}

const SIGNATURES: readonly Signature[] = [
  { name: "length", parameters: ["value"], result: "value" },
  { name: "count", parameters: ["nodes"], result: "value" },
  { name: "match", parameters: ["value", "value"], result: "test" },
  { name: "search", parameters: ["value", "value"], result: "test" },
  { name: "value", parameters: ["nodes"], result: "value" },
];

const EXPECTED: Readonly<Record<FilterType, string>> = {
  test: "a test: a comparison, a query, match() or search()",
  value: "one value: a literal, a query of single names and indexes, length(), count() or value()",
  nodes: "a query",
};

/** The signature of the function whose name the cursor has just passed. */
export function signatureOf(cursor: Cursor, word: string): Signature {
  const signature = SIGNATURES.find(({ name }) => name === word);
  if (signature !== undefined) return signature;
  const message = `Found the function ${quoted(word)}, expected length, count, match, search or value`;
  throw cursor.error(cursor.at - word.length, message, "unknown-function");
}

/** Throws unless the literal, query or call from `start` to `end` can stand where `type` is wanted. */
export function checkType(cursor: Cursor, operand: Expression, type: FilterType, start: number, end: number): void {
  if (hasType(operand, type)) return;
  cursor.at = end;
  const message = `Found ${quoted(cursor.text.slice(start, end))}, expected ${EXPECTED[type]}`;
  throw cursor.error(start, message, "ill-typed-query");
}

function hasType(operand: Expression, type: FilterType): boolean {
  if (operand.kind === "query") return type !== "value" || isSingular(operand);
  if (operand.kind === "call") return SIGNATURES.some(({ name, result }) => name === operand.name && result === type);
  return type === "value";
}
