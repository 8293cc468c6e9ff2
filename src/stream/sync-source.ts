import { Capacity } from "../kernel/index.js";
import { type InputLike, isInput } from "../source/index.js";
import type { Windows } from "./windows.js";

/** A whole text, or a function that fills a buffer and gives the number of bytes that it put there: 0 at the end. */
export type SyncSource = InputLike | ((buffer: Uint8Array) => number);

/** A function that gives the windows their next chunk, or their end. */
export function supplier(source: SyncSource, windows: Windows): () => void {
  if (isInput(source)) {
    windows.push(source);
    windows.close();
    return () => undefined;
  }
  if (typeof source !== "function") {
    throw new TypeError(
      "Expected a string, a Uint8Array or a read(buffer) function; an async source needs AsyncReader",
    );
  }
  const buffer = new Uint8Array(Capacity.Window);
  return () => {
    const count = source(buffer);
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) {
      throw new TypeError(`Expected read(buffer) to give a count from 0 to ${buffer.length}, found ${String(count)}`);
    }
    if (count === 0) windows.close();
    else windows.push(buffer.subarray(0, count));
  };
}
