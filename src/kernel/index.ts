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
export { printsFromRecords, printsInOnePass } from "./print-settings.js";
export { KernelPrinter, printWithKernel } from "./printer.js";
export { GapEnd, type KernelGap, printRecordsWithKernel } from "./record-printer.js";
export { printStringWithKernel } from "./string-printer.js";
export { isWellFormed } from "./well-formed.js";
export { isLatin1, loadWindow, ranOut, windowSize } from "./window.js";
