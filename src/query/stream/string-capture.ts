import { Document, readTable } from "../../parse/index.js";
import { type Position, Source } from "../../source/index.js";
import { checkHeld } from "../../stream/limits.js";
import { TextBuffer } from "../../stream/text-buffer.js";
import type { Windows } from "../../stream/windows.js";
import { Tree } from "../../value/index.js";

/** A `Capture` for the string that a window ends in. The windows hold no strings, as most are not wanted. */
export class StringCapture {
  /** The string's record is the first of the window that it ends in. */
  readonly next = 1;
  private readonly text = new TextBuffer();
  private readonly origin: Position;

  constructor(private readonly windows: Windows) {
    const { tokenStart } = windows.scanner;
    this.origin = windows.positionAt(tokenStart);
    this.add(tokenStart, windows.to);
  }

  advance(): Document | undefined {
    const { table, to, settings } = this.windows;
    this.add(0, table.count === 0 ? to : table.end(0));
    if (table.count === 0) return undefined;
    return new Document(new Tree(readTable(new Source(this.text.take(), this.origin), settings)));
  }

  private add(start: number, end: number): void {
    checkHeld(this.text.length + end - start, this.windows.settings, this.origin);
    this.text.add(this.windows.table.source.text, start, end);
  }
}
