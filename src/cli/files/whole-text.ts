import { applyEdits, type Document, type Input, parse, type ReadOptions } from "../../index.js";

/** The decoded text and the lines of any input, whether or not it is one well-formed document. */
export function openText(input: Input, { dialect, encoding }: ReadOptions = {}): Document {
  const limits = { maxDepth: Infinity, maxBytes: Infinity, maxDiagnostics: 1 };
  return parse(input, { dialect, encoding, recover: true, limits });
}

/** `bytes`, which were read as `doc`, with another text in their own encoding and after their own BOM. */
export function withText(bytes: Uint8Array, doc: Document, text: string, { encoding }: ReadOptions): Uint8Array {
  return applyEdits(bytes, [{ start: doc.offset(1, 1), end: doc.offset(Infinity, 1), text }], { encoding });
}
