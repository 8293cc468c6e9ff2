export { canonicalizeWithKernel, Rounded } from "./canonical.js";
export { Address, activeEngine, Capacity, createKernel, type Kernel, PassState, sharedKernel } from "./instance.js";
export { type KernelLayout, KernelPrinter, printWithKernel } from "./printer.js";
export { isLatin1, loadWindow, ranOut, WINDOW, windowSize } from "./window.js";
