/**
 * Drives the scanner over a stream. Every front end is a loop of this shape:
 *
 *     windows.push(chunk);            // or windows.close()
 *     while (windows.next()) use(windows.table);
 *
 * A window is a table of records (codemap/record.ts) with its text, and is good until the next call of `next`.
 *
 * - A container with size 0 is still open. A later window closes it with a `Close` record.
 * - A token that a chunk cut is held back, and comes whole in a window of its own. So a key may be the last record of
 *   one window, and its value the first of the next. A token that `hold` leaves out starts at a negative offset instead.
 * - The stretches from `from` to `to`, one window after another, are the input after its BOM.
 * - Whatever comes before an error is given first; then `next` throws, and keeps throwing.
 */
import { Kind, Layout, Table } from "../codemap/index.js";
import { JsonDataError } from "../diagnostic/index.js";
import {
  type Expect,
  errorFor,
  notDecodable,
  OpenPath,
  Outcome,
  type ReadSettings,
  Scanner,
  scan,
  Token,
} from "../parse/index.js";
import { type Input, type InputLike, type Position, type Range, Source } from "../source/index.js";
import { ChunkDecoder } from "./chunk-decoder.js";
import { tokenTooLong } from "./limits.js";
import { PositionTracker } from "./position-tracker.js";
import { StrictChecks, type StrictViolation, tableBefore, violationPointer } from "./strict-checks.js";
import { TextBuffer } from "./text-buffer.js";

/** Which tokens a consumer needs whole. The others take no memory, and may be of any length. */
export const enum Hold {
  /** Only keys, which errors need for their pointer. */
  Keys,
  /** All but the strings that are values. */
  AllButStrings,
  All,
}

/** One text that the scanner has read gives up to two windows: the end of a held token, and then the rest. */
const enum WindowKind {
  Nothing,
  /** A held token that began in an earlier text and ended in this one. */
  Token,
  Rest,
}

export class Windows {
  /** The window. Its source's `origin` is the place in the stream of its offset 0. */
  table: Table = new Table(new Source(""), new Int32Array(0), 0);
  from = 0;
  to = 0;
  /** Whether the whole input has been given, and is well-formed. */
  isDone = false;
  /** The keys and indexes of the containers that are open at the start of the window. */
  readonly path = new OpenPath();
  readonly decoder: ChunkDecoder;
  readonly scanner: Scanner;

  /** The start of the scanner's text. */
  private origin: Position | undefined = undefined;
  private readonly tracker = new PositionTracker();
  private readonly held = new TextBuffer();
  private heldStart: Position = this.tracker.position;
  private readonly hold: Hold;
  private readonly strictChecks: StrictChecks | undefined;
  private violation: StrictViolation | undefined = undefined;
  private outcome = Outcome.More;
  private kind = WindowKind.Nothing;
  private error: Error | undefined = undefined;

  /** With `allowsMany`, any number of root values may follow one another. */
  constructor(
    readonly settings: ReadSettings,
    hold: Hold = Hold.All,
    allowsMany = false,
  ) {
    const { encoding, dialect, limits, duplicateKeys, loneSurrogates } = settings;
    // No window is longer than maxTokenBytes, so only a token that spans windows can pass that limit.
    this.decoder = new ChunkDecoder(encoding, limits.maxTokenBytes);
    this.scanner = new Scanner(dialect, limits.maxDepth);
    this.scanner.allowsMany = allowsMany;
    this.hold = loneSurrogates === "error" ? Hold.All : hold;
    this.strictChecks =
      duplicateKeys === "error" || loneSurrogates === "error" ? new StrictChecks(settings) : undefined;
  }

  /** The offset in the stream of the window's offset 0. */
  get base(): number {
    return this.table.source.origin.offset;
  }

  /** Whether the window ends inside a token that is not held. It starts at `scanner.tokenStart`. */
  get endsInToken(): boolean {
    const isCut = this.kind === WindowKind.Rest && this.scanner.token !== Token.None;
    return isCut && this.violation === undefined && !this.holdsToken();
  }

  /** Takes a chunk, which must stay as it is until `next` gives false. */
  push(chunk: InputLike): void {
    this.decoder.push(chunk);
  }

  /** Says that no chunk follows. */
  close(): void {
    this.decoder.close();
  }

  /** Moves to the next window. False if that needs another chunk, or if the input is done. */
  next(): boolean {
    const { kind, table } = this;
    if (this.error !== undefined) throw this.error;
    if (kind !== WindowKind.Nothing) this.path.advance(table, (record) => table.string(record));
    if (this.violation !== undefined) this.throwViolation(this.violation);
    if (kind === WindowKind.Token) return this.openRest(this.carriedEnd());
    if (kind === WindowKind.Rest) this.leaveText();
    const text = this.decoder.take();
    return text !== undefined && this.enterText(text);
  }

  /** The place in the stream of an offset in the window. It is quickest for offsets in rising order. */
  positionAt(offset: number): Position {
    return this.seek(offset).position;
  }

  /** `positionAt` with no allocation. The next call moves the same tracker. */
  seek(offset: number): PositionTracker {
    const { tracker } = this;
    const { text, origin } = this.table.source;
    if (origin.offset + offset < tracker.offset) tracker.moveTo(origin);
    tracker.advance(text, tracker.offset - origin.offset, offset);
    return tracker;
  }

  rangeAt(start: number, end: number): Range {
    const range = { start: this.positionAt(start), end: this.positionAt(end) };
    // The same token is often asked about again.
    this.tracker.moveTo(range.start);
    return range;
  }

  private enterText(text: Input): boolean {
    const { scanner, held } = this;
    const { expect } = scanner;
    this.origin ??= { offset: this.decoder.first, line: 1, column: 1 };
    scanner.feed(text, this.decoder.final);
    this.outcome = scan(scanner);
    const end = held.length === 0 ? -1 : this.carriedEnd();
    if (end < 0) return this.openRest(0);
    this.holdText(0, end, expect);
    const token = held.take();
    const isComment = scanner.comments[0] < 0;
    const words = isComment ? new Int32Array(0) : Int32Array.of(0, token.length, scanner.words[Layout.Tag]);
    const table = new Table(new Source(token, this.heldStart), words, isComment ? 0 : 1);
    if (isComment) table.comments = [0, token.length];
    return this.openWindow(WindowKind.Token, table, 0, token.length);
  }

  /** Where the token that began before the scanner's text ends, or -1 if it goes on. */
  private carriedEnd(): number {
    const { comments, words, count } = this.scanner;
    if (comments[0] < 0) return comments[1];
    return count > 0 && words[Layout.Start] < 0 ? words[Layout.End] : -1;
  }

  private openRest(from: number): boolean {
    const { text, words, count, comments, token, tokenStart, position } = this.scanner;
    const source = new Source(text, this.origin);
    const afterRecord = this.kind === WindowKind.Token && this.table.count > 0;
    const afterComment = this.kind === WindowKind.Token && !afterRecord;
    const table = new Table(source, afterRecord ? words.subarray(Layout.Words) : words, count - (afterRecord ? 1 : 0));
    table.comments = afterComment ? comments.slice(2) : comments;
    const to = token !== Token.None && this.holdsToken() ? Math.max(0, tokenStart) : position;
    return this.openWindow(WindowKind.Rest, table, from, to);
  }

  private openWindow(kind: WindowKind, table: Table, from: number, to: number): true {
    table.strict = this.scanner.strict;
    table.replacesSurrogates = this.settings.loneSurrogates === "replace";
    this.kind = kind;
    this.table = table;
    this.from = from;
    this.to = to;
    this.tracker.moveTo(table.source.origin);
    this.violation = this.strictChecks?.find(table, (record) => this.rangeAt(table.start(record), table.end(record)));
    if (this.violation !== undefined) {
      this.table = tableBefore(table, this.violation.record);
      this.to = table.start(this.violation.record);
    }
    return true;
  }

  private leaveText(): void {
    const { scanner, decoder } = this;
    const { text, position, tokenStart } = scanner;
    this.kind = WindowKind.Nothing;
    if (scanner.token !== Token.None && this.holdsToken()) {
      if (tokenStart >= 0) this.heldStart = this.positionAt(tokenStart);
      this.holdText(Math.max(0, tokenStart), position, scanner.expect);
    }
    if (this.outcome === Outcome.Failed || decoder.undecodable) this.fail();
    this.isDone = this.outcome === Outcome.Done;
    if (this.isDone) return;
    this.origin = this.positionAt(position);
    decoder.unread(text, position);
  }

  private holdsToken(): boolean {
    const { token, tokenTag } = this.scanner;
    if (this.hold === Hold.All || (tokenTag & Layout.KindMask) === Kind.Key) return true;
    return this.hold === Hold.AllButStrings && token !== Token.String;
  }

  private holdText(start: number, end: number, expect: Expect): void {
    const { maxTokenBytes } = this.settings.limits;
    if (this.held.length + end - start > maxTokenBytes) {
      this.abort(tokenTooLong(maxTokenBytes, this.heldStart, this.path.pointer(expect)));
    }
    this.held.add(this.scanner.text, start, end);
  }

  private fail(): never {
    const { diagnostic, text, expect } = this.scanner;
    const { code, message, start, end } = diagnostic ?? {
      code: "invalid-encoding",
      message: notDecodable(this.decoder.encoding?.name ?? ""),
      start: text.length,
      end: text.length,
    };
    const range = this.rangeAt(start, end);
    this.abort(errorFor({ code, severity: "error", message, range, pointer: this.path.pointer(expect) }));
  }

  private throwViolation(violation: StrictViolation): never {
    this.abort(new JsonDataError({ ...violation.diagnostic, pointer: violationPointer(violation, this.path) }));
  }

  private abort(error: Error): never {
    this.error = error;
    throw error;
  }
}
