/** A half-open stretch of the input: UTF-16 units for a string, bytes for UTF-8 bytes. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A place in the input. Lines and columns start at 1. */
export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

/** A span with its lines and columns. */
export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** What offsets count. */
export type OffsetUnit = "utf-16" | "byte";

/** What columns count. */
export type ColumnUnit = "utf-16" | "byte" | "code-point";

/** Replaces the span from `start` to `end` with `text`. */
export interface TextEdit extends Span {
  readonly text: string;
}
