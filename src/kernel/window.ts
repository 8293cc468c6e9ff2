import type { Input } from "../source/index.js";
import { Address, Capacity, type ScanKernel } from "./instance.js";

let size: number = Capacity.Window;

export function windowSize(): number {
  return size;
}

/** For tests: shrinks the window, so that small inputs cross it. With no argument, restores it. */
export function setWindowSize(units: number = Capacity.Window): void {
  size = units;
}

/** Whether every unit fits a byte. An engine answers at once for a string that it stores so. */
export function isLatin1(text: string): boolean {
  if (!/[^\0-\xff]/.test(text)) return true;
  // The engine keeps the subject of the last match alive, so a large text needs another to take its place.
  if (text.length > Capacity.Window) /^/.test("");
  return false;
}

/**
 * Copies a window of text to the kernel's input, one byte for each of its units, and seals it.
 * Gives the address of its end, which comes early if bytes are not valid UTF-8.
 * A string needs the memory up to `Address.Free`.
 */
export function loadWindow(kernel: ScanKernel, text: Input, start: number, end: number, latin1: boolean): number {
  const { bytes, buffer, calls } = kernel;
  const length = end - start;
  kernel.holder = 0;
  const isWhole = length === text.length;
  if (typeof text !== "string") {
    bytes.set(isWhole ? text : text.subarray(start, end), Address.Input);
    return calls.sealValid(Address.Input, Address.Input + length);
  }
  if (buffer === undefined) {
    for (let at = 0; at < length; at++) bytes[Address.Input + at] = Math.min(text.charCodeAt(start + at), 0x7f);
  } else if (latin1) {
    buffer.latin1Write(isWhole ? text : text.slice(start, end), Address.Input, length);
  } else {
    buffer.ucs2Write(isWhole ? text : text.slice(start, end), Address.Units, length * 2);
    calls.narrow(Address.Units, Address.Input, length);
  }
  calls.seal(Address.Input + length);
  return Address.Input + length;
}

/** The longest stretch that the kernel reads ahead of where it reports a stop: a `\u` escape. */
const LOOKAHEAD = 6;

/** Whether the last pass stopped for want of text, as opposed to meeting something that it does not take. */
export function ranOut(kernel: ScanKernel, end: number): boolean {
  return kernel.register(Address.Stop) + LOOKAHEAD >= end;
}
