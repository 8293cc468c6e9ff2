import { concatBytes, isWhitespace } from "../source/index.js";
import { Address, Capacity, type Kernel, PassState, sharedKernel, trimSharedKernel } from "./instance.js";
import {
  copiesComments,
  type KernelSettings,
  lineEndingWord,
  printsInOnePass,
  setLayout,
  type WholeTextBounds,
} from "./print-settings.js";
import { loadWindow, ranOut, windowSize } from "./window.js";

const OUTPUT_AREA = 0x800000;
/** Addresses must stay below 2^31. */
const LARGEST_WINDOW = 0x20000000;

/** Lays out one strict JSON document, UTF-8 bytes to bytes, as it validates it. The text may come in pieces. */
export class KernelPrinter {
  /** Whether the text has turned out to be something that the kernel does not take. */
  refused = false;
  /** Makes it take JSONC too. The whole text must then come in one `write`. */
  copiesComments = false;
  /** Makes `write` return each time the output area fills: a short text, deeply nested, has a vast layout. */
  pauses = false;
  /** Whether the last `write` returned for that reason, so that the rest is to be offered with no more after it. */
  isPaused = false;
  private state = PassState.Member;
  private depth = 0;
  private window = windowSize();
  private outStart = 0;
  private outEnd = 0;
  private out = 0;

  /**
   * The printer keeps its stack in `kernel`, so a stream needs one from `createKernel`.
   * `emit` gets each piece of output as a view of the kernel's memory, which it must copy.
   * If it returns false, the text is refused.
   */
  constructor(
    private readonly kernel: Kernel,
    private readonly settings: KernelSettings,
    private readonly maxDepth: number,
    private readonly emit: (piece: Uint8Array) => boolean,
  ) {
    this.placeOutput();
  }

  /** Whether every well-formed text can be printed so: its stack and its longest indent must fit the kernel. */
  static takes(settings: KernelSettings, maxDepth: number): boolean {
    const longestIndent = settings.layout === "compact" ? 0 : maxDepth * settings.indent.length;
    return printsInOnePass(settings) && maxDepth <= Capacity.Depth && longestIndent < OUTPUT_AREA;
  }

  /** Whether the root value has been printed to its end. */
  get isDone(): boolean {
    return this.state === PassState.Done;
  }

  /**
   * Prints every whole member from `start` on, and gives the offset of the first byte that it did not take.
   * The caller offers those bytes again with more after them.
   */
  write(bytes: Uint8Array, start: number, final: boolean): number {
    let at = start;
    this.isPaused = false;
    while (this.state !== PassState.Done && !this.refused) {
      const end = Math.min(bytes.length, at + this.window);
      const isLast = end === bytes.length;
      const taken = this.printWindow(bytes, at, end, final && isLast);
      at += taken;
      if (this.isPaused) return at;
      if (isLast) break;
      if (taken === 0 && !this.refused) this.widen();
    }
    if (this.state === PassState.Done) {
      while (at < bytes.length && isWhitespace(bytes[at])) at++;
      this.refused ||= at < bytes.length;
    } else if (final) this.refused = true;
    if (!this.refused) this.drain();
    return at;
  }

  private printWindow(bytes: Uint8Array, start: number, end: number, final: boolean): number {
    const { kernel, settings } = this;
    const { calls } = kernel;
    const { indent, layout } = settings;
    const sealed = loadWindow(kernel, bytes, start, end);
    // A window may end inside a character, and UTF-8 validation then stops up to a block before that. This is not an
    // error.
    const isValid = sealed + 20 > Address.Input + end - start;
    const isComplete = final && sealed === Address.Input + end - start;
    const pass = this.copiesComments
      ? calls.printCommented
      : layout === "compact"
        ? calls.printCompact
        : calls.printExpanded;
    if (this.copiesComments) {
      setLayout(kernel, settings, true);
      calls.boundComments(Address.Input, sealed, isComplete, this.outEnd);
    }
    calls.setIndent(indent.length, indent.charCodeAt(0), lineEndingWord(settings));
    calls.bound(Math.min(this.maxDepth, Capacity.Depth), this.outEnd, isComplete ? 0 : sealed, 0);
    if (this.depth === 0) kernel.bytes[Address.Closers] = 0;
    let at: number = Address.Input;
    while (!this.refused) {
      at = pass(at, this.out, this.state, this.depth);
      this.state = kernel.register(Address.State);
      this.depth = kernel.register(Address.Depth);
      this.out = kernel.register(Address.Output);
      if (kernel.register(Address.Stop) !== 0) break;
      // The output area is full. If it is also empty, one line's indent is larger than all of it.
      this.refused = this.out === this.outStart;
      this.drain();
      this.isPaused = this.pauses && !this.refused;
      if (this.isPaused) return at - Address.Input;
    }
    if (this.state !== PassState.Done && !(isValid && ranOut(kernel, sealed))) this.refused = true;
    return at - Address.Input;
  }

  /** Makes room for a member that is longer than the window. */
  private widen(): void {
    this.drain();
    this.window *= 2;
    this.placeOutput();
  }

  private placeOutput(): void {
    this.outStart = Address.Input + this.window + Capacity.Padding;
    this.out = this.outStart;
    // A run of comments is written in one step, and may be as long as the window before it is indented.
    const forComments = this.copiesComments ? Math.min(4 * this.window, LARGEST_WINDOW) : 0;
    this.outEnd = this.outStart + Math.max(OUTPUT_AREA, forComments);
    // The kernel checks for room once a line, and a line can be as long as the window.
    const end = this.outEnd + this.window + Capacity.Padding;
    if (this.window > LARGEST_WINDOW || !this.kernel.reserve(end)) this.refused = true;
  }

  private drain(): void {
    if (this.out > this.outStart && !this.emit(this.kernel.bytes.subarray(this.outStart, this.out)))
      this.refused = true;
    this.out = this.outStart;
  }
}

/**
 * A whole document laid out by the kernel in one pass. It is `undefined` where there is no kernel, where the text is
 * not one that this printer takes, and where the output passes the budget.
 */
export function printInOnePass(
  bytes: Uint8Array,
  settings: KernelSettings,
  { isJsonc, maxDepth, budget }: WholeTextBounds,
): Uint8Array | undefined {
  const kernel = sharedKernel();
  if (kernel === undefined) return undefined;
  const ending = settings.finalNewline ? settings.lineEnding : "";
  const suffix = new Uint8Array(ending.length).map((_, at) => ending.charCodeAt(at));
  const pieces: Uint8Array[] = [];
  let latest: Uint8Array = suffix.subarray(0, 0);
  let room = budget - suffix.length;
  const printer = new KernelPrinter(kernel, settings, maxDepth, (piece) => {
    room -= piece.length;
    // Nothing overwrites the last piece, so it is copied only once.
    if (printer.isDone) latest = piece;
    else pieces.push(concatBytes([piece]));
    return room >= 0;
  });
  printer.copiesComments = isJsonc && copiesComments(settings);
  printer.write(bytes, 0, true);
  trimSharedKernel();
  return printer.refused ? undefined : concatBytes([...pieces, latest, suffix]);
}
