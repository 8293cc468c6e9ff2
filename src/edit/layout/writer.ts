import { MAX_STRING_LENGTH, tooLarge, tooLongForString } from "../../diagnostic/index.js";
import { encodeUtf8, type Source, type TextEdit } from "../../source/index.js";

/** New text is joined this many parts at a time, so that a long run of tokens is not held as an object each. */
const BATCH = 4096;

/** Takes the new text in order, as stretches of the source and new strings, and gives the difference as edits. */
export class Writer {
  /** The end of the source that has been kept or dropped so far. */
  cursor: number;
  private readonly edits: TextEdit[] = [];
  private text = "";
  private readonly parts: string[] = [];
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
    if (start > this.cursor || this.parts.length > 0 || this.text !== "") {
      const text = this.takeText();
      const isSame = text.length <= start - this.cursor && text === this.source.slice(this.cursor, start);
      if (!isSame) this.edits.push({ start: this.cursor, end: start, text });
    }
    this.cursor = end;
  }

  insert(text: string): void {
    this.inserted += text.length;
    if (this.inserted > this.maxBytes) throw tooLarge("output", this.maxBytes);
    if (this.inserted > MAX_STRING_LENGTH) throw tooLongForString();
    // A long text is concatenated, which copies nothing, where `join` would copy it once more.
    if (this.parts.length === BATCH || text.length > BATCH) this.text += this.parts.splice(0).join("");
    if (text.length > BATCH) this.text += text;
    else this.parts.push(text);
  }

  /** Starts to record what is inserted. The function that it returns stops, and gives that text. Nothing may be kept meanwhile. */
  record(): () => string {
    const before = this.takeText();
    return () => {
      const recorded = this.takeText();
      this.text = before + recorded;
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

  private takeText(): string {
    const text = this.text + this.parts.splice(0).join("");
    this.text = "";
    return text;
  }
}
