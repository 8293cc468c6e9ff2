import { type KernelLayout, printStringWithKernel, printWithKernel } from "../kernel/index.js";
import type { Input } from "../source/index.js";
import { outputBudget } from "./portable.js";
import type { PrintSettings } from "./settings.js";

/** The settings as the kernel takes them, or `undefined` if they ask for more than it does. */
export function kernelLayout(settings: PrintSettings, maxDepth: number): KernelLayout | undefined {
  const { layout, indent, lineEnding, changed } = settings;
  const isPlain = changed.every((name) => /^(?:layout|indent|width|lineEnding|finalNewline|to)$/.test(name));
  if (!isPlain || (layout !== "expanded" && layout !== "compact")) return undefined;
  return { indent: layout === "expanded" ? indent : undefined, lineEnding, maxDepth };
}

/** A text printed by the kernel, in the text's form; `undefined` for whatever the portable printer must take or refuse. */
export function accelerate(
  text: Input,
  settings: PrintSettings,
  maxDepth: number,
  maxBytes: number,
): Input | undefined {
  const layout = kernelLayout(settings, maxDepth);
  if (layout === undefined) return undefined;
  const ending = settings.finalNewline ? settings.lineEnding : "";
  const suffix = new Uint8Array(ending.length).map((_, at) => ending.charCodeAt(at));
  const budget = outputBudget(text.length, maxBytes);
  if (typeof text !== "string") return printWithKernel(text, layout, suffix, budget);
  return printStringWithKernel(text, layout, suffix, budget);
}
