import { activeEngine, type KernelLayout, printWithKernel } from "../kernel/index.js";
import { encodeUtf8, type Input } from "../source/index.js";
import { outputBudget } from "./portable.js";
import type { PrintSettings } from "./settings.js";

/** The settings as the kernel takes them, or `undefined` if they ask for more than it does. */
export function kernelLayout(settings: PrintSettings, maxDepth: number): KernelLayout | undefined {
  const { layout, indent, lineEnding, isPlain } = settings;
  if (!isPlain || (layout !== "expanded" && layout !== "compact")) return undefined;
  return { indent: layout === "expanded" ? indent : undefined, lineEnding, maxDepth };
}

/** A text printed by the kernel, as UTF-8. It is `undefined` for whatever the portable printer must take or refuse. */
export function accelerate(
  text: Input,
  settings: PrintSettings,
  maxDepth: number,
  maxBytes: number,
): Uint8Array | undefined {
  const layout = kernelLayout(settings, maxDepth);
  if (layout === undefined || activeEngine() === "portable") return undefined;
  if (typeof text === "string" && !text.isWellFormed()) return undefined;
  const bytes = typeof text === "string" ? encodeUtf8(text) : text;
  const ending = settings.finalNewline ? settings.lineEnding : "";
  const suffix = new Uint8Array(ending.length).map((_, at) => ending.charCodeAt(at));
  return printWithKernel(bytes, 0, layout, suffix, outputBudget(bytes.length, maxBytes));
}
