import type { FormattingOptions } from "vscode-languageserver";
import {
  type Document,
  type FormatOptions,
  format,
  JsonLimitError,
  parse,
  type Span,
  type TextEdit,
} from "../index.js";
import { fewEdits, layoutEdits, trimmedEdit } from "./difference.js";
import { LAYOUTS, type Settings } from "./settings.js";
import { isBroken, type Piece, placed, type Snapshot } from "./snapshot.js";

/** Indenting grows with the square of the depth, and no editor could take the result. */
const LIMITS = { maxBytes: 128 * 1024 * 1024 };
const MAX_INDENT = 10;

/** The edits that format a document, or those of them that fall within a span. */
export function formatEdits(
  snapshot: Snapshot,
  settings: Settings,
  editor: FormattingOptions,
  span?: Span,
): TextEdit[] {
  const { text, dialect, isLines } = snapshot;
  const options: FormatOptions = {
    ...habitsOf(text),
    layout: settings.layout,
    width: settings.width,
    indent: editor.insertSpaces ? Math.min(editor.tabSize, MAX_INDENT) : "tab",
    ...(editor.insertFinalNewline ? { finalNewline: true } : {}),
  };
  const edits = rewrite(snapshot, span, (doc) => {
    const printed = format(doc, { ...(isLines ? { layout: "compact" } : options), limits: LIMITS });
    return layoutEdits(doc, parse(printed, { dialect }));
  });
  const isWanted = ({ start, end }: Span): boolean =>
    span === undefined ||
    (start === end ? start >= span.start && end <= span.end : start < span.end && end > span.start);
  return fewEdits(text, edits.filter(isWanted));
}

/** The edits that sort every object's keys. A document that is in one of the layouts stays in it. */
export function sortEdits(snapshot: Snapshot, { layout: usual, width }: Settings): TextEdit[] {
  const edits = rewrite(snapshot, undefined, (doc, { text }) => {
    const options = { ...habitsOf(text), width, limits: LIMITS };
    const body = { start: text.startsWith("\ufeff") ? 1 : 0, end: text.length };
    const kept = LAYOUTS.find((layout) => format(doc, { ...options, layout }) === text.slice(body.start));
    const layout = kept ?? (snapshot.isLines ? "compact" : usual);
    const sorted = format(doc, { ...options, layout, sortKeys: true });
    const isSorted = sorted === format(doc, { ...options, layout });
    return isSorted ? [] : [trimmedEdit(text, body, sorted) as TextEdit];
  });
  return fewEdits(snapshot.text, edits);
}

/** Gathers the edits of each piece. If a piece is broken, or too large to print, there are none at all. */
function rewrite(
  snapshot: Snapshot,
  span: Span | undefined,
  edit: (doc: Document, piece: Piece) => TextEdit[],
): TextEdit[] {
  const edits: TextEdit[][] = [];
  try {
    for (const piece of snapshot.pieces(span)) {
      if (piece.doc === undefined || isBroken(piece)) return [];
      edits.push(placed(piece, edit(piece.doc, piece)));
    }
  } catch (error) {
    if (error instanceof JsonLimitError) return [];
    throw error;
  }
  return edits.flat();
}

/** How a text indents, ends its lines, and ends. */
function habitsOf(text: string): FormatOptions {
  const indent = /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ";
  return {
    indent: indent.startsWith("\t") ? "tab" : Math.min(indent.length, MAX_INDENT),
    lineEnding: text[text.indexOf("\n") - 1] === "\r" ? "crlf" : "lf",
    finalNewline: /[\r\n]/.test(text.slice(text.trimEnd().length)),
  };
}
