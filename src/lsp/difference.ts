import type { Document, Span, TextEdit } from "../index.js";

/** Editors slow down badly past this many edits at once. */
const MAX_EDITS = 5000;
/** Two units that an editor's position cannot fall between. */
const PAIR = /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/;

/** The edits between two layouts of one document: one for each gap between tokens that differs. */
export function layoutEdits(before: Document, after: Document): TextEdit[] {
  const [oldText, newText] = [before.toString(), after.toString()];
  const [oldGaps, newGaps] = [gapBounds(before, oldText), gapBounds(after, newText)];
  const edits: TextEdit[] = [];
  for (let at = 0; at < oldGaps.length; at += 2) {
    const gap = { start: oldGaps[at], end: oldGaps[at + 1] };
    const edit = trimmedEdit(oldText, gap, newText.slice(newGaps[at], newGaps[at + 1]));
    if (edit !== undefined) edits.push(edit);
  }
  return edits;
}

/** The start and end of each stretch between keys, scalars and brackets, in order. */
function gapBounds(doc: Document, text: string): Int32Array {
  const bounds = [text.startsWith("\ufeff") ? 1 : 0, text.length];
  for (const { kind, start, end } of doc.codeMap) {
    if (kind !== "entry") bounds.push(start, end);
    if (kind === "array" || kind === "object") bounds.push(start + 1, end - 1);
  }
  return Int32Array.from(bounds).sort();
}

/** The edit that replaces a span of `source`, less whatever would stay the same at either end. */
export function trimmedEdit(source: string, { start, end }: Span, text: string): TextEdit | undefined {
  const shorter = Math.min(end - start, text.length);
  let head = 0;
  while (head < shorter && source[start + head] === text[head]) head++;
  if (head === end - start && head === text.length) return undefined;
  if (head > 0 && (splitsPair(source, start + head) || splitsPair(text, head))) head--;
  let tail = 0;
  while (tail < shorter - head && source[end - tail - 1] === text[text.length - tail - 1]) tail++;
  if (tail > 0 && (splitsPair(source, end - tail) || splitsPair(text, text.length - tail))) tail--;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

function splitsPair(text: string, offset: number): boolean {
  return PAIR.test(text.slice(offset - 1, offset + 1));
}

/** Joins neighbours, with the text between them, until the edits are few enough. They must be in order. */
export function limitEdits(source: string, edits: readonly TextEdit[]): TextEdit[] {
  const size = Math.ceil(edits.length / MAX_EDITS);
  const joined: TextEdit[] = [];
  for (let at = 0; at < edits.length; at += size) {
    const group = edits.slice(at, at + size);
    const text = group.map((edit, next) => edit.text + source.slice(edit.end, group[next + 1]?.start ?? edit.end));
    joined.push({ start: group[0].start, end: group[group.length - 1].end, text: text.join("") });
  }
  return joined;
}
