// The tokens of a document from each front end, in one form, and what the whole-text parse says that they should be.
import { AsyncReader, Lexer, PushParser, Reader } from "../../src/stream/index.js";
import { reusing, syncSource } from "./chunks.js";

export function tokensOfDocument(doc) {
  const source = doc.toString();
  const bytes = doc.offsetUnit === "byte" ? Buffer.from(source) : undefined;
  const slice = (start, end) => bytes?.toString("utf8", start, end) ?? source.slice(start, end);
  const keySpans = [...doc.codeMap].filter(({ kind }) => kind === "key");
  const tokens = [];
  const visit = (node, pointer, depth) => {
    const { kind, span } = node;
    const { start, end } = span;
    if (kind !== "array" && kind !== "object") {
      tokens.push({ kind, start, end, text: kind === "string" ? node.value : slice(start, end), pointer, depth });
      return;
    }
    const bracket = (side, at, depth) => ({
      kind: `${side}-${kind}`,
      start: at,
      end: at + 1,
      text: slice(at, at + 1),
      pointer,
      depth,
    });
    tokens.push(bracket("start", start, depth + 1));
    if (kind === "array")
      for (const [index, item] of node.items.entries()) visit(item, `${pointer}/${index}`, depth + 1);
    else {
      for (const { key, value } of node.entries) {
        const below = `${pointer}/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`;
        const { start, end } = keySpans.shift();
        tokens.push({ kind: "key", start, end, text: key, pointer: below, depth: depth + 1 });
        visit(value, below, depth + 1);
      }
    }
    tokens.push(bracket("end", end - 1, depth));
  };
  visit(doc.root, "", 0);
  return tokens;
}

export const tokenOf = ({ kind, span, text, pointer, depth }) => ({ kind, ...span, text, pointer, depth });

export function readerTokens(chunks, options) {
  const reader = new Reader(syncSource(chunks), options);
  const tokens = [];
  while (reader.next()) tokens.push(tokenOf(reader));
  return tokens;
}

export async function asyncReaderTokens(chunks, options) {
  const reader = new AsyncReader(reusing(chunks), options);
  const tokens = [];
  for await (const _ of reader) tokens.push(tokenOf(reader));
  return tokens;
}

/** A string's pieces are joined, and must agree on its start and pointer. */
export function pushTokens(chunks, options) {
  const tokens = [];
  let pieces = [];
  const add = (kind, text, span) =>
    tokens.push(tokenOf({ kind, span, text, pointer: parser.pointer, depth: parser.depth }));
  const handler = {
    onStartObject: (span) => add("start-object", "{", span),
    onEndObject: (span) => add("end-object", "}", span),
    onStartArray: (span) => add("start-array", "[", span),
    onEndArray: (span) => add("end-array", "]", span),
    onKey: (key, span) => add("key", key, span),
    onNumber: (raw, span) => add("number", raw, span),
    onBoolean: (value, span) => add("boolean", String(value), span),
    onNull: (span) => add("null", "null", span),
    onString(text, span, partial) {
      pieces.push({ text, place: `${span.start} ${parser.pointer}` });
      if (partial) return;
      if (pieces.some(({ place }) => place !== pieces[0].place)) throw new Error("The pieces disagree on their place");
      add("string", pieces.map((piece) => piece.text).join(""), span);
      pieces = [];
    },
  };
  const parser = new PushParser(handler, options);
  for (const chunk of reusing(chunks)) parser.write(chunk);
  parser.end();
  return tokens;
}

export function lexemes(chunks, options) {
  const lexer = new Lexer(syncSource(chunks), options);
  const all = [];
  while (lexer.next()) {
    const { kind, start, end, line, column, raw, text, hasEscapes } = lexer;
    all.push({ kind, start, end, line, column, raw, text, hasEscapes });
  }
  return all;
}
