import type { Range, Source, Span } from "../source/index.js";
import { Flag, Kind, Layout, sizeOf } from "./record.js";
import { decodeString, strictNumber, strictString } from "./spelling.js";

const NO_COMMENTS: readonly number[] = [];

/** The records of one text (see record.ts), and the tokens they stand for. Offsets are into `source.text`. */
export class Table {
  /** The start and end of each comment, in order. */
  comments: readonly number[] = NO_COMMENTS;
  /** The strict JSON token for each record flagged `Respelled`. */
  respelled: ReadonlyMap<number, string> | undefined = undefined;
  /** The records that rest on a guess of recovery's; see `isGuessed`. */
  guessed: ReadonlySet<number> | undefined = undefined;
  /** Whether the text is RFC 8259 throughout: no comment, trailing comma, JSON5 token or recovered error. */
  strict = true;
  /** `Flag.Wide` and `Flag.Surrogate` unless it is known that no record has them, and `Flag.Escaped` unless no key has. */
  rareFlags: number = Flag.Wide | Flag.Surrogate | Flag.Escaped;
  /** No unit of a string input is higher than this. */
  highestUnit = 0xffff;
  /** Whether string values get U+FFFD for a lone surrogate. */
  replacesSurrogates = false;

  constructor(
    readonly source: Source,
    readonly words: Int32Array,
    readonly count: number,
  ) {}

  start(record: number): number {
    return this.words[record * Layout.Words + Layout.Start];
  }

  end(record: number): number {
    return this.words[record * Layout.Words + Layout.End];
  }

  tag(record: number): number {
    return this.words[record * Layout.Words + Layout.Tag];
  }

  kind(record: number): Kind {
    return this.tag(record) & Layout.KindMask;
  }

  /**
   * Whether recovery had to guess at a record, because the error there has no fix. For a scalar or key that is its value.
   * For a container it is which members it has: it was cut off, or a comma or bracket of its own is in doubt.
   */
  isGuessed(record: number): boolean {
    return this.guessed?.has(record) === true;
  }

  /** The record after this one's subtree. */
  next(record: number): number {
    return record + sizeOf(this.tag(record));
  }

  /** The number of records directly in a container: its items, or its keys and values. */
  countChildren(container: number): number {
    let count = 0;
    const { words } = this;
    const end = this.next(container);
    for (let child = container + 1; child < end; child += sizeOf(words[child * Layout.Words + Layout.Tag])) count++;
    return count;
  }

  /** The first number from `start` on, or the first that is `Flag.Wide`; `end` if there is none before that. */
  findNumber(start: number, end: number, flag: Flag.None | Flag.Wide = Flag.None): number {
    if ((this.rareFlags & flag) !== flag) return end;
    const { words } = this;
    const mask = Layout.KindMask | flag;
    const wanted = Kind.Number | flag;
    for (let record = start; record < end; record++) {
      if ((words[record * Layout.Words + Layout.Tag] & mask) === wanted) return record;
    }
    return end;
  }

  span(record: number): Span {
    return this.source.span(this.start(record), this.end(record));
  }

  range(record: number): Range {
    return this.source.range(this.start(record), this.end(record));
  }

  /** The record's text as written. */
  raw(record: number): string {
    if (typeof this.source.text === "string") return this.source.sliceAscii(this.start(record), this.end(record));
    const tag = this.tag(record);
    const isAscii = (tag & Layout.KindMask) < Kind.Array && (tag & (Flag.NonAscii | Flag.Respelled)) === 0;
    if (isAscii) return this.source.sliceAscii(this.start(record), this.end(record));
    return this.source.slice(this.start(record), this.end(record));
  }

  /** A scalar or key as written, unless it is malformed: then as recovery took it. */
  spelling(record: number): string {
    return this.tag(record) & Flag.Respelled ? this.token(record) : this.raw(record);
  }

  /** A scalar or key as a strict JSON token: as written, where it was written so. See `isNonFinite`. */
  token(record: number): string {
    const tag = this.tag(record);
    if (tag & Flag.Respelled) return this.respelled?.get(record) as string;
    const raw = this.raw(record);
    if ((tag & Flag.Loose) === 0) return raw;
    return (tag & Layout.KindMask) === Kind.Number ? strictNumber(raw) : strictString(raw);
  }

  /** The value of a string or key. The common case stands apart, so that it is small enough to be inlined. */
  string(record: number): string {
    const { words } = this;
    const { text } = this.source;
    const at = record * Layout.Words;
    const unusual = typeof text === "string" ? Flag.NeedsDecoding : Flag.NeedsDecoding | Flag.NonAscii;
    if (words[at + Layout.Tag] & unusual || this.replacesSurrogates) {
      return this.replacesSurrogates ? this.decode(record).toWellFormed() : this.decode(record);
    }
    return this.source.sliceAscii(words[at + Layout.Start] + 1, words[at + Layout.End] - 1);
  }

  private decode(record: number): string {
    const tag = this.tag(record);
    if (tag & Flag.Respelled) return decodeString(this.token(record), Flag.Escaped);
    if (tag & Flag.NeedsDecoding) return decodeString(this.raw(record), tag);
    const start = this.start(record) + 1;
    const end = this.end(record) - 1;
    return tag & Flag.NonAscii ? this.source.slice(start, end) : this.source.sliceAscii(start, end);
  }
}
