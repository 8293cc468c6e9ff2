import { sizeOf } from "../codemap/index.js";
import { choice, type OptionTable } from "../diagnostic/index.js";
import { type Document, examine, type ReadSettings, resolveReadOptions } from "../parse/index.js";
import { type InputLike, toInput } from "../source/index.js";
import { Capture, documentAt } from "./capture.js";
import { type MalformedRecordOptions, RecordReader } from "./records.js";
import { type ChunkSource, pump, STREAM_OPTIONS, type Stage, type StreamOptions } from "./sources.js";
import { Hold, Windows } from "./windows.js";

/** How `documents` and `documentsSync` read. */
export interface DocumentsOptions extends StreamOptions, MalformedRecordOptions {
  /** Default `"lines"`, JSON Lines. `"concatenated"` is one value after another; `"sequence"` is RFC 7464. */
  readonly framing?: "lines" | "concatenated" | "sequence";
}

const DOCUMENTS_OPTIONS: OptionTable<DocumentsOptions, StreamOptions> = {
  framing: "any",
  recover: "boolean",
  ignore: "array",
  onError: "function",
};

/** Each document of a stream, as soon as it has ended. Spans, lines and columns are those of the whole stream. */
export function documents(source: ChunkSource, options?: DocumentsOptions): AsyncGenerator<Document, void, undefined> {
  return pump(source, stageFor(options), options?.signal);
}

/** `documents` for a text that is all there. Each document is read when it is asked for. */
export function documentsSync(input: InputLike, options?: DocumentsOptions): Generator<Document, void, undefined> {
  const stage = stageFor(options);
  stage.input.push(toInput(input));
  stage.input.close();
  return (function* () {
    for (let doc = stage.next(); doc !== undefined; doc = stage.next()) {
      options?.signal?.throwIfAborted();
      yield doc;
    }
  })();
}

function stageFor(options: DocumentsOptions | undefined): Stage<Document> {
  const settings = resolveReadOptions(options, STREAM_OPTIONS, DOCUMENTS_OPTIONS);
  const framing = choice("framing", options?.framing, ["lines", "concatenated", "sequence"]);
  if (framing !== "concatenated") return new RecordReader(framing === "sequence", settings, options);
  if (options?.onError !== undefined) {
    throw new TypeError('The option onError needs the framing "lines" or "sequence", which mark where to go on from');
  }
  if (!options?.recover) return new Concatenated(settings);
  // What these two options refuse is to be a diagnostic of its document, and not the end of the stream.
  const wellFormed = new Concatenated({ ...settings, duplicateKeys: "keep", loneSurrogates: "keep" });
  return {
    input: wellFormed.input,
    next() {
      const doc = wellFormed.next();
      return doc && examine(doc.source, settings, options.ignore);
    },
  };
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
