/**
 * The state of the one scanner. `scan` (grammar.ts) moves it through a text and writes records (codemap/record.ts).
 *
 * A whole text is one window. A stream calls `feed` with each window in turn, and offsets are then relative to it:
 *
 * - When a window ends inside a string, number, name or comment, `token` says which, and the next window goes on from
 *   there. No unit is read twice. Such a token's record or comment starts at a negative offset.
 * - A few units cannot be judged alone: part of an escape, a character or a literal, or the word in an error message.
 *   `position` then stops short of the end, by fewer than 32 units, and the next window must start with that rest.
 * - A container that is still open has size 0. If it closes in a later window, that one gets a `Close` record.
 */
import { Kind, Layout } from "../../codemap/index.js";
import type { CheckCode } from "../../diagnostic/index.js";
import { allocateWords, type Input } from "../../source/index.js";
import { afterValue, Expect } from "./transitions.js";

export { Expect };

/** `"json"` is strict RFC 8259. `"jsonc"` adds comments and trailing commas. */
export type Dialect = "json" | "jsonc" | "json5";

/** The token that a window ended in. */
export const enum Token {
  None,
  String,
  Number,
  Name,
  LineComment,
  BlockComment,
}

/** How a step of the scanner ended. */
export const enum Outcome {
  Done,
  /** The window ended first. */
  More,
  /** `diagnostic` says why. */
  Failed,
}

/** The first place where the grammar fails, in offsets of the window. */
export interface ScanDiagnostic {
  readonly code: CheckCode;
  readonly message: string;
  readonly start: number;
  readonly end: number;
}

const NO_WORDS = /* @__PURE__ */ new Int32Array(0);
/** However long a token is, its start must stay negative in a 32-bit record. */
const EARLIEST_START = -0x40000000;
/** After this much text, the number of records in the rest is estimated from it. */
const SAMPLE_LENGTH = 0x8000;
const HEADROOM = 1.15;
const LEAST_GROWTH = 1.25;
/** The most words that are allocated on an estimate alone. */
const MOST_AHEAD = 0x4000000;
let windows = 0;

export class Scanner {
  text: Input = "";
  /** Whether `text` is the last window. */
  final = true;
  position = 0;
  expect = Expect.Root;
  /** Whether another root value may follow the first. */
  allowsMany = false;
  diagnostic: ScanDiagnostic | undefined = undefined;

  words: Int32Array;
  count = 0;
  /** The start and end of each comment. */
  comments: number[] = [];
  /** False once anything beyond RFC 8259 has been taken. */
  strict = true;
  /** For `Table.rareFlags`. */
  rareFlags = 0;

  /** For each open container, twice its record, plus 1 for an object. */
  readonly stack: number[] = [];
  /** The containers at the bottom of the stack whose records were in earlier windows. */
  carried = 0;

  token = Token.None;
  tokenStart = 0;
  /** The `Kind` and `Flag`s of the token so far. */
  tokenTag = 0;
  /** A string's quote, or how far a number has got. */
  tokenPhase = 0;

  /** Names this window to the kernel, which holds the stretch from `loadStart` to `loadEnd` while it is the holder. */
  id = 0;
  loadStart = 0;
  loadEnd = 0;
  latin1: boolean | undefined = undefined;
  /** No unit of a string, up to `boundEnd`, is higher than this. The kernel finds that out as it loads them. */
  highestUnit = 0;
  boundEnd = 0;

  constructor(
    readonly dialect: Dialect,
    readonly maxDepth: number,
    words: Int32Array = NO_WORDS,
  ) {
    this.words = words;
  }

  /** Starts the next window, which begins with whatever the last left after `position`. Drops the last's records. */
  feed(text: Input, final: boolean): void {
    this.tokenStart = Math.max(this.tokenStart - this.position, EARLIEST_START);
    this.text = text;
    this.final = final;
    this.position = 0;
    this.count = 0;
    if (this.comments.length > 0) this.comments = [];
    this.carried = this.stack.length;
    this.id = ++windows;
    this.latin1 = undefined;
    this.highestUnit = this.boundEnd = 0;
  }

  get inObject(): boolean {
    return this.stack.length > 0 && (this.stack[this.stack.length - 1] & 1) === 1;
  }

  /** Makes room for some more records. */
  reserve(records: number): void {
    const needed = (this.count + records) * Layout.Words;
    if (needed <= this.words.length) return;
    const words = allocateWords(Math.ceil(this.nextCapacity(needed)));
    words.set(this.words.subarray(0, this.count * Layout.Words));
    this.words = words;
  }

  /** Adds a scalar or a key, and moves past it. */
  add(start: number, end: number, tag: number): void {
    this.append(start, end, tag);
    this.rareFlags |= tag;
    this.position = end;
    this.token = Token.None;
    if ((tag & Layout.KindMask) === Kind.Key) this.expect = Expect.Colon;
    else this.expect = afterValue(this.stack.length);
  }

  /** Opens an array or object. The caller moves past the bracket. */
  open(start: number, isObject: boolean): void {
    this.stack.push(this.count * 2 + (isObject ? 1 : 0));
    this.append(start, 0, isObject ? Kind.Object : Kind.Array);
    this.expect = isObject ? Expect.FirstKey : Expect.FirstItem;
  }

  /** Closes the innermost container at `end`. The caller moves past the bracket. */
  close(end: number): void {
    const record = (this.stack.pop() as number) >> 1;
    if (this.stack.length < this.carried) {
      this.carried--;
      this.append(end - 1, end, Kind.Close);
    } else {
      this.words[record * Layout.Words + Layout.End] = end;
      this.words[record * Layout.Words + Layout.Tag] |= (this.count - record) << Layout.KindBits;
    }
    this.expect = afterValue(this.stack.length);
  }

  /** Starts a token that may outlast the window. */
  begin(token: Token, tag: number, phase: number): void {
    this.token = token;
    this.tokenStart = this.position;
    this.tokenTag = tag;
    this.tokenPhase = phase;
  }

  /**
   * A long text is likely to go on as it began, so its records get their room at once. Pages that are never written
   * cost nothing.
   */
  private nextCapacity(needed: number): number {
    const { position, text } = this;
    if (position < SAMPLE_LENGTH) return Math.max(needed, this.words.length * 2, 96);
    const expected = ((needed * text.length) / position) * HEADROOM;
    return Math.max(Math.min(expected, needed + MOST_AHEAD), needed * LEAST_GROWTH);
  }

  private append(start: number, end: number, tag: number): void {
    const at = this.count * Layout.Words;
    if (at + Layout.Words > this.words.length) this.reserve(1);
    const { words } = this;
    words[at + Layout.Start] = start;
    words[at + Layout.End] = end;
    words[at + Layout.Tag] = tag;
    this.count++;
  }
}
