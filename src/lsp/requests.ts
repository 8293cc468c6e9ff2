// The answers to the requests in protocol.ts, which are behind the commands of the VS Code extension.
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import {
  canonicalize,
  type Document,
  JsonDataError,
  JsonLimitError,
  JsonQueryError,
  printable,
  type Span,
} from "../index.js";
import { compile, query } from "../query/index.js";
import { spanOf } from "./diagnostics.js";
import { minifyEdits, sortEdits } from "./formatting.js";
import { pathsOf } from "./hover.js";
import type { DocumentRequest, ParamsOf, QueryMatch, ResultOf } from "./protocol.js";
import { indexAtCursor } from "./selection.js";
import { isBroken, type ParsedText, type Snapshot } from "./snapshot.js";

const MAX_MATCHES = 1000;
const MAX_PREVIEW = 200;
const MAX_WARNINGS = 10;
const MALFORMED = "The document has syntax errors, or is too large";

type Answers = { [Method in DocumentRequest]: (snapshot: Snapshot, params: ParamsOf<Method>) => ResultOf<Method> };

const ANSWERS: Answers = {
  "jsonspan/path"(snapshot, { position }) {
    const offset = snapshot.document.offsetAt(position);
    const { doc, start } = pieceAt(snapshot, offset);
    const { codeMap } = doc;
    return pathsOf(codeMap, indexAtCursor(codeMap, offset - start) ?? 0);
  },
  "jsonspan/locate"(snapshot, { position, pointer }) {
    const { doc, start } = pieceAt(snapshot, snapshot.document.offsetAt(position));
    const place = doc.locate(pointer) ?? fail(`There is no value at ${pointer}`);
    return snapshot.range(spanOf(place.value), start);
  },
  "jsonspan/query"(snapshot, params) {
    const compiled = compile(
      params.query,
      params.query.startsWith("/") ? { syntax: "pointer" } : { implicitRoot: true },
    );
    const matches: QueryMatch[] = [];
    let count = 0;
    for (const { doc, start, text } of snapshot.pieces()) {
      const found = query(doc ?? fail(MALFORMED), compiled);
      count += found.length;
      for (const match of found.slice(0, MAX_MATCHES - matches.length)) {
        const span = match.span as Span;
        const preview = text
          .slice(span.start, Math.min(span.end, span.start + MAX_PREVIEW))
          .replace(/\s*[\r\n]\s*/g, " ");
        matches.push({
          range: snapshot.range(span, start),
          jsonPath: printable(match.path),
          preview: printable(preview),
        });
      }
    }
    return { matches, count };
  },
  "jsonspan/sortKeys": (snapshot) => snapshot.edits(sortEdits(snapshot) ?? fail(MALFORMED)),
  "jsonspan/minify": (snapshot) => snapshot.edits(minifyEdits(snapshot) ?? fail(MALFORMED)),
  "jsonspan/canonical"(snapshot) {
    const warnings: string[] = [];
    const texts = Array.from(snapshot.pieces(), (piece) =>
      piece.doc === undefined || isBroken(piece)
        ? fail(MALFORMED)
        : canonicalize(piece.doc, { onRounding: ({ message }) => warnings.push(message) }),
    );
    return { text: texts.join("\n"), warnings: warnings.slice(0, MAX_WARNINGS) };
  },
};

export const DOCUMENT_REQUESTS = Object.keys(ANSWERS) as DocumentRequest[];

/** @throws {ResponseError} With a message for the user, if the document or a parameter does not allow an answer. */
export function answer<Method extends DocumentRequest>(
  method: Method,
  snapshot: Snapshot,
  params: ParamsOf<Method>,
): ResultOf<Method> {
  try {
    return ANSWERS[method](snapshot, params);
  } catch (error) {
    const isExpected = [JsonDataError, JsonLimitError, JsonQueryError].some((type) => error instanceof type);
    if (isExpected) fail((error as Error).message);
    throw error;
  }
}

function pieceAt(snapshot: Snapshot, offset: number): ParsedText & { readonly doc: Document } {
  const piece = snapshot.pieceAt(offset) ?? fail("There is no record on this line");
  return { ...piece, doc: piece.doc ?? fail(MALFORMED) };
}

function fail(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, printable(message));
}
