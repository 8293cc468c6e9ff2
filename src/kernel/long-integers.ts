// Feeds a text to the kernel's search for long integers (assembly/long-integers.ts).
import { Address, Capacity, scanKernel } from "./instance.js";
import { loadsAsLatin1, loadWindow, windowSize } from "./window.js";

const BLOCK = 64;
/** More than the list of one window can take. */
const LIST_BYTES = Capacity.Window * 8;

/**
 * Gives `take` the paths to the long integers of a well-formed text, a list for each window. It must not use the kernel.
 * False if the text is too deep, or there is no kernel.
 */
export function findLongIntegers(text: string, take: (list: Int32Array) => void): boolean {
  const kernel = scanKernel();
  if (!kernel?.reserve(Address.Free + LIST_BYTES)) return false;
  const latin1 = loadsAsLatin1(kernel, text);
  // The block before each stretch is loaded with it, and so is the unit after it.
  const size = Math.max(BLOCK, (windowSize() & -BLOCK) - 2 * BLOCK);
  kernel.calls.startIntegerSearch();
  for (let start = 0; start < text.length; start += size) {
    const first = Math.max(0, start - BLOCK);
    const end = Math.min(text.length, start + size);
    const bias = first - Address.Input;
    loadWindow(kernel, text, first, Math.min(text.length, end + 1), latin1);
    const listEnd = kernel.calls.listLongIntegers(start - bias, end - bias, bias, Address.Free);
    if (listEnd === 0) return false;
    if (listEnd > Address.Free) take(kernel.words.subarray(Address.Free >> 2, listEnd >> 2));
  }
  return true;
}
