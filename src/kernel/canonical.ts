import { concatBytes, encodeUtf8Into, type Input, sliceText } from "../source/index.js";
import { Address, Capacity, type Kernel, sharedKernel, trimSharedKernel } from "./instance.js";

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

/** Canonical output holds the whole text, its records and the result in the kernel's 4 GiB. */
const LARGEST_TEXT = 0x10000000;

/**
 * The canonical form of strict JSON, as bytes or as a string. It is `undefined` where there is no kernel, and where the
 * text is malformed, has no canonical form or is too large: the portable printer then says why, or does the work.
 */
export function canonicalizeWithKernel(text: Input, maxDepth: number, asBytes: boolean): KernelCanonical | undefined {
  const kernel = sharedKernel();
  if (kernel === undefined || text.length > LARGEST_TEXT) return undefined;
  const end = load(kernel, text);
  const start = end === 0 ? 0 : kernel.calls.canonicalize(Address.Input, end, Math.min(maxDepth, Capacity.Depth)) >>> 0;
  kernel.refresh();
  trimSharedKernel();
  if (start === 0) return undefined;
  const { bytes, buffer } = kernel;
  const outEnd = kernel.register(Address.Output) >>> 0;
  if (!asBytes && outEnd - start > LARGEST_TEXT) return undefined;
  const output = asBytes
    ? concatBytes([bytes.subarray(start, outEnd)])
    : (buffer?.utf8Slice(start, outEnd) ?? sliceText(bytes, start, outEnd));
  return { output, rounded: kernel.register(Address.Rounded) };
}

/** Puts the text in the kernel as UTF-8. Gives its end, or 0 if it has no such form or there is no room. */
function load(kernel: Kernel, text: Input): number {
  const room = typeof text === "string" ? text.length * 3 : text.length;
  if (!kernel.reserve(Address.Input + room + Capacity.Padding)) return 0;
  kernel.holder = 0;
  if (typeof text !== "string") {
    kernel.bytes.set(text, Address.Input);
    const end = Address.Input + text.length;
    return kernel.calls.sealValid(Address.Input, end) === end ? end : 0;
  }
  const length =
    kernel.buffer?.utf8Write(text, Address.Input, room) ?? encodeUtf8Into(text, kernel.bytes.subarray(Address.Input));
  if (length !== text.length && !text.isWellFormed()) return 0;
  kernel.calls.seal(Address.Input + length);
  return Address.Input + length;
}
