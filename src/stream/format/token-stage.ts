import { Flag, isNonFinite, Kind } from "../../codemap/index.js";
import { JsonDataError } from "../../diagnostic/index.js";
import { type FormatOptions, notSpellable, type PrintSettings, unwantedCharacters } from "../../print/index.js";
import { encodeUtf8, escapeUnits } from "../../source/index.js";
import type { Stage } from "../sources.js";
import { Stop, Walk } from "../walk.js";
import type { Windows } from "../windows.js";
import { After, Gap } from "./gap.js";

/** Output is handed over at this length, if its window has not ended first. */
const PIECE = 0x10000;

/** Lays out any dialect, a token at a time. */
export class TokenStage implements Stage<Uint8Array> {
  private readonly walk: Walk;
  private readonly gap: Gap;
  private readonly unwanted: RegExp;
  private mayEscape = false;
  private isInWindow = false;
  private hasEnded = false;
  /** The end of the last token in the window. */
  private at = 0;
  private after = After.Nothing;
  private output = "";

  constructor(
    readonly input: Windows,
    private readonly settings: PrintSettings,
    options: FormatOptions,
  ) {
    this.unwanted = unwantedCharacters(settings, true);
    this.walk = new Walk(input);
    this.gap = new Gap(input, settings, options, (text) => this.escape(text));
  }

  next(): Uint8Array | undefined {
    while (this.output === "" && (this.isInWindow || this.enterWindow())) this.printWindow();
    if (this.input.isDone && !this.hasEnded) {
      this.hasEnded = true;
      this.output += this.gap.take(After.Value, undefined, false, 0);
    }
    const { output } = this;
    this.output = "";
    return output === "" ? undefined : encodeUtf8(output);
  }

  private enterWindow(): boolean {
    if (!this.walk.nextWindow()) return false;
    const { text } = this.walk.table.source;
    const { escapeNonAscii, escapeHtml } = this.settings;
    this.mayEscape = escapeNonAscii || escapeHtml || (typeof text === "string" && !text.isWellFormed());
    this.isInWindow = true;
    this.at = this.input.from;
    this.gap.enterWindow();
    return true;
  }

  private printWindow(): void {
    const { walk } = this;
    while (this.output.length < PIECE) {
      const { depth, isInObject } = walk;
      const stop = walk.step();
      if (stop === Stop.Nothing) {
        this.leaveWindow();
        return;
      }
      if (walk.start < 0) this.copy(0, walk.end);
      else {
        this.separate(walk.start, stop, isInObject, depth);
        this.output += stop <= Kind.Key ? this.spell(walk.record) : BRACKETS[stop - Kind.Array];
      }
      this.at = walk.end;
      this.after =
        stop === Kind.Key ? After.Key : stop === Kind.Array || stop === Kind.Object ? After.Opener : After.Value;
    }
  }

  /** A string that outlasts the window is written as it comes. */
  private leaveWindow(): void {
    const { endsInToken, scanner, to } = this.input;
    const { depth, isInObject } = this.walk;
    this.isInWindow = false;
    if (!endsInToken) {
      this.gap.add(this.at, to);
      return;
    }
    if (scanner.tokenStart >= 0) this.separate(scanner.tokenStart, Kind.String, isInObject, depth);
    this.copy(Math.max(0, scanner.tokenStart), to);
  }

  private separate(start: number, stop: Kind | Stop, isInObject: boolean, depth: number): void {
    const { gap } = this;
    const isCloser = stop >= Stop.EndArray;
    if (gap.matters(start, isCloser)) gap.add(this.at, start);
    this.output += gap.take(this.after, isCloser ? "closer" : "member", isInObject, depth);
  }

  private copy(start: number, end: number): void {
    this.output += this.escape(this.walk.table.source.slice(start, end));
  }

  private spell(record: number): string {
    const { table } = this.walk;
    const raw = table.raw(record);
    const isLoose = this.settings.toJson && (table.tag(record) & Flag.Loose) !== 0;
    if (!isLoose && !(this.mayEscape && raw.search(this.unwanted) >= 0)) return raw;
    const token = table.token(record);
    if (isNonFinite(token)) throw this.notJson(token);
    return this.escape(token);
  }

  private escape(text: string): string {
    return this.mayEscape ? text.replace(this.unwanted, escapeUnits) : text;
  }

  private notJson(token: string): JsonDataError {
    const { walk } = this;
    const message = notSpellable(token);
    const range = this.input.rangeAt(walk.start, walk.end);
    return new JsonDataError({ code: "non-finite-number", severity: "error", message, range, pointer: walk.pointer() });
  }
}

/** By `Kind` or `Stop`, from `Kind.Array` on. */
const BRACKETS = "[{]}";
