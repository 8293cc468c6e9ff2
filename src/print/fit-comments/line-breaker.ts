import type { Job } from "../job.js";
import type { Shapes } from "../shapes.js";
import { ValuePrinter } from "../value-printer.js";
import type { Writer } from "../writer.js";
import { type Break, flatWidth, type Group, isBreak, isHardBreak, type Piece } from "./pieces.js";

/** A group that is being printed. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly pieces: readonly Piece[];
  readonly depth: number;
  readonly isExpanded: boolean;
  at: number;
}

const NO_LINE = -1;

/** Prints a plan, and decides for each group, the outermost first, whether it stays on its line. */
export class LineBreaker {
  private readonly values: ValuePrinter;
  private column = 0;
  /** The depth of a line that has been started, and the spaces before the next text. Neither is written until then. */
  private line = NO_LINE;
  private spaces = "";
  /** What waits for the end of the line. */
  private readonly suffixes: { pieces: readonly Piece[]; depth: number }[] = [];
  /** Whether the last cell fitted, and whether it ran over several lines. */
  private cell = { fitted: true, isTall: false };

  constructor(
    private readonly job: Job,
    private readonly shapes: Shapes,
    private readonly writer: Writer,
  ) {
    this.values = new ValuePrinter(job, shapes, writer);
  }

  print(plan: Group): void {
    let frame: Frame | undefined = { parent: undefined, pieces: plan.pieces, depth: 0, isExpanded: true, at: 0 };
    while (frame !== undefined) {
      const piece: Piece | undefined = frame.pieces[frame.at++];
      if (piece === undefined) frame = frame.parent;
      else if (typeof piece === "string") this.writeText(piece);
      else if (typeof piece === "number") this.writeRecord(piece, frame);
      else if (piece.type === "break") this.writeBreak(piece, frame);
      else if (piece.type === "suffix") this.suffixes.push({ pieces: piece.pieces, depth: frame.depth });
      else frame = this.enter(piece, frame);
    }
    this.writeSuffixes();
  }

  private enter(group: Group, parent: Frame): Frame {
    let isExpanded = group.mustExpand || (parent.isExpanded && group.isElastic && group.width > this.room(parent));
    if (group.isCell && parent.isExpanded) {
      this.cell = { fitted: this.cellFits(group, 0), isTall: group.pieces.some(isHardBreak) };
      isExpanded = !this.cell.fitted;
    }
    return { parent, pieces: group.pieces, depth: parent.depth + (group.indents ? 1 : 0), isExpanded, at: 0 };
  }

  /** The columns left for the current piece, given what must follow it on the line. */
  private room(current: Frame): number {
    let room = this.job.settings.width - this.column;
    for (let frame: Frame | undefined = current; frame !== undefined; frame = frame.parent) {
      for (let at = frame.at; at < frame.pieces.length; at++) {
        if (isBreak(frame.pieces[at]) || room < 0) return room;
        room -= flatWidth(frame.pieces[at], this.shapes);
      }
    }
    return room;
  }

  /** Whether the first line of a cell fits after some spaces. */
  private cellFits({ pieces }: Group, spaces: number): boolean {
    let column = this.column + spaces;
    for (let at = 0; at < pieces.length && !isHardBreak(pieces[at]); at++) {
      // A space at the end of a line is not printed.
      if (!(isBreak(pieces[at]) && isHardBreak(pieces[at + 1]))) column += flatWidth(pieces[at], this.shapes);
    }
    return column <= this.job.settings.width;
  }

  private writeRecord(record: number, frame: Frame): void {
    const { shapes } = this;
    const isExpanded = frame.isExpanded && shapes.expands(record, shapes.isElastic(record) ? this.room(frame) : 0);
    this.catchUp();
    this.values.print(record, frame.depth, isExpanded);
    // After an expanded value comes a line break before anything is measured, so its last column does not matter.
    this.column += shapes.width(record);
  }

  private writeBreak({ flat, indent, fills }: Break, frame: Frame): void {
    if (flat === undefined || (frame.isExpanded && !(fills && this.nextCellFits(frame, flat)))) {
      this.writeSuffixes();
      this.startLine(indent, frame.depth);
    } else {
      this.spaces += flat;
      this.column += flat.length;
    }
  }

  private nextCellFits({ pieces, at }: Frame, spaces: string): boolean {
    const { fitted, isTall } = this.cell;
    return fitted && (isTall || this.cellFits(pieces[at] as Group, spaces.length));
  }

  private writeSuffixes(): void {
    for (const { pieces, depth } of this.suffixes.splice(0)) {
      for (const piece of pieces) {
        if (isBreak(piece)) this.startLine(piece.indent, depth);
        else this.writeText(piece as string);
      }
    }
  }

  private startLine(indent: Break["indent"], depth: number): void {
    if (this.line !== NO_LINE) this.writer.newLine(0);
    this.line = indent === "none" ? 0 : indent === "less" ? depth - 1 : depth;
    this.column = this.line * this.job.settings.indentWidth;
    this.spaces = "";
  }

  private writeText(text: string): void {
    if (text === "") return;
    this.catchUp();
    this.writer.write(text);
    this.column += flatWidth(text, this.shapes);
  }

  private catchUp(): void {
    if (this.line !== NO_LINE) this.writer.newLine(this.line);
    this.writer.write(this.spaces);
    this.line = NO_LINE;
    this.spaces = "";
  }
}
