// The paths of SQLite's JSON functions.
import { child, type Selector, type SelectorSegment } from "../model.js";
import type { Cursor } from "./cursor.js";
import { readQuoted } from "./strings.js";

const BARE_NAME = /[^.[]+/y;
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
  const name = cursor.sees('"') ? readQuoted(cursor) : cursor.match(BARE_NAME);
  if (name === undefined) throw cursor.unexpected("a name");
  return { kind: "first-name", name };
}

/** `#` is the array's length, so `[#]` and `[#-0]` name the place past its end: an empty slice. */
function readIndex(cursor: Cursor): Selector {
  const isFromEnd = cursor.take("#");
  const index = isFromEnd && !cursor.take("-") ? 0 : cursor.integer(INDEX);
  if (index === undefined) throw cursor.unexpected(isFromEnd ? "a number" : 'an index or "#"');
  if (!isFromEnd) return { kind: "index", index };
  return index === 0 ? { kind: "slice", start: 0, end: 0, step: 1 } : { kind: "index", index: -index };
}
