import {
  activeEngine,
  applyEdits,
  check,
  collectFixes,
  type Diagnostic,
  type Document,
  describeFile,
  JsonLimitError,
  parse,
  printable,
  type Span,
} from "jsonspan";
import { compile, query, type Syntax } from "jsonspan/query";
import { compileSchema, type Schema, SchemaError } from "jsonspan/schema";
import { canonicalText, formatText, LIMITS, minifyText } from "./print.js";
import { type FragmentMap, type Language, LinesMap, readRecords } from "./records.js";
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
const MAX_DIAGNOSTICS = 1000;

/** The page's document, and everything that the page may ask about it. */
export class Session {
  readonly format = formatText;
  readonly minify = minifyText;
  readonly canonicalize = canonicalText;
  private text = "";
  private language: Language = "json";
  /** The code map of a best-effort tree. */
  private codeMap: FragmentMap = new LinesMap("");
  private schema: Schema | undefined;
  private readonly tree = new Tree();

  engine(): string {
    return activeEngine();
  }

  /** A file's text, in whichever Unicode encoding it was saved, and the language that its name implies. */
  async read(file: File): Promise<{ text: string; language: Language }> {
    const { dialect, lines, gzip } = describeFile(file.name);
    if (gzip) throw new Error("The playground reads uncompressed text; the jsonspan command reads gzip");
    if (file.size > LIMITS.maxBytes) throw new Error(`It is larger than ${LIMITS.maxBytes / 2 ** 20} MiB`);
    const bytes = await file.arrayBuffer();
    const language = lines ? "jsonl" : dialect;
    for (const { diagnostics } of readRecords(bytes, language, { recover: true })) {
      const undecodable = diagnostics.find(({ code }) => code === "invalid-utf8" || code === "invalid-encoding");
      if (undecodable) throw new Error(`${undecodable.message} (line ${undecodable.range.start.line})`);
    }
    this.tree.forget();
    return { text: decodeFile(bytes), language };
  }

  /** Makes a text the page's document, and checks it. */
  load(text: string, language: Language): { diagnostics: Diagnostic[]; comments: Span[] } {
    const lines = new LinesMap(text);
    const diagnostics: Diagnostic[] = [];
    let comments: Span[] = [];
    this.text = text;
    this.language = language;
    this.codeMap = lines;
    try {
      for (const doc of text === "" ? [] : readRecords(text, language, { recover: true })) {
        if (language === "jsonl") lines.add(doc);
        else [this.codeMap, comments] = [doc.codeMap, doc.comments.slice(0, MAX_MARKS)];
        if (diagnostics.length < MAX_DIAGNOSTICS) diagnostics.push(...doc.diagnostics, ...this.checkAgainstSchema(doc));
      }
    } catch (error) {
      if (!(error instanceof JsonLimitError) || error.diagnostic === undefined) throw error;
      diagnostics.push(error.diagnostic);
    }
    this.tree.show(this.codeMap, text);
    return { diagnostics, comments };
  }

  /** Makes a text the schema for `load`, unless it is blank or has errors. The diagnostics are those of that text. */
  loadSchema(text: string): { diagnostics: Diagnostic[]; isActive: boolean } {
    this.schema = undefined;
    if (text.trim() === "") return { diagnostics: [], isActive: false };
    const diagnostics = check(text, { dialect: "jsonc" });
    try {
      if (diagnostics.every(({ severity }) => severity !== "error")) this.schema = compileSchema(text);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      diagnostics.push(error.diagnostic);
    }
    return { diagnostics, isActive: this.schema !== undefined };
  }

  /** A text with every sure fix applied. Errors that have only suggestions stay. */
  fixAll(text: string, language: Language): string {
    const limits = { maxDiagnostics: Infinity };
    const records = readRecords(text, language, { recover: true, limits });
    return applyEdits(text, Array.from(records, (doc) => collectFixes(doc.diagnostics)).flat());
  }

  /** The pointer of the value at a cursor. In JSON Lines it starts at the record. */
  pointer(cursor: number): string | undefined {
    const index = this.fragmentAt(cursor);
    if (index === undefined) return undefined;
    const pointer = this.codeMap.pointer(index) as string;
    return shortened(this.language === "jsonl" ? pointer.replace(/^\/\d+/, "") : pointer);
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

  query(source: string, syntax: Syntax): Matches {
    const compiled = compile(source, { syntax });
    const matches = { count: 0, spans: [] as Span[], listed: [] as Matches["listed"][number][] };
    for (const doc of readRecords(this.text, this.language)) {
      const line = this.language === "jsonl" ? `${doc.position(0).line}: ` : "";
      for (const match of query(doc, compiled)) {
        if (++matches.count > MAX_MARKS) continue;
        const span = match.span as Span;
        matches.spans.push(span);
        if (matches.count > MAX_LISTED) continue;
        matches.listed.push({
          ...span,
          kind: match.kind,
          path: line + shortened(match.path),
          preview: preview(this.text, span),
        });
      }
    }
    return matches;
  }

  /** A reference to another file is a warning, as the page can fetch nothing. */
  private checkAgainstSchema(doc: Document): Diagnostic[] {
    return this.schema?.check(doc, { unusable: "warn" }) ?? [];
  }

  /** The fragment at a cursor, which may be just past it. */
  private fragmentAt(cursor: number): number | undefined {
    const { codeMap } = this;
    const before = codeMap.indexAt(cursor - 1);
    return before !== undefined && codeMap.at(before)?.end === cursor ? before : codeMap.indexAt(cursor);
  }

  private outline(): Outline {
    return this.text === "" ? { rows: [], fragments: 0 } : { rows: this.tree.rows(), fragments: this.codeMap.length };
  }
}

function shortened(path: string): string {
  return printable(path.length > MAX_PATH ? `…${path.slice(-MAX_PATH)}` : path);
}

/** The text of a file that is valid in its encoding, without its BOM. */
function decodeFile(bytes: ArrayBuffer): string {
  const limits = { maxDiagnostics: 0, maxDepth: Infinity };
  return parse(bytes, { recover: true, limits })
    .toString()
    .replace(/^\ufeff/, "");
}
