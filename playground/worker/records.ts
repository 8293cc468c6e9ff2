// The page's text as records: one for a whole document, and one for each line of JSON Lines.
import {
  type CodeMap,
  type Dialect,
  type Document,
  type Fragment,
  type InputLike,
  type ParseOptions,
  parse,
  type Span,
} from "jsonspan";
import { documentsSync } from "jsonspan/stream";

/** How the page's text is read. */
export type Language = Dialect | "jsonl";

/** What the tree needs of a code map. */
export type FragmentMap = Pick<CodeMap, "length" | "at" | "indexAt" | "children" | "pointer">;

/** The text's documents, one at a time, with their places in the whole text. */
export function readRecords(input: InputLike, language: Language, options?: ParseOptions): Iterable<Document> {
  return language === "jsonl" ? documentsSync(input, options) : [parse(input, { ...options, dialect: language })];
}

/** A line of JSON Lines, and the index that its root has in a `LinesMap`. */
interface Line extends Span {
  readonly firstIndex: number;
}

/**
 * The code map of JSON Lines, as if its records were the items of an array.
 * A million documents would not fit in memory, so it keeps only their spans, and parses a line again when asked.
 */
export class LinesMap implements FragmentMap {
  length = 1;
  private readonly lines: Line[] = [];
  private parsed: { readonly line: Line; readonly codeMap: CodeMap } | undefined;

  constructor(private readonly text: string) {}

  add(doc: Document): void {
    const start = doc.position(0).offset;
    this.lines.push({ start, end: start + doc.toString().length, firstIndex: this.length });
    this.length += doc.codeMap.length;
  }

  at(index: number): Fragment | undefined {
    if (index === 0) return { kind: "array", start: 0, end: this.text.length, volume: this.length };
    const line = this.lines[this.lastLine("firstIndex", index)];
    const fragment = this.codeMapOf(line).at(index - line.firstIndex);
    return fragment && { ...fragment, start: line.start + fragment.start, end: line.start + fragment.end };
  }

  indexAt(offset: number): number | undefined {
    const line = this.lines[this.lastLine("start", offset)];
    const index = line && this.codeMapOf(line).indexAt(offset - line.start);
    return index === undefined ? undefined : line.firstIndex + index;
  }

  children(index: number): number[] {
    if (index === 0) return this.lines.map(({ firstIndex }) => firstIndex);
    const line = this.lines[this.lastLine("firstIndex", index)];
    return this.codeMapOf(line)
      .children(index - line.firstIndex)
      .map((child) => line.firstIndex + child);
  }

  /** The record's number is the first step. */
  pointer(index: number): string {
    if (index === 0) return "";
    const number = this.lastLine("firstIndex", index);
    const line = this.lines[number];
    return `/${number}${this.codeMapOf(line).pointer(index - line.firstIndex)}`;
  }

  /** The number of the last line whose field is at most `value`, or -1. */
  private lastLine(field: keyof Line, value: number): number {
    let [low, high] = [0, this.lines.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.lines[middle][field] <= value) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  private codeMapOf(line: Line): CodeMap {
    if (this.parsed?.line !== line) {
      this.parsed = { line, codeMap: parse(this.text.slice(line.start, line.end), { recover: true }).codeMap };
    }
    return this.parsed.codeMap;
  }
}
