import type { Position, SelectionRange } from "vscode-languageserver";
import type { CodeMap, Fragment, Span } from "../index.js";
import type { ParsedText, Snapshot } from "./snapshot.js";

/** Editors read the chain by recursion. A longer one goes from its last link straight to the root. */
const MAX_LINKS = 100;

/** The ever wider ranges around a position: a string's contents, the string, its entry, the object, and so on. */
export function selectionRange(snapshot: Snapshot, position: Position): SelectionRange {
  const offset = snapshot.document.offsetAt(position);
  const piece = snapshot.pieceAt(offset);
  let chain: SelectionRange | undefined;
  for (const span of piece === undefined ? [] : spansAround(piece, offset - piece.start).reverse()) {
    chain = { range: snapshot.range(span, piece?.start), parent: chain };
  }
  return chain ?? { range: { start: position, end: position } };
}

function spansAround({ doc, text }: ParsedText, offset: number): Span[] {
  if (doc === undefined) return [];
  const { codeMap } = doc;
  const spans: Span[] = [];
  let index = indexAtCursor(codeMap, offset);
  while (index !== undefined) {
    const { start, end } = codeMap.at(index) as Fragment;
    const isQuoted = /["']/.test(text[start]) && text[end - 1] === text[start];
    if (spans.length === 0 && isQuoted && offset > start && offset < end)
      spans.push({ start: start + 1, end: end - 1 });
    spans.push({ start, end });
    index = spans.length < MAX_LINKS || index === 0 ? codeMap.parent(index) : 0;
  }
  return spans;
}

/** The index of the innermost fragment at a cursor. A cursor just past a token is still on it. */
export function indexAtCursor(codeMap: CodeMap, offset: number): number | undefined {
  const isAfterToken = codeMap.at(codeMap.indexAt(offset - 1) ?? 0)?.end === offset;
  return codeMap.indexAt(isAfterToken ? offset - 1 : offset);
}
