import { printable } from "../../index.js";
import { isTerminal } from "./is-terminal.js";

const QUIET_MS = 1000;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";
// With wrapping off, a line wider than the terminal is cut, and so can still be erased.
const WRAP_OFF = "\x1b[?7l";
const WRAP_ON = "\x1b[?7h";

/** One line on a terminal's standard error that says how far a long run has come. */
class ProgressLine {
  private readonly isEnabled = isTerminal(2) && process.env.TERM !== "dumb";
  private due = QUIET_MS;
  private isDrawn = false;
  private isCursorFree = true;

  /** Shows the bytes read of a file, out of `total` if that is known. */
  bytes(name: string, read: number, total: number | undefined): void {
    const share = total ? `${Math.floor((read / total) * 100)}%  ` : "";
    this.show(`${share}${(read / 1e6).toFixed(1)} MB  ${name}`);
  }

  /** Shows which of several files is next. */
  files(name: string, done: number, total: number): void {
    if (total > 1) this.show(`${done + 1}/${total}  ${name}`);
  }

  /** Makes room for other text on the terminal. Nothing is drawn over a line that this text leaves unfinished. */
  clear(endsLine = this.isCursorFree): void {
    if (this.isDrawn) process.stderr.write(ERASE_LINE);
    this.isDrawn = false;
    this.isCursorFree = endsLine;
  }

  private show(text: string): void {
    if (!this.isEnabled || !this.isCursorFree) return;
    const now = process.uptime() * 1000;
    if (now < this.due) return;
    this.due = now + REDRAW_MS;
    this.isDrawn = true;
    process.stderr.write(`${ERASE_LINE}${WRAP_OFF}${printable(text)}${WRAP_ON}`);
  }
}

export const progress: ProgressLine = new ProgressLine();
