/** A half-open stretch of the input: UTF-16 units for a string, bytes for UTF-8 bytes. */
export interface Span {
  /** The offset of the first unit. */
  readonly start: number;
  /** The offset after the last unit. */
  readonly end: number;
}

/** A place in the input. Lines and columns start at 1. */
export interface Position {
  /** From the start of the input, in the units of a span. */
  readonly offset: number;
  /** A line ends at LF, CRLF or CR. */
  readonly line: number;
  /** In UTF-16 units, unless a `columns` option asks for others. */
  readonly column: number;
}

/** A span with its lines and columns. */
export interface Range {
  /** The position of the first character. */
  readonly start: Position;
  /** The position after the last character. */
  readonly end: Position;
}

/** What offsets count. */
export type OffsetUnit = "utf-16" | "byte";

/** What columns count. */
export type ColumnUnit = "utf-16" | "byte" | "code-point";

/** Replaces the span from `start` to `end` with `text`. */
export interface TextEdit extends Span {
  /** What takes the span's place. It is empty for a deletion. */
  readonly text: string;
}
