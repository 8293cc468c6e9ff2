import { MAX_STRING_LENGTH, tooLarge, tooLongForString } from "../../diagnostic/index.js";
import { StringSink } from "../../emit/index.js";
import { encodeUtf8, type Source, type TextEdit } from "../../source/index.js";

/** Takes the new text in order, as stretches of the source and new strings, and gives the difference as edits. */
export class EditBuilder {
  /** The end of the source that has been kept or dropped so far. */
  cursor: number;
  private readonly edits: TextEdit[] = [];
  /** What has been inserted since the cursor last moved. */
  private readonly pending = new StringSink();
  private inserted = 0;

  constructor(
    private readonly source: Source,
    start: number,
    private readonly maxBytes: number,
  ) {
    this.cursor = start;
  }

  /** Keeps a stretch at or after the cursor, and drops what lies before it. */
  keep(start: number, end: number): void {
    if (start > this.cursor || this.pending.length > 0) {
      const text = this.pending.take();
      const isSame = text.length <= start - this.cursor && text === this.source.slice(this.cursor, start);
      if (!isSame) this.edits.push({ start: this.cursor, end: start, text });
    }
    this.cursor = end;
  }

  insert(text: string): void {
    this.inserted += text.length;
    if (this.inserted > this.maxBytes) throw tooLarge("output", this.maxBytes);
    if (this.inserted > MAX_STRING_LENGTH) throw tooLongForString();
    this.pending.write(text);
  }

  /** Records what is inserted until the returned function is called, which gives it. `keep` must not come between. */
  record(): () => string {
    const before = this.pending.take();
    return () => {
      const recorded = this.pending.take();
      this.pending.write(before + recorded);
      return recorded;
    };
  }

  /** The edits, with the source kept from `end` on. */
  finish(end: number): TextEdit[] {
    this.keep(end, end);
    const isString = typeof this.source.text === "string";
    let { length } = this.source.text;
    // A UTF-16 unit is at most three bytes, so most results need no measuring.
    if (length + this.inserted * 3 <= Math.min(this.maxBytes, MAX_STRING_LENGTH)) return this.edits;
    for (const edit of this.edits)
      length += (isString ? edit.text : encodeUtf8(edit.text)).length - edit.end + edit.start;
    if (length > this.maxBytes) throw tooLarge("output", this.maxBytes);
    if (isString && length > MAX_STRING_LENGTH) throw tooLongForString();
    return this.edits;
  }
}
