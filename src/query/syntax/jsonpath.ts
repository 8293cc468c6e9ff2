// The grammar of RFC 9535. Segments and filters contain each other, so one file reads both.
import { child, type Expression, type Operator, type Selector, type SelectorSegment } from "../model.js";
import type { Cursor } from "./cursor.js";
import { readQuoted } from "./strings.js";
import { checkType, signatureOf } from "./types.js";

const NAME = /[A-Za-z_\u0080-\ud7ff\ue000-\u{10ffff}][\w\u0080-\ud7ff\ue000-\u{10ffff}]*/uy;
const INTEGER = /0|-?[1-9]\d*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const FUNCTION_NAME = /[a-z][a-z0-9_]*(?=\()/y;
const KEYWORD = /(?:true|false|null)\b/y;
const LONE_EQUALS = /[ \t\n\r]*=/y;
const OPERATORS: readonly Operator[] = ["==", "!=", "<=", ">=", "<", ">"];

export function readJsonPath(cursor: Cursor, implicitRoot: boolean): SelectorSegment[] {
  const first = implicitRoot && !cursor.sees("$") ? readImplicitStart(cursor) : undefined;
  if (first === undefined) cursor.expect("$");
  const segments = (first ?? []).concat(readSegments(cursor));
  if (!cursor.isAtEnd) throw cursor.unexpected('".", "..", "[" or the end of the query');
  return segments;
}

/** Without `$`, a query may start with a bare name. A lone `.` is the root, as it is in jq. */
function readImplicitStart(cursor: Cursor): SelectorSegment[] {
  if (cursor.text === ".") cursor.at++;
  if (cursor.isAtEnd || cursor.sees(".") || cursor.sees("[")) return [];
  return [child(readShorthand(cursor))];
}

function readSegments(cursor: Cursor): SelectorSegment[] {
  const segments: SelectorSegment[] = [];
  for (;;) {
    const { at } = cursor;
    cursor.skipBlanks();
    if (cursor.take("..")) {
      segments.push({
        kind: "descendant",
        selectors: cursor.take("[") ? readBrackets(cursor) : [readShorthand(cursor)],
      });
    } else if (cursor.take(".")) segments.push(child(readShorthand(cursor)));
    else if (cursor.take("[")) segments.push({ kind: "child", selectors: readBrackets(cursor) });
    else {
      cursor.at = at;
      return segments;
    }
  }
}

function readShorthand(cursor: Cursor): Selector {
  if (cursor.take("*")) return { kind: "wildcard" };
  const name = cursor.match(NAME);
  if (name === undefined) throw cursor.unexpected(`a name or "*"; write any other key as ['key']`);
  return { kind: "name", name };
}

function readBrackets(cursor: Cursor): Selector[] {
  cursor.skipBlanks();
  const selectors = readList(cursor, ",", readSelector);
  cursor.skipBlanks();
  cursor.expect("]", '"," or "]"');
  return selectors;
}

function readList<T>(cursor: Cursor, separator: string, read: (cursor: Cursor) => T): T[] {
  const list = [read(cursor)];
  while (cursor.takeSpaced(separator)) list.push(read(cursor));
  return list;
}

function readSelector(cursor: Cursor): Selector {
  if (cursor.sees("'") || cursor.sees('"')) return { kind: "name", name: readString(cursor) };
  if (cursor.take("*")) return { kind: "wildcard" };
  if (cursor.takeSpaced("?")) return { kind: "filter", test: readTest(cursor) };
  const start = cursor.integer(INTEGER);
  if (cursor.takeSpaced(":")) {
    const end = cursor.integer(INTEGER);
    const step = cursor.takeSpaced(":") ? cursor.integer(INTEGER) : undefined;
    return { kind: "slice", start, end, step: step ?? 1 };
  }
  if (start === undefined) throw cursor.unexpected('a quoted name, an index, a slice, "*" or a filter');
  return { kind: "index", index: start };
}

function readString(cursor: Cursor): string {
  const start = cursor.at;
  const value = readQuoted(cursor);
  if (value.isWellFormed()) return value;
  throw cursor.error(start, "Found half a surrogate pair in a string, expected whole characters");
}

function readTest(cursor: Cursor): Expression {
  return cursor.nested(() => readJoined(cursor, "or", () => readJoined(cursor, "and", readBasic)));
}

function readJoined(cursor: Cursor, kind: "or" | "and", read: (cursor: Cursor) => Expression): Expression {
  const operands = readList(cursor, kind === "or" ? "||" : "&&", read);
  return operands.length === 1 ? operands[0] : { kind, operands };
}

function readBasic(cursor: Cursor): Expression {
  if (cursor.takeSpaced("!")) {
    return { kind: "not", operand: cursor.sees("(") ? readGroup(cursor) : readTyped(cursor, "test") };
  }
  if (cursor.sees("(")) return readGroup(cursor);
  const start = cursor.at;
  const left = readOperand(cursor);
  const end = cursor.at;
  const operator = OPERATORS.find((token) => cursor.takeSpaced(token));
  if (operator === undefined && cursor.match(LONE_EQUALS) !== undefined) {
    throw cursor.error(cursor.at - 1, 'Found "=", expected "==", or match() for a pattern');
  }
  checkType(cursor, left, operator === undefined ? "test" : "value", start, end);
  return operator === undefined ? left : { kind: "comparison", operator, left, right: readTyped(cursor, "value") };
}

function readGroup(cursor: Cursor): Expression {
  cursor.takeSpaced("(");
  const test = readTest(cursor);
  cursor.skipBlanks();
  cursor.expect(")", 'an operator or ")"');
  return test;
}

function readTyped(cursor: Cursor, type: "test" | "value" | "nodes"): Expression {
  const start = cursor.at;
  const operand = readOperand(cursor);
  checkType(cursor, operand, type, start, cursor.at);
  return operand;
}

function readOperand(cursor: Cursor): Expression {
  if (cursor.take("@")) return { kind: "query", from: "@", segments: readSegments(cursor) };
  if (cursor.take("$")) return { kind: "query", from: "$", segments: readSegments(cursor) };
  if (cursor.sees("'") || cursor.sees('"')) return { kind: "literal", type: "string", text: readString(cursor) };
  const number = cursor.match(NUMBER);
  if (number !== undefined) return { kind: "literal", type: "number", text: number };
  const name = cursor.match(FUNCTION_NAME);
  if (name !== undefined) return cursor.nested(() => readCall(cursor, name));
  const word = cursor.match(KEYWORD);
  if (word === undefined) throw cursor.unexpected('"@", "$", a literal or a function call');
  return { kind: "literal", type: word === "null" ? "null" : "boolean", text: word };
}

function readCall(cursor: Cursor, word: string): Expression {
  const { name, parameters } = signatureOf(cursor, word);
  const takes = `${name}() takes ${parameters.length === 1 ? "one argument" : "two arguments"}`;
  const operands = parameters.map((type, index) => {
    cursor.skipBlanks();
    cursor.expect(index === 0 ? "(" : ",", `",": ${takes}`);
    cursor.skipBlanks();
    return readTyped(cursor, type);
  });
  cursor.skipBlanks();
  cursor.expect(")", `")": ${takes}`);
  return { kind: "call", name, operands };
}
