import { isHighSurrogate } from "../source/index.js";
import { Address, Capacity, sharedKernel } from "./instance.js";
import { copyUnits, isLatin1, windowSize } from "./window.js";

/** `text.isWellFormed()`: whether it has no lone surrogate. On a long text the host's takes longer than a scan does. */
export function isWellFormed(text: string): boolean {
  const kernel = text.length > windowSize() && !isLatin1(text) ? sharedKernel() : undefined;
  if (kernel === undefined || !kernel.reserve(Address.Free + Capacity.Padding)) return text.isWellFormed();
  const { buffer, calls } = kernel;
  if (buffer === undefined) return text.isWellFormed();
  buffer.fill(0, Address.Units - 2, Address.Units);
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = Math.min(text.length, start + windowSize());
    if (end < text.length && isHighSurrogate(text.charCodeAt(end - 1))) end++;
    copyUnits(kernel, text, start, end);
    calls.seal(Address.Units + (end - start) * 2);
    if (!calls.arePaired(Address.Units, end - start)) return false;
  }
  return true;
}
