// Writes block until the reader has taken them, so a slow pipe holds the command back and no output piles up.
import { writeSync } from "node:fs";
import { styleText } from "node:util";
import { printable } from "../../index.js";
import { Exit, reasonOf } from "../exit.js";
import { isTerminal } from "./is-terminal.js";
import { progress } from "./progress.js";

export type Style = Parameters<typeof styleText>[0];

const BATCH_LENGTH = 0x10000;
/** Output that is withheld starts to flow once there is this much of it. */
const MOST_WITHHELD = 0x8000000;
const LINE_FEED = 0x0a;
const RETRY_MS = 1;

/** Standard output or standard error. */
export class OutputStream {
  readonly isTerminal: boolean;
  readonly hasColor: boolean;
  private batch = "";
  private isFlushDue = false;
  private withheld: Uint8Array[] | undefined;
  private withheldBytes = 0;

  /** Whatever waits in `earlier` is written before anything here, so that the two keep their order on one screen. */
  constructor(
    private readonly descriptor: 1 | 2,
    private readonly earlier?: OutputStream,
  ) {
    this.isTerminal = isTerminal(descriptor);
    this.hasColor = wantsColor(this.isTerminal);
  }

  /** The width of the terminal, if this is one that knows it. */
  get columns(): number | undefined {
    return (this.isTerminal && this.stream.columns) || undefined;
  }

  private get stream(): NodeJS.WriteStream {
    return this.descriptor === 1 ? process.stdout : process.stderr;
  }

  paint(style: Style, text: string): string {
    return this.hasColor ? styleText(style, text, { validateStream: false }) : text;
  }

  write(data: string | Uint8Array): void {
    if (typeof data !== "string") {
      this.flush();
      this.send(data);
      return;
    }
    this.batch += data;
    if (this.earlier !== undefined || this.batch.length >= BATCH_LENGTH) this.flush();
    else if (!this.isFlushDue) this.flushWhenIdle();
  }

  line(text: string): void {
    this.write(`${text}\n`);
  }

  flush(): void {
    if (this.batch === "") return;
    const bytes = Buffer.from(this.batch);
    this.batch = "";
    this.send(bytes);
  }

  /** Runs `work`, and lets out what it writes only if it succeeds. */
  async allOrNothing(work: () => Promise<void>): Promise<void> {
    this.flush();
    this.withheld = [];
    this.withheldBytes = 0;
    try {
      await work();
      this.release();
    } catch (error) {
      if (this.withheld !== undefined) this.batch = "";
      this.withheld = undefined;
      throw error;
    }
  }

  private flushWhenIdle(): void {
    this.isFlushDue = true;
    setImmediate(() => {
      this.isFlushDue = false;
      this.flush();
    });
  }

  private release(): void {
    const parts = this.withheld ?? [];
    this.withheld = undefined;
    for (const part of parts) this.send(part);
  }

  private send(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.earlier?.flush();
    if (this.withheld !== undefined) {
      this.withheld.push(bytes);
      this.withheldBytes += bytes.length;
      if (this.withheldBytes > MOST_WITHHELD) this.release();
    } else if (this.isTerminal) {
      progress.clear(bytes.at(-1) === LINE_FEED);
      // A Windows console needs its text converted, which only the stream does.
      this.stream.write(bytes);
    } else {
      for (let at = 0; at < bytes.length; ) at += this.writeSome(bytes, at);
    }
  }

  private writeSome(bytes: Uint8Array, from: number): number {
    try {
      return writeSync(this.descriptor, bytes, from, Math.min(bytes.length - from, MOST_WITHHELD));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
      // If standard error has been closed, the command can still do its work.
      else if (this.descriptor === 2) return bytes.length - from;
      else stop(error as NodeJS.ErrnoException);
      return 0;
    }
  }
}

/** Ends a run whose results have nowhere to go: quietly if their reader has left. */
function stop(error: NodeJS.ErrnoException): never {
  progress.clear();
  if (error.code === "EPIPE" || error.code === "ECONNRESET" || error.code === "EOF") process.exit();
  stderr.line(`error: Cannot write to standard output: ${reasonOf(error)}`);
  process.exit(Exit.Failed);
}

function wantsColor(isTerminal: boolean): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return isTerminal && !NO_COLOR && TERM !== "dumb";
}

export const stdout: OutputStream = new OutputStream(1);
export const stderr: OutputStream = new OutputStream(2, stdout);

/** Escapes control characters if the output is a terminal, which would act on them. A pipe gets the text exactly. */
export function forScreen(text: string): string {
  return stdout.isTerminal ? text.replace(/[^\t\n]+/g, printable) : text;
}
