import { concatBytes, type Input } from "../source/index.js";
import { Address, Capacity, sharedKernel, trimSharedKernel } from "./instance.js";
import { LARGEST_WHOLE_TEXT, loadWholeText, textIn } from "./whole-text.js";

/** Which numbers the canonical form may have given another value. The kernel errs on the side of saying so. */
export const enum Rounded {
  None = 0,
  Any = 1,
  /** One of them is past 10^15, where integers start to change. */
  Large = 2,
}

/** What the kernel makes of a text. */
export interface KernelCanonical {
  readonly output: Input;
  readonly rounded: Rounded;
}

/**
 * The canonical form of strict JSON, as bytes or as a string. It is `undefined` where there is no kernel, and where the
 * text is malformed, has no canonical form or is too large: the portable printer then says why, or does the work.
 */
export function canonicalizeWithKernel(text: Input, maxDepth: number, asBytes: boolean): KernelCanonical | undefined {
  const kernel = sharedKernel();
  if (kernel === undefined || text.length > LARGEST_WHOLE_TEXT) return undefined;
  const end = loadWholeText(kernel, text);
  const start = end === 0 ? 0 : kernel.calls.canonicalize(Address.Input, end, Math.min(maxDepth, Capacity.Depth)) >>> 0;
  kernel.refresh();
  trimSharedKernel();
  if (start === 0) return undefined;
  const outEnd = kernel.register(Address.Output) >>> 0;
  if (!asBytes && outEnd - start > LARGEST_WHOLE_TEXT) return undefined;
  const output = asBytes ? concatBytes([kernel.bytes.subarray(start, outEnd)]) : textIn(kernel, start, outEnd);
  return { output, rounded: kernel.register(Address.Rounded) };
}
