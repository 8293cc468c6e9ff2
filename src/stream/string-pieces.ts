import { decodeString } from "../codemap/index.js";
import { isHighSurrogate } from "../source/index.js";
import type { Windows } from "./windows.js";

/** Decodes a string that is not held, a window at a time. The scanner never stops inside an escape or a character. */
export class StringPieces {
  /** The offset in the stream of the string's opening quote. */
  start = 0;
  /** An escaped high surrogate, which waits for its other half. */
  private withheld = "";

  constructor(private readonly windows: Windows) {}

  /** The piece that the window ends in. */
  next(): string {
    const { scanner, base, to } = this.windows;
    if (scanner.tokenStart >= 0) this.start = base + scanner.tokenStart;
    const text = this.decode(Math.max(0, scanner.tokenStart + 1), to, scanner.tokenTag);
    const end = text.length - (isHighSurrogate(text.charCodeAt(text.length - 1)) ? 1 : 0);
    this.withheld = text.slice(end);
    return this.replaceLoneSurrogates(text.slice(0, end));
  }

  /** The piece that the window starts with, and that ends the string. */
  last(): string {
    const { table } = this.windows;
    const text = this.decode(0, table.end(0) - 1, table.tag(0));
    this.withheld = "";
    return this.replaceLoneSurrogates(text);
  }

  private decode(start: number, end: number, flags: number): string {
    return this.withheld + decodeString(`"${this.windows.table.source.slice(start, end)}"`, flags);
  }

  private replaceLoneSurrogates(text: string): string {
    return this.windows.table.replacesSurrogates ? text.toWellFormed() : text;
  }
}
