// The `jsonspan/stream` entry point.
export { AsyncReader } from "./async-reader.js";
export { type DocumentsOptions, documents, documentsSync } from "./documents.js";
export { type FormatStreamOptions, formatStream } from "./format/index.js";
export { type LexemeKind, Lexer } from "./lexer.js";
export { type PushHandler, type PushOptions, PushParser } from "./push-parser.js";
export { Reader } from "./reader.js";
export type { TokenKind } from "./record-walker.js";
export type { ChunkSource, StreamOptions } from "./sources.js";
export type { SyncSource } from "./sync-source.js";
export { toTransform } from "./transform.js";
export { Validator, validateStream } from "./validate.js";
export { Writer, type WriterOptions } from "./writer.js";
