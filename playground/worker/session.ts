import {
  activeEngine,
  canonicalize,
  type Diagnostic,
  type Dialect,
  type Document,
  describeFile,
  type FormatOptions,
  format,
  JsonLimitError,
  parse,
  printable,
  repair,
  type Span,
} from "jsonspan";
import { query, type Syntax } from "jsonspan/query";
import { digest } from "jsonspan/sign";
import { type Branch, preview, type Row, Tree } from "./tree.js";

/** A query's result. Only the first matches have spans, and fewer still are listed. */
export interface Matches {
  readonly count: number;
  readonly spans: readonly Span[];
  readonly listed: readonly (Span & { path: string; kind: string; preview: string })[];
}

/** The tree's rows in view, and the size of the whole code map. */
export interface Outline {
  readonly rows: readonly Row[];
  readonly fragments: number;
}

const MAX_MARKS = 10_000;
const MAX_LISTED = 200;
const MAX_PATH = 500;
const LIMITS = { maxBytes: 64 * 1024 * 1024 };

/** The page's document, and everything that the page may ask about it. */
export class Session {
  private text = "";
  private dialect: Dialect = "json";
  /** A best-effort tree. */
  private doc: Document = parse("null");
  private diagnostics: readonly Diagnostic[] = [];
  private readonly tree = new Tree();

  engine(): string {
    return activeEngine();
  }

  /** A file's text, in whichever Unicode encoding it was saved, and the dialect that its name implies. */
  async read(file: File): Promise<{ text: string; dialect: Dialect }> {
    const { dialect, lines, gzip } = describeFile(file.name);
    if (lines || gzip)
      throw new Error("The playground reads one uncompressed document; the jsonspan command reads JSON Lines and gzip");
    const doc = parse(new Uint8Array(await file.arrayBuffer()), { dialect, recover: true, limits: LIMITS });
    const undecodable = doc.diagnostics.find(({ code }) => code === "invalid-utf8" || code === "invalid-encoding");
    if (undecodable) throw new Error(`${undecodable.message} (line ${undecodable.range.start.line})`);
    this.tree.forget();
    return { text: doc.toString().replace(/^\ufeff/, ""), dialect };
  }

  load(text: string, dialect: Dialect): void {
    this.text = text;
    this.dialect = dialect;
    try {
      this.doc = parse(text, { dialect, recover: true });
      this.diagnostics = this.doc.diagnostics;
    } catch (error) {
      if (!(error instanceof JsonLimitError) || error.diagnostic === undefined) throw error;
      this.doc = parse("", { recover: true });
      this.diagnostics = [error.diagnostic];
    }
    this.tree.show(this.doc, text);
  }

  check(): { diagnostics: Diagnostic[]; comments: Span[] } {
    return {
      diagnostics: this.text === "" ? [] : [...this.diagnostics],
      comments: this.doc.comments.slice(0, MAX_MARKS),
    };
  }

  repair(): string {
    return repair(this.text, { dialect: this.dialect });
  }

  pointer(cursor: number): string | undefined {
    const index = this.fragmentAt(cursor);
    return index === undefined ? undefined : shortened(this.doc.codeMap.pointer(index) as string);
  }

  /** Opens the tree as far as the value at a cursor. */
  reveal(cursor: number): Outline {
    this.tree.reveal(this.fragmentAt(cursor));
    return this.outline();
  }

  choose(change: Branch): Outline {
    this.tree.choose(change);
    return this.outline();
  }

  format(options: FormatOptions): string {
    return format(this.text, { ...options, dialect: this.dialect, finalNewline: true, limits: LIMITS });
  }

  /** `warning` tells of the first integer that the canonical form rounds. */
  async canonicalize(): Promise<{ text: string; sha256: string; warning: string }> {
    let warning = "";
    const onRounding = ({ message, range }: Diagnostic): void => {
      warning ||= `${message} (line ${range.start.line})`;
    };
    const text = canonicalize(this.text, { dialect: this.dialect, onRounding });
    // Browsers offer WebCrypto only to secure pages.
    return {
      text,
      warning,
      sha256: isSecureContext ? toHex(await digest(text, "sha256", { rounding: "allow" })) : "needs https or localhost",
    };
  }

  query(source: string, syntax: Syntax): Matches {
    const matches = query(this.text, source, { syntax, dialect: this.dialect });
    const spans = matches.slice(0, MAX_MARKS).map(({ span }) => span);
    const listed = matches.slice(0, MAX_LISTED).map(({ span, path, kind }) => ({
      ...span,
      kind,
      path: shortened(path),
      preview: preview(this.text, span),
    }));
    return { count: matches.length, spans, listed };
  }

  /** The fragment at a cursor, which may be just past it. */
  private fragmentAt(cursor: number): number | undefined {
    const { codeMap } = this.doc;
    const before = codeMap.indexAt(cursor - 1);
    return before !== undefined && codeMap.at(before)?.end === cursor ? before : codeMap.indexAt(cursor);
  }

  private outline(): Outline {
    return this.text === ""
      ? { rows: [], fragments: 0 }
      : { rows: this.tree.rows(), fragments: this.doc.codeMap.length };
  }
}

function shortened(path: string): string {
  return printable(path.length > MAX_PATH ? `…${path.slice(-MAX_PATH)}` : path);
}

function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
