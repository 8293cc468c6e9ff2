// Mistakes in how JSON Lines are laid out. Read a line at a time, each would give many errors that miss the cause.
import { type Diagnostic, JsonSyntaxError } from "../diagnostic/index.js";
import { type Document, type ReadSettings, readTree, skipWhitespace } from "../parse/index.js";
import { Char, type Input, Source, sliceInput, type TextEdit, unitAt } from "../source/index.js";
import { PushParser } from "./push-parser.js";

/** How many lines are held back to see whether they complete a value. */
const MOST_LINES_AHEAD = 1000;

/**
 * The error for a record in which CR alone separates values, as in a file with the line ends of classic Mac OS.
 * Only LF ends a record: CR is whitespace to JSON, and may stand inside one.
 */
export function explainCarriageReturns(record: Source, settings: ReadSettings): Diagnostic | undefined {
  const { text, lines } = record;
  if (!lines.has(1)) return undefined;
  const second = syntaxErrorIn(record, settings);
  if (second?.code !== "multiple-values" || second.range.start.line === record.origin.line) return undefined;
  const edits: TextEdit[] = [];
  let isEachWhole = true;
  for (let line = 0; isEachWhole && lines.has(line); line++) {
    const end = lines.end(line);
    const error = syntaxErrorIn(new Source(sliceInput(text, lines.start(line), end)), settings);
    isEachWhole = error === undefined || error.code === "empty-document";
    if (end < text.length) edits.push({ ...record.span(end, end + 1), text: "\n" });
  }
  return {
    ...second,
    message: "Found a value after a lone carriage return (CR), expected LF or CRLF at the end of each line",
    ...(isEachWhole && { fix: { title: "Replace each CR with LF", edits } }),
  };
}

function syntaxErrorIn(source: Source, settings: ReadSettings): Diagnostic | undefined {
  try {
    readTree(source, settings);
    return undefined;
  } catch (error) {
    return error instanceof JsonSyntaxError ? error.diagnostic : undefined;
  }
}

/** A line that leaves an array or object open. It was cut off, or is the first line of a value that was pretty-printed. */
export class MultiLineRecord {
  /** The lines that were added. */
  readonly laterLines: Source[] = [];
  private readonly parser: PushParser;
  private depth = 0;
  private isWellFormed = true;

  /** `opensInput` is true of the first record. */
  private constructor(
    readonly first: Document,
    settings: ReadSettings,
    readonly opensInput: boolean,
  ) {
    const open = (): void => void this.depth++;
    const close = (): void => void this.depth--;
    const handler = { onStartArray: open, onStartObject: open, onEndArray: close, onEndObject: close };
    this.parser = new PushParser(handler, { dialect: settings.dialect });
    this.write(first.source.text);
  }

  /** Gives nothing for a line that later lines cannot complete. */
  static from(first: Document, settings: ReadSettings, opensInput: boolean): MultiLineRecord | undefined {
    const record = new MultiLineRecord(first, settings, opensInput);
    return record.isOpen ? record : undefined;
  }

  /** Takes the next line that is not blank, and tells whether more are needed. */
  add(line: Source): boolean {
    this.laterLines.push(line);
    this.write(line.text);
    return this.isOpen && !this.spansLines && this.laterLines.length < MOST_LINES_AHEAD;
  }

  /** The one error to report, if the value spans lines. */
  diagnostic(): Diagnostic | undefined {
    if (!this.spansLines) return undefined;
    const { source } = this.first;
    const start = skipWhitespace(source.text, 0);
    const message = "Found a value that goes on over several lines, expected one whole value on each line";
    return {
      code: "multi-line-record",
      severity: "error",
      message,
      range: source.range(start, start + 1),
      pointer: "",
    };
  }

  private get isOpen(): boolean {
    return this.isWellFormed && this.depth > 0;
  }

  /**
   * Whether the lines so far are the start of one pretty-printed value. That value may be the whole of a large file, so
   * this does not wait for its end. A record that was cut off can take in the next record as a member, but not the one
   * after that, which has no comma before it.
   */
  private get spansLines(): boolean {
    const { isWellFormed, depth, laterLines } = this;
    if (isWellFormed && depth === 0) return true;
    if (!this.opensInput || laterLines.length === 0) return false;
    const isIndented = unitAt(laterLines[0].text, 0) <= Char.Space;
    return (isWellFormed && laterLines.length > 1) || (isIndented && /^\s*[[{]\s*$/.test(this.first.toString()));
  }

  private write(text: Input): void {
    try {
      this.parser.write(text);
      this.parser.write(typeof text === "string" ? "\n" : Uint8Array.of(Char.LineFeed));
    } catch {
      this.isWellFormed = false;
    }
  }
}
