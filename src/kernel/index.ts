export { canonicalizeWithKernel, Rounded } from "./canonical.js";
export { findSuspectObjects } from "./duplicates.js";
export {
  Address,
  activeEngine,
  Capacity,
  createKernel,
  type Kernel,
  PassState,
  type ScanKernel,
  scanKernel,
  sharedKernel,
} from "./instance.js";
export { findLineStartsWithKernel } from "./lines.js";
export { findLongIntegers } from "./long-integers.js";
export { printWithKernel } from "./print.js";
export { KernelPrinter } from "./printer.js";
export type { KernelGap, KernelHelp } from "./record-printer.js";
export { isWellFormed } from "./well-formed.js";
export { isLatin1, loadsAsLatin1, loadWindow, ranOut, windowSize } from "./window.js";
