import type { TextEdit as LspEdit, Range as LspRange } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import {
  type Diagnostic,
  type Dialect,
  type Document,
  describeFile,
  JsonLimitError,
  parse,
  type Span,
  type TextEdit,
} from "../index.js";

/** One JSON text: the whole document, or a line of JSON Lines. Offsets in `doc` and `diagnostics` are from `start`. */
export interface Piece {
  readonly start: number;
  readonly text: string;
  /** A best-effort tree. There is none past a limit. */
  readonly doc: Document | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** Whether a document has syntax errors, and whether any of them has a fix. */
export interface Health {
  readonly hasErrors: boolean;
  readonly hasFixes: boolean;
}

const LINES_IDS = ["jsonl", "jsonlines", "ndjson"];
const BLANK = /^[ \t]*$/;

/** One version of an open document. */
export class Snapshot {
  readonly text: string;
  readonly version: number;
  readonly dialect: Dialect;
  readonly isLines: boolean;
  private whole: Piece | undefined;
  private knownHealth: Health | undefined;

  constructor(readonly document: TextDocument) {
    const { languageId, uri } = document;
    // Editors call tsconfig.json or data.jsonl plain "json", so that id leaves the choice to the name.
    const named = describeFile(uri.replace(/[?#].*/, ""));
    this.text = document.getText();
    this.version = document.version;
    this.dialect = languageId === "jsonc" || languageId === "json5" ? languageId : named.dialect;
    this.isLines = named.lines || LINES_IDS.includes(languageId);
  }

  get health(): Health {
    this.knownHealth ??= healthOf(this.pieces());
    return this.knownHealth;
  }

  /** Lines are parsed as they are asked for and not kept, so that a long log takes no more memory than its text. */
  *pieces(within: Span = { start: 0, end: this.text.length }): Generator<Piece> {
    if (!this.isLines) {
      this.whole ??= this.read(0, this.text);
      yield this.whole;
      return;
    }
    const { document } = this;
    const last = document.positionAt(within.end).line;
    for (let line = document.positionAt(within.start).line; line <= last; line++) {
      const start = document.offsetAt({ line, character: 0 });
      const text = this.text.slice(start, document.offsetAt({ line, character: this.text.length }));
      if (!BLANK.test(text)) yield this.read(start, text);
    }
  }

  pieceAt(offset: number): Piece | undefined {
    return this.pieces({ start: offset, end: offset }).next().value;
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

  private read(start: number, text: string): Piece {
    try {
      const doc = parse(text, { dialect: this.dialect, recover: true });
      return { start, text, doc, diagnostics: doc.diagnostics };
    } catch (error) {
      if (!(error instanceof JsonLimitError) || error.diagnostic === undefined) throw error;
      return { start, text, doc: undefined, diagnostics: [error.diagnostic] };
    }
  }
}

function healthOf(pieces: Iterable<Piece>): Health {
  let hasErrors = false;
  for (const piece of pieces) {
    hasErrors ||= isBroken(piece);
    if (piece.diagnostics.some(({ severity, fix }) => severity === "error" && fix))
      return { hasErrors, hasFixes: true };
  }
  return { hasErrors, hasFixes: false };
}

export function isBroken({ diagnostics }: Piece): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Edits of a piece, as edits of its document. */
export function placed(piece: Piece, edits: readonly TextEdit[]): TextEdit[] {
  return edits.map(({ start, end, text }) => ({ start: piece.start + start, end: piece.start + end, text }));
}
