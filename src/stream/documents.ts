import { Kind, sizeOf } from "../codemap/index.js";
import { choice, JsonDataError, JsonLimitError, JsonSyntaxError, type OptionTable } from "../diagnostic/index.js";
import { Document, type ReadSettings, readTree, resolveReadOptions, skipWhitespace } from "../parse/index.js";
import type { Source } from "../source/index.js";
import type { Tree } from "../value/index.js";
import { Capture, documentAt } from "./capture.js";
import { Frames } from "./frames.js";
import { type ChunkSource, pump, STREAM_OPTIONS, type Stage, type StreamOptions } from "./sources.js";
import { Hold, Windows } from "./windows.js";

/** How `documents` reads. */
export interface DocumentsOptions extends StreamOptions {
  /** Default `"lines"`, JSON Lines. `"concatenated"` is one value after another; `"sequence"` is RFC 7464. */
  readonly framing?: "lines" | "concatenated" | "sequence";
  /** Is given the error of each bad line or sequence element, which is then skipped. Without it the error is thrown. */
  onError?(error: JsonSyntaxError | JsonDataError | JsonLimitError): void;
}

const DOCUMENTS_OPTIONS: OptionTable<DocumentsOptions, StreamOptions> = { framing: "any", onError: "function" };

const RECORD_SEPARATOR = "\x1e";

/** Each document of a stream, as soon as it has ended. Spans, lines and columns are those of the whole stream. */
export function documents(source: ChunkSource, options?: DocumentsOptions): AsyncGenerator<Document, void, undefined> {
  const settings = resolveReadOptions(options, STREAM_OPTIONS, DOCUMENTS_OPTIONS);
  const framing = choice("framing", options?.framing, ["lines", "concatenated", "sequence"]);
  if (framing !== "concatenated") {
    return pump(source, new Framed(framing === "sequence", settings, options), options?.signal);
  }
  if (options?.onError !== undefined) {
    throw new TypeError('The option onError needs the framing "lines" or "sequence", which mark where to go on from');
  }
  return pump(source, new Concatenated(settings), options?.signal);
}

class Framed implements Stage<Document> {
  private readonly frames: Frames;
  private isFirst = true;

  constructor(
    private readonly isSequence: boolean,
    private readonly settings: ReadSettings,
    private readonly options: DocumentsOptions | undefined,
  ) {
    this.frames = new Frames(isSequence ? RECORD_SEPARATOR : "\n", settings);
  }

  get input(): Stage<Document>["input"] {
    return this.frames.intake;
  }

  next(): Document | undefined {
    for (let source = this.frames.next(); source !== undefined; source = this.frames.next()) {
      try {
        if (skipWhitespace(source.text, 0) < source.text.length) return new Document(this.read(source));
      } catch (error) {
        this.report(error);
      } finally {
        this.isFirst = false;
      }
    }
    return undefined;
  }

  private read(source: Source): Tree {
    if (!this.isSequence) return readTree(source, this.settings);
    if (this.isFirst) {
      const at = skipWhitespace(source.text, 0);
      const message = "Found text at the start of a sequence, expected the record separator U+001E before it";
      const range = source.range(at, at);
      throw new JsonSyntaxError({ code: "missing-separator", severity: "error", message, range, pointer: "" });
    }
    const tree = readTree(source, this.settings);
    // RFC 7464, section 2.4: a number or literal with no whitespace after it may have been cut off.
    if (tree.table.kind(0) <= Kind.Number && tree.table.end(0) === source.text.length) {
      const message = "Found the end of the element, expected a line break to show that its value is whole";
      throw new JsonSyntaxError(tree.diagnose(0, "unexpected-end", message));
    }
    return tree;
  }

  private report(error: unknown): void {
    // A line with only a comment is as good as blank.
    if (error instanceof JsonSyntaxError && error.code === "empty-document") return;
    const isOurs =
      error instanceof JsonSyntaxError || error instanceof JsonDataError || error instanceof JsonLimitError;
    if (!isOurs || this.options?.onError === undefined) throw error;
    this.options.onError(error);
  }
}

class Concatenated implements Stage<Document> {
  readonly input: Windows;
  private record = 0;
  private capture: Capture | undefined = undefined;

  constructor(settings: ReadSettings) {
    this.input = new Windows(settings, Hold.All, true);
  }

  next(): Document | undefined {
    const windows = this.input;
    while (true) {
      const { record } = this;
      if (this.capture === undefined && record < windows.table.count) {
        const size = sizeOf(windows.table.tag(record));
        this.record += size;
        if (size > 0) return documentAt(windows, record);
        this.capture = new Capture(windows, record);
      }
      if (!windows.next()) return undefined;
      const document = this.capture?.advance();
      this.record = this.capture?.next ?? 0;
      if (document === undefined) continue;
      this.capture = undefined;
      return document;
    }
  }
}
