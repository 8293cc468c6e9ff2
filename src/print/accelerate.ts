// Offers a text to the kernel's two printers, the faster first. The kernel says which options each can serve.
import { JsonLimitError } from "../diagnostic/index.js";
import { Emitter, StringSink } from "../emit/index.js";
import {
  GapEnd,
  type KernelGap,
  printRecordsWithKernel,
  printStringWithKernel,
  printsFromRecords,
  printsInOnePass,
  printWithKernel,
} from "../kernel/index.js";
import type { Input } from "../source/index.js";
import { type CommentedText, readGap } from "../trivia/index.js";
import { placeAtColon, placeAtEnd, placeBeforeMember } from "./comments/in-place.js";
import { displayWidth } from "./display-width.js";
import { outputBudget } from "./portable.js";
import type { PrintSettings } from "./settings.js";
import { Spelling } from "./spelling.js";

/** A text printed by the kernel, in the text's form; `undefined` for whatever the portable printer must take or refuse. */
export function accelerate(
  text: Input,
  settings: PrintSettings,
  isJsonc: boolean,
  { maxDepth, maxBytes }: { readonly maxDepth: number; readonly maxBytes: number },
): Input | undefined {
  const budget = outputBudget(text.length, maxBytes);
  const bounds = { isJsonc, maxDepth, budget };
  if (printsInOnePass(settings)) {
    const printed =
      typeof text === "string"
        ? printStringWithKernel(text, settings, bounds)
        : printWithKernel(text, settings, bounds);
    if (printed !== undefined || !isJsonc) return printed;
  }
  if (!printsFromRecords(settings)) return undefined;
  return printRecordsWithKernel(text, settings, bounds, { printGap: gapPrinter(settings, budget), displayWidth });
}

/** The kernel stops at each gap that holds a comment. This puts the emitter in the same place, and has it write the gap. */
function gapPrinter(
  settings: PrintSettings,
  budget: number,
): (text: CommentedText, gap: KernelGap) => string | undefined {
  const sink = new StringSink(budget);
  const spelling = new Spelling(settings, false);
  const isExpanded = settings.layout === "expanded";
  const emitter = new Emitter(sink, { ...settings, finalNewline: false });
  return (text, { start, end, next, isInObject, depth, isEmpty }) => {
    const gap = spelling.respellComments(readGap(text, start, end));
    emitter.level = {
      parent: undefined,
      punctuation: isInObject ? settings.object : settings.array,
      isExpanded,
      depth,
    };
    emitter.isEmpty = isEmpty;
    emitter.depth = depth;
    try {
      if (next === GapEnd.Member) emitter.member(placeBeforeMember(gap, emitter));
      else if (next === GapEnd.Value) emitter.colon(placeAtColon(gap));
      else if (next === GapEnd.Closer) emitter.close(placeAtEnd(gap));
      else emitter.finish(placeAtEnd(gap));
    } catch (error) {
      if (error instanceof JsonLimitError) return undefined;
      throw error;
    }
    return sink.take();
  };
}
