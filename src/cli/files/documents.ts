// Lets functions that take a whole text, such as `patch`, work on each document of an input that has several.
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

/** An edit that puts another text in the place of one of an input's documents. */
function replacing(doc: Document, text: string): TextEdit {
  return { start: doc.position(0).offset, end: doc.position(Infinity).offset, text };
}

/** The file with each document's text changed, and everything between the documents as it was. */
export async function changeDocuments(
  input: InputFile,
  change: (text: string) => string | Promise<string>,
): Promise<Uint8Array> {
  const bytes = await input.whole();
  const edits: TextEdit[] = [];
  for await (const doc of await input.documents()) {
    const before = doc.toString();
    try {
      const after = await change(before);
      if (after !== before) edits.push(replacing(doc, after));
    } catch (error) {
      const diagnostic = (error instanceof JsonDataError || error instanceof JsonLimitError) && error.diagnostic;
      throw diagnostic ? new JsonDataError(placeInFile(diagnostic, doc)) : error;
    }
  }
  return applyEdits(bytes, edits, input.options);
}

/** A diagnostic of a document's own text, moved to its place in the file. */
function placeInFile(diagnostic: Diagnostic, doc: Document): Diagnostic {
  const origin = doc.position(0);
  const move = ({ line, column }: Position): Position =>
    doc.position(doc.offset(origin.line + line - 1, line === 1 ? origin.column + column - 1 : column));
  const moveRange = ({ start, end }: Range): Range => ({ start: move(start), end: move(end) });
  const related = diagnostic.related?.map((other) => ({ ...other, range: moveRange(other.range) }));
  return { ...diagnostic, range: moveRange(diagnostic.range), related };
}
