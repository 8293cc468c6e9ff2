import { checkOptions, choice, JsonLimitError, JsonQueryError, type OptionTable } from "../diagnostic/index.js";
import { describeType } from "../source/index.js";
import { Automaton, Dfa, type DfaState, MAX_STATES, minimize } from "./automaton/index.js";
import { compilePath, type RecordEvaluator } from "./evaluate/index.js";
import { mentionsRoot, reorders, type Segment, type SelectorSegment, type Syntax } from "./model.js";
import { Path } from "./path.js";
import { readStored, writeStored } from "./stored.js";
import { printQuery, readQuery, SYNTAXES, singleQuoted } from "./syntax/index.js";

/** How a query's text is read. */
export interface CompileOptions {
  /** Default `"jsonpath"`, RFC 9535. */
  readonly syntax?: Syntax;
  /** Compare names with keys whatever their case. Strings in filters still compare exactly. Default false. */
  readonly ignoreCase?: boolean;
  /** Let JSONPath leave out its leading `$`, as in `user.items[0]`. Default false. */
  readonly implicitRoot?: boolean;
}

export const COMPILE_OPTIONS: OptionTable<CompileOptions> = {
  syntax: "any",
  ignoreCase: "boolean",
  implicitRoot: "boolean",
};

/** Whatever says what to select: text, a compiled query or a built path. */
export type QuerySource = string | Query | Path;

/** A compiled query. It never changes, and can be run any number of times. */
export class Query {
  private built: { readonly dfa: Dfa; readonly states: readonly DfaState[] | undefined } | undefined;
  private evaluator: RecordEvaluator<number[]> | undefined;

  /** @internal */
  constructor(
    /** The query's steps, in the model that every syntax is parsed to. */
    readonly segments: readonly Segment[],
    /** The notation that it was written in. */
    readonly syntax: Syntax,
    /** Whether names match keys whatever their case. */
    readonly ignoreCase: boolean,
  ) {}

  /**
   * Loads what `serialize` wrote, in this version or any earlier one.
   *
   * @throws {JsonQueryError} For an unknown version, or damaged data.
   */
  static deserialize(data: string): Query {
    const { text, ...options } = readStored(data);
    return compile(text, options);
  }

  /**
   * The query's minimal DFA.
   *
   * @throws {JsonQueryError} If it has none: it has a filter, or counts from the end of an array.
   * @throws {JsonLimitError} If it would be too large. The query still runs.
   */
  automaton(): Automaton {
    const { dfa, states } = this.build();
    if (states !== undefined) return new Automaton(dfa.alphabet, states, dfa.dead);
    if (dfa.hasGuards) {
      const message =
        "The query has no automaton: a filter, a negative index or step, or a very long step needs more than a path";
      throw new JsonQueryError({ code: "no-automaton", message });
    }
    const message = `The query's automaton is too large to build whole (the most is ${MAX_STATES} states, fewer with many names); the query still runs`;
    throw new JsonLimitError({ code: "max-states", message });
  }

  /** The canonical text. With the same `syntax` and `ignoreCase` it compiles to the same query. */
  toString(): string {
    return printQuery(this.segments, this.syntax);
  }

  /** One line of JSON that holds the query, its options and a format version. */
  serialize(): string {
    return writeStored({ syntax: this.syntax, ignoreCase: this.ignoreCase, text: this.toString() });
  }

  /** @internal */
  get dfa(): Dfa {
    return this.build().dfa;
  }

  /** @internal Whether a filter looks at the root, so that a stream must hold all of it. */
  get readsRoot(): boolean {
    return mentionsRoot(this.segments);
  }

  /** @internal Whether its RFC order may differ from document order. Only JSONPath has an order of its own. */
  get reorders(): boolean {
    return this.syntax === "jsonpath" && reorders(this.segments as readonly SelectorSegment[]);
  }

  /** @internal Gives the matches in the RFC's order. Not for regular queries. */
  get evaluate(): RecordEvaluator<number[]> {
    this.evaluator ??= compilePath(this.segments as readonly SelectorSegment[], this.ignoreCase);
    return this.evaluator;
  }

  private build(): NonNullable<Query["built"]> {
    if (this.built === undefined) {
      const dfa = new Dfa([this]);
      this.built = { dfa, states: dfa.hasGuards ? undefined : minimize(dfa) };
    }
    return this.built;
  }
}

/**
 * Reads a query, to run it many times or to look into it.
 *
 * @throws {JsonQueryError} For a malformed one. `codeFrame(text, error.diagnostic)` draws a caret at the place.
 * @throws {JsonLimitError} If it is nested more than 128 deep.
 */
export function compile(text: string | Path, options: CompileOptions = {}): Query {
  checkOptions(options, COMPILE_OPTIONS);
  if (text instanceof Path) return compile(text.toString(), { ...options, syntax: "jsonpath", implicitRoot: true });
  if (typeof text !== "string")
    throw new TypeError(`Expected a query as a string, a Query or a Path, found ${describeType(text)}`);
  const syntax = choice("syntax", options.syntax, SYNTAXES);
  return new Query(readQuery(text, syntax, options.implicitRoot === true), syntax, options.ignoreCase === true);
}

/** The query for one literal key at any depth. */
export function compileKey(key: string, options?: Pick<CompileOptions, "ignoreCase">): Query {
  checkOptions(options, COMPILE_OPTIONS);
  if (typeof key !== "string") throw new TypeError(`Expected a string as a key, found ${describeType(key)}`);
  return compile(`$..[${singleQuoted(key)}]`, { ignoreCase: options?.ignoreCase });
}

/** This many queries that were given as text stay compiled, unless they are long. */
const RECENT = 32;
const LONGEST_KEPT = 1024;

let recent: Map<string, Query> | undefined;

export function toQuery(source: QuerySource, options: CompileOptions = {}): Query {
  if (source instanceof Query) return source;
  if (typeof source !== "string" || source.length > LONGEST_KEPT) return compile(source, options);
  const key = `${options.syntax} ${options.ignoreCase === true} ${options.implicitRoot === true} ${source}`;
  recent ??= new Map();
  let query = recent.get(key);
  if (query === undefined) {
    query = compile(source, options);
    if (recent.size >= RECENT) recent.clear();
    recent.set(key, query);
  }
  return query;
}
