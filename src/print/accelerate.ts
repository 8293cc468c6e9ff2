import { JsonLimitError } from "../diagnostic/index.js";
import { Emitter, StringSink } from "../emit/index.js";
import { type KernelHelp, printWithKernel } from "../kernel/index.js";
import type { Input } from "../source/index.js";
import { readGap } from "../trivia/index.js";
import { placeUnmeasured } from "./comments/attach.js";
import { placeGap } from "./comments/in-place.js";
import { displayWidth } from "./display-width.js";
import { outputBudget } from "./portable.js";
import type { PrintSettings } from "./settings.js";
import { Spelling } from "./spelling.js";

/** A text printed by the kernel, in the text's form; `undefined` for whatever the portable printer must take or refuse. */
export function accelerate(
  text: Input,
  settings: PrintSettings,
  isJsonc: boolean,
  maxDepth: number,
  maxBytes: number,
): Input | undefined {
  const budget = outputBudget(text.length, maxBytes);
  const help = { printGap: isJsonc ? gapPrinter(settings, budget) : undefined, displayWidth };
  return printWithKernel(text, settings, { isJsonc, maxDepth, budget }, help);
}

/** The kernel stops at a gap that holds a comment. This puts the emitter in the same place, and has it write the gap. */
function gapPrinter(settings: PrintSettings, budget: number): KernelHelp["printGap"] {
  const sink = new StringSink(budget);
  const spelling = new Spelling(settings, false);
  const emitter = new Emitter(sink, { ...settings, finalNewline: false });
  return (text, { start, end, next, isInObject, depth, isEmpty }) => {
    const punctuation = isInObject ? settings.object : settings.array;
    emitter.level = { parent: undefined, punctuation, isExpanded: settings.layout !== "compact", depth };
    emitter.isEmpty = isEmpty;
    emitter.depth = depth;
    const gap = spelling.respellComments(readGap(text, start, end));
    const placement = (settings.layout === "fit" ? placeUnmeasured : placeGap)(gap, next, emitter, settings);
    if (placement === undefined) return undefined;
    try {
      emitter.gap(next, placement);
    } catch (error) {
      if (error instanceof JsonLimitError) return undefined;
      throw error;
    }
    return sink.take();
  };
}
