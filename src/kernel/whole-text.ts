// Moves text in and out of the kernel as UTF-8, for the work that holds a whole text there.
import { encodeUtf8Into, type Input, sliceText } from "../source/index.js";
import { Address, Capacity, type Kernel } from "./instance.js";

/** The text, its records and the result must all fit the kernel's 4 GiB. */
export const LARGEST_WHOLE_TEXT = 0x10000000;

/** Puts a text in the input area and seals it. Gives its end, or 0 if it is not valid Unicode or there is no room. */
export function loadWholeText(kernel: Kernel, text: Input): number {
  kernel.holder = 0;
  if (typeof text === "string") {
    const end = putText(kernel, text, Address.Input);
    if (end === 0 || (end - Address.Input !== text.length && !text.isWellFormed())) return 0;
    kernel.calls.seal(end);
    return end;
  }
  const end = Address.Input + text.length;
  if (!kernel.reserve(end + Capacity.Padding)) return 0;
  kernel.bytes.set(text, Address.Input);
  return kernel.calls.sealValid(Address.Input, end) === end ? end : 0;
}

/** Writes a string at an address, with padding after it. Gives its end, or 0 if there is no room. */
export function putText(kernel: Kernel, text: string, address: number): number {
  const room = text.length * 3;
  kernel.refresh();
  if (!kernel.reserve(address + room + Capacity.Padding)) return 0;
  return (
    address + (kernel.buffer?.utf8Write(text, address, room) ?? encodeUtf8Into(text, kernel.bytes.subarray(address)))
  );
}

export function textIn(kernel: Kernel, start: number, end: number): string {
  kernel.refresh();
  return kernel.buffer?.utf8Slice(start, end) ?? sliceText(kernel.bytes, start, end);
}
