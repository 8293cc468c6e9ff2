import { encodeText } from "./encode.js";
import type { TextEdit } from "./position.js";
import { openSource, type Source } from "./source.js";
import { concatBytes, type Input } from "./text.js";
import { encodeUtf8 } from "./utf8.js";

/** Bytes for bytes, and a string for anything else. */
export type Output<T> = T extends Uint8Array ? Uint8Array : string;

/**
 * Applies text edits, such as a diagnostic's fix. Bytes come back in the encoding they came in, with their BOM.
 * The edits may come in any order but must not overlap; insertions at one place keep their order.
 */
export function applyEdits<T extends Input>(
  input: T,
  edits: readonly TextEdit[],
  options?: { readonly encoding?: string },
): Output<T> {
  return spliceSource(openSource(input, options?.encoding), edits) as Output<T>;
}

export function spliceSource(source: Source, edits: readonly TextEdit[]): Input {
  const { text, encoding } = source;
  if (source.undecodable) throw new TypeError(`The input is not valid ${encoding.name}, so it cannot be edited`);
  if (typeof text !== "string") {
    return concatBytes(interleave(text.length, edits, (start, end) => text.subarray(start, end), encodeUtf8));
  }
  // Concatenation, unlike `join`, leaves the engine to copy the text only if and when it has to.
  const edited = interleave(text.length, edits, (start, end) => text.slice(start, end), String).reduce((a, b) => a + b);
  return source.fromBytes ? encodeText(edited, encoding) : edited;
}

function interleave<T>(
  length: number,
  edits: readonly TextEdit[],
  keep: (start: number, end: number) => T,
  insert: (text: string) => T,
): T[] {
  const parts: T[] = [];
  let at = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (!(at <= start && start <= end && end <= length)) {
      throw new RangeError(`The edit at ${start}..${end} overlaps another or lies outside the text`);
    }
    parts.push(keep(at, start), insert(text));
    at = end;
  }
  parts.push(keep(at, length));
  return parts;
}
