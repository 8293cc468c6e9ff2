import { Address, Capacity, type Kernel, loadWindow, sharedKernel } from "../kernel/index.js";
import { Char, type Input, type Position, unitAt } from "../source/index.js";

/** Below this many units, a loop is faster than a copy to the kernel. */
const SHORT = 96;
/** The kernel takes one unit more, to tell CR from CRLF. */
const BLOCK = Capacity.Window - 1;

/** A position that moves forward over a stream's text, counting lines and columns as it goes. */
export class PositionTracker {
  offset = 0;
  line = 1;
  column = 1;

  get position(): Position {
    return { offset: this.offset, line: this.line, column: this.column };
  }

  moveTo({ offset, line, column }: Position): void {
    this.offset = offset;
    this.line = line;
    this.column = column;
  }

  /** Moves over the rest of a line, its break included. */
  nextLine(length: number): void {
    this.offset += length;
    this.line++;
    this.column = 1;
  }

  /** Moves over a stretch of text. If that ends between a CR and its LF, `text` must hold the LF too. */
  advance(text: Input, start: number, end: number): void {
    this.offset += end - start;
    const kernel = end - start < SHORT ? undefined : sharedKernel();
    if (kernel?.reserve(Address.Free)) {
      for (let at = start; at < end; at += BLOCK) this.countInKernel(kernel, text, at, Math.min(end, at + BLOCK));
    } else this.count(text, start, end);
  }

  private count(text: Input, start: number, end: number): void {
    const isString = typeof text === "string";
    let { column } = this;
    for (let at = start; at < end; at++) {
      const unit = isString ? text.charCodeAt(at) : text[at];
      if (unit === Char.LineFeed || (unit === Char.CarriageReturn && unitAt(text, at + 1) !== Char.LineFeed)) {
        this.line++;
        column = 1;
      } else if (isString || unit < Char.FirstNonAscii) column++;
      else if (unit >= 0xc0) column += unit >= 0xf0 ? 2 : 1;
    }
    this.column = column;
  }

  private countInKernel(kernel: Kernel, text: Input, start: number, end: number): void {
    const last = Address.Input + end - start;
    if (typeof text === "string") loadWindow(kernel, text, start, end);
    else {
      kernel.holder = 0;
      kernel.bytes.set(text.subarray(start, end), Address.Input);
    }
    kernel.bytes[last] = unitAt(text, end) === Char.LineFeed ? Char.LineFeed : 0;
    const breaks = kernel.calls.countBreaks(Address.Input, last);
    this.line += breaks;
    this.column = (breaks > 0 ? 1 : this.column) + kernel.calls.countLastLine(Address.Input, last);
  }
}
