import { Flag, isNonFinite, Kind, Layout, type Table } from "../codemap/index.js";
import { JsonDataError } from "../diagnostic/index.js";
import type { OpenSubject } from "../parse/index.js";
import { escapeUnits, type Span } from "../source/index.js";
import { displayWidth } from "./display-width.js";
import type { PrintSettings } from "./settings.js";
import type { Writer } from "./writer.js";

/** Spells scalars and keys: as they were written, unless an option asks for escapes or for strict JSON. */
export class Tokens {
  private readonly table: Table;
  /** The characters to escape, if there are any. */
  private readonly unwanted: RegExp | undefined;
  /** A token with one of these flags is printed in its strict form. */
  private readonly strictFlags: number;
  /** Whether a string needs no look to be known as ASCII: records in bytes say so, and records in a string do not. */
  private readonly flagsNonAscii: boolean;

  constructor(
    private readonly subject: OpenSubject,
    settings: PrintSettings,
    givesBytes: boolean,
  ) {
    this.table = subject.tree.table;
    const { text } = this.table.source;
    this.flagsNonAscii = typeof text !== "string";
    this.strictFlags = Flag.Respelled | (settings.toJson ? Flag.Loose : 0);
    const hasLoneSurrogates = givesBytes && typeof text === "string" && !text.isWellFormed();
    const mayEscape = settings.escapeNonAscii || settings.escapeHtml || hasLoneSurrogates;
    this.unwanted = mayEscape ? unwantedCharacters(settings, hasLoneSurrogates) : undefined;
  }

  write(record: number, writer: Writer): void {
    const { table } = this;
    const spelling = this.respell(record);
    if (spelling === undefined) writer.copy(table.start(record), table.end(record));
    else writer.write(spelling);
  }

  /** The columns that a token takes. */
  width(record: number): number {
    const { table } = this;
    const spelling = this.respell(record);
    if (spelling !== undefined) return displayWidth(spelling);
    const tag = table.tag(record);
    const isAscii = !isText(tag) || (this.flagsNonAscii && (tag & (Flag.NonAscii | Flag.Loose)) === 0);
    return isAscii ? table.end(record) - table.start(record) : displayWidth(table.raw(record));
  }

  /** Whether a token is printed over several lines, as a JSON5 string can be. */
  spansLines(record: number): boolean {
    const { table } = this;
    return (table.tag(record) & Flag.Loose) !== 0 && /[\n\r]/.test(this.respell(record) ?? table.raw(record));
  }

  /** The lines of a comment, or of any other stretch of the text. */
  lines({ start, end }: Span): string[] {
    return this.escape(this.table.source.slice(start, end)).split(/\r\n?|\n/);
  }

  private escape(text: string): string {
    return this.unwanted === undefined ? text : text.replace(this.unwanted, escapeUnits);
  }

  /** A token's new spelling, or `undefined` if it keeps its own. */
  private respell(record: number): string | undefined {
    const { table, unwanted } = this;
    const tag = table.tag(record);
    if (tag & this.strictFlags) return this.strictToken(record);
    if (unwanted === undefined || !isText(tag) || table.raw(record).search(unwanted) < 0) return undefined;
    // In JSON5's own forms an escape is not always safe: after a backslash, or for an astral letter in a bare key.
    return this.strictToken(record);
  }

  private strictToken(record: number): string {
    const token = this.table.token(record);
    if (isNonFinite(token)) throw this.notJson(record, token);
    return this.escape(token);
  }

  private notJson(record: number, token: string): JsonDataError {
    const { tree, copyOf } = this.subject;
    const diagnostic = tree.diagnose(record, "non-finite-number", notSpellable(token));
    const { code, message, pointer } = diagnostic;
    return new JsonDataError(copyOf === undefined ? diagnostic : { code, message, pointer });
  }
}

/** The characters that the settings escape. Only an escape can carry a lone surrogate into UTF-8. */
export function unwantedCharacters({ escapeNonAscii, escapeHtml }: PrintSettings, loneSurrogates: boolean): RegExp {
  const classes = [
    escapeNonAscii && "\\x80-\\u{10ffff}",
    escapeHtml && "<>&\\u2028\\u2029",
    loneSurrogates && "\\p{Cs}",
  ];
  return new RegExp(`[${classes.filter(Boolean).join("")}]`, "gu");
}

export function notSpellable(token: string): string {
  return `Found ${token}, expected a number that JSON can spell`;
}

function isText(tag: number): boolean {
  const kind = tag & Layout.KindMask;
  return kind === Kind.String || kind === Kind.Key;
}
