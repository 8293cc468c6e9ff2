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

/** Whether a string may be loaded with no narrowing. Only V8 can tell sooner than the kernel narrows it. */
export function loadsAsLatin1({ buffer }: ScanKernel, text: string): boolean {
  return buffer !== undefined && !("Bun" in globalThis) && isLatin1(text);
}

/**
 * Copies a window of text to the kernel's input, one byte for each of its units, and seals it.
 * Gives the address of its end, which comes early if bytes are not valid UTF-8.
 * A string needs the memory up to `Address.Free`, and leaves a bound on its units in `Address.HighestUnit`.
 */
export function loadWindow(kernel: ScanKernel, text: Input, start: number, end: number, latin1 = false): number {
  const { bytes, buffer, calls } = kernel;
  const length = end - start;
  kernel.holder = 0;
  if (typeof text !== "string") {
    bytes.set(length === text.length ? text : text.subarray(start, end), Address.Input);
    return calls.sealValid(Address.Input, Address.Input + length);
  }
  if (latin1 && buffer !== undefined) {
    buffer.latin1Write(length === text.length ? text : text.slice(start, end), Address.Input, length);
    calls.seal(Address.Input + length);
    kernel.words[Address.HighestUnit >> 2] = 0xff;
  } else {
    copyUnits(kernel, text, start, end);
    calls.narrow(Address.Units, Address.Input, length);
  }
  return Address.Input + length;
}

/** Copies a window of a string to `Address.Units`, as UTF-16. */
export function copyUnits({ buffer, units }: ScanKernel, text: string, start: number, end: number): void {
  if (buffer !== undefined) buffer.ucs2Write(text.slice(start, end), Address.Units, (end - start) * 2);
  else for (let at = start, to = Address.Units >> 1; at < end; at++, to++) units[to] = text.charCodeAt(at);
}

/** The longest stretch that the kernel reads ahead of where it reports a stop: a `\u` escape. */
const LOOKAHEAD = 6;

/** Whether the last pass stopped for want of text, as opposed to meeting something that it does not take. */
export function ranOut(kernel: ScanKernel, end: number): boolean {
  return kernel.register(Address.Stop) + LOOKAHEAD >= end;
}
