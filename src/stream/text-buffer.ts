import { MAX_STRING_LENGTH, tooLongForString } from "../diagnostic/index.js";
import { concatBytes, detach, type Input, sliceInput } from "../source/index.js";

export const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);
/** Short copies share a slab, as allocating a typed array costs more than scanning a short text. */
const SLAB = 8192;

let slab = NO_BYTES;
let slabUsed = 0;

/** A stretch of a text that stays as it is when the caller reuses its buffer, and does not keep the rest alive. */
export function copyInput(text: Input, start: number, end: number): Input {
  if (typeof text === "string") return detach(text.slice(start, end));
  const length = end - start;
  if (length > SLAB / 4) return concatBytes([text.subarray(start, end)]);
  if (slabUsed + length > slab.length) {
    slab = new Uint8Array(SLAB);
    slabUsed = 0;
  }
  const copy = new Uint8Array(slab.buffer, slabUsed, length);
  slabUsed += length;
  copy.set(text.subarray(start, end));
  return copy;
}

/** Joins copies of stretches of text, all strings or all bytes, in linear time. */
export class TextBuffer {
  length = 0;
  private string = "";
  private bytes = NO_BYTES;

  add(text: Input, start = 0, end: number = text.length): void {
    if (start >= end) return;
    const length = this.length + end - start;
    if (typeof text === "string") {
      if (length > MAX_STRING_LENGTH) throw tooLongForString();
      this.string += text.slice(start, end);
    } else {
      if (length > this.bytes.length) {
        const bytes = new Uint8Array(Math.max(length, this.bytes.length * 2));
        bytes.set(this.bytes.subarray(0, this.length));
        this.bytes = bytes;
      }
      this.bytes.set(sliceInput(text, start, end) as Uint8Array, this.length);
    }
    this.length = length;
  }

  /** Empties the buffer and gives its text, which the next `add` may overwrite. */
  lend(): Input {
    const text = this.bytes === NO_BYTES ? this.string : this.bytes.subarray(0, this.length);
    this.string = "";
    this.length = 0;
    return text;
  }

  /** Empties the buffer and gives its text to keep. */
  take(): Input {
    const text = this.lend();
    this.bytes = NO_BYTES;
    return typeof text === "string" ? detach(text) : text;
  }
}
