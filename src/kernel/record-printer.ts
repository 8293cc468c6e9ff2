// Drives the kernel's second printer (assembly/print/records.ts), which holds a whole text and its records.
import type { GapEnd } from "../emit/index.js";
import { Char, concatBytes, type Input, Source } from "../source/index.js";
import type { CommentedText } from "../trivia/index.js";
import { type PrintHost, withPrintHost } from "./host.js";
import { Address, Capacity, type Kernel, sharedKernel, trimSharedKernel } from "./instance.js";
import { type KernelSettings, setLayout, takesComments, type WholeTextBounds } from "./print-settings.js";
import { LARGEST_WHOLE_TEXT, loadWholeText, putText, textIn } from "./whole-text.js";

/** A gap with a comment, and the container that it is in. */
export interface KernelGap {
  readonly start: number;
  readonly end: number;
  readonly next: GapEnd;
  readonly isInObject: boolean;
  readonly depth: number;
  readonly isEmpty: boolean;
}

/** What the kernel leaves to the portable printer. Neither function may use the kernel. */
export interface KernelHelp {
  /** The text for a gap, with its punctuation; or `undefined` to have the whole text printed portably. Only JSONC needs it. */
  printGap?(text: CommentedText, gap: KernelGap): string | undefined;
  displayWidth(text: string): number;
}

/**
 * A whole text laid out by the kernel, in the text's form. It is `undefined` where there is no kernel, where the text is
 * not well-formed JSON or JSONC, and where the output passes `budget` bytes: the portable printer then takes over.
 */
export function printFromRecords(
  text: Input,
  settings: KernelSettings,
  { isJsonc, maxDepth, budget }: WholeTextBounds,
  help: KernelHelp,
): Input | undefined {
  const kernel = sharedKernel();
  if (kernel === undefined || text.length > LARGEST_WHOLE_TEXT) return undefined;
  const end = loadWholeText(kernel, text);
  setLayout(kernel, settings, isJsonc);
  const start = withPrintHost(new RecordPrinterHost(kernel, text, end, settings, help), () =>
    end === 0 ? 0 : kernel.calls.printRecords(Address.Input, end, Math.min(maxDepth, Capacity.Depth), budget) >>> 0,
  );
  kernel.refresh();
  trimSharedKernel();
  if (start === 0) return undefined;
  const outEnd = putText(
    kernel,
    settings.finalNewline ? settings.lineEnding : "",
    kernel.register(Address.Output) >>> 0,
  );
  if (outEnd === 0 || outEnd - start > budget) return undefined;
  return typeof text === "string" ? textIn(kernel, start, outEnd) : concatBytes([kernel.bytes.subarray(start, outEnd)]);
}

/** Answers the kernel's calls while it prints one text. */
class RecordPrinterHost implements PrintHost {
  private readonly comments: number[] = [];
  private commented: CommentedText | undefined = undefined;
  /** The index in `comments` of the first that has not been printed. */
  private next = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly text: Input,
    private readonly end: number,
    private readonly settings: KernelSettings,
    private readonly help: KernelHelp,
  ) {}

  noteComment(start: number, end: number): boolean {
    const { kernel, text, comments } = this;
    if (this.commented === undefined) {
      if (!takesComments(this.settings)) return false;
      // The kernel overwrites some comments, so gaps are read from a copy that it has not touched.
      kernel.refresh();
      const bytes = typeof text === "string" ? kernel.bytes.slice(Address.Input, this.end) : text;
      this.commented = { source: new Source(bytes), comments };
    }
    if (!this.settings.toJson) comments.push(start - Address.Input, end - Address.Input);
    return true;
  }

  nextComment(from: number): number {
    const { comments } = this;
    while (this.next < comments.length && comments[this.next] + Address.Input < from) this.next += 2;
    return this.next < comments.length ? comments[this.next] + Address.Input : -1;
  }

  putGap(
    start: number,
    end: number,
    out: number,
    next: GapEnd,
    closer: number,
    depth: number,
    isEmpty: number,
  ): number {
    const gap = {
      start: start - Address.Input,
      end: end - Address.Input,
      next,
      isInObject: closer === Char.CloseBrace,
      depth,
      isEmpty: isEmpty !== 0,
    };
    const printed = this.help.printGap?.(this.commented as CommentedText, gap);
    return printed === undefined ? 0 : putText(this.kernel, printed, out >>> 0);
  }

  displayWidth(start: number, end: number): number {
    return this.help.displayWidth(textIn(this.kernel, start, end));
  }
}
