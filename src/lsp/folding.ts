import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import type { Document, Fragment, Span } from "../index.js";
import type { Client } from "./client.js";
import type { Snapshot } from "./snapshot.js";

const MAX_FOLDS = 5000;

/** The containers and comments that cover several lines. Past the limit the innermost are left out. */
export function foldingRanges(snapshot: Snapshot, client: Client): FoldingRange[] {
  const { doc } = snapshot;
  if (doc === undefined) return [];
  const limit = Math.min(client.foldLimit, MAX_FOLDS);
  const folds = [...containerFolds(snapshot, doc, limit, client), ...commentFolds(snapshot, doc.comments)];
  return folds.slice(0, limit).sort((a, b) => a.startLine - b.startLine);
}

function containerFolds(snapshot: Snapshot, { codeMap }: Document, limit: number, client: Client): FoldingRange[] {
  const folds: FoldingRange[] = [];
  const pending = [0];
  for (let at = 0; at < pending.length && folds.length < limit; at++) {
    const index = pending[at] + (codeMap.at(pending[at])?.kind === "entry" ? 2 : 0);
    const fragment = codeMap.at(index) as Fragment;
    if (fragment.kind !== "array" && fragment.kind !== "object") continue;
    const isClosed = snapshot.text[fragment.end - 1] === (fragment.kind === "array" ? "]" : "}");
    const { start, end } = snapshot.range({ start: fragment.start + 1, end: fragment.end - (isClosed ? 1 : 0) });
    // Where whole lines are folded, the one with the closing bracket stays in sight.
    const endLine = end.line - (client.wholeLineFolds && isClosed ? 1 : 0);
    if (endLine <= start.line) continue;
    const columns = client.wholeLineFolds ? {} : { startCharacter: start.character, endCharacter: end.character };
    folds.push({ startLine: start.line, endLine, ...columns });
    for (const child of codeMap.children(index)) pending.push(child);
  }
  return folds;
}

/** Comments with nothing but one line break between them fold as one. */
function commentFolds(snapshot: Snapshot, comments: readonly Span[]): FoldingRange[] {
  const folds: FoldingRange[] = [];
  for (const [at, comment] of comments.entries()) {
    const { start, end } = snapshot.range(comment);
    const last = folds.at(-1);
    const follows =
      last?.endLine === start.line - 1 && !snapshot.text.slice(comments[at - 1].end, comment.start).trim();
    if (follows) last.endLine = end.line;
    else folds.push({ startLine: start.line, endLine: end.line, kind: FoldingRangeKind.Comment });
  }
  return folds.filter(({ startLine, endLine }) => endLine > startLine);
}
