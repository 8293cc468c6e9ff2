// Prints a string by way of its narrowed form (assembly/utf16.ts). The host's UTF-8 would cost more than the printing.
import { allocateBytes, concatBytes, type HostBuffer, hostBuffer } from "../source/index.js";
import { Address, Capacity, type Kernel, sharedKernel } from "./instance.js";
import type { KernelSettings, WholeTextBounds } from "./print-settings.js";
import { printInOnePass } from "./printer.js";
import { loadWindow, windowSize } from "./window.js";

/**
 * The output string is built in pieces of this length, because V8 maps new memory for each longer one. The engine joins
 * them when it must, as it does for `JSON.stringify`.
 */
const PIECE = 0x4000;

/** `printInOnePass` for a string. `budget` must be no more than a string can hold. */
export function printStringInOnePass(
  text: string,
  settings: KernelSettings,
  bounds: WholeTextBounds,
): string | undefined {
  const kernel = sharedKernel();
  if (kernel?.buffer === undefined || !kernel.reserve(Address.Free + Capacity.Window * 2)) return undefined;
  const { narrowed, aside } = narrow(kernel, text);
  // These two end a line comment in JSON5, and the narrowed form hides them.
  const isJsonc = bounds.isJsonc && (aside.length === 0 || !(text.includes("\u2028") || text.includes("\u2029")));
  const printed = printInOnePass(narrowed, settings, { ...bounds, isJsonc });
  if (printed === undefined) return undefined;
  const ascii = aside.length === 0 ? hostBuffer(printed) : undefined;
  return ascii?.latin1Slice(0, printed.length) ?? widen(kernel, printed, aside);
}

function narrow(kernel: Kernel, text: string): { narrowed: Uint8Array; aside: Uint8Array } {
  const { bytes, calls } = kernel;
  const narrowed = allocateBytes(text.length);
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < text.length; at += windowSize()) {
    const end = loadWindow(kernel, text, at, Math.min(text.length, at + windowSize()));
    narrowed.set(bytes.subarray(Address.Input, end), at);
    const count = calls.setAside(Address.Units, Address.Input, end - Address.Input, Address.Free);
    if (count > 0) pieces.push(bytes.slice(Address.Free, Address.Free + count * 2));
  }
  return { narrowed, aside: concatBytes(pieces) };
}

function widen(kernel: Kernel, printed: Uint8Array, aside: Uint8Array): string {
  const { bytes, calls } = kernel;
  const size = Math.min(windowSize(), PIECE);
  let text = "";
  for (let at = 0, taken = 0; at < printed.length; at += size) {
    const window = printed.subarray(at, at + size);
    bytes.set(window, Address.Input);
    calls.seal(Address.Input + window.length);
    bytes.set(aside.subarray(taken * 2, (taken + window.length) * 2), Address.Free);
    taken += calls.widen(Address.Units, Address.Input, window.length, Address.Free);
    text += (kernel.buffer as HostBuffer).ucs2Slice(Address.Units, Address.Units + window.length * 2);
  }
  return text;
}
