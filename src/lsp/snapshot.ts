import type { TextEdit as LspEdit, Range as LspRange } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  type Diagnostic,
  type Dialect,
  type Document,
  JsonLimitError,
  parse,
  type ReadOptions,
  type Span,
  type TextEdit,
} from "../index.js";
import type { DocumentSettings } from "./document-settings.js";

/** One JSON text: the whole document, or a line of JSON Lines. Offsets in `doc` and `diagnostics` are from `start`. */
export interface ParsedText {
  readonly start: number;
  readonly text: string;
  /** A best-effort tree. There is none past a limit. */
  readonly doc: Document | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

const BLANK = /^[ \t\r]*$/;

/** One version of an open document, read with the settings of that moment. */
export class Snapshot {
  readonly uri: string;
  readonly text: string;
  readonly version: number;
  readonly dialect: Dialect;
  readonly isLines: boolean;
  private whole: ParsedText | undefined;

  constructor(
    private lines: TextDocument,
    readonly settings: DocumentSettings,
  ) {
    this.uri = lines.uri;
    this.text = lines.getText();
    this.version = lines.version;
    this.dialect = settings.read.dialect;
    this.isLines = settings.isLines;
  }

  /** The editor's document is changed in place, so a request that has waited meanwhile goes on with a copy. */
  get document(): TextDocument {
    const { lines, uri, version, text } = this;
    if (lines.version !== version) this.lines = TextDocument.create(uri, lines.languageId, version, text);
    return this.lines;
  }

  /** The tree of a document that is not JSON Lines. */
  get doc(): Document | undefined {
    return this.isLines ? undefined : this.pieceAt(0)?.doc;
  }

  /** Lines are parsed as they are asked for and not kept, so that a long log takes no more memory than its text. */
  *pieces(within: Span = { start: 0, end: this.text.length }): Generator<ParsedText> {
    if (!this.isLines) {
      this.whole ??= this.read(0, this.text);
      yield this.whole;
      return;
    }
    for (let offset = this.extentAt(within.start).start; offset <= within.end; ) {
      const { start, end } = this.extentAt(offset);
      const text = this.text.slice(start, end);
      if (!BLANK.test(text)) yield this.read(start, text);
      offset = this.text.indexOf("\n", end) + 1 || Infinity;
    }
  }

  pieceAt(offset: number): ParsedText | undefined {
    return this.pieces({ start: offset, end: offset }).next().value;
  }

  /** The span of the JSON text around an offset. As for the command, only a line feed ends a record of JSON Lines. */
  extentAt(offset: number): Span {
    const { text } = this;
    if (!this.isLines) return { start: 0, end: text.length };
    const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
    const feed = text.indexOf("\n", offset);
    return { start, end: feed < 0 ? text.length : feed > start && text[feed - 1] === "\r" ? feed - 1 : feed };
  }

  /** The editor's range for a span that is counted from `base`. */
  range({ start, end }: Span, base = 0): LspRange {
    return { start: this.document.positionAt(base + start), end: this.document.positionAt(base + end) };
  }

  span({ start, end }: LspRange): Span {
    return { start: this.document.offsetAt(start), end: this.document.offsetAt(end) };
  }

  edits(edits: readonly TextEdit[]): LspEdit[] {
    return edits.map((edit) => ({ range: this.range(edit), newText: edit.text }));
  }

  /** Parses a text as if it stood at `start` in this document. */
  read(start: number, text: string): ParsedText {
    return readPiece(start, text, this.settings.read);
  }
}

export function readPiece(start: number, text: string, options: ReadOptions): ParsedText {
  try {
    const doc = parse(text, { ...options, recover: true });
    return { start, text, doc, diagnostics: doc.diagnostics };
  } catch (error) {
    if (!(error instanceof JsonLimitError) || error.diagnostic === undefined) throw error;
    return { start, text, doc: undefined, diagnostics: [error.diagnostic] };
  }
}

export function isBroken({ diagnostics }: Pick<ParsedText, "diagnostics">): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Edits that are counted from `base`, as edits of the whole document. */
export function shiftEdits(base: number, edits: readonly TextEdit[]): TextEdit[] {
  return edits.map(({ start, end, text }) => ({ start: base + start, end: base + end, text }));
}
