// RFC 6901, in its string form and its URI fragment form.
import { quoted } from "../../diagnostic/index.js";
import { indexOfStep, parsePointer } from "../../path/index.js";
import { child, type SelectorSegment } from "../model.js";
import type { Cursor } from "./cursor.js";

export function readPointer(cursor: Cursor): SelectorSegment[] {
  const pointer = cursor.take("#") ? readFragment(cursor) : cursor.text;
  return parsePointer(pointer).map((step) => {
    const name = { kind: "name", name: String(step) } as const;
    const index = indexOfStep(step);
    return index >= 0 && Number.isSafeInteger(index) ? child(name, { kind: "index", index }) : child(name);
  });
}

/** Decodes a fragment (section 6). It is checked here, so that an error points into the text as it was written. */
function readFragment(cursor: Cursor): string {
  if (!cursor.isAtEnd && !/^#(?:\/|%2f)/i.test(cursor.text)) throw cursor.unexpected('"/" after "#"');
  let pointer = "";
  while (!cursor.isAtEnd) {
    const start = cursor.at;
    if (cursor.match(/(?:~|%7e)(?![01]|%3[01])/iy) !== undefined) {
      throw cursor.error(
        start,
        'Found "~" alone in a pointer, expected "~0" for "~" or "~1" for "/"',
        "invalid-pointer",
      );
    }
    const piece = cursor.match(/[^%][^%~]*|%.{0,2}(?:%[89ab].){0,3}/isy) as string;
    try {
      pointer += decodeURIComponent(piece);
    } catch {
      throw cursor.error(start, `Found ${quoted(piece)}, expected percent-encoded UTF-8`, "invalid-pointer");
    }
  }
  return pointer;
}
