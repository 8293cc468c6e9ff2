import { Char, isLineBreak, unitAt } from "../../source/index.js";
import type { Tree } from "../../value/index.js";
import { Frame } from "./frame.js";

/** The document's text as it looks: its lines and its containers, each read when first needed. */
export class Page {
  private readonly frames = new Map<number, Frame>();
  private readonly indents = new Map<number, string>();
  private ending: string | undefined = undefined;

  constructor(
    readonly tree: Tree,
    readonly isJson5: boolean,
  ) {}

  /** The first line's ending. */
  get lineEnding(): string {
    if (this.ending === undefined) {
      const { text } = this.tree.table.source;
      let at = 0;
      while (at < text.length && !isLineBreak(unitAt(text, at))) at++;
      if (unitAt(text, at) !== Char.CarriageReturn) this.ending = "\n";
      else this.ending = unitAt(text, at + 1) === Char.LineFeed ? "\r\n" : "\r";
    }
    return this.ending;
  }

  frame(record: number): Frame {
    let frame = this.frames.get(record);
    if (frame === undefined) {
      frame = new Frame(this.tree, record, this.isJson5);
      this.frames.set(record, frame);
    }
    return frame;
  }

  /** The indentation of the line around an offset. A leading comma with blanks after it is part of that. */
  indentAt(offset: number): string {
    const { source } = this.tree.table;
    const line = source.lines.lineOf(offset);
    let indent = this.indents.get(line);
    if (indent === undefined) {
      const start = source.lines.start(line);
      let end = start;
      while (isIndent(unitAt(source.text, end))) end++;
      indent = source.slice(start, end).replace(/,$/, "").replaceAll(",", " ");
      this.indents.set(line, indent);
    }
    return indent;
  }

  /** The indentation of the line on which a record starts. */
  indentOf(record: number): string {
    return this.indentAt(this.tree.table.start(record));
  }
}

function isIndent(unit: number): boolean {
  return unit === Char.Space || unit === Char.Tab || unit === Char.Comma;
}
