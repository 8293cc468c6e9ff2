import { countColumns } from "./columns.js";
import { encodeWide } from "./encode.js";
import { allocateBytes } from "./host-buffer.js";
import { spliceLegacy } from "./legacy/splice.js";
import type { TextEdit } from "./position.js";
import type { Source } from "./source.js";
import type { Input } from "./text.js";
import { encodeUtf8, encodeUtf8Into } from "./utf8.js";

/** A source's input with edits applied, in the form and the encoding that it came in. */
export function spliceSource(source: Source, edits: readonly TextEdit[]): Input {
  const { text, encoding } = source;
  if (source.undecodable) throw new TypeError(`The input is not valid ${encoding.name}, so it cannot be edited`);
  const ordered = inOrder(edits, text.length);
  if (typeof text !== "string") return spliceBytes(text, ordered);
  if (source.legacyBytes !== undefined) {
    const changes = ordered.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
    return spliceLegacy(source.legacyBytes, encoding.name, changes);
  }
  // Concatenation, unlike `join`, leaves the engine to copy the text only if and when it has to.
  let edited = "";
  let at = 0;
  for (const edit of ordered) {
    edited += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  edited += text.slice(at);
  if (!source.fromBytes) return edited;
  return encoding.name === "utf-8" ? encodeUtf8(edited) : encodeWide(edited, encoding);
}

function inOrder(edits: readonly TextEdit[], length: number): TextEdit[] {
  const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  let at = 0;
  for (const { start, end } of ordered) {
    if (!(at <= start && start <= end && end <= length && Number.isInteger(start) && Number.isInteger(end))) {
      throw new RangeError(`The edit at ${start}..${end} overlaps another or lies outside the text`);
    }
    at = end;
  }
  return ordered;
}

function spliceBytes(bytes: Uint8Array, edits: readonly TextEdit[]): Uint8Array {
  let { length } = bytes;
  for (const { start, end, text } of edits) length += countColumns(text, 0, text.length, "byte") - (end - start);
  const edited = allocateBytes(length);
  let at = 0;
  let out = 0;
  for (const { start, end, text } of edits) {
    edited.set(bytes.subarray(at, start), out);
    out += start - at;
    out += encodeUtf8Into(text, edited.subarray(out));
    at = end;
  }
  edited.set(bytes.subarray(at), out);
  return edited;
}
