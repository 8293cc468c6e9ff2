import { findLineStarts, type Input } from "../source/index.js";
import { Address, Capacity, sharedKernel } from "./instance.js";
import { loadWindow, windowSize } from "./window.js";

/** A stretch this short is searched sooner than it is copied. */
const SHORT = 0x400;

/** `findLineStarts` in the kernel. The host's search makes a call for each line, which adds up to more than a scan. */
export function findLineStartsWithKernel(text: Input, from: number, to: number, starts: number[]): void {
  const kernel = to - from > SHORT ? sharedKernel() : undefined;
  const isSlowToCopy = typeof text === "string" && kernel?.buffer === undefined;
  if (kernel === undefined || isSlowToCopy || !kernel.reserve(Address.Free + Capacity.Window * 4)) {
    findLineStarts(text, from, to, starts);
    return;
  }
  const { bytes, words, calls } = kernel;
  for (let start = from, end = from; start < to; start = end) {
    end = Math.min(to, start + windowSize());
    // One more unit tells whether a CR at the end is half of a CRLF.
    const copyEnd = Math.min(text.length, end + 1);
    if (typeof text === "string") loadWindow(kernel, text, start, copyEnd);
    else {
      kernel.holder = 0;
      bytes.set(text.subarray(start, copyEnd), Address.Input);
      calls.seal(Address.Input + copyEnd - start);
    }
    const outEnd = calls.listLineStarts(
      Address.Input,
      Address.Input + end - start,
      start - Address.Input,
      Address.Free,
    );
    for (let at = Address.Free >> 2; at < outEnd >> 2; at++) starts.push(words[at]);
  }
}
