import { type HostBuffer, hostBuffer } from "./host-buffer.js";
import { detach, type Input, SHORTEST_VIEW, sliceText } from "./text.js";

const enum CopyBlock {
  Bits = 12,
  Size = 1 << Bits,
  /** A block runs this far into the next, so that a token which starts in it seldom ends outside it. */
  Overlap = 128,
  /** How many are kept. An object's keys are read before its values, so a walk goes back and forth among a few. */
  Kept = 32,
}

/** The most units between two slices that count as neighbours. */
const NEARBY = 96;

/** Whether a stretch is most of a text, or the text is small, so that a copy of the stretch would free little memory. */
export function isMostOf(text: Input, start: number, end: number): boolean {
  return text.length <= CopyBlock.Size || (end - start) * 2 > text.length;
}

/**
 * Cuts strings that do not keep a large text alive, out of a string or out of bytes that are ASCII.
 * A copy costs ten times what a plain slice does. So only a slice that stands alone gets a copy of its own, and
 * neighbours are cut from a shared copy of the block that they are in.
 */
export class Slicer {
  private readonly buffer: HostBuffer | undefined;
  /** The blocks that are kept, and the number of each, at that number modulo `CopyBlock.Kept`. */
  private readonly blocks: string[] = [];
  private readonly blockNumbers: number[] = [];
  /** The block last used, and its place. */
  private block = "";
  private blockStart = 0;
  private blockEnd = 0;
  /** The end of the last copy that was made or used. */
  private lastEnd = -NEARBY - 1;

  constructor(private readonly text: Input) {
    this.buffer = typeof text === "string" ? undefined : hostBuffer(text);
  }

  slice(start: number, end: number): string {
    if ((start < this.blockStart || end > this.blockEnd) && !this.moveToBlock(start, end)) return this.copy(start, end);
    return this.block.slice(start - this.blockStart, end - this.blockStart);
  }

  /** Makes `block` the one that holds a stretch. False if the stretch is to be copied alone. */
  private moveToBlock(start: number, end: number): boolean {
    const { text } = this;
    const number = start >>> CopyBlock.Bits;
    const blockStart = number << CopyBlock.Bits;
    const blockEnd = Math.min(text.length, blockStart + CopyBlock.Size + CopyBlock.Overlap);
    const slot = number & (CopyBlock.Kept - 1);
    // A short slice is copied out of its block, and so never keeps it.
    const mayShare = end - start < SHORTEST_VIEW || Math.abs(start - this.lastEnd) <= NEARBY;
    this.lastEnd = end;
    if (end > blockEnd) return false;
    if (this.blockNumbers[slot] !== number) {
      if (!mayShare || (this.buffer === undefined && typeof text !== "string")) return false;
      this.blocks[slot] = this.copy(blockStart, blockEnd);
      this.blockNumbers[slot] = number;
    }
    this.block = this.blocks[slot];
    this.blockStart = blockStart;
    this.blockEnd = this.lastEnd = blockEnd;
    return true;
  }

  private copy(start: number, end: number): string {
    const { text } = this;
    if (typeof text !== "string") return this.buffer?.latin1Slice(start, end) ?? sliceText(text, start, end);
    return isMostOf(text, start, end) ? text.slice(start, end) : detach(text.slice(start, end));
  }
}
