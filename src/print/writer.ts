import { tooLarge } from "../diagnostic/index.js";
import { Char, encodeUtf8, type Input } from "../source/index.js";
import type { PrintSettings } from "./settings.js";

/** How much a writer may take, in the units of its text. */
export interface Allowance {
  /** Past this it stores no more and only counts, so that an output can be sized without being built. */
  readonly budget: number;
  /** Past this it throws. */
  readonly maxBytes: number;
}

/** Collects output in the form of the text that it copies from: a string, or UTF-8 bytes. */
export interface Writer {
  readonly length: number;
  /** Adds a stretch of the text. */
  copy(start: number, end: number): void;
  write(text: string): void;
  /** Ends the line, and indents the next. */
  newLine(depth: number): void;
  /** The output, or `undefined` if it passed the budget. */
  finish(): Input | undefined;
}

export function createWriter(text: Input, settings: PrintSettings, allowance: Allowance, expected: number): Writer {
  if (typeof text === "string") return new StringWriter(text, settings, allowance);
  return new ByteWriter(text, settings, allowance, expected);
}

/** Pieces are joined in batches, so that they do not outweigh the output. */
const BATCH = 4096;
const CACHED_LINES = 64;

class StringWriter implements Writer {
  length = 0;
  private readonly batches: string[] = [];
  private readonly lines: string[] = [];
  private pieces: string[] = [];

  constructor(
    private readonly text: string,
    private readonly settings: PrintSettings,
    private readonly allowance: Allowance,
  ) {}

  copy(start: number, end: number): void {
    this.write(this.text.slice(start, end));
  }

  write(text: string): void {
    if (text === "" || !this.admit(text.length) || this.pieces.push(text) < BATCH) return;
    this.batches.push(this.pieces.join(""));
    this.pieces = [];
  }

  newLine(depth: number): void {
    const { lineEnding, indent } = this.settings;
    if (depth < CACHED_LINES) {
      this.lines[depth] ??= lineEnding + indent.repeat(depth);
      this.write(this.lines[depth]);
    } else if (this.admit(lineEnding.length + indent.length * depth)) {
      this.pieces.push(lineEnding, indent.repeat(depth));
    }
  }

  finish(): string | undefined {
    return this.length > this.allowance.budget ? undefined : [...this.batches, this.pieces.join("")].join("");
  }

  private admit(units: number): boolean {
    this.length += units;
    return this.length <= this.allowance.budget || onlyCount(this.length, this.allowance);
  }
}

/** Up to this many bytes, a loop is faster than a call to the host. */
const SHORT_RUN = 96;
/** The loops move four bytes at a time, and so may write up to three too many. */
const WORD = 4;

class ByteWriter implements Writer {
  length = 0;
  private readonly source: DataView;
  private bytes: Uint8Array;
  private view: DataView;

  constructor(
    private readonly text: Uint8Array,
    private readonly settings: PrintSettings,
    private readonly allowance: Allowance,
    private capacity: number,
  ) {
    this.source = new DataView(text.buffer, text.byteOffset, text.length);
    this.bytes = new Uint8Array(capacity + WORD);
    this.view = new DataView(this.bytes.buffer);
  }

  copy(start: number, end: number): void {
    let at = this.length;
    if (!this.admit(end - start)) return;
    const { source, view, text } = this;
    if (end - start > SHORT_RUN || end + WORD > text.length) this.bytes.set(text.subarray(start, end), at);
    else
      for (let from = start; from < end; from += WORD, at += WORD) view.setInt32(at, source.getInt32(from, true), true);
  }

  write(text: string): void {
    const at = this.length;
    if (!this.admit(text.length)) return;
    const { bytes } = this;
    let units = 0;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      bytes[at + index] = unit;
      units |= unit;
    }
    if (units < Char.FirstNonAscii) return;
    const encoded = encodeUtf8(text);
    if (this.admit(encoded.length - text.length)) this.bytes.set(encoded, at);
  }

  newLine(depth: number): void {
    const { lineEnding, indent } = this.settings;
    this.write(lineEnding);
    const start = this.length;
    if (!this.admit(indent.length * depth)) return;
    const { view, length } = this;
    const unit = indent === "" ? 0 : indent.charCodeAt(0);
    if (length - start > SHORT_RUN) this.bytes.fill(unit, start, length);
    else for (let at = start; at < length; at += WORD) view.setInt32(at, unit * 0x01010101, true);
  }

  finish(): Uint8Array | undefined {
    return this.length > this.allowance.budget ? undefined : this.bytes.slice(0, this.length);
  }

  private admit(count: number): boolean {
    this.length += count;
    return this.length <= this.capacity || this.grow();
  }

  private grow(): boolean {
    const { length, allowance } = this;
    if (length > allowance.budget) return onlyCount(length, allowance);
    this.capacity = Math.min(allowance.budget, length * 2);
    const bytes = new Uint8Array(this.capacity + WORD);
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    return true;
  }
}

function onlyCount(length: number, { maxBytes }: Allowance): false {
  if (length > maxBytes) throw tooLarge("output", maxBytes);
  return false;
}
