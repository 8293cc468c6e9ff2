import { printable } from "../diagnostic/index.js";
import { type Range, type Span, wrongArgument } from "../source/index.js";
import type { JsonValue } from "../value/index.js";
import { DiagnosticTree, invalid } from "./diagnostic-tree.js";

/** The type that a decoder gives. */
export type Infer<D extends Decoder<unknown, boolean>> = D extends Decoder<infer Value, boolean> ? Value : never;

/** A decoded value with its place. One that was built, or is a default, has none. */
export interface Spanned<Value> {
  /** The decoded value. */
  readonly value: Value;
  /** Where it was in the text. */
  readonly span: Span | undefined;
  /** `span` with lines and columns. */
  readonly range: Range | undefined;
}

/** The state of one call of `decode`: the results that `lazy` caches while a union may ask for them again. */
export interface DecodeContext {
  openUnions: number;
  readonly results: Map<object, Map<JsonValue, unknown>>;
}

/**
 * A decoder that needs others never calls them. It yields each request and is resumed with the result, a value or a
 * `DiagnosticTree`, so that a document's depth is on the stack in `runDecoder` and not on JavaScript's.
 */
export type DecodeTask = Generator<readonly [Decoder<unknown, boolean>, JsonValue], unknown, unknown>;

type DecodeRule =
  | { readonly read: (node: JsonValue) => unknown }
  | { readonly read?: undefined; readonly start: (node: JsonValue, context: DecodeContext) => DecodeTask };

/** What an object does without a decoder's key. */
type WhenAbsent = "fail" | "omit" | (() => unknown);

/** Turns a JSON value into a `Value`, or says what is wrong with it and where. */
export class Decoder<out Value, out IsOptional extends boolean = false> {
  /** Only in types. */
  declare readonly "~types"?: { readonly value: Value; readonly isOptional: IsOptional };

  /** @internal */
  constructor(
    /** @internal */ readonly rule: DecodeRule,
    /** @internal */ readonly whenAbsent: WhenAbsent = "fail",
  ) {}

  /** Converts each decoded value. What `convert` throws passes through. */
  map<Result>(convert: (value: Value) => Result): Decoder<Result, IsOptional> {
    if (typeof convert !== "function") throw wrongArgument("a function that converts a value", convert);
    return this.followedBy((value) => convert(value));
  }

  /** Refuses the decoded values that fail a test, with a message and the code `refused-value`. */
  refine<Narrow extends Value>(
    test: (value: Value) => value is Narrow,
    message?: string | ((value: Value) => string),
  ): Decoder<Narrow, IsOptional>;
  refine(test: (value: Value) => boolean, message?: string | ((value: Value) => string)): Decoder<Value, IsOptional>;
  refine(
    test: (value: Value) => boolean,
    message: string | ((value: Value) => string) = "expected a value that passes its test",
  ): Decoder<Value, IsOptional> {
    if (typeof test !== "function") throw wrongArgument("a function that tests a value", test);
    return this.followedBy((value, node) => {
      if (node === undefined || test(value)) return value;
      return invalid(node, "refused-value", printable(typeof message === "string" ? message : message(value)));
    });
  }

  /** Gives each value with its span and range, so that later checks can point into the text. */
  withSpan(): Decoder<Spanned<Value>, IsOptional> {
    return this.followedBy((value, node) => ({ value, span: node?.span, range: node?.range }));
  }

  /**
   * @internal A decoder that passes this one's result to `next`. An absent key's default is passed too, with no node.
   */
  private followedBy<Result>(
    next: (value: Value, node: JsonValue | undefined) => unknown,
  ): Decoder<Result, IsOptional> {
    const { whenAbsent } = this;
    const first: Decoder<Value, IsOptional> = this;
    function* start(node: JsonValue): DecodeTask {
      const result = yield [first, node];
      return result instanceof DiagnosticTree ? result : next(result as Value, node);
    }
    const afterAbsent = typeof whenAbsent === "function" ? () => next(whenAbsent() as Value, undefined) : whenAbsent;
    return new Decoder({ start }, afterAbsent);
  }
}

/**
 * Throws for a mistake such as `string` in place of `string()`, when the decoder is made and not when it is first used.
 */
export function checkDecoder(decoder: unknown): void {
  if (decoder instanceof Decoder) return;
  throw wrongArgument("a decoder such as string()", decoder);
}

/** The decoded value, or a `DiagnosticTree`. */
export function runDecoder(decoder: Decoder<unknown, boolean>, root: JsonValue): unknown {
  const context: DecodeContext = { openUnions: 0, results: new Map() };
  const tasks: DecodeTask[] = [];
  let next: ReturnType<DecodeTask["next"]> = { done: false, value: [decoder, root] };
  while (true) {
    let result: unknown;
    if (next.done) {
      tasks.pop();
      result = next.value;
    } else {
      const [{ rule }, node] = next.value;
      if (rule.read === undefined) tasks.push(rule.start(node, context));
      else result = rule.read(node);
    }
    if (tasks.length === 0) return result;
    next = tasks[tasks.length - 1].next(result);
  }
}
