// The paths of SQLite's JSON functions.
import { decodeString, Flag } from "../../codemap/index.js";
import { child, type Selector, type SelectorSegment } from "../model.js";
import type { Cursor } from "./cursor.js";

const BARE_NAME = /[^.[]+/y;
const PLAIN = /[^"\\]+/y;
/** JSON5's escapes, except that a backslash before any other character does not stand for that character. */
const ESCAPE = /\\(?:["'\\/bfnrtv\n\u2028\u2029]|\r\n?|0(?!\d)|x[\da-fA-F]{2}|u[\da-fA-F]{4})/y;
const INDEX = /\d+/y;

export function readSqlite(cursor: Cursor): SelectorSegment[] {
  cursor.expect("$");
  const segments: SelectorSegment[] = [];
  while (!cursor.isAtEnd) {
    if (cursor.take(".")) segments.push(child(readName(cursor)));
    else {
      cursor.expect("[", '".", "[" or the end of the path');
      segments.push(child(readIndex(cursor)));
      cursor.expect("]");
    }
  }
  return segments;
}

function readName(cursor: Cursor): Selector {
  const name = cursor.sees('"') ? readQuotedName(cursor) : cursor.match(BARE_NAME);
  if (name === undefined) throw cursor.unexpected("a name");
  return { kind: "first-name", name };
}

/** A name in double quotes. Control characters need no escape there. */
function readQuotedName(cursor: Cursor): string {
  const start = cursor.at++;
  while (!cursor.take('"')) {
    if ((cursor.match(PLAIN) ?? cursor.match(ESCAPE)) !== undefined) continue;
    throw cursor.unexpected(cursor.take("\\") ? "one of JSON5's escapes after a backslash" : 'a closing "');
  }
  return decodeString(cursor.text.slice(start, cursor.at), Flag.Loose);
}

/** `#` is the array's length, so `[#]` and `[#-0]` name the place past its end: an empty slice. */
function readIndex(cursor: Cursor): Selector {
  const isFromEnd = cursor.take("#");
  const index = isFromEnd && !cursor.take("-") ? 0 : cursor.integer(INDEX);
  if (index === undefined) throw cursor.unexpected(isFromEnd ? "a number" : 'an index or "#"');
  if (!isFromEnd) return { kind: "index", index };
  return index === 0 ? { kind: "slice", start: 0, end: 0, step: 1 } : { kind: "index", index: -index };
}
