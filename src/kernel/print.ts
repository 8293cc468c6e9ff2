import type { Input } from "../source/index.js";
import { type KernelSettings, printsFromRecords, printsInOnePass, type WholeTextBounds } from "./print-settings.js";
import { printInOnePass } from "./printer.js";
import { type KernelHelp, printFromRecords } from "./record-printer.js";
import { printStringInOnePass } from "./string-printer.js";

/**
 * A whole text laid out by the faster of the kernel's printers that takes it, in the text's form. It is `undefined` where
 * there is no kernel or neither takes it: the portable printer then does the work, or says what is wrong.
 */
export function printWithKernel(
  text: Input,
  settings: KernelSettings,
  bounds: WholeTextBounds,
  help: KernelHelp,
): Input | undefined {
  if (printsInOnePass(settings)) {
    const printed =
      typeof text === "string" ? printStringInOnePass(text, settings, bounds) : printInOnePass(text, settings, bounds);
    if (printed !== undefined || !bounds.isJsonc) return printed;
  }
  return printsFromRecords(settings) ? printFromRecords(text, settings, bounds, help) : undefined;
}
