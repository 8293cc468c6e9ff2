import { type Diagnostic, JsonDataError } from "../diagnostic/index.js";
import { parse, type ReadOptions, type ReadSettings, resolveReadOptions, type Subject } from "../parse/index.js";
import { isInput } from "../source/index.js";
import { type JsonValue, rootOf } from "../value/index.js";
import { checkDecoder, type Decoder, runDecoder } from "./decoder.js";
import { DiagnosticTree, diagnosticsOf } from "./diagnostic-tree.js";

/** A value, or the diagnostics that stood in its way. There is a `value` exactly when `diagnostics` is empty. */
export interface Decoded<Value> {
  /** The decoded value, if there are no diagnostics. */
  readonly value?: Value;
  /** What is wrong, and where. */
  readonly diagnostics: Diagnostic[];
}

/**
 * Decodes a document, a value or a text. It gives every diagnostic, in the order of the text, up to
 * `limits.maxDiagnostics`.
 *
 * @throws {JsonSyntaxError} If it is given malformed text.
 */
export function decode<Value>(
  subject: Subject,
  decoder: Decoder<Value, boolean>,
  options?: ReadOptions,
): Decoded<Value> {
  checkDecoder(decoder);
  const settings = resolveReadOptions(options);
  const result = runDecoder(decoder, readRoot(subject, settings));
  if (result instanceof DiagnosticTree) return { diagnostics: diagnosticsOf(result, diagnosticLimit(settings)) };
  return { value: result as Value, diagnostics: [] };
}

/**
 * The value that `decode` gives.
 *
 * @throws {JsonDataError} For the first diagnostic. The others are in its `related`.
 */
export function decodeOrThrow<Value>(subject: Subject, decoder: Decoder<Value, boolean>, options?: ReadOptions): Value {
  const { value, diagnostics } = decode(subject, decoder, options);
  if (diagnostics.length === 0) return value as Value;
  const [first, ...others] = diagnostics;
  const related = (first.related ?? []).concat(others.map(({ message, range }) => ({ message, range })));
  throw new JsonDataError(related.length === 0 ? first : { ...first, related });
}

export function readRoot(subject: Subject, options?: ReadOptions): JsonValue {
  return isInput(subject) ? parse(subject, options).root : rootOf(subject);
}

/** The most diagnostics to report. It is at least one, because an empty list means success. */
export function diagnosticLimit({ limits }: ReadSettings): number {
  return Math.max(1, limits.maxDiagnostics);
}
