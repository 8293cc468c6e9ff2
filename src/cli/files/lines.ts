// Lets functions that take a whole text, such as `check` and `patch`, work on each line of JSON Lines.
import {
  applyEdits,
  type Diagnostic,
  type Document,
  JsonDataError,
  JsonLimitError,
  type Position,
  type Range,
  type TextEdit,
} from "../../index.js";
import type { InputFile } from "./input-file.js";
import { openText } from "./whole-text.js";

/** One line, and where it is in its file. */
export class Line {
  /** `positions` is any document that has the line in it, with the file's offsets. */
  constructor(
    readonly text: string,
    private readonly range: Range,
    private readonly positions: Document,
  ) {}

  /** A diagnostic of `text`, moved to its place in the file. */
  place(diagnostic: Diagnostic): Diagnostic {
    const { range, related, fix } = diagnostic;
    const offset = (at: number): number => this.positions.offset(this.range.start.line, at + 1);
    const edits = fix?.edits.map(({ start, end, text }) => ({ start: offset(start), end: offset(end), text })) ?? [];
    return {
      ...diagnostic,
      range: this.placeRange(range),
      related: related?.map((other) => ({ ...other, range: this.placeRange(other.range) })),
      fix: fix && { ...fix, edits },
    };
  }

  replacement(text: string): TextEdit {
    return { start: this.range.start.offset, end: this.range.end.offset, text };
  }

  private placeRange({ start, end }: Range): Range {
    const move = ({ line, column }: Position): Position =>
      this.positions.position(this.positions.offset(this.range.start.line + line - 1, column));
    return { start: move(start), end: move(end) };
  }
}

/** The line that a document was read from. */
export function lineOf(doc: Document): Line {
  return new Line(doc.toString(), { start: doc.position(0), end: doc.position(Infinity) }, doc);
}

/** Finds lines that gave no document, by number. It finds none in a streamed file, nor one that is not valid text. */
export function lineFinder(input: InputFile): (line: number) => Line | undefined {
  let whole: Document | undefined;
  let decoded: string | undefined;
  return (line) => {
    if (input.text === undefined) return undefined;
    whole ??= openText(input.text, input.options);
    if (whole.offsetUnit !== "byte") decoded ??= whole.toString();
    const [start, end] = [whole.offset(line, 1), whole.offset(line, Infinity)];
    const text = decoded?.slice(start, end) ?? Buffer.from(input.text.subarray(start, end)).toString();
    if (text.includes("\ufffd")) return undefined;
    return new Line(text, { start: whole.position(start), end: whole.position(end) }, whole);
  };
}

/** The file with each line's text changed, and everything between the lines as it was. */
export async function changeLines(input: InputFile, change: (text: string) => string): Promise<Uint8Array> {
  const bytes = await input.whole();
  const edits: TextEdit[] = [];
  for await (const doc of await input.documents()) {
    const line = lineOf(doc);
    try {
      const text = change(line.text);
      if (text !== line.text) edits.push(line.replacement(text));
    } catch (error) {
      const diagnostic = (error instanceof JsonDataError || error instanceof JsonLimitError) && error.diagnostic;
      throw diagnostic ? new JsonDataError(line.place(diagnostic)) : error;
    }
  }
  return applyEdits(bytes, edits, input.options);
}
