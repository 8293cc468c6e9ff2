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
import { layoutEdits, limitEdits, trimmedEdit } from "./difference.js";
import { isBroken, type ParsedText, type Snapshot, shiftEdits } from "./snapshot.js";
import type { Workspace } from "./workspace.js";

type FormattingContext = Pick<Workspace, "project" | "settings">;

/** A limit on formatted text. Indents grow with the square of the depth, so a small text can ask for too much. */
const LIMITS = { maxBytes: 128 * 1024 * 1024 };
const MAX_INDENT = 1000;

/** Without these options, a text and its formatted form differ only between their tokens. */
const SAME_TOKENS = { sortKeys: false, escapeNonAscii: false, escapeHtml: false, to: undefined } as const;

/** The edits that format a document, or those of them that fall within a span. */
export async function formatEdits(
  snapshot: Snapshot,
  workspace: FormattingContext,
  editor: FormattingOptions,
  span?: Span,
): Promise<TextEdit[]> {
  const chosen = await chooseOptions(snapshot, workspace, editor);
  if (chosen === undefined) return [];
  const options = span === undefined ? chosen : { ...chosen, ...SAME_TOKENS };
  const changesTokens = Object.keys(SAME_TOKENS).some((name) => options[name as keyof typeof SAME_TOKENS]);
  const edits = rewrite(snapshot, span, (doc, piece) => {
    const printed = format(doc, options);
    return changesTokens
      ? replacement(piece, printed)
      : layoutEdits(doc, parse(printed, { dialect: snapshot.dialect }));
  });
  if (edits === undefined) return [];
  if (snapshot.isLines) edits.push(...endOfLines(snapshot.text, editor, edits.at(-1)?.end ?? 0));
  const isWanted = ({ start, end }: Span): boolean =>
    span === undefined ||
    (start === end ? start >= span.start && end <= span.end : start < span.end && end > span.start);
  return limitEdits(snapshot.text, edits.filter(isWanted));
}

/** The edits that sort every object's keys, in the layout that the document has. */
export function sortEdits(snapshot: Snapshot): TextEdit[] | undefined {
  const edits = rewrite(snapshot, undefined, (doc, piece) => {
    const print = (sortKeys: boolean): string => format(doc, { layout: "auto", sortKeys, limits: LIMITS });
    const sorted = print(true);
    return sorted === print(false) ? [] : replacement(piece, sorted);
  });
  return edits && limitEdits(snapshot.text, edits);
}

/** The edits that take out all whitespace between tokens. Comments stay. */
export function minifyEdits(snapshot: Snapshot): TextEdit[] | undefined {
  const edits = rewrite(snapshot, undefined, (doc, piece) =>
    replacement(piece, format(doc, { ...lineStyleOf(piece.text), layout: "compact", limits: LIMITS })),
  );
  return edits && limitEdits(snapshot.text, edits);
}

/** `jsonspan.json` outranks the editor, so that the command accepts what the editor wrote. */
async function chooseOptions(
  snapshot: Snapshot,
  { project, settings }: FormattingContext,
  editor: FormattingOptions,
): Promise<FormatOptions | undefined> {
  const { path, isExcluded, error } = snapshot.settings;
  const doc = snapshot.pieces().next().value?.doc;
  if (isExcluded || error !== undefined || doc === undefined) return undefined;
  const options = await project.formatOptionsFor(path, doc, undefined, {
    ...lineStyleOf(snapshot.text),
    ...(editor.insertFinalNewline && { finalNewline: true }),
    layout: settings.layout,
    width: settings.width,
    indent: editor.insertSpaces ? Math.min(editor.tabSize, MAX_INDENT) : "tab",
    trimComments: editor.trimTrailingWhitespace === true,
  });
  if (options === undefined || !snapshot.isLines) return options && { ...options, limits: LIMITS };
  const { sortKeys, escapeNonAscii, escapeHtml, to, trimComments } = options;
  return { layout: "compact", sortKeys, escapeNonAscii, escapeHtml, to, trimComments, limits: LIMITS };
}

/** Gathers the edits of each piece. If a piece is malformed, or too large to print, there is no result at all. */
function rewrite(
  snapshot: Snapshot,
  span: Span | undefined,
  edit: (doc: Document, piece: ParsedText) => TextEdit[],
): TextEdit[] | undefined {
  const edits: TextEdit[][] = [];
  try {
    for (const piece of snapshot.pieces(span)) {
      if (piece.doc === undefined || isBroken(piece)) return undefined;
      edits.push(shiftEdits(piece.start, edit(piece.doc, piece)));
    }
  } catch (error) {
    if (error instanceof JsonLimitError) return undefined;
    throw error;
  }
  return edits.flat();
}

/** The edit that gives a piece a new text after its BOM. */
function replacement({ text }: ParsedText, printed: string): TextEdit[] {
  const edit = trimmedEdit(text, { start: text.startsWith("\ufeff") ? 1 : 0, end: text.length }, printed);
  return edit === undefined ? [] : [edit];
}

/** The edit for the end of JSON Lines, which lies outside every record. It starts no earlier than `from`. */
function endOfLines(text: string, editor: FormattingOptions, from: number): TextEdit[] {
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const feed = text.indexOf("\n", Math.max(from, text.trimEnd().length));
  if (feed < 0) return editor.insertFinalNewline ? [{ start: text.length, end: text.length, text: lineEnd }] : [];
  return editor.trimFinalNewlines && feed + 1 < text.length ? [{ start: feed + 1, end: text.length, text: "" }] : [];
}

/** What ends a text's lines, and whether one ends the text. */
function lineStyleOf(text: string): FormatOptions {
  const feed = text.indexOf("\n");
  return {
    lineEnding: feed < 0 ? (text.includes("\r") ? "cr" : "lf") : text[feed - 1] === "\r" ? "crlf" : "lf",
    finalNewline: /[\r\n]/.test(text.slice(text.trimEnd().length)),
  };
}
