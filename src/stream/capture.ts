import { Kind, sizeOf, type Table } from "../codemap/index.js";
import { Document, readTable } from "../parse/index.js";
import { type Input, type Position, Source } from "../source/index.js";
import { Tree } from "../value/index.js";
import { checkHeld } from "./limits.js";
import { copyInput, TextBuffer } from "./text-buffer.js";
import type { Windows } from "./windows.js";

/**
 * The value at a record of the window, as a document of its own with its places in the whole stream.
 * The value must end in the window: for a container of size 0, use a `Capture`.
 */
export function documentAt(windows: Windows, record: number): Document {
  const { table } = windows;
  const start = table.start(record);
  const origin = windows.positionAt(start);
  checkHeld(table.end(record) - start, windows.settings, origin);
  return documentOf(windows, copyInput(table.source.text, start, table.end(record)), origin);
}

/** Collects a container that is still open at the end of its window. The windows must hold every token. */
export class Capture {
  /** Once `advance` has given the document, the record of that window after the container's `Close`. */
  next = 0;
  private readonly text = new TextBuffer();
  private readonly origin: Position;
  private depth = 0;

  constructor(
    private readonly windows: Windows,
    record: number,
  ) {
    const { table } = windows;
    this.origin = windows.positionAt(table.start(record));
    this.findClose(table, record);
    this.add(table.start(record), windows.to);
  }

  /** Takes in each later window in turn, and gives the document from the one where the container closes. */
  advance(): Document | undefined {
    const { windows } = this;
    const close = this.findClose(windows.table, 0);
    this.add(windows.from, close < 0 ? windows.to : windows.table.end(close));
    if (close < 0) return undefined;
    this.next = close + 1;
    return documentOf(windows, this.text.take(), this.origin);
  }

  private findClose(table: Table, from: number): number {
    for (let record = from; record < table.count; ) {
      const size = sizeOf(table.tag(record));
      if (size === 0) this.depth++;
      else if (table.kind(record) === Kind.Close && --this.depth === 0) return record;
      record += size || 1;
    }
    return -1;
  }

  private add(start: number, end: number): void {
    checkHeld(this.text.length + end - start, this.windows.settings, this.origin);
    this.text.add(this.windows.table.source.text, start, end);
  }
}

/** A captured text as a document. It is scanned again, which is about as fast as collecting its records would be. */
function documentOf({ settings, decoder }: Windows, text: Input, origin: Position): Document {
  const source = new Source(text, origin);
  source.fromBytes = decoder.fromBytes === true;
  return new Document(new Tree(readTable(source, settings)));
}
