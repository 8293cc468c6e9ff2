/**
 * Lays out strict JSON in the kernel. The scanner has been over each window first, so the text is well-formed and errors
 * are worded as everywhere else.
 *
 * The kernel takes only whole members. A string that outlasts its window is therefore given to it as `""`, and the
 * string's own text goes straight to the output in place of the second quote.
 */
import { JsonLimitError } from "../../diagnostic/index.js";
import { activeEngine, Capacity, createKernel, type Kernel, KernelPrinter } from "../../kernel/index.js";
import type { PrintSettings } from "../../print/index.js";
import { Char, concatBytes, encodeUtf8, escapeLoneSurrogates, isWhitespace } from "../../source/index.js";
import type { Stage } from "../sources.js";
import { TextBuffer } from "../text-buffer.js";
import type { Windows } from "../windows.js";

/** The instance of the last stream that ran to its end. Making one and touching its pages costs more than printing 100 kB. */
let spareKernel: Kernel | undefined;

/** A stage for a stream, unless there is no kernel or it cannot serve the options. */
export function kernelStage(windows: Windows, settings: PrintSettings): Stage<Uint8Array> | undefined {
  const { dialect, limits } = windows.settings;
  if (dialect !== "json" || !KernelPrinter.takes(settings, limits.maxDepth) || activeEngine() !== "simd")
    return undefined;
  const kernel = spareKernel ?? createKernel();
  spareKernel = undefined;
  return kernel && new KernelStage(windows, kernel, settings);
}

class KernelStage implements Stage<Uint8Array> {
  private readonly printer: KernelPrinter;
  private readonly work = this.print();
  /** The text that the kernel has not taken yet: the start of a member. */
  private readonly pending = new TextBuffer();
  private pieces: Uint8Array[] = [];

  constructor(
    readonly input: Windows,
    private readonly kernel: Kernel,
    private readonly settings: PrintSettings,
  ) {
    this.printer = new KernelPrinter(
      kernel,
      settings,
      input.settings.limits.maxDepth,
      (piece) => this.pieces.push(piece.slice()) > 0,
    );
    this.printer.pauses = true;
  }

  next(): Uint8Array | undefined {
    return this.work.next().value;
  }

  /** Yields `undefined` for want of a chunk. */
  private *print(): Generator<Uint8Array | undefined, undefined> {
    const windows = this.input;
    while (true) {
      if (windows.next()) yield* this.printWindow();
      else if (windows.isDone) break;
      else yield undefined;
    }
    yield* this.offer(true);
    if (this.kernel.bytes.length <= Capacity.KeptMemory) spareKernel = this.kernel;
    if (this.settings.finalNewline) this.pieces.push(encodeUtf8(this.settings.lineEnding));
    yield* this.flush();
  }

  private *printWindow(): Generator<Uint8Array> {
    const { table, scanner, to, endsInToken } = this.input;
    let { from } = this.input;
    const isInString = endsInToken && scanner.tokenStart < 0;
    if (isInString || (table.count > 0 && table.start(0) < 0)) {
      from = isInString ? to : table.end(0);
      this.pieces.push(new Uint8Array(this.bytes(0, from)));
    }
    const startsString = endsInToken && !isInString;
    const end = startsString ? scanner.tokenStart + 1 : to;
    const text = trimEnd(this.bytes(from, end));
    if (text.length > 0) {
      this.pending.add(text);
      if (startsString) this.pending.add(Uint8Array.of(Char.Quote));
      yield* this.offer(false);
    }
    if (startsString) this.pieces.push((this.pieces.pop() as Uint8Array).subarray(0, -1), this.bytes(end, to));
    yield* this.flush();
  }

  private *offer(final: boolean): Generator<Uint8Array> {
    const { printer, pending } = this;
    if (pending.length === 0) return;
    const text = pending.lend() as Uint8Array;
    let at = printer.write(text, 0, final);
    while (printer.isPaused) {
      yield* this.flush();
      at = printer.write(text, at, final);
    }
    if (printer.refused) throw tooLong();
    pending.add(text, at);
  }

  private *flush(): Generator<Uint8Array> {
    const { pieces } = this;
    this.pieces = [];
    const output = pieces.length === 1 ? pieces[0] : concatBytes(pieces);
    if (output.length > 0) yield output;
  }

  /** A stretch of the window as UTF-8. */
  private bytes(start: number, end: number): Uint8Array {
    const { text } = this.input.table.source;
    if (typeof text !== "string") return text.subarray(start, end);
    return encodeUtf8(escapeLoneSurrogates(text.slice(start, end)));
  }
}

/** Drops the whitespace at the end of a window. Otherwise a long run of it inside a member would pile up in memory. */
function trimEnd(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && isWhitespace(bytes[end - 1])) end--;
  return bytes.subarray(0, end);
}

function tooLong(): JsonLimitError {
  const message = "Found a key or number too long for the kernel's memory, whatever limits.maxTokenBytes is";
  return new JsonLimitError({ code: "max-token-bytes", message });
}
