// What the server adds to the Language Server Protocol. docs/editors.md describes it, and editors/vscode uses it.
import type { Position, Range, TextDocumentIdentifier, TextEdit } from "vscode-languageserver";

/** A query's match. */
export interface QueryMatch {
  readonly range: Range;
  readonly jsonPath: string;
  /** The start of the value's text. */
  readonly preview: string;
}

/** The requests that an editor may send about a document: the parameters besides `textDocument`, and the result. */
export interface DocumentRequests {
  "jsonspan/path": [{ position: Position }, { pointer: string; jsonPath: string }];
  /** In JSON Lines, `position` chooses the record. */
  "jsonspan/locate": [{ position: Position; pointer: string }, Range];
  "jsonspan/query": [{ query: string }, { matches: QueryMatch[]; count: number }];
  "jsonspan/sortKeys": [object, TextEdit[]];
  "jsonspan/minify": [object, TextEdit[]];
  "jsonspan/canonical": [object, { text: string; warnings: string[] }];
}

export type DocumentRequest = keyof DocumentRequests;
export type ParamsOf<Method extends DocumentRequest> = DocumentRequests[Method][0] & {
  textDocument: TextDocumentIdentifier;
};
export type ResultOf<Method extends DocumentRequest> = DocumentRequests[Method][1];

/** A schema for some files, in the form of VS Code's `json.schemas` and `jsonValidation`. All that match a file apply. */
export interface Association {
  /** Globs that match the end of a path. One that starts with `!` takes files out again. */
  readonly fileMatch: readonly string[];
  /** The schema's absolute URI. */
  readonly uri: string;
  /** The URI of the one folder that it applies in. */
  readonly folder?: string;
}

/** What an editor can do beyond the protocol, in its capability `experimental.jsonspan`. */
export interface ExtraCapabilities {
  /** It answers `SCHEMA_TEXT`. */
  readonly schemaText?: boolean;
  /** It takes `DOWNLOAD_NEEDED`. */
  readonly downloadNeeded?: boolean;
}

/** A request to the editor, with `{ uri }`, for the text of a schema whose scheme is not `file`, `http` or `https`. */
export const SCHEMA_TEXT = "jsonspan/schemaText";
/** A notification to the editor, with `{ host }`, that a schema could be had if downloads were on. */
export const DOWNLOAD_NEEDED = "jsonspan/downloadNeeded";
/** A notification from the editor that a text which it gave for `SCHEMA_TEXT` has changed. */
export const SCHEMA_CHANGED = "jsonspan/schemaChanged";
