import { enableKernel } from "../../src/kernel/instance.js";
import { setWindowSize } from "../../src/kernel/window.js";

/** Runs a synchronous function on the portable engine. */
export function portably(run) {
  enableKernel(false);
  try {
    return run();
  } finally {
    enableKernel(true);
  }
}

/** Runs a synchronous function with the kernel's window shrunk. */
export function withWindow(size, run) {
  setWindowSize(size);
  try {
    return run();
  } finally {
    setWindowSize();
  }
}

/** What a function returns or throws, in a form that can be compared. Only the library's own errors are caught. */
export function outcome(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (!error.name.startsWith("Json")) throw error;
    return { error: { name: error.name, code: error.code, diagnostic: error.diagnostic } };
  }
}

/** The error that a function throws. */
export function thrown(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Expected an error, and none was thrown");
}

export const utf8 = (text) => new TextEncoder().encode(text);
export const fromUtf8 = (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
