// The grammar over lexemes. Its states never change, so going back to one or trying several from it costs nothing.
import { Kind, Layout, sizeOf } from "../../codemap/index.js";
import type { Source } from "../../source/index.js";
import type { ReadSettings } from "../options.js";
import { type Dialect, Expect, type Scanner, scan, Token } from "../scanner/index.js";
import { type Lexeme, lex, type Sort } from "./lexer.js";

/** An open array or object. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly start: number;
  readonly isObject: boolean;
  readonly depth: number;
}

export interface State {
  readonly at: number;
  readonly expect: Expect;
  readonly frame: Frame | undefined;
  /** The latest lexeme other than trivia. One that recovery supplied is empty. */
  readonly last: Lexeme;
}

/** A leap stops this many records short of a failure, whose cause may be among them. */
const RUN_UP = 8;
/** After this many lexemes with no fault, the text ahead is likely to be worth a leap. */
export const CALM = 48;
/** Later failures get the plain guess. */
const MOST_SEARCHES = 5000;

/** A text under recovery. */
export class Reader {
  readonly text: string;
  readonly dialect: Dialect;
  readonly maxDepth: number;
  /** The units read so far, counting each time that they were. */
  work = 0;
  private searches = 0;
  private readonly scanner: Scanner;
  /** Whether the scanner already stands where the first leap would take it. */
  private isAhead: boolean;

  /** `failed` has scanned the input from its start, and is of no more use to the caller. */
  constructor(
    readonly source: Source,
    settings: ReadSettings,
    failed: Scanner,
  ) {
    this.text = source.text as string;
    this.dialect = settings.dialect;
    this.maxDepth = settings.limits.maxDepth;
    this.scanner = failed;
    this.isAhead = typeof failed.text === "string";
  }

  /** Counts one more search, and tells whether there is still time for it. These bounds are what keep recovery linear. */
  admitSearch(): boolean {
    return this.searches++ < MOST_SEARCHES && this.work < 2_000_000 + this.text.length * 24;
  }

  next(from: number): Lexeme {
    const lexeme = lex(this.text, from, this.dialect);
    this.work += lexeme.end - from + 1;
    return lexeme;
  }

  /** The state after a lexeme, if the grammar allows it. Any word or string will do as a key or value. */
  step(state: State, last: Lexeme): State | undefined {
    const { expect, frame } = state;
    const { sort, start, end: at } = last;
    switch (sort) {
      case "trivia":
        return { ...state, at };
      case "string":
      case "word":
        if (wantsKey(state)) return { at, expect: Expect.Colon, frame, last };
        return wantsValue(state) ? afterValue(frame, last) : undefined;
      case "{":
      case "[":
        if (!wantsValue(state)) return undefined;
        return { at, expect: sort === "{" ? Expect.FirstKey : Expect.FirstItem, frame: open(frame, start, sort), last };
      case ",":
        return expect === Expect.Next
          ? { at, expect: frame?.isObject ? Expect.Key : Expect.Item, frame, last }
          : undefined;
      case ":":
        return expect === Expect.Colon ? { at, expect: Expect.Value, frame, last } : undefined;
      default:
        if (frame === undefined || sort !== closerOf(frame) || expect === Expect.Colon || expect === Expect.Value)
          break;
        if (state.last.sort !== "," || this.dialect !== "json") return afterValue(frame.parent, last);
    }
    return undefined;
  }

  /** Lets the scanner cross what is well-formed in the current container. Gives a state shortly before it stopped. */
  leap(state: State): State {
    const { scanner } = this;
    let { frame } = state;
    const first = frame === undefined ? 0 : 1;
    if (!this.isAhead) this.scanFrom(state);
    this.isAhead = false;
    const { words } = scanner;
    const target = scanner.count - RUN_UP;
    if (target <= first) return state;
    const startOf = (record: number): number => words[record * Layout.Words + Layout.Start];
    const tagOf = (record: number): number => words[record * Layout.Words + Layout.Tag];
    for (let record = first; record < target; ) {
      const size = sizeOf(tagOf(record));
      if (size > 0 && record + size <= target) record += size;
      else frame = open(frame, startOf(record), (tagOf(record++) & Layout.KindMask) === Kind.Object ? "{" : "[");
    }
    const isKey = (tagOf(target) & Layout.KindMask) === Kind.Key;
    const expect = isKey ? Expect.Key : frame?.isObject ? Expect.Value : Expect.Item;
    return { at: startOf(target), expect, frame, last: supplied("junk", startOf(target)) };
  }

  private scanFrom({ at, expect, frame }: State): void {
    const { scanner } = this;
    scanner.count = scanner.stack.length = scanner.comments.length = 0;
    if (typeof scanner.text !== "string") scanner.feed(this.text, true);
    if (frame !== undefined) scanner.open(frame.start, frame.isObject);
    Object.assign(scanner, { position: at, expect, token: Token.None, diagnostic: undefined });
    scan(scanner);
    this.work += (scanner.position - at) / 2;
  }
}

/** A lexeme that is not in the text. */
export function supplied(sort: Sort, at: number): Lexeme {
  return { sort, start: at, end: at };
}

export function open(parent: Frame | undefined, start: number, bracket: "{" | "["): Frame {
  return { parent, start, isObject: bracket === "{", depth: (parent?.depth ?? 0) + 1 };
}

export function closerOf({ isObject }: Pick<Frame, "isObject">): "}" | "]" {
  return isObject ? "}" : "]";
}

export function wantsKey({ expect }: State): boolean {
  return expect === Expect.FirstKey || expect === Expect.Key;
}

export function wantsValue({ expect }: State): boolean {
  return expect <= Expect.Item;
}

export function isFinished(state: State, lexeme: Lexeme): boolean {
  return lexeme.sort === "end" && state.expect === Expect.End;
}

export function afterValue(frame: Frame | undefined, last: Lexeme): State {
  return { at: last.end, expect: frame === undefined ? Expect.End : Expect.Next, frame, last };
}
