// Reads the records of JSON Lines and of RFC 7464 sequences. A separator ends each, so a bad one can be passed over.
import { Kind } from "../codemap/index.js";
import { type Diagnostic, JsonDataError, JsonLimitError, JsonSyntaxError } from "../diagnostic/index.js";
import { Document, examine, type ReadSettings, readTree, skipWhitespace } from "../parse/index.js";
import type { Source } from "../source/index.js";
import { FrameSplitter } from "./frame-splitter.js";
import { explainCarriageReturns, MultiLineRecord } from "./line-mistakes.js";
import type { Stage } from "./sources.js";

/** What to do about a malformed record. */
export interface MalformedRecordOptions {
  /** Gives a malformed record too, as `parse` does with `recover`: each document has its `diagnostics`. */
  readonly recover?: boolean;
  /** With `recover`, codes to leave out of `diagnostics`. */
  readonly ignore?: readonly string[];
  /** Is given the error of each bad line or sequence element, which is then skipped. Without it the error is thrown. */
  onError?(error: JsonSyntaxError | JsonDataError | JsonLimitError): void;
}

const RECORD_SEPARATOR = "\x1e";

export class RecordReader implements Stage<Document> {
  private readonly frames: FrameSplitter;
  /** `empty-document` is how a record of only comments is recognized, so it is never ignored. */
  private readonly ignore: readonly string[] | undefined;
  private frameCount = 0;
  private recordCount = 0;
  /** A malformed line that is held back, because the lines after it may complete its value. */
  private unfinished: MultiLineRecord | undefined = undefined;
  /** Lines that were read ahead and did not complete it, the next one last. */
  private readAhead: Source[] = [];
  /** Set once the input is seen not to be JSON Lines at all. */
  private isAbandoned = false;

  constructor(
    private readonly isSequence: boolean,
    private readonly settings: ReadSettings,
    private readonly options: MalformedRecordOptions = {},
  ) {
    this.frames = new FrameSplitter(isSequence ? RECORD_SEPARATOR : "\n", settings);
    this.ignore = options.ignore?.filter((code) => code !== "empty-document");
  }

  get input(): Stage<Document>["input"] {
    return this.frames.decoder;
  }

  next(): Document | undefined {
    while (true) {
      const source = this.readAhead.pop() ?? this.nextFrame();
      if (source === undefined) {
        return this.frames.decoder.final && this.unfinished ? this.release(this.unfinished) : undefined;
      }
      if (this.isAbandoned || skipWhitespace(source.text, 0) === source.text.length) continue;
      const { unfinished } = this;
      const doc = unfinished ? (unfinished.add(source) ? undefined : this.release(unfinished)) : this.tryToRead(source);
      if (doc !== undefined) return doc;
    }
  }

  private nextFrame(): Source | undefined {
    const source = this.frames.next();
    if (source !== undefined) this.frameCount++;
    return source;
  }

  /** The held line's document: with one error if its value spans lines, and otherwise with its own. */
  private release(record: MultiLineRecord): Document {
    this.unfinished = undefined;
    const diagnostic = record.diagnostic();
    if (diagnostic === undefined) {
      this.readAhead = record.laterLines.reverse();
      return record.first;
    }
    this.isAbandoned = record.opensInput;
    return new Document(record.first.tree, [diagnostic]);
  }

  private tryToRead(source: Source): Document | undefined {
    try {
      if (this.isSequence && this.frameCount === 1) throw new JsonSyntaxError(missingSeparator(source));
      const doc = this.options.recover ? this.examine(source) : new Document(readTree(source, this.settings));
      if (doc === undefined) return undefined;
      this.recordCount++;
      if (!doc.diagnostics.some(({ severity }) => severity === "error")) return this.checkEnd(doc);
      if (this.isSequence) return doc;
      const lineEnds = explainCarriageReturns(source, this.settings);
      if (lineEnds !== undefined) return new Document(doc.tree, [lineEnds]);
      // Looking ahead again from each line that was read ahead would take quadratic time.
      if (this.readAhead.length === 0)
        this.unfinished = MultiLineRecord.from(doc, this.settings, this.recordCount === 1);
      return this.unfinished ? undefined : doc;
    } catch (error) {
      this.report(error, source);
      return undefined;
    }
  }

  /** A record that holds only a comment is as good as blank, unless the comment itself is an error. */
  private examine(source: Source): Document | undefined {
    const doc = examine(source, this.settings, this.ignore);
    const others = doc.diagnostics.filter(({ code }) => code !== "empty-document");
    if (others.length === doc.diagnostics.length) return doc;
    return others.length === 0 ? undefined : new Document(doc.tree, others);
  }

  /** RFC 7464, section 2.4: in a sequence, a number or literal with no whitespace after it may have been cut off. */
  private checkEnd(doc: Document): Document {
    const { table } = doc.tree;
    if (!this.isSequence || table.kind(0) > Kind.Number || table.end(0) < doc.source.text.length) return doc;
    const message = "Found the end of the element, expected a line break to show that its value is whole";
    throw new JsonSyntaxError(doc.tree.diagnose(0, "unexpected-end", message));
  }

  private report(error: unknown, source: Source): void {
    if (!(error instanceof JsonSyntaxError || error instanceof JsonDataError || error instanceof JsonLimitError)) {
      throw error;
    }
    if (error.code === "empty-document") return;
    const lineEnds = this.isSequence ? undefined : explainCarriageReturns(source, this.settings);
    const explained = lineEnds === undefined ? error : new JsonSyntaxError(lineEnds);
    if (this.options.onError === undefined) throw explained;
    this.options.onError(explained);
  }
}

function missingSeparator(source: Source): Diagnostic {
  const at = skipWhitespace(source.text, 0);
  const message = "Found text at the start of a sequence, expected the record separator U+001E before it";
  return { code: "missing-separator", severity: "error", message, range: source.range(at, at), pointer: "" };
}
