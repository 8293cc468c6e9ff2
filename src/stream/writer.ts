import { JsonDataError, type Limits, resolveLimits, tooLarge } from "../diagnostic/index.js";
import { type FormatOptions, format, type PrintSettings, resolvePrintOptions } from "../print/index.js";
import { encodeUtf8, escapeLoneSurrogates, type Input, isInput, sliceText } from "../source/index.js";
import { fromJS, type JsonValue } from "../value/index.js";
import { TextBuffer } from "./text-buffer.js";
import { WriterGrammar } from "./writer-grammar.js";

/** How a `Writer` writes. */
export interface WriterOptions extends Pick<FormatOptions, "lineEnding" | "finalNewline"> {
  /** One level of indent, as for `format`. Without it the output is compact. */
  readonly indent?: FormatOptions["indent"];
  /** Is given the output in chunks of UTF-8, which are its to keep. Without it the writer holds the output. */
  readonly sink?: (chunk: Uint8Array) => unknown;
  /** `maxDepth`, and `maxBytes` for what is held. */
  readonly limits?: Limits;
}

/** Output goes to the sink, or into the held text, at about this length. */
const PIECE = 0x4000;

/**
 * Writes one document, a call for each token. A call that would make invalid JSON throws, and writes nothing.
 *
 * @example new Writer().startObject().key("id").value(1n).endObject().toString()
 */
export class Writer {
  /** @internal */ private readonly settings: PrintSettings;
  /** @internal */ private readonly limits: Required<Limits>;
  /** @internal */ private readonly sink: WriterOptions["sink"];
  /** @internal */ private readonly grammar: WriterGrammar;
  /** @internal */ private readonly held = new TextBuffer();
  /** @internal */ private piece = "";

  constructor({ indent, lineEnding, finalNewline, sink, limits }: WriterOptions = {}) {
    if (sink !== undefined && typeof sink !== "function") {
      throw new TypeError("The option sink must be a function, such as (chunk) => stream.write(chunk)");
    }
    const layout = indent === undefined ? "compact" : "expanded";
    this.settings = resolvePrintOptions({ layout, indent, lineEnding, finalNewline });
    this.limits = resolveLimits(limits);
    this.grammar = new WriterGrammar(this.limits.maxDepth);
    this.sink = sink;
  }

  startObject(): this {
    return this.start(true);
  }

  endObject(): this {
    return this.close(true);
  }

  startArray(): this {
    return this.start(false);
  }

  endArray(): this {
    return this.close(false);
  }

  /** Writes a key. It may repeat an earlier one. */
  key(name: string): this {
    if (typeof name !== "string") throw new TypeError(`Expected a key as a string, found ${typeof name}`);
    this.grammar.checkKey(name);
    this.append(`${this.separator()}${JSON.stringify(name)}:${this.settings.object.afterColon}`);
    this.grammar.addKey(name);
    return this.written();
  }

  /** Writes a scalar, or a `JsonValue` with its numbers and strings spelled as they are. */
  value(value: string | number | bigint | boolean | null | JsonValue): this {
    this.grammar.checkValue();
    if (typeof value === "string") return this.put(JSON.stringify(value));
    if (typeof value === "number" && !Number.isFinite(value)) {
      const message = `Found ${value}, expected a number that JSON can spell`;
      throw new JsonDataError({ code: "non-finite-number", message, pointer: this.grammar.pointer });
    }
    if (value === null || typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") {
      return this.put(Object.is(value, -0) ? "-0" : String(value));
    }
    return this.put(this.layOut(fromJS(value)));
  }

  /**
   * Writes one value from its strict JSON text, with only its whitespace changed.
   * @throws {JsonSyntaxError} With its place in `text`.
   */
  raw(text: Input): this {
    if (!isInput(text)) throw new TypeError(`Expected JSON text as a string or a Uint8Array, found ${typeof text}`);
    this.grammar.checkValue();
    return this.put(this.layOut(text));
  }

  /** Gives the sink what has been written so far. That also happens every few kilobytes, and when the root ends. */
  flush(): this {
    const { piece, sink } = this;
    this.piece = "";
    if (sink === undefined) this.held.add(piece);
    else if (piece !== "") sink(encodeUtf8(piece));
    return this;
  }

  /** Throws unless the document is complete. */
  end(): void {
    this.grammar.checkEnd();
  }

  /** The complete document, if there is no sink. */
  toString(): string {
    if (this.sink !== undefined) throw new TypeError("The output has gone to the sink, so the writer does not hold it");
    this.end();
    const text = this.held.take() as string;
    this.held.add(text);
    return text;
  }

  /** The complete document as UTF-8, if there is no sink. */
  toBytes(): Uint8Array {
    return encodeUtf8(this.toString());
  }

  /** @internal */
  private start(isObject: boolean): this {
    this.grammar.checkStart();
    this.append(this.separator() + (isObject ? "{" : "["));
    this.grammar.start(isObject);
    return this.written();
  }

  /** @internal */
  private close(isObject: boolean): this {
    const { grammar } = this;
    grammar.checkClose(isObject);
    this.append((grammar.hasMembers ? this.line(grammar.depth - 1) : "") + (isObject ? "}" : "]"));
    grammar.close();
    return this.written();
  }

  /** @internal */
  private put(text: string): this {
    this.append(this.separator() + text);
    this.grammar.addValue();
    return this.written();
  }

  /** @internal */
  private append(text: string): void {
    const { maxBytes } = this.limits;
    const isTooLarge = this.sink === undefined && this.held.length + this.piece.length + text.length > maxBytes;
    if (isTooLarge) throw tooLarge("output", maxBytes);
    this.piece += text;
  }

  /** @internal The sink is called last, once the writer's state is whole. */
  private written(): this {
    const { isComplete } = this.grammar;
    if (isComplete && this.settings.finalNewline) this.piece += this.settings.lineEnding;
    return isComplete || this.piece.length >= PIECE ? this.flush() : this;
  }

  /** @internal */
  private layOut(subject: Input | JsonValue): string {
    const { layout, indent } = this.settings;
    const { depth } = this.grammar;
    const limits = { ...this.limits, maxDepth: this.limits.maxDepth - depth };
    const output = format(subject, { layout, indent, to: "json", limits });
    // Strict JSON has a line break only between tokens.
    return escapeLoneSurrogates(sliceText(output, 0, output.length)).replaceAll("\n", this.line(depth));
  }

  /** @internal What comes before a key or a value. */
  private separator(): string {
    const { isAfterKey, hasMembers, depth } = this.grammar;
    return isAfterKey || depth === 0 ? "" : (hasMembers ? "," : "") + this.line(depth);
  }

  /** @internal */
  private line(depth: number): string {
    const { layout, lineEnding, indent } = this.settings;
    return layout === "compact" ? "" : lineEnding + indent.repeat(depth);
  }
}
