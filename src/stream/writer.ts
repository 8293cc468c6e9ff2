import {
  checkOptions,
  JsonDataError,
  LIMIT_OPTIONS,
  type Limits,
  type OptionTable,
  resolveLimits,
  tooLarge,
} from "../diagnostic/index.js";
import { Emitter, StringSink } from "../emit/index.js";
import { GrammarCursor, Terminal } from "../parse/index.js";
import { type FormatOptions, format, notSpellable, type PrintSettings, resolvePrintOptions } from "../print/index.js";
import {
  describeType,
  encodeUtf8,
  escapeLoneSurrogates,
  type Input,
  type InputLike,
  sliceText,
  toInput,
} from "../source/index.js";
import { fromJS, type JsonValue } from "../value/index.js";

/** How a `Writer` writes. */
export interface WriterOptions extends Pick<FormatOptions, "lineEnding" | "finalNewline"> {
  /** One level of indent, as for `format`. Without it the output is compact. */
  readonly indent?: FormatOptions["indent"];
  /** Is given the output in chunks of UTF-8, which are its to keep. Without it the writer holds the output. */
  readonly sink?: (chunk: Uint8Array) => unknown;
  /** `maxDepth`, and `maxBytes` for what is held. */
  readonly limits?: Limits;
}

const WRITER_OPTIONS: OptionTable<WriterOptions> = {
  indent: "any",
  lineEnding: "any",
  finalNewline: "any",
  sink: "any",
  limits: LIMIT_OPTIONS,
};

/** Output goes to the sink at about this length. */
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
  /** @internal */ private readonly grammar: GrammarCursor;
  /** @internal */ private readonly emitter: Emitter;
  /** @internal */ private readonly output = new StringSink();
  /** @internal */ private isAfterKey = false;

  /** @throws {TypeError} For an option that is misspelled or has a bad value. */
  constructor(options?: WriterOptions) {
    checkOptions(options, WRITER_OPTIONS);
    const { indent, lineEnding, finalNewline, sink, limits } = options ?? {};
    if (sink !== undefined && typeof sink !== "function") {
      throw new TypeError("The option sink must be a function, such as (chunk) => stream.write(chunk)");
    }
    const layout = indent === undefined ? "compact" : "expanded";
    this.settings = resolvePrintOptions({ layout, indent, lineEnding, finalNewline });
    this.limits = resolveLimits(limits);
    this.grammar = new GrammarCursor(this.limits.maxDepth);
    this.emitter = new Emitter(this.output, this.settings);
    this.sink = sink;
  }

  /** Opens an object. */
  startObject(): this {
    return this.push(Terminal.OpenObject);
  }

  /** Closes the innermost open container, which must be an object with no key waiting for its value. */
  endObject(): this {
    return this.push(Terminal.CloseObject);
  }

  /** Opens an array. */
  startArray(): this {
    return this.push(Terminal.OpenArray);
  }

  /** Closes the innermost open container, which must be an array. */
  endArray(): this {
    return this.push(Terminal.CloseArray);
  }

  /** Writes a key. It may repeat an earlier one. */
  key(name: string): this {
    if (typeof name !== "string") throw new TypeError(`Expected a key as a string, found ${describeType(name)}`);
    return this.push(Terminal.Key, name);
  }

  /** Writes a scalar, or a `JsonValue` with its numbers and strings spelled as they are. */
  value(value: string | number | bigint | boolean | null | JsonValue): this {
    if (typeof value === "string") return this.push(Terminal.Scalar, JSON.stringify(value));
    this.grammar.check(Terminal.Scalar);
    if (typeof value === "number" && !Number.isFinite(value)) {
      const message = notSpellable(String(value));
      throw new JsonDataError({ code: "non-finite-number", message, pointer: this.grammar.pointer });
    }
    if (value === null || typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") {
      return this.push(Terminal.Scalar, Object.is(value, -0) ? "-0" : String(value));
    }
    return this.push(Terminal.Scalar, this.layOut(fromJS(value)));
  }

  /**
   * Writes one value from its strict JSON text, with only its whitespace changed.
   * @throws {JsonSyntaxError} With its place in `text`.
   */
  raw(text: InputLike): this {
    const input = toInput(text);
    this.grammar.check(Terminal.Scalar);
    return this.push(Terminal.Scalar, this.layOut(input));
  }

  /** Gives the sink what has been written so far. That also happens every few kilobytes, and when the root ends. */
  flush(): this {
    const { output, sink } = this;
    if (sink !== undefined && output.length > 0) sink(encodeUtf8(output.take()));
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
    const text = this.output.take();
    this.output.write(text);
    return text;
  }

  /** The complete document as UTF-8, if there is no sink. */
  toBytes(): Uint8Array {
    return encodeUtf8(this.toString());
  }

  /** @internal Writes a bracket, a key's name or a whole value's text. The sink is called last, once the state is whole. */
  private push(terminal: Terminal, text = ""): this {
    const { grammar, emitter, output } = this;
    const { level, isEmpty, depth } = emitter;
    const { length } = output;
    grammar.check(terminal, text);
    this.emit(terminal, text);
    if (this.sink === undefined && output.length > this.limits.maxBytes) {
      Object.assign(emitter, { level, isEmpty, depth });
      output.write(output.take().slice(0, length));
      throw tooLarge("output", this.limits.maxBytes);
    }
    grammar.advance(terminal, text);
    this.isAfterKey = terminal === Terminal.Key;
    if (grammar.isComplete) emitter.finish();
    return this.sink !== undefined && (grammar.isComplete || output.length >= PIECE) ? this.flush() : this;
  }

  /** @internal */
  private emit(terminal: Terminal, text: string): void {
    const { emitter } = this;
    if (terminal === Terminal.Key) emitter.key(JSON.stringify(text));
    else if (terminal === Terminal.CloseArray || terminal === Terminal.CloseObject) emitter.close();
    else {
      const isExpanded = this.settings.layout === "expanded";
      if (!this.isAfterKey) emitter.member();
      if (terminal !== Terminal.Scalar) emitter.open(terminal === Terminal.OpenObject, isExpanded);
      else if (isExpanded) emitter.writeLines(text, true);
      else this.output.write(text);
    }
  }

  /** @internal A value as if it were the root. Strict JSON has a line break only between tokens, so it can be moved. */
  private layOut(subject: Input | JsonValue): string {
    const { layout, indent } = this.settings;
    const limits = { ...this.limits, maxDepth: this.limits.maxDepth - this.grammar.depth };
    const output = format(subject, { layout, indent, to: "json", limits });
    return escapeLoneSurrogates(sliceText(output, 0, output.length));
  }
}
