import { displayWidth } from "../display-width.js";
import type { Shapes } from "../shapes.js";

/** Text within one line; the record of a key, or of a value that holds no comment; or one of the three below. */
export type Piece = string | number | Break | Suffix | Group;

/** A place where a line may end. It does if its group is expanded. */
export interface Break {
  readonly type: "break";
  /** What stands here if the line goes on, or `undefined` if it never does. */
  readonly flat: string | undefined;
  /** The next line's indent: the group's, one less for a closing bracket, or none inside a comment. */
  readonly indent: "same" | "less" | "none";
  /** Whether it lies between two cells, and so ends the line only if the next does not fit. */
  readonly fills: boolean;
}

/** A comment that waits for the end of the line, and so lets a comma go first. */
export interface Suffix {
  readonly type: "suffix";
  readonly pieces: readonly Piece[];
}

/** Pieces whose breaks are taken together or not at all. */
export interface Group extends GroupRules {
  readonly type: "group";
  readonly pieces: readonly Piece[];
  /** Its columns on one line. */
  readonly width: number;
}

export interface GroupRules {
  /** Whether its lines are one level deeper than those around it. */
  readonly indents: boolean;
  /** Whether it expands wherever it stands. */
  readonly mustExpand: boolean;
  /** Whether it expands if its line would be too long. */
  readonly isElastic: boolean;
  /** Whether it is an item of an array that fills its lines. Only what precedes its first line's end must fit. */
  readonly isCell: boolean;
}

export function lineBreak(flat: string | undefined, indent: Break["indent"] = "same", fills: boolean = false): Break {
  return { type: "break", flat, indent, fills };
}

export const HARD_BREAK: Break = /* @__PURE__ */ lineBreak(undefined);
export const BREAK_OR_SPACE: Break = /* @__PURE__ */ lineBreak(" ");
export const BREAK_WITHOUT_INDENT: Break = /* @__PURE__ */ lineBreak(undefined, "none");

/** Makes a group. It must expand if any of its pieces must, and is elastic if any of them is. */
export function group(pieces: readonly Piece[], shapes: Shapes, rules: Partial<GroupRules>): Group {
  let { mustExpand = false, isElastic = true } = rules;
  let width = 0;
  for (const piece of pieces) {
    width += flatWidth(piece, shapes);
    mustExpand ||= endsLine(piece, shapes);
    isElastic ||= typeof piece === "number" ? shapes.isElastic(piece) : isGroup(piece) && piece.isElastic;
  }
  const { indents = false, isCell = false } = rules;
  return { type: "group", pieces, width, indents, mustExpand, isElastic, isCell };
}

export function flatWidth(piece: Piece, shapes: Shapes): number {
  if (typeof piece === "string") return displayWidth(piece);
  if (typeof piece === "number") return shapes.width(piece);
  if (piece.type === "break") return piece.flat?.length ?? 0;
  return piece.type === "group" ? piece.width : 0;
}

export function isBreak(piece: Piece): piece is Break {
  return typeof piece === "object" && piece.type === "break";
}

export function isHardBreak(piece: Piece): boolean {
  return isBreak(piece) && piece.flat === undefined;
}

function isGroup(piece: Piece): piece is Group {
  return typeof piece === "object" && piece.type === "group";
}

function endsLine(piece: Piece, shapes: Shapes): boolean {
  if (typeof piece !== "object") return typeof piece === "number" && shapes.mustExpand(piece);
  return piece.type === "group" ? piece.mustExpand : piece.type === "suffix" || piece.flat === undefined;
}
