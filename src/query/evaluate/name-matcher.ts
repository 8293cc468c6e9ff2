import { Flag, Layout, type Table } from "../../codemap/index.js";
import { encodeUtf8 } from "../../source/index.js";

/**
 * A form in which strings that differ only in case are equal. Going through upper case first makes `ß` equal `SS`, and
 * `ς` equal `σ`.
 */
export function foldCase(text: string): string {
  return text.toUpperCase().toLowerCase();
}

/** A string to look for among keys and strings. It is compared in place wherever a token is spelled plainly. */
export class NameMatcher {
  readonly text: string;
  /** Missing where the text has a lone surrogate, which UTF-8 can only spell as an escape. */
  private readonly bytes: Uint8Array | undefined;

  constructor(
    text: string,
    readonly ignoreCase: boolean,
  ) {
    this.text = ignoreCase ? foldCase(text) : text;
    this.bytes = text.isWellFormed() ? encodeUtf8(text) : undefined;
  }

  isAt(table: Table, record: number): boolean {
    if (this.ignoreCase) return foldCase(table.string(record)) === this.text;
    const { words } = table;
    const at = record * Layout.Words;
    if (words[at + Layout.Tag] & (Flag.Escaped | Flag.Loose | Flag.Respelled) || table.replacesSurrogates) {
      return table.string(record) === this.text;
    }
    const start = words[at + Layout.Start] + 1;
    const length = words[at + Layout.End] - 1 - start;
    const { text } = table.source;
    if (typeof text === "string") return length === this.text.length && text.startsWith(this.text, start);
    const { bytes } = this;
    if (bytes === undefined || length !== bytes.length) return false;
    for (let offset = 0; offset < length; offset++) if (text[start + offset] !== bytes[offset]) return false;
    return true;
  }
}
